package dev.sparkpricing.model.price;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sparkpricing.model.reference.ReferenceSet;
import dev.sparkpricing.model.reference.StoredReference;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PriceModelTest {
  private static final PriceModel MODEL = Town.model(4000);
  private static final Map<String, Object> WHOLE =
      Map.of(
          "district",
          "d9",
          "latitude",
          46.095,
          "longitude",
          1.05,
          "size",
          70.0,
          "rooms",
          3.0,
          "view",
          0.0,
          "reviews",
          5.0);

  /** The true price of that home. */
  private static final double PRICE = 100 * Math.exp(0.45);

  @Test
  void completeListingGetsTheModelsOwnPrice() {
    Estimate estimate = estimate(WHOLE);

    assertThat(estimate.predicted()).isCloseTo(PRICE, withinPercentage(1e-6));
    assertThat(estimate.warnings()).isEmpty();
    assertThat(wouldNarrow(MODEL, Town.listing(WHOLE))).isEmpty();
  }

  @Test
  void anySubsetOfFieldsIsUnbiasedAndCovered() {
    Random random = new Random(2);
    for (int trial = 0; trial < 30; trial++) {
      List<String> known = Town.NAMES.stream().filter(name -> random.nextBoolean()).toList();
      double[] errors = new double[600];
      int covered = 0;
      for (int row = 0; row < errors.length; row++) {
        Object[] home = Town.home(random);
        double price = Town.price(home, random);
        Estimate estimate = estimate(Town.only(home, known));
        errors[row] = Math.log(estimate.predicted() / price);
        covered += estimate.low() <= price && price <= estimate.high() ? 1 : 0;
      }
      Arrays.sort(errors);

      assertThat(covered / 600.0).as("coverage with " + known).isBetween(0.74, 0.87);
      assertThat(errors[300]).as("median error with " + known).isBetween(-0.07, 0.07);
    }
  }

  @Test
  void rangeNarrowsAsFactsCome() {
    List<Double> widths =
        Stream.of(
                List.<String>of(),
                List.of("district"),
                List.of("district", "rooms"),
                List.of("district", "rooms", "size"))
            .map(names -> estimate(only(names::contains)))
            .map(estimate -> estimate.high() / estimate.low())
            .toList();

    assertThat(widths).isSortedAccordingTo(Comparator.reverseOrder()).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "view",
        "district",
        "latitude longitude",
        "latitude",
        "latitude longitude view rooms",
        "district view rooms"
      })
  void fieldThatOthersStandInForIsHardlyMissed(String leftOut) {
    Estimate estimate = estimate(only(name -> !leftOut.contains(name)));

    assertThat(estimate.predicted()).isCloseTo(PRICE, withinPercentage(6));
    assertThat(estimate.warnings())
        .extracting(Warning::code)
        .containsExactly(Warning.Code.MISSING_FIELDS);
  }

  @Test
  void blankIsAFactOnlyWhereTrainingHadBlanks() {
    assertThat(estimate(with("reviews", null)).predicted())
        .isCloseTo(PRICE * Math.exp(-0.2), withinPercentage(1e-6));
    assertThat(estimate(with("view", null)))
        .isEqualTo(estimate(only(name -> !name.equals("view"))));
  }

  @Test
  void valueThatCannotBeIsNamedAndCountsAsUnknown() {
    Map<String, Object> few = Map.of("rooms", 3.0);
    Map<Map<String, Object>, String> odd =
        Map.of(
            Map.of("rooms", 3.0, "size", -5.0), "size",
            Map.of("rooms", 3.0, "size", 9000.0), "size",
            Map.of("rooms", 3.0, "latitude", 1.05, "longitude", 46.05), "latitude",
            Map.of("rooms", 3.0, "district", "Atlantis"), "district");

    odd.forEach(
        (listing, field) -> {
          assertThat(estimate(listing).predicted()).as(field).isEqualTo(estimate(few).predicted());
          assertThat(estimate(listing).warnings().get(0).field()).isEqualTo(field);
        });
  }

  @Test
  void reasonsNameOnlyWhatWasGivenAndAddUp() {
    Random random = new Random(3);
    for (int trial = 0; trial < 100; trial++) {
      List<String> known = Town.NAMES.stream().filter(name -> random.nextInt(3) > 0).toList();
      Listing listing = Town.listing(Town.only(Town.home(random), known));
      Reasons reasons = MODEL.reasons(listing);
      List<String> allowed = new ArrayList<>(known);
      allowed.add(Reasons.SIMILAR);
      if (known.containsAll(List.of("latitude", "longitude"))) {
        allowed.add("(latitude and longitude)");
      }

      assertThat(reasons.all()).extracting(Reasons.Reason::column).isSubsetOf(allowed);
      assertThat(
              reasons.basePrice()
                  + reasons.all().stream().mapToDouble(Reasons.Reason::amount).sum())
          .isCloseTo(MODEL.estimate(listing).predicted(), within(1e-6));
    }
  }

  @Test
  void appraisalSaysWhatEachQuestionAloneWould() {
    Random random = new Random(4);
    for (int trial = 0; trial < 100; trial++) {
      List<String> known = Town.NAMES.stream().filter(name -> random.nextInt(4) > 0).toList();
      Listing listing = Town.listing(Town.only(Town.home(random), known));
      Appraisal appraisal = MODEL.appraise(listing, true);

      assertThat(appraisal.estimate()).isEqualTo(MODEL.estimate(listing));
      assertThat(appraisal.reasons()).isEqualTo(MODEL.reasons(listing));
      assertThat(MODEL.appraise(listing, false))
          .isEqualTo(new Appraisal(appraisal.estimate(), null, appraisal.wouldNarrow()));
    }
  }

  @Test
  void districtGetsTheCreditForTheCoordinatesThatItStandsInFor() {
    Reasons reasons = MODEL.reasons(Town.listing(only(name -> !name.endsWith("itude"))));

    assertThat(reasons.all().get(0).column()).isEqualTo("district");
    assertThat(reasons.all().get(0).percent()).isBetween(40.0, 70.0);
  }

  @Test
  void namesTheFieldsThatWouldNarrowTheRange() {
    assertThat(wouldNarrow(MODEL, Town.listing(Map.of("district", "d2"))).get(0).field())
        .isEqualTo("size");
    assertThat(wouldNarrow(MODEL, Town.listing(only(name -> !name.equals("size")))).get(0).field())
        .isEqualTo("size");
    assertThat(wouldNarrow(MODEL, Town.listing(Map.of("size", 60.0))).subList(0, 2))
        .extracting(Narrowing::field)
        .containsExactlyInAnyOrder("district", "latitude");
    assertThat(MODEL.mostUseful(2).stream().flatMap(List::stream))
        .contains("size")
        .doesNotContain("rooms");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void veryFewRowsStillGiveAPriceInsideItsRange(int rows) {
    PriceModel small = Town.model(rows);
    for (String name : Town.NAMES) {
      Listing listing = Town.listing(Map.of(name, WHOLE.get(name)));
      Estimate estimate = small.estimate(listing);

      assertThat(estimate.predicted())
          .isBetween(20.0, 500.0)
          .isBetween(estimate.low(), estimate.high());
      assertThat(wouldNarrow(small, listing)).hasSizeLessThan(4);
    }
  }

  @Test
  void referenceIsStoredWhole() throws IOException {
    ReferenceSet reference = MODEL.reference();
    byte[] numbers = StoredReference.numbers(reference);

    assertThat(StoredReference.of(reference).open(numbers))
        .usingRecursiveComparison()
        .withEqualsForType(Float::equals, Float.class)
        .isEqualTo(reference);
    assertThatThrownBy(() -> StoredReference.of(reference).open(Arrays.copyOf(numbers, 500)))
        .isInstanceOf(IOException.class);
  }

  private static Estimate estimate(Map<String, Object> known) {
    return MODEL.estimate(Town.listing(known));
  }

  private static Map<String, Object> with(String name, Object cell) {
    Map<String, Object> changed = new HashMap<>(WHOLE);
    changed.put(name, cell);
    return changed;
  }

  private static Map<String, Object> only(Predicate<String> kept) {
    Map<String, Object> some = new HashMap<>(WHOLE);
    some.keySet().removeIf(kept.negate());
    return some;
  }

  private static List<Narrowing> wouldNarrow(PriceModel model, Listing listing) {
    return model.appraise(listing, false).wouldNarrow();
  }
}
