/** The sample of training rows that a model keeps, to price listings with unknown fields. */
@NullMarked
package dev.sparkpricing.model.reference;

import org.jspecify.annotations.NullMarked;
