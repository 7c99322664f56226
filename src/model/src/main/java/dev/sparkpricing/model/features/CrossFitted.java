package dev.sparkpricing.model.features;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cross-fitting: an encoder, and for each fold a copy that has not seen that fold's prices. Without
 * the copies, a training row's features would contain its own price.
 */
public record CrossFitted(Encoder whole, List<Encoder> withoutFold) implements Serializable {

  public static CrossFitted learn(List<Encoding> encodings, Sample sample, int folds) {
    List<Encoder> twins = new ArrayList<>();
    // The last holds no fold out, and is the whole.
    for (int fold = 0; fold <= folds; fold++) {
      int heldOut = fold;
      twins.add(
          new Encoder(
              encodings.stream()
                  .map(
                      encoding ->
                          encoding instanceof TargetEncoding
                              ? TargetEncoding.learn(
                                  sample, encoding.column(), other -> other != heldOut)
                              : encoding)
                  .toList()));
    }
    return new CrossFitted(twins.get(folds), List.copyOf(twins.subList(0, folds)));
  }

  /** For an encoder that does not use the price. */
  public static CrossFitted of(Encoder encoder) {
    return new CrossFitted(encoder, List.of());
  }

  /** With more encodings, which are the same for every fold. */
  public CrossFitted with(List<? extends Encoding> more) {
    return new CrossFitted(
        whole.with(more), withoutFold.stream().map(twin -> twin.with(more)).toList());
  }

  /** Encodes a row of the given fold; a test row has a negative fold. */
  public double[] encode(@Nullable Object[] cells, int fold) {
    return (fold < 0 || withoutFold.isEmpty() ? whole : withoutFold.get(fold)).encode(cells);
  }
}
