/** The run's report: one HTML file, drawn from result.json and the stored aggregates. */
@NullMarked
package dev.sparkpricing.pipeline.report;

import org.jspecify.annotations.NullMarked;
