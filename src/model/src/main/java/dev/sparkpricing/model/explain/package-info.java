/** Shares a prediction out among the features. */
@NullMarked
package dev.sparkpricing.model.explain;

import org.jspecify.annotations.NullMarked;
