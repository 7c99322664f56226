package dev.sparkpricing.model.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sparkpricing.model.linear.SparseRow;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VocabularyTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 64, 5000})
  void findsEachKnownHashOnceAndInOrder(int size) {
    Random random = new Random(size);
    int[] known =
        random.ints(-2 * size - 1, 2 * size + 1).distinct().limit(size).sorted().toArray();
    Vocabulary items = new Vocabulary(Vocabulary.Reading.ITEMS, known, new float[size]);
    for (int length = 0; length < 200; length++) {
      int[] cell = random.ints(length % 20, -2 * size - 1, 2 * size + 1).toArray();

      assertThat(items.expandHashes(cell).indexes())
          .isEqualTo(
              IntStream.of(cell)
                  .map(hash -> Arrays.binarySearch(known, hash))
                  .filter(place -> place >= 0)
                  .distinct()
                  .sorted()
                  .toArray());
    }
  }

  @Test
  void wordMustRecurInRowsAndNotWithinOne() {
    Stream<int[]> cells = Stream.of(new int[] {7, 7, 7, 5}, new int[] {5}, new int[] {9, 5, 5});

    Vocabulary words = Vocabulary.learn(cells, 3, Vocabulary.Reading.PROSE);

    assertThat(words.hashes()).containsExactly(5);
    assertThat(words.rarities()).containsExactly(1);
  }

  @Test
  void textIsWeightedByRarityAndScaledToOneLength() {
    Vocabulary words =
        new Vocabulary(Vocabulary.Reading.TITLE, new int[] {1, 2, 3}, new float[] {3, 9, 4});

    SparseRow row = words.expandHashes(new int[] {3, 8, 1, 3});

    assertThat(row.indexes()).containsExactly(0, 2);
    assertThat(row.values()).containsExactly(new float[] {0.9f, 1.2f}, within(1e-6f));
  }

  @Test
  void isStoredWithoutItsIndex() throws IOException {
    ObjectMapper json = new ObjectMapper();
    String stored =
        "{'kind':'vocabulary','reading':'items','hashes':[97,98],'rarities':[1.0,2.0]}"
            .replace('\'', '"');
    Basis items = json.readValue(stored, Basis.class);

    assertThat(items.expand(List.of("B", "c")).indexes()).containsExactly(1);
    assertThat(json.writeValueAsString(items)).isEqualTo(stored);
  }
}
