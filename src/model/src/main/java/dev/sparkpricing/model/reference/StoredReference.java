package dev.sparkpricing.model.reference;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * What is stored of a {@link ReferenceSet} as JSON. Its numbers are a file of their own: gzipped,
 * big-endian floats, a column at a time.
 *
 * @param width how many features a donor has
 */
public record StoredReference(
    List<Field> fields,
    List<String> columns,
    List<List<String>> labels,
    double[] importances,
    int rows,
    int donors,
    int width,
    boolean simulated) {

  public static StoredReference of(ReferenceSet set) {
    return new StoredReference(
        set.fields(),
        set.columns(),
        set.labels(),
        set.importances(),
        set.size(),
        set.features().length,
        set.features().length == 0 ? 0 : set.features()[0].length,
        set.simulated());
  }

  /**
   * The log prices, the weights, the folds, each field's values, and then each feature of the
   * donors.
   */
  public static byte[] numbers(ReferenceSet set) {
    List<float[]> columns = new ArrayList<>(List.of(set.logPrices(), set.weights(), set.folds()));
    columns.addAll(Arrays.asList(set.values()));
    columns.addAll(Arrays.asList(transposed(set.features(), of(set).width())));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream zip =
        new GZIPOutputStream(bytes) {
          {
            // The default level takes several times as long, for a fifth less.
            def.setLevel(Deflater.BEST_SPEED);
          }
        }) {
      for (float[] column : columns) {
        ByteBuffer buffer = ByteBuffer.allocate(Float.BYTES * column.length);
        buffer.asFloatBuffer().put(column);
        zip.write(buffer.array());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Puts the two parts together.
   *
   * @throws IOException if the numbers are damaged or too few
   */
  public ReferenceSet open(byte[] numbers) throws IOException {
    try (GZIPInputStream zip = new GZIPInputStream(new ByteArrayInputStream(numbers))) {
      float[][] leading = read(zip, 3, rows);
      float[][] values = read(zip, fields.size(), rows);
      return new ReferenceSet(
          fields,
          columns,
          labels,
          importances,
          values,
          transposed(read(zip, width, donors), donors),
          leading[0],
          leading[1],
          leading[2],
          simulated);
    }
  }

  private static float[][] read(GZIPInputStream zip, int columns, int length) throws IOException {
    float[][] table = new float[columns][length];
    for (float[] column : table) {
      byte[] bytes = zip.readNBytes(Float.BYTES * length);
      if (bytes.length < Float.BYTES * length) {
        throw new EOFException();
      }
      ByteBuffer.wrap(bytes).asFloatBuffer().get(column);
    }
    return table;
  }

  private static float[][] transposed(float[][] table, int length) {
    float[][] turned = new float[length][table.length];
    for (int i = 0; i < table.length; i++) {
      for (int j = 0; j < length; j++) {
        turned[j][i] = table[i][j];
      }
    }
    return turned;
  }
}
