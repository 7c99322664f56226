package dev.sparkpricing.serving.comparables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.store.format.KnownListings;
import dev.sparkpricing.store.format.KnownListings.Heading;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComparablesTest {
  private static final int ROWS = 200;
  private static final int JUNK = 24;

  /** Two towns a degree apart. The model makes far more of the rooms than of the place. */
  private static final Comparables COMPARABLES =
      new Comparables(
          new KnownListings(
              1,
              List.of(
                  new Heading("id", ColumnType.CATEGORY, Role.ID),
                  new Heading("town", ColumnType.CATEGORY, Role.AREA),
                  new Heading("sold", ColumnType.DATE, Role.TIME),
                  new Heading("rooms", ColumnType.NUMBER, Role.FEATURE),
                  new Heading("latitude", ColumnType.NUMBER, Role.LATITUDE),
                  new Heading("longitude", ColumnType.NUMBER, Role.LONGITUDE)),
              IntStream.range(0, ROWS).mapToObj(ComparablesTest::home).toList(),
              IntStream.range(0, ROWS).mapToObj(row -> row == JUNK ? 1 : 1000.0 + row).toList(),
              null),
          Map.of("rooms", 1.0));

  @Test
  void areInTheGivenAreaEvenIfCloserMatchesAreElsewhere() {
    assertThat(COMPARABLES.like(new Object[] {null, "west", null, 9.0, null, null}, 5))
        .hasSize(5)
        .allSatisfy(
            match ->
                assertThat(List.of(match.area(), match.date(), match.listing().get("rooms")))
                    .containsExactly("West", "2024-05-01", 5.0));
  }

  @Test
  void areNearTheGivenPoint() {
    assertThat(COMPARABLES.like(new Object[] {null, null, null, 9.0, 46.01, 1.0}, 5))
        .hasSize(5)
        .allSatisfy(match -> assertThat(match.distanceKm()).isLessThan(5));
  }

  @Test
  void areFoundAcrossTheAntimeridian() {
    Comparables island =
        new Comparables(
            new KnownListings(
                1,
                List.of(
                    new Heading("latitude", ColumnType.NUMBER, Role.LATITUDE),
                    new Heading("longitude", ColumnType.NUMBER, Role.LONGITUDE)),
                List.of(List.of(-16.8, 179.9), List.of(-16.8, 179.95), List.of(-16.8, -179.99)),
                List.of(100.0, 110.0, 120.0),
                null),
            Map.of());

    assertThat(island.like(new Object[] {-16.8, 179.99}, 3))
        .map(Comparables.Match::distanceKm)
        .containsExactly(2.1, 4.3, 9.6);
  }

  @Test
  void areNeverTheListingItselfOrAJunkPrice() {
    Object[] withoutId = home(8).toArray();
    withoutId[0] = null;
    Object[] idAndRooms = {"8", null, null, home(8).get(3), null, null};

    for (Object[] listing : List.of(withoutId, idAndRooms)) {
      assertThat(COMPARABLES.like(listing, ROWS))
          .hasSize(ROWS - 2)
          .map(match -> match.listing().get("id"))
          .doesNotContain("8", "" + JUNK);
    }
  }

  private static List<Object> home(int row) {
    boolean west = row % 2 == 0;
    return List.of(
        "" + row,
        west ? "West" : "East",
        "2024-05-01",
        (west ? 1.0 : 5.0) + row % 5,
        46 + row / 10_000.0,
        west ? 1.0 : 2.0);
  }
}
