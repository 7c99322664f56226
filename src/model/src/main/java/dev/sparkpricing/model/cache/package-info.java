/** Values that are made on first use. */
@NullMarked
package dev.sparkpricing.model.cache;

import org.jspecify.annotations.NullMarked;
