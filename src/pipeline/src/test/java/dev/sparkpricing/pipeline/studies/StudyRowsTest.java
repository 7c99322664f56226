package dev.sparkpricing.pipeline.studies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.pipeline.features.Examples;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import dev.sparkpricing.pipeline.testing.Jobs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class StudyRowsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"beds,2,0", "lift,true,false", "view,sea,park"})
  void onePassForAllGivesWhatAStudysOwnQueriesDo(String name, String first, String second) {
    Listings listings =
        new Jobs(folder)
            .with(
                "id,size,kind,beds,lift,view,price",
                150,
                i ->
                    "%d,%s,%s,%s,%s,%s,%d"
                        .formatted(
                            i,
                            i % 13 == 0 ? "" : 20 + i % 41,
                            i % 3 == 0 ? "room" : "flat",
                            i % 11 == 0 ? "" : i % 4,
                            i % 17 == 0 ? "" : i % 5 == 0,
                            List.of("sea", "park", "yard", "").get(i % 7 % 4),
                            50 + i % 41 + i % 9))
            .prepare("")
            .listings();
    List<ListingColumn> features =
        Stream.of("kind", "size").map(column -> listings.catalog().get(column, "")).toList();
    ListingColumn target = listings.catalog().get(name, "");
    StudyRows shared =
        FetchedRows.of(
                listings,
                List.of(
                    new StudyRows.Needs(List.of(target, features.get(1)), List.of()),
                    new StudyRows.Needs(features, List.of(target))))
            .orElseThrow();
    StudyRows queried = new QueriedRows(listings);
    StudyColumns columns = new StudyColumns(listings, "", features);
    Encoder encoder = columns.encoder(queried.training(features), new ArrayList<>());

    assertThat(shared.count(target, 100))
        .isEqualTo(queried.count(target, 100))
        .containsKeys(new StudyRows.Side(null, false), new StudyRows.Side(first, true));
    assertThat(shared.training(features).numbers("size"))
        .isEqualTo(queried.training(features).numbers("size"));
    assertThat(shared.all(features).prices()).isEqualTo(queried.all(features).prices());
    try (Examples ours = shared.examples(encoder, target, List.of(first, second));
        Examples theirs = queried.examples(encoder, target, List.of(first, second))) {
      assertThat(spelled(ours)).hasSize(150).isEqualTo(spelled(theirs));
    }
  }

  private static List<String> spelled(Examples examples) {
    return examples.all().collect().stream()
        .map(
            row ->
                Arrays.deepToString(
                    new Object[] {row.fold(), row.price(), row.features(), row.extras()}))
        .toList();
  }
}
