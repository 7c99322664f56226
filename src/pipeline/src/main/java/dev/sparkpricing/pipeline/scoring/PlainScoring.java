package dev.sparkpricing.pipeline.scoring;

import com.google.common.collect.Lists;
import dev.sparkpricing.api.spec.Export;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.price.Estimate;
import dev.sparkpricing.model.price.Listing;
import dev.sparkpricing.model.price.PriceModel;
import dev.sparkpricing.model.price.Warning;
import dev.sparkpricing.pipeline.evaluation.Differences;
import dev.sparkpricing.pipeline.export.CsvFile;
import dev.sparkpricing.pipeline.intake.SmallInput;
import dev.sparkpricing.pipeline.reader.records.Cells;
import dev.sparkpricing.pipeline.reader.survey.UniqueNames;
import dev.sparkpricing.pipeline.schema.FileTyping;
import dev.sparkpricing.pipeline.stages.PriceWithRange;
import dev.sparkpricing.pipeline.stages.StoredStage;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.models.LoadedModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Scores a small input with the plain price model, into the very file that {@link Scoring} writes.
 */
public final class PlainScoring {
  private static final List<String> RESULTS =
      List.of(StoredStage.PREDICTED, StoredStage.LOW, StoredStage.HIGH);

  /** Priced together on one core. */
  private static final int BATCH_ROWS = 128;

  /** Bounds the memory that priced rows take. */
  private static final int BATCHES_AT_ONCE = 32;

  private final ScoringRequest request;
  private final ScoredInput input;
  private final PriceModel model;
  private final RecordReader reader;
  private final int[] carried;
  private final int[] unknown;
  private final int priceColumn;
  private final List<String> header = new ArrayList<>();

  private final LongAdder undated = new LongAdder();
  private final LongAdder unseen = new LongAdder();
  private final Map<Warning.Code, Long> warned = new ConcurrentHashMap<>();

  /** A good record's listing, and its own price if it has one. */
  private record Read(Listing listing, @Nullable Double price) {}

  private PlainScoring(ScoringRequest request, ScoredInput input, LoadedModel loaded) {
    this.request = request;
    this.input = input;
    model = new PriceModel(loaded.parts());
    reader = new RecordReader(input, loaded.rows(), request.asOf());
    List<String> sources = input.layout().sourceNames();
    carried = input.carried(request).stream().mapToInt(sources::indexOf).toArray();
    unknown =
        input.unknown(model.reference().columns()).stream().mapToInt(sources::indexOf).toArray();
    String price = request.price();
    priceColumn = price == null || input.lacks(price) ? -1 : input.layout().indexOf(price, "input");

    OutputNames names = new OutputNames(RESULTS);
    Arrays.stream(carried).forEach(source -> header.add(names.claim(sources.get(source))));
    header.addAll(List.of(UniqueNames.FILE, OutputNames.RECORD));
    header.addAll(RESULTS);
    header.add(OutputNames.PROBLEM);
    Stream.of(
            priceColumn < 0 ? List.<String>of() : Differences.NAMES,
            request.explain() ? OutputNames.ofReasons() : List.<String>of(),
            List.of(PriceWithRange.WARNINGS))
        .flatMap(List::stream)
        .forEach(name -> header.add(names.claim(name)));
  }

  /**
   * Scores and writes; empty if it is work for Spark.
   *
   * @param price opens the request's model, which must be a price model
   */
  public static Optional<ScoringRequest.Result> score(
      ScoringRequest request, Supplier<LoadedModel> price, StoreAccess access) {
    Destination out = request.out();
    if (out.format() != Export.Format.CSV
        || out.inParts()
        || !request.input().joinsOrDefault().isEmpty()) {
      return Optional.empty();
    }
    LoadedModel loaded = price.get();
    Encoder encoder = loaded.parts().encoder();
    Optional.ofNullable(request.asOf()).ifPresent(date -> date.columnOf(encoder));
    List<ColumnReader> readers = loaded.parts().lineage().readers();
    return SmallInput.read(
            request.input(), ScoredInput.toRead(readers, request.price()), access::hadoop)
        .map(
            small ->
                new PlainScoring(request, new ScoredInput(small.layout(), readers), loaded)
                    .write(small.records(), encoder, access));
  }

