package dev.sparkpricing.model.features;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns cells into a dense row of features. The same one serves training and scoring. */
public final class Encoder implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<Encoding> encodings;
  private final List<String> columns;
  private final int[][] cellsOfEncoding;
  private final int width;

  public Encoder(List<Encoding> encodings) {
    this.encodings = List.copyOf(encodings);
    this.columns =
        encodings.stream().flatMap(encoding -> encoding.reads().stream()).distinct().toList();
    this.cellsOfEncoding =
        encodings.stream()
            .map(encoding -> encoding.reads().stream().mapToInt(columns::indexOf).toArray())
            .toArray(int[][]::new);
    this.width = encodings.stream().mapToInt(Encoding::width).sum();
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
      int[] read = cellsOfEncoding[i];
      encoding.write(
          read.length == 1
              ? cells[read[0]]
              : Arrays.stream(read).mapToObj(cell -> cells[cell]).toArray(),
          features,
          offset);
      offset += encoding.width();
    }
    return features;
  }
}
