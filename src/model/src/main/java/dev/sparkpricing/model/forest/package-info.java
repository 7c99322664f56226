/** Grows classification and regression trees from rows in memory. */
@NullMarked
package dev.sparkpricing.model.forest;

import org.jspecify.annotations.NullMarked;
