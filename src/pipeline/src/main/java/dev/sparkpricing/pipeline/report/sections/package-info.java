/**
 * What the report says: a class for each section, in words for a reader who does not know Spark.
 */
@NullMarked
package dev.sparkpricing.pipeline.report.sections;

import org.jspecify.annotations.NullMarked;
