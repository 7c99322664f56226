/** Ridge regression over sparse rows. */
@NullMarked
package dev.sparkpricing.model.linear;

import org.jspecify.annotations.NullMarked;
