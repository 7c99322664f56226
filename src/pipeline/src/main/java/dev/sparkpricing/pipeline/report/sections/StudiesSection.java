package dev.sparkpricing.pipeline.report.sections;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.spec.Scaling;
import dev.sparkpricing.api.spec.Study;
import dev.sparkpricing.pipeline.report.page.Axis;
import dev.sparkpricing.pipeline.report.page.Card;
import dev.sparkpricing.pipeline.report.page.Chart;
import dev.sparkpricing.pipeline.report.page.Content;
import dev.sparkpricing.pipeline.report.page.DataTable;
import dev.sparkpricing.pipeline.report.page.Part;
import dev.sparkpricing.pipeline.report.page.Section;
import dev.sparkpricing.store.result.RunRecord;
import dev.sparkpricing.store.result.SegmentsReport;
import dev.sparkpricing.store.result.StudyReport;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A part for each study. */
public final class StudiesSection {
  private static final int MAX_FEATURES = 8;

  private StudiesSection() {}

  public static Section of(RunRecord run, List<Study> asked) {
    return new Section(
        "studies",
        "Studies",
        "Studies",
        run.studies().stream().map(study -> part(study, asked)).toList());
  }

  private static Part part(StudyReport study, List<Study> asked) {
    List<Card> cards = new ArrayList<>();
    String lead;
    if (study.classifier() != null) {
      lead = ClassifierCards.lead(study.classifier());
      cards.addAll(
          ClassifierCards.of(
              study.classifier(),
              asked.stream()
                  .filter(own -> own.name().equals(study.name()))
                  .flatMap(own -> Stream.ofNullable(own.classifier()))
                  .map(Study.Classifier::scalingOrDefault)
                  .findFirst()
                  .orElse(Scaling.NONE)));
    } else if (study.segments() != null) {
      lead =
          "The listings fall into %s. Their silhouette is %s, where 1 is well apart and 0 is overlapping."
              .formatted(
                  Figures.count(study.segments().segments().size(), "segment"),
                  Figures.fixed(study.segments().silhouette(), 2));
      cards.addAll(segments(study.segments().segments()));
    } else if (study.inference() != null) {
      lead = InferenceCards.lead(study.inference());
      cards.addAll(InferenceCards.of(study.inference()));
    } else {
      lead = "";
      cards.add(
          Card.full(
              "This study failed",
              "",
              new Content.Notes(
                  List.of(requireNonNullElse(study.error(), study.summary())), true)));
    }
    cards.add(Card.full("Notes", "", new Content.Notes(study.notes(), false)));
    return new Part(study.name(), lead, List.of(), cards);
  }

  private static List<Card> segments(List<SegmentsReport.Segment> segments) {
    List<String> features =
        segments.stream()
            .flatMap(segment -> segment.centre().keySet().stream())
            .distinct()
            .toList();
    DataTable<SegmentsReport.Segment> centres =
        DataTable.of(segments).text("Segment", SegmentsReport.Segment::label);
    for (String feature : features.subList(0, Math.min(MAX_FEATURES, features.size()))) {
      centres =
          centres.number(
              Phrases.name(feature), segment -> Figures.number(segment.centre().get(feature)));
    }
    return List.of(
        Card.half(
            "Sizes",
            "",
            new Chart.Bars(
                Axis.of("Listings", Axis.Unit.COUNT),
                segments.stream()
                    .map(segment -> Chart.Bar.of(segment.label(), (double) segment.rows()))
                    .toList())),
        new Card(
            features.size() > 2 ? Card.Width.FULL : Card.Width.HALF,
            "Centres",
            "Each feature's mean, in its own unit." + Phrases.first(MAX_FEATURES, features.size()),
            centres));
  }
}
