package dev.sparkpricing.pipeline.intake;

import com.google.common.collect.AbstractIterator;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.pipeline.reader.files.FileAccess;
import dev.sparkpricing.pipeline.reader.files.Source;
import dev.sparkpricing.pipeline.reader.lake.LakeTables;
import dev.sparkpricing.pipeline.reader.records.Cells;
import dev.sparkpricing.pipeline.reader.records.ReadOptions;
import dev.sparkpricing.pipeline.reader.survey.RecordScan;
import dev.sparkpricing.pipeline.reader.survey.Scan;
import dev.sparkpricing.pipeline.reader.survey.Survey;
import dev.sparkpricing.pipeline.session.Workspace;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * The records of every file, parsed and kept but not yet typed: a type depends on all of a column's
 * cells, which only the finished survey knows.
 *
 * @param rows each with its table's id, its number, why it was rejected and its packed cells
 */
record KeptRecords(Dataset<Row> rows, Survey survey) {
  private static final StructType SCHEMA =
      new StructType()
          .add("table", DataTypes.LongType, false)
          .add("record", DataTypes.LongType, false)
          .add("rejected", DataTypes.StringType)
          .add("cells", DataTypes.BinaryType, false);

  static KeptRecords read(Workspace workspace, Input input, ReadOptions options) {
    int cores = workspace.spark().sparkContext().defaultParallelism();
    FileAccess access = new FileAccess(input, workspace::hadoop, workspace.allowedHosts());
    return read(workspace, access, options, Batches.of(LakeTables.sources(access, input), cores));
  }

  static KeptRecords read(
      Workspace workspace, FileAccess access, ReadOptions options, Batches batches) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(workspace.spark().sparkContext());
    SurveyAccumulator survey = new SurveyAccumulator();
    context.sc().register(survey);
    JavaRDD<Map<Integer, Source>> tasks =
        context.parallelize(batches.tasks(), batches.tasks().size());
    JavaRDD<InternalRow> records =
        batches.spreadOver() == 0
            ? tasks.flatMap(sources -> closingAtEnd(new Scan(access, options, sources), survey))
            : namingFaults(
                    () ->
                        new SpreadScan(access, options, survey, batches.spreadOver())
                            .scans(workspace.spark(), tasks))
                .flatMap(scan -> records(scan, survey));
    return keep(workspace, records, survey, 0);
  }

  static KeptRecords of(Workspace workspace, DriverScan scan) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(workspace.spark().sparkContext());
    Broadcast<DriverScan.Records> shared = context.broadcast(scan.records());
    JavaRDD<InternalRow> records =
        context.parallelize(List.of(0), 1).flatMap(only -> rows(shared.value()));
    return new KeptRecords(table(workspace, records), scan.survey());
  }

  /** Takes the number of partitions to spread them over, or 0. */
  static KeptRecords keep(
      Workspace workspace, JavaRDD<InternalRow> records, SurveyAccumulator survey, int spreadOver) {
    Dataset<Row> rows = table(workspace, records);
    if (spreadOver > 0) {
      rows = rows.repartition(spreadOver, rows.col("table"), rows.col("record"));
    }
    Dataset<Row> spread = rows;
    return new KeptRecords(namingFaults(() -> workspace.scratch().keep(spread)), survey.value());
  }

  private static Dataset<Row> table(Workspace workspace, JavaRDD<InternalRow> records) {
    return ((SparkSession) workspace.spark()).internalCreateDataFrame(records.rdd(), SCHEMA, false);
  }

  private static Iterator<InternalRow> rows(DriverScan.Records read) {
    return IntStream.range(0, read.size())
        .mapToObj(
            i -> row(read.tables()[i], read.numbers()[i], read.rejections()[i], read.cells()[i]))
        .iterator();
  }

  private static <T> T namingFaults(Supplier<T> job) {
    try {
      return job.get();
    } catch (Exception e) {
      // Spark throws its checked exception undeclared.
      Optional<UserFault> fault = UserFault.behind(e);
      if (fault.isPresent()) {
        throw fault.get();
      }
      throw e;
    }
  }

  static InternalRow row(long table, long record, @Nullable String rejection, Cells cells) {
    return row(table, record, rejection, cells.pack());
  }

  private static InternalRow row(
      long table, long record, @Nullable String rejection, byte[] cells) {
    return new GenericInternalRow(
        new Object[] {table, record, UTF8String.fromString(rejection), cells});
  }

  private static Iterator<InternalRow> records(RecordScan scan, SurveyAccumulator survey) {
    return new AbstractIterator<>() {
      @Override
      protected @Nullable InternalRow computeNext() {
        if (!scan.next()) {
          survey.add(scan.survey());
          return endOfData();
        }
        return row(scan.tableId(), scan.record(), scan.rejection(), scan.packed());
      }
    };
  }

  private static Iterator<InternalRow> closingAtEnd(Scan scan, SurveyAccumulator survey) {
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> scan.close());
    return records(scan, survey);
  }
}
