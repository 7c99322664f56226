package dev.sparkpricing.pipeline.reader.survey;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.AbstractIterator;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.ByteArrayOutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a scan's records into blocks for other tasks. Only a reader that began at the file's start
 * can tell where a record ends, so it does that and no more.
 */
public final class RecordBlocks extends AbstractIterator<RecordBlocks.Block> {
  private static final int BLOCK_BYTES = 1 << 20;

  private final Scan scan;
  private boolean started;
  private boolean inHand;

  /**
   * Consecutive records of one table.
   *
   * @param first the number of the first
   * @param names the table's, up to the widest of them
   * @param records for each, why it was rejected or empty text, and its packed cells
   */
  public record Block(long table, long first, List<String> names, byte[] records) {}

  public RecordBlocks(Scan scan) {
    this.scan = scan;
  }

  @Override
  protected @Nullable Block computeNext() {
    inHand = started ? inHand : scan.next();
    started = true;
    if (!inHand) {
      return endOfData();
    }
    long table = scan.tableId();
    long first = scan.record();
    List<String> names = List.of();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ByteArrayDataOutput out = ByteStreams.newDataOutput(bytes);
    while (inHand && scan.tableId() == table && bytes.size() < BLOCK_BYTES) {
      names = names.size() < scan.cells().size() ? scan.names() : names;
      byte[] cells = scan.packed();
      out.writeUTF(requireNonNullElse(scan.rejection(), ""));
      out.writeInt(cells.length);
      out.write(cells);
      inHand = scan.next();
    }
    return new Block(table, first, names, bytes.toByteArray());
  }
}
