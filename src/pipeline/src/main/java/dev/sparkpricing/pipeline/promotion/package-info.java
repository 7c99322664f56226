/** Whether a new model takes the place of the current one. */
@NullMarked
package dev.sparkpricing.pipeline.promotion;

import org.jspecify.annotations.NullMarked;
