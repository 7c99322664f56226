package dev.sparkpricing.pipeline.reader.survey;

import org.jspecify.annotations.Nullable;

/** A cursor over a task's records, which surveys them as it goes. */
public interface RecordScan {
  /** Moves to the next record, or returns false at the end. */
  boolean next();

  /** The {@link FileSurvey#id} of the record's table. */
  long tableId();

  /** The record's number in its table, from 1. */
  long record();

  /** Why the record cannot be used, if that is so. */
  @Nullable String rejection();

  /** Its cells, packed. */
  byte[] packed();

  /** Complete once {@link #next} has returned false. */
  Survey survey();
}
