package dev.sparkpricing.pipeline.intake;

import static org.apache.spark.sql.functions.col;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import dev.sparkpricing.pipeline.reader.files.FileAccess;
import dev.sparkpricing.pipeline.reader.files.Source;
import dev.sparkpricing.pipeline.reader.records.ReadOptions;
import dev.sparkpricing.pipeline.reader.survey.BlockScan;
import dev.sparkpricing.pipeline.reader.survey.RecordBlocks;
import dev.sparkpricing.pipeline.reader.survey.Scan;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Reads files that are too large for one task each: that task cuts them up, and many do the rest.
 */
record SpreadScan(FileAccess access, ReadOptions options, SurveyAccumulator survey, int partitions)
    implements Serializable {
  private static final StructType BLOCKS =
      new StructType()
          .add("task", DataTypes.IntegerType)
          .add("table", DataTypes.LongType)
          .add("first", DataTypes.LongType)
          .add("names", DataTypes.createArrayType(DataTypes.StringType))
          .add("records", DataTypes.BinaryType);

  JavaRDD<BlockScan> scans(SparkSession spark, JavaRDD<Map<Integer, Source>> tasks) {
    return spark
        .createDataFrame(tasks.flatMap(this::blocks), BLOCKS)
        .repartitionById(partitions, col("task"))
        .javaRDD()
        .mapPartitionsWithIndex(
            (task, rows) ->
                List.of(
                        new BlockScan(
                            Iterators.transform(rows, SpreadScan::block), options.target(), task))
                    .iterator(),
            false);
  }

  private Iterator<Row> blocks(Map<Integer, Source> sources) {
    Scan scan = new Scan(access, options, sources, false);
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> scan.close());
    RecordBlocks blocks = new RecordBlocks(scan);
    return new AbstractIterator<>() {
      private int turn = TaskContext.getPartitionId();

      @Override
      protected @Nullable Row computeNext() {
        if (!blocks.hasNext()) {
          survey.add(scan.survey());
          return endOfData();
        }
        RecordBlocks.Block block = blocks.next();
        return RowFactory.create(
            turn++ % partitions,
            block.table(),
            block.first(),
            block.names().toArray(String[]::new),
            block.records());
      }
    };
  }

  private static RecordBlocks.Block block(Row row) {
    return new RecordBlocks.Block(row.getLong(1), row.getLong(2), row.getList(3), row.getAs(4));
  }
}
