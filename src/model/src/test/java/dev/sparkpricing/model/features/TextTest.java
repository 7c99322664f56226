package dev.sparkpricing.model.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @ParameterizedTest
  @CsvSource({
    "Sunny 2BR/1BA loft, 2, NaN, 1",
    "Flat · ★4.85 · 3 bedrooms · 4 beds · 1.5 shared baths, 3, 4, 1.5",
    "Two-bedroom house, 2, NaN, NaN",
    "STUDIO near 5 bars, 0, NaN, NaN",
    "Someone brought 12 bricks, NaN, NaN, NaN"
  })
  void countsRoomsInATitle(String title, double bedrooms, double beds, double bathrooms) {
    double[] found = new double[3];
    new RoomCounts("name").write(title, found, 0);

    assertThat(Arrays.toString(found))
        .isEqualTo(Arrays.toString(new double[] {bedrooms, beds, bathrooms}));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"Only $1,200 a week|only $3,950 a WEEK", "Nuit à 80 €|nuit à 95 €"})
  void caseAndAmountsOfMoneyAreNotRead(String first, String second) {
    assertThat(WordHashing.hashes(first, true))
        .hasSizeGreaterThan(3)
        .isEqualTo(WordHashing.hashes(second, true));
  }

  @Test
  void textWithoutSpacesIsReadByCharacter() {
    assertThat(WordHashing.hashes("新宿駅近く", false))
        .contains(Arrays.stream(WordHashing.hashes("新宿", false)).skip(1).toArray());
    assertThat(WordHashing.hashes("2 baths", false))
        .isNotEqualTo(WordHashing.hashes("3 baths", false));
  }
}