  private ScoringRequest.Result write(
      List<SmallInput.Entry> records, Encoder encoder, StoreAccess access) {
    Stream<List<@Nullable Object>> rows =
        Lists.partition(Lists.partition(records, BATCH_ROWS), BATCHES_AT_ONCE).stream()
            .flatMap(
                batches ->
                    batches.parallelStream()
                        .flatMap(batch -> priced(batch).stream())
                        .toList()
                        .stream());
    Location file = request.out().path();
    access.checkWriting(
        file, request.out().field(), () -> CsvFile.write(access.storeAt(file), file, header, rows));
    long malformed = records.stream().filter(record -> record.rejection() != null).count();
    return new ScoringRequest.Result(
        input.layout().rowsRead(),
        new ScoringWarnings(input, encoder, model.reference())
            .after(
                input.layout().warnings(),
                new ScoringWarnings.Counts(malformed, undated.sum(), unseen.sum(), 0, warned)));
  }

  private List<List<@Nullable Object>> priced(List<SmallInput.Entry> batch) {
    List<Read> good =
        batch.stream().filter(record -> record.rejection() == null).map(this::read).toList();
    Iterator<Read> listings = good.iterator();
    Iterator<Estimate> estimates =
        model.estimates(good.stream().map(Read::listing).toList()).iterator();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (SmallInput.Entry record : batch) {
      List<@Nullable Object> row = origin(record);
      if (record.rejection() == null) {
        addResults(row, record.file(), listings.next(), estimates.next());
      } else {
        row.addAll(Collections.nCopies(RESULTS.size(), null));
        row.add(record.rejection());
        row.addAll(Collections.nCopies(header.size() - row.size(), null));
      }
      rows.add(row);
    }
    return rows;
  }

  private Read read(SmallInput.Entry record) {
    Cells cells = Cells.unpack(record.cells());
    @Nullable Object[] values = record.file().values(cells);
    return new Read(
        reader.read(record.file(), cells, values),
        priceColumn >= 0 && values[priceColumn] instanceof Double price ? price : null);
  }

  private List<@Nullable Object> origin(SmallInput.Entry record) {
    Cells cells = Cells.unpack(record.cells());
    List<@Nullable Object> row = new ArrayList<>();
    for (int source : carried) {
      int cell = record.file().cell(cells, source);
      row.add(cell < 0 ? null : cells.text(cell));
    }
    row.addAll(List.of(record.file().path(), record.number()));
    return row;
  }

  private void addResults(
      List<@Nullable Object> row, FileTyping file, Read read, Estimate estimate) {
    row.addAll(List.of(estimate.predicted(), estimate.low(), estimate.high(), ""));
    if (priceColumn >= 0) {
      row.addAll(Differences.cells(read.price(), estimate));
    }
    if (request.explain()) {
      row.addAll(OutputNames.reasonCells(model.reasons(read.listing())));
    }
    Set<Warning.Code> codes = EnumSet.noneOf(Warning.Code.class);
    estimate.warnings().forEach(warning -> codes.add(warning.code()));
    if (Arrays.stream(unknown).anyMatch(source -> file.cellOfSource()[source] >= 0)) {
      codes.add(Warning.Code.UNKNOWN_FIELD);
    }
    row.add(Warning.codes(codes.stream()));
    codes.forEach(code -> warned.merge(code, 1L, Long::sum));
    undated.add(reader.isUndated(read.listing()) ? 1 : 0);
    unseen.add(
        codes.contains(Warning.Code.UNSEEN_CATEGORY) || !read.listing().unseen().isEmpty() ? 1 : 0);
  }
}
