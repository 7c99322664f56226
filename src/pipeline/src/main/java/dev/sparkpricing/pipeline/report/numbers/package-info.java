/** Order statistics and rounding, for the aggregates and the maps. */
@NullMarked
package dev.sparkpricing.pipeline.report.numbers;

import org.jspecify.annotations.NullMarked;
