package dev.sparkpricing.pipeline.reader.survey;

import dev.sparkpricing.model.cells.ColumnName;
import dev.sparkpricing.model.cells.DistinctSketch;
import dev.sparkpricing.model.cells.ValueSample;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What was learned about some files. Surveys of different files add up. */
public final class Survey implements Serializable {
  public static final String ANOTHER_KIND = "its columns are not those of the listings";

  private static final long serialVersionUID = 1L;

  private final Map<Long, FileSurvey> files = new TreeMap<>();
  private final Map<String, DistinctSketch> distinct = new HashMap<>();
  private final Map<String, ValueSample> samples = new HashMap<>();
  private final Map<String, String> skipped = new TreeMap<>();

  /** For tables that several tasks tallied: by table, and then by task. */
  private final Map<Long, Map<Integer, TableCounts>> parts = new HashMap<>();

  private final Set<String> joined = new HashSet<>();

  /** Adding the same files twice, as a retried task does, changes nothing. */
  public void merge(Survey other) {
    files.putAll(other.files);
    other.parts.forEach(
        (table, own) -> own.forEach((task, counts) -> addPart(table, task, counts)));
    skipped.putAll(other.skipped);
    other.distinct.forEach(this::addDistinct);
    other.samples.forEach(this::addSample);
  }

  /** The start of a survey of the same files, once a join has added these columns. */
  public Survey widenedBy(List<String> names) {
    Survey next = new Survey();
    next.skipped.putAll(skipped);
    next.joined.addAll(joined);
    next.joined.addAll(names);
    return next;
  }

  public void skipAsAnotherKind(String path) {
    skip(path, ANOTHER_KIND);
  }

  /** The columns that joins added. Their numbers have decimal dots, whatever the file's have. */
  public Set<String> joined() {
    return Set.copyOf(joined);
  }

  void add(FileSurvey file) {
    files.put(file.id(), file);
  }

  void addPart(long table, int task, TableCounts counts) {
    parts.computeIfAbsent(table, unused -> new TreeMap<>()).put(task, counts);
  }

  public boolean isEmpty() {
    return files.isEmpty() && skipped.isEmpty() && parts.isEmpty();
  }

  void addDistinct(String name, DistinctSketch values) {
    distinct.computeIfAbsent(ColumnName.key(name), key -> new DistinctSketch()).merge(values);
  }

  void addSample(String name, ValueSample values) {
    samples.computeIfAbsent(ColumnName.key(name), key -> new ValueSample(1)).merge(values);
  }

  void skip(String path, String why) {
    skipped.put(path, why);
  }

  /** In the order of their paths. */
  public List<FileSurvey> files() {
    return files.values().stream().map(this::withParts).toList();
  }

  private FileSurvey withParts(FileSurvey file) {
    Map<Integer, TableCounts> own = parts.get(file.id());
    if (own == null) {
      return file;
    }
    TableCounts sum = TableCounts.sum(own.values(), file.names().size());
    return new FileSurvey(
        file.id(),
        file.origin(),
        file.dialect(),
        file.names(),
        sum.columns(),
        sum.joinedDates(),
        file.rows(),
        file.rejected());
  }

  /** The files that are not tables, each with a reason such as "it is GeoJSON". */
  public Map<String, String> skipped() {
    return Collections.unmodifiableMap(skipped);
  }

  public ValueSample sample(String name) {
    return samples.getOrDefault(ColumnName.key(name), new ValueSample(1));
  }

  /** About how many different cells the column has. */
  public long distinct(String name) {
    return distinct.getOrDefault(ColumnName.key(name), new DistinctSketch()).estimate();
  }
}
