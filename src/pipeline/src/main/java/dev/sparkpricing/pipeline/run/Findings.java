package dev.sparkpricing.pipeline.run;

import dev.sparkpricing.pipeline.drift.DataShape;
import dev.sparkpricing.pipeline.drift.Drift;
import dev.sparkpricing.pipeline.features.FeatureChoice;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.judge.FewFields;
import dev.sparkpricing.pipeline.judge.Verdict;
import dev.sparkpricing.pipeline.prepare.Prepared;
import dev.sparkpricing.pipeline.profile.Profile;
import dev.sparkpricing.pipeline.promotion.Shapes;
import dev.sparkpricing.pipeline.publish.Execution;
import dev.sparkpricing.pipeline.publish.Promotion;
import dev.sparkpricing.pipeline.publish.RunRecord;
import dev.sparkpricing.pipeline.report.maps.Atlas;
import dev.sparkpricing.pipeline.studies.StudyReport;
import dev.sparkpricing.pipeline.train.Trained;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the steps of a run returned. */
record Findings(
    Table table,
    Prepared prepared,
    Profile profile,
    FeatureChoice features,
    Trained trained,
    Verdict verdict,
    Supplier<Optional<FewFields>> fewFields,
    List<StudyReport> studies) {

  RunRecord record(
      RunRequest request,
      Atlas atlas,
      Promotion promotion,
      @Nullable Drift drift,
      Steps.Past past,
      Execution execution,
      List<RunRecord.StoredFile> files) {
    return new RunRecord(
        RunRecord.FORMAT_VERSION,
        request.id(),
        request.job().job(),
        prepared.listings().catalog().price().name(),
        prepared.rows(),
        trained.algorithm(),
        trained.predicts(),
        verdict.metrics(),
        verdict.baseline(),
        verdict.details(),
        verdict.assessment(),
        fewFields.get().orElse(null),
        promotion,
        drift,
        past.runs(),
        past.madeFrom(),
        warnings(atlas),
        table.files(),
        columns(),
        prepared.steps(),
        prepared.split(),
        features.report(),
        trained.report().withTest(verdict.metrics()),
        studies,
        profile.columns(),
        execution,
        files);
  }

  DataShape shape(String run) {
    return new DataShape(
        run,
        prepared.listings().catalog().price().name(),
        verdict.details().medianPrice(),
        features.report().used(),
        Shapes.columns(columns(), table.rowsRead(), profile));
  }

  private List<RunRecord.InputColumn> columns() {
    return table.columns().stream().map(RunRecord.InputColumn::of).toList();
  }

  private List<String> warnings(Atlas atlas) {
    // The reader passes over GeoJSON in a folder, which is no loss once the maps have used it.
    List<String> reading =
        table.warnings().stream()
            .filter(
                warning ->
                    atlas.files().stream()
                        .noneMatch(file -> warning.startsWith("Skipped " + file + ":")))
            .toList();
    return Stream.of(
            reading,
            prepared.warnings(),
            features.warnings(),
            trained.warnings(),
            verdict.warnings(),
            atlas.warnings())
        .flatMap(List::stream)
        .toList();
  }
}
