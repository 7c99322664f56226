package dev.sparkpricing.pipeline.intake;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.api.spec.Columns;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.model.cells.ColumnName;
import dev.sparkpricing.model.cells.ColumnNames;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Extent;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.cells.Tally;
import dev.sparkpricing.pipeline.intake.survey.FileSurvey;
import dev.sparkpricing.pipeline.intake.survey.Survey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Draws the conclusions from a survey: the typed columns, their roles and each file's readers. */
final class Layouts {
  private final Input input;
  private final List<FileSurvey> files;
  private final List<SourceColumn> sources;
  private final List<String> sourceNames;
  private final Map<String, Long> rejected = new TreeMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final long goodRows;

  private Layouts(Survey survey, Input input, String target, List<ColumnReader> trained) {
    Selection selection =
        Selection.of(
            survey,
            target,
            new ColumnNames(
                trained.stream()
                    .flatMap(reader -> Stream.of(reader.name(), reader.source()))
                    .toList()));
    this.input = input;
    files = spelledAlike(selection.files(), trained);
    sources = SourceColumn.of(files, survey);
    sourceNames = sources.stream().map(SourceColumn::name).toList();
    warnings.addAll(selection.warnings());
    files.forEach(
        file ->
            file.rejected().forEach((reason, count) -> rejected.merge(reason, count, Long::sum)));
    goodRows =
        files.stream().mapToLong(FileSurvey::rows).sum()
            - rejected.values().stream().mapToLong(Long::longValue).sum();
  }

  /** The default target may be missing only if it is not required. */
  static Layout detect(Survey survey, Input input, Columns spec, boolean targetRequired) {
    Layouts layouts = new Layouts(survey, input, spec.targetOrDefault(), List.of());
    String target =
        targetRequired || spec.target() != null
            ? Lookup.require(spec.targetOrDefault(), layouts.sourceNames, "columns.target")
            : ColumnNames.find(spec.targetOrDefault(), layouts.sourceNames).orElse(null);
    List<Draft> drafts = Drafts.detect(layouts.sources, spec, target);
    return layouts.layout(drafts, Roles.assign(drafts, layouts.goodRows, spec, target));
  }

  static Layout asTrained(Survey survey, Input input, List<ColumnReader> trained) {
    Layouts layouts = new Layouts(survey, input, "", trained);
    List<Draft> drafts =
        Drafts.asTrained(Drafts.detect(layouts.sources, Columns.UNSET, null), trained);
    return layouts.layout(drafts, Roles.assign(drafts, layouts.goodRows, Columns.UNSET, null));
  }

  /**
   * Files that spell a model's column in different ways take the first spelling, and so share it.
   */
  private static List<FileSurvey> spelledAlike(List<FileSurvey> files, List<ColumnReader> trained) {
    Map<String, String> first = new HashMap<>();
    List<FileSurvey> alike = new ArrayList<>();
    for (FileSurvey file : files) {
      ColumnNames own = new ColumnNames(file.names());
      FileSurvey respelled = file;
      for (ColumnReader reader : trained) {
        String name = own.find(reader.source()).orElse(null);
        if (name != null) {
          String shared = first.computeIfAbsent(reader.source(), unused -> name);
          respelled =
              file.positions().containsKey(ColumnName.key(shared))
                  ? respelled
                  : respelled.renamed(name, shared);
        }
      }
      alike.add(respelled);
    }
    return alike;
  }

  private Layout layout(List<Draft> drafts, Map<String, Role> roles) {
    int[] sourceOfColumn =
        drafts.stream().mapToInt(draft -> sourceNames.indexOf(draft.source().name())).toArray();
    Map<Long, FileTyping> typings = new HashMap<>();
    Map<String, Extent> extents = new HashMap<>();
    drafts.forEach(draft -> extents.put(draft.name(), new Extent()));
    for (FileSurvey file : files) {
      typings.put(file.id(), typing(file, drafts, roles, sourceOfColumn, extents));
    }
    // The model remembers the conventions of the largest file.
    FileSurvey largest = Collections.max(files, Comparator.comparing(FileSurvey::rows));
    List<ColumnReader> readers = requireNonNull(typings.get(largest.id())).readers();
    List<TableColumn> columns = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    for (int i = 0; i < drafts.size(); i++) {
      Draft draft = drafts.get(i);
      long given = draft.tally().given(draft.reader());
      long unreadable = given - draft.tally().readable(draft.reader());
      Role role = requireNonNull(roles.get(draft.name()));
      columns.add(
          new TableColumn(
              draft.name(), draft.type(), readers.get(i), role, goodRows - given, unreadable));
      Doubts.about(draft, role).ifPresent(warnings::add);
      if (sourceOfColumn[i] < 0) {
        absent.add(draft.name());
      }
    }
    ColumnReader path = ColumnReader.plain(Table.FILE, ColumnType.CATEGORY);
    columns.add(
        new TableColumn(
            Table.FILE, path.type(), path, requireNonNull(roles.get(Table.FILE)), 0, 0));
    return new Layout(
        List.copyOf(columns),
        sourceNames,
        inputFiles(),
        typings,
        extents,
        rejected,
        List.copyOf(warnings),
        absent);
  }

  private FileTyping typing(
      FileSurvey file,
      List<Draft> drafts,
      Map<String, Role> roles,
      int[] sourceOfColumn,
      Map<String, Extent> extents) {
    Map<String, Integer> positions = file.positions();
    int[] cellOfSource =
        sourceNames.stream()
            .mapToInt(name -> positions.getOrDefault(ColumnName.key(name), -1))
            .toArray();
    Conventions conventions = new Conventions(input, file, warnings);
    List<ColumnReader> readers = new ArrayList<>();
    for (int i = 0; i < drafts.size(); i++) {
      Draft draft = drafts.get(i);
      int cell = sourceOfColumn[i] < 0 ? -1 : cellOfSource[sourceOfColumn[i]];
      Tally cells = cell < 0 ? new Tally() : file.tallies().get(cell);
      Role role = roles.get(draft.name());
      boolean matters = role != Role.IDENTIFIER && role != Role.PERSONAL && role != Role.LEAK;
      ColumnReader reader = conventions.settle(draft, cells, matters);
      readers.add(reader);
      requireNonNull(extents.get(draft.name())).merge(cells.extent(reader));
    }
    return new FileTyping(file.origin().path(), readers, sourceOfColumn, cellOfSource);
  }

  private List<InputFile> inputFiles() {
    return files.stream()
        .map(
            file ->
                new InputFile(
                    file.origin().path(),
                    file.origin().size(),
                    file.origin().etag(),
                    file.rows(),
                    file.dialect()))
        .toList();
  }
}
