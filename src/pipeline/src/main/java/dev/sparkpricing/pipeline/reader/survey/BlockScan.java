package dev.sparkpricing.pipeline.reader.survey;

import static java.util.Objects.requireNonNull;

import dev.sparkpricing.pipeline.reader.records.Cells;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads and tallies one task's share of the {@link RecordBlocks}. A table's blocks come together.
 */
public final class BlockScan implements RecordScan {
  private final Iterator<RecordBlocks.Block> blocks;
  private final String target;
  private final int task;
  private final Survey survey = new Survey();

  private @Nullable CellTallies tallies;
  private List<String> names = List.of();
  private ByteBuffer unread = ByteBuffer.allocate(0);
  private long table;
  private long record;
  private String rejection = "";
  private byte[] packed = new byte[0];

  public BlockScan(Iterator<RecordBlocks.Block> blocks, String target, int task) {
    this.blocks = blocks;
    this.target = target;
    this.task = task;
  }

  @Override
  public boolean next() {
    if (!unread.hasRemaining()) {
      if (!blocks.hasNext()) {
        finishTable();
        return false;
      }
      open(blocks.next());
    }
    rejection = new String(take(unread.getShort()), StandardCharsets.US_ASCII);
    packed = take(unread.getInt());
    record++;
    if (rejection.isEmpty()) {
      requireNonNull(tallies).add(Cells.unpack(packed), record, () -> names);
    }
    return true;
  }

  @Override
  public long tableId() {
    return table;
  }

  @Override
  public long record() {
    return record;
  }

  @Override
  public @Nullable String rejection() {
    return rejection.isEmpty() ? null : rejection;
  }

  @Override
  public byte[] packed() {
    return packed;
  }

  @Override
  public Survey survey() {
    return survey;
  }

  private void open(RecordBlocks.Block block) {
    if (tallies == null || block.table() != table) {
      finishTable();
      table = block.table();
      tallies = new CellTallies(table, target);
      names = List.of();
    }
    names = block.names().size() > names.size() ? block.names() : names;
    record = block.first() - 1;
    unread = ByteBuffer.wrap(block.records());
  }

  private void finishTable() {
    if (tallies != null) {
      survey.addPart(table, task, tallies.finish(names, survey));
      tallies = null;
    }
  }

  private byte[] take(int length) {
    byte[] bytes = new byte[length];
    unread.get(bytes);
    return bytes;
  }
}
