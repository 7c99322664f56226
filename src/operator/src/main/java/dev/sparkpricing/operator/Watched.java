package dev.sparkpricing.operator;

import dev.sparkpricing.operator.observe.StoredJob;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The jobs that this replica answers for: none until it leads, so that no job is counted twice. */
final class Watched implements Supplier<Stream<StoredJob>> {
  private volatile Supplier<Stream<StoredJob>> cache = Stream::empty;
  private volatile boolean leading;

  void follow(Supplier<Stream<StoredJob>> jobs) {
    cache = jobs;
  }

  void lead(boolean leads) {
    leading = leads;
  }

  boolean leads() {
    return leading;
  }

  @Override
  public Stream<StoredJob> get() {
    return leading ? cache.get() : Stream.empty();
  }
}
