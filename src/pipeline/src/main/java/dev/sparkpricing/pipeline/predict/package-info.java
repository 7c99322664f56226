/** The parts of a price model that need Spark: SQL expressions, and the models of MLlib. */
@NullMarked
package dev.sparkpricing.pipeline.predict;

import org.jspecify.annotations.NullMarked;
