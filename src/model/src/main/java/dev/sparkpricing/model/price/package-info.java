/** A price model as plain Java: from a listing to its price, range, warnings and reasons. */
@NullMarked
package dev.sparkpricing.model.price;

import org.jspecify.annotations.NullMarked;
