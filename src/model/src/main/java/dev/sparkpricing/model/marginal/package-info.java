/** What the reference rows say of a listing of which only some fields are known. */
@NullMarked
package dev.sparkpricing.model.marginal;

import org.jspecify.annotations.NullMarked;
