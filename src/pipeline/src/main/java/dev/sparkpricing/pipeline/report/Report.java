package dev.sparkpricing.pipeline.report;

import dev.sparkpricing.api.spec.PricingJobSpec;
import dev.sparkpricing.pipeline.report.page.Html;
import dev.sparkpricing.pipeline.report.page.Page;
import dev.sparkpricing.pipeline.report.page.Section;
import dev.sparkpricing.pipeline.report.sections.AnswerSection;
import dev.sparkpricing.pipeline.report.sections.ChangeSection;
import dev.sparkpricing.pipeline.report.sections.DataSection;
import dev.sparkpricing.pipeline.report.sections.ErrorsSection;
import dev.sparkpricing.pipeline.report.sections.FeatureImportanceSection;
import dev.sparkpricing.pipeline.report.sections.MapsSection;
import dev.sparkpricing.pipeline.report.sections.MarketSection;
import dev.sparkpricing.pipeline.report.sections.MarketsSection;
import dev.sparkpricing.pipeline.report.sections.Money;
import dev.sparkpricing.pipeline.report.sections.RatioStudySection;
import dev.sparkpricing.pipeline.report.sections.RunSection;
import dev.sparkpricing.pipeline.report.sections.SearchSection;
import dev.sparkpricing.pipeline.report.sections.StudiesSection;
import dev.sparkpricing.store.charts.Aggregates;
import dev.sparkpricing.store.format.Json;
import dev.sparkpricing.store.format.RunFolder;
import dev.sparkpricing.store.io.Store;
import dev.sparkpricing.store.registry.Checksums;
import dev.sparkpricing.store.result.RunRecord;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A run's report, before it is drawn. */
public record Report(RunRecord record, Aggregates aggregates, PricingJobSpec spec) {

  /** Stores the aggregates and the page, and hands over each one's entry for result.json. */
  public void store(Store store, RunFolder folder, Consumer<RunRecord.StoredFile> stored) {
    stored.accept(
        Checksums.write(
            store, folder.aggregates(), Json.compact(aggregates).getBytes(StandardCharsets.UTF_8)));
    stored.accept(Checksums.write(store, folder.report(), html()));
  }

  public byte[] html() {
    Money money = new Money(spec.displayOrDefault(), record.markets().isPresent());
    List<Section> sections =
        Stream.of(
                AnswerSection.of(record, money),
                MarketsSection.of(record, new Money(spec.displayOrDefault())),
                ChangeSection.of(record, money),
                FeatureImportanceSection.of(record, aggregates, money),
                ErrorsSection.of(record, aggregates, money),
                RatioStudySection.of(record, money),
                MarketSection.of(record),
                MapsSection.of(record, aggregates, money),
                DataSection.of(record, aggregates, spec.prepareOrDefault(), money),
                SearchSection.of(record, money),
                StudiesSection.of(record, spec.studiesOrDefault()),
                RunSection.of(record, spec))
            .filter(section -> !section.parts().isEmpty())
            .toList();
    return Html.of(
        new Page(
            record.job(),
            "Price model report · run " + record.run(),
            sections,
            aggregates.atlas().areas().stream()
                .map(area -> new Page.Shape(area.name(), area.polygons(), area.rows() > 0))
                .toList()));
  }
}
