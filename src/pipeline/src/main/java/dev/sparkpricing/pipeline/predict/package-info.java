/** Applies a price model to rows at hand, with no Spark job, and says why it gives what it does. */
@NullMarked
package dev.sparkpricing.pipeline.predict;

import org.jspecify.annotations.NullMarked;
