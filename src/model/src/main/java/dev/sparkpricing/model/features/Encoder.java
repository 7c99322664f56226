package dev.sparkpricing.model.features;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns cells into a dense row of features. The same one serves training and scoring. */
public final class Encoder implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<Encoding> encodings;
  private final List<String> columns;
  private final int[][] cellsOfEncoding;
  private final int width;
  private final int marketCell;

  public Encoder(List<Encoding> encodings) {
    this.encodings = List.copyOf(encodings);
    this.columns =
        encodings.stream().flatMap(encoding -> encoding.reads().stream()).distinct().toList();
    this.cellsOfEncoding =
        encodings.stream()
            .map(encoding -> encoding.reads().stream().mapToInt(columns::indexOf).toArray())
            .toArray(int[][]::new);
    this.width = encodings.stream().mapToInt(Encoding::width).sum();
    this.marketCell = markets().map(Markets::column).map(columns::indexOf).orElse(-1);
  }

  public List<Encoding> encodings() {
    return encodings;
  }

  /** The columns that it reads, in the order in which {@link #encode} takes their cells. */
  public List<String> columns() {
    return columns;
  }

  public int width() {
    return width;
  }

  /** With more encodings after its own. */
  public Encoder with(List<? extends Encoding> more) {
    return new Encoder(Stream.concat(encodings.stream(), more.stream()).toList());
  }

  /** The price index, if it has one. */
  public Optional<MarketLevel> market() {
    return encodings.stream()
        .filter(MarketLevel.class::isInstance)
        .map(MarketLevel.class::cast)
        .findFirst();
  }

  /** Its markets, if it has several. */
  public Optional<Markets> markets() {
    return encodings.stream()
        .filter(Markets.class::isInstance)
        .map(Markets.class::cast)
        .findFirst();
  }

  /** With these in place of its own markets. */
  public Encoder withMarkets(Markets others) {
    return new Encoder(
        encodings.stream().map(own -> own instanceof Markets ? others : own).toList());
  }

  /** The label of a row's market; null if it has none, or there are no markets. */
  public @Nullable String marketLabel(@Nullable Object[] cells) {
    return marketCell >= 0 && cells[marketCell] instanceof String label ? label : null;
  }

  /** The columns that a complete listing may lack. */
  public List<String> optionalColumns() {
    return encodings.stream().filter(Encoding::addsToPrice).map(Encoding::column).toList();
  }

  /** The columns that may move the price in one way only. */
  public Map<String, Monotone> monotone() {
    Map<String, Monotone> directions = new LinkedHashMap<>();
    for (Encoding encoding : encodings) {
      if (encoding instanceof NumericEncoding number && number.monotone() != null) {
        directions.put(number.column(), number.monotone());
      }
    }
    return directions;
  }

  /** The features that the encodings which pass the test write. */
  public int[] featuresOf(Predicate<Encoding> test) {
    IntStream.Builder features = IntStream.builder();
    int offset = 0;
    for (Encoding encoding : encodings) {
      if (test.test(encoding)) {
        IntStream.range(offset, offset + encoding.width()).forEach(features);
      }
      offset += encoding.width();
    }
    return features.build().toArray();
  }

  /** A copy of a row's features, as if a column that is encoded by itself had another cell. */
  public double[] withCell(double[] features, String column, Object cell) {
    double[] changed = features.clone();
    int offset = 0;
    for (Encoding encoding : encodings) {
      if (encoding.reads().equals(List.of(column))) {
        Arrays.fill(changed, offset, offset + encoding.width(), 0);
        encoding.write(cell, changed, offset);
      }
      offset += encoding.width();
    }
    return changed;
  }

  /** The name of each feature. */
  public List<String> names() {
    return encodings.stream().flatMap(encoding -> encoding.names().stream()).toList();
  }

  /** The columns whose cells are labels that it does not know, and so treats as blank. */
  public List<String> unseenColumns(@Nullable Object[] cells) {
    return unknown(cells).stream().mapToObj(columns::get).toList();
  }

  private BitSet unknown(@Nullable Object[] cells) {
    BitSet unknown = new BitSet();
    for (int cell = 0; cell < cells.length; cell++) {
      unknown.set(cell, cells[cell] instanceof String);
    }
    for (int i = 0; i < cellsOfEncoding.length; i++) {
      int cell = cellsOfEncoding[i][0];
      if (cells[cell] instanceof String label && encodings.get(i).knows(label)) {
        unknown.clear(cell);
      }
    }
    return unknown;
  }

  public double[] encode(@Nullable Object[] cells) {
    double[] features = new double[width];
    int offset = 0;
    for (int i = 0; i < cellsOfEncoding.length; i++) {
      Encoding encoding = encodings.get(i);
      encoding.write(cellFor(i, cells), features, offset);
      offset += encoding.width();
    }
    return features;
  }

  /** What the encoding at this place is given of a row's cells. */
  @Nullable Object cellFor(int encoding, @Nullable Object[] cells) {
    int[] read = cellsOfEncoding[encoding];
    return read.length == 1
        ? cells[read[0]]
        : Arrays.stream(read).mapToObj(cell -> cells[cell]).toArray();
  }
}
