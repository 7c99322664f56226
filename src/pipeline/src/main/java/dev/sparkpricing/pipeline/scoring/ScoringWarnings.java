package dev.sparkpricing.pipeline.scoring;

import dev.sparkpricing.api.text.Names;
import dev.sparkpricing.model.cells.ColumnReader;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.price.Warning;
import dev.sparkpricing.model.reference.ReferenceSet;
import dev.sparkpricing.pipeline.schema.TableColumn;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says what was missing, unreadable, unknown or out of bounds in the rows that were scored. */
final class ScoringWarnings {
  private static final int MAX_UNKNOWN = 5;

  private final List<String> sentences = new ArrayList<>();
  private final ScoredInput input;
  private final Encoder encoder;
  private final @Nullable ReferenceSet reference;

  /**
   * How many rows had each kind of trouble.
   *
   * @param undated the good ones without a date of their own, unless one was given for all
   * @param unseen those with a label that training did not see
   * @param unpriced the good ones without a prediction
   * @param warned by the code of their warnings
   */
  record Counts(
      long malformed, long undated, long unseen, long unpriced, Map<Warning.Code, Long> warned) {}

  /** A study's model has no reference rows. */
  ScoringWarnings(ScoredInput input, Encoder encoder, @Nullable ReferenceSet reference) {
    this.input = input;
    this.encoder = encoder;
    this.reference = reference;
  }

  /** Takes the reader's own. */
  List<String> after(List<String> reading, Counts counts) {
    List<ColumnReader> needed =
        input.readers().stream()
            .filter(reader -> !encoder.optionalColumns().contains(reader.name()))
            .toList();
    sentences.addAll(reading);
    aboutAbsent(needed);
    encoder
        .market()
        .ifPresent(
            market ->
                note(
                    counts.undated(),
                    "rows have no date in \"%s\", and are valued at %s, at the latest level that the model knows."
                        .formatted(market.column(), market.defaultDate())));
    if (reference != null) {
      aboutUnknown(reference.columns());
    }
    aboutCells(needed);
    aboutRows(counts);
    return sentences;
  }

  /** What a cell without a value comes to. */
  private String countAs() {
    return reference != null && reference.size() > 0 ? "unknown" : "blank";
  }

  private void aboutAbsent(List<ColumnReader> needed) {
    Map<String, List<String>> lacked = new LinkedHashMap<>();
    for (ColumnReader reader : needed) {
      List<String> files = input.filesWithout(reader);
      if (!files.isEmpty()) {
        String subject =
            input.lacks(reader.name())
                ? "The input lacks"
                : files.size() == 1
                    ? files.get(0) + " lacks"
                    : "%s and %,d more of the files lack".formatted(files.get(0), files.size() - 1);
        lacked.computeIfAbsent(subject, unused -> new ArrayList<>()).add(reader.name());
      }
    }
    lacked.forEach(
        (subject, names) ->
            sentences.add(
                "%s these columns of the model's, which count as %s: %s."
                    .formatted(subject, countAs(), String.join(", ", names))));
  }

  private void aboutUnknown(List<String> trained) {
    List<String> unknown = input.unknown(trained);
    unknown.stream()
        .limit(MAX_UNKNOWN)
        .forEach(
            name ->
                sentences.add(
                    "The training files had no column \"%s\", so it is ignored.%s"
                        .formatted(name, Names.didYouMean(name, trained))));
    note(unknown.size() - MAX_UNKNOWN, "more columns are ignored for that reason.");
  }

  private void aboutCells(List<ColumnReader> readers) {
    for (TableColumn column : input.layout().columns()) {
      if (readers.stream().anyMatch(reader -> reader.name().equals(column.name()))) {
        note(
            column.unreadable(),
            "cells of \"%s\" are not a %s, and count as %s."
                .formatted(column.name(), column.type().label(), countAs()));
      }
    }
  }

  private void aboutRows(Counts counts) {
    note(
        counts.malformed(),
        "records are malformed and have no prediction; the column \""
            + OutputNames.PROBLEM
            + "\" says why.");
    note(
        counts.warned().getOrDefault(Warning.Code.UNKNOWN_MARKET, 0L),
        "rows name no market that the model knows, and are priced in the money of the nearest, or"
            + " else the largest; their warnings say UnknownMarket.");
    note(
        counts.unseen(),
        "rows have a category that training did not see, which tells the model nothing.");
    note(
        counts.warned().getOrDefault(Warning.Code.OUTSIDE_TRAINING_DATA, 0L),
        "rows have a number or a place far outside the training data; their warnings say"
            + " OutsideTrainingData.");
    note(
        counts.warned().getOrDefault(Warning.Code.OUTSIDE_KNOWN_DATES, 0L),
        "rows are valued far from the dates that the model knows; their warnings say"
            + " OutsideKnownDates.");
    note(
        counts.warned().getOrDefault(Warning.Code.PRICE_AT_LIMIT, 0L),
        "predictions were held at half the lowest or twice the highest training price.");
    note(
        counts.unpriced(),
        "rows have no prediction, because a column that the study needs is blank in them.");
  }

  private void note(long count, String what) {
    if (count > 0) {
      sentences.add(String.format(Locale.ROOT, "%,d %s", count, what));
    }
  }
}
