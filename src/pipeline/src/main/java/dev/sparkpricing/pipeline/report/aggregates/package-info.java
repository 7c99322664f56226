/** Sums up a bounded sample of the rows for the report's charts. Nothing here reaches a model. */
@NullMarked
package dev.sparkpricing.pipeline.report.aggregates;

import org.jspecify.annotations.NullMarked;
