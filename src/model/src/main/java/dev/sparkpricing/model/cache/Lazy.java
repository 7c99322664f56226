package dev.sparkpricing.model.cache;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes a value once, when a thread first asks for it. */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> make;
  private @Nullable T value;

  public Lazy(Supplier<T> make) {
    this.make = make;
  }

  @Override
  public synchronized T get() {
    if (value == null) {
      value = make.get();
    }
    return value;
  }
}
