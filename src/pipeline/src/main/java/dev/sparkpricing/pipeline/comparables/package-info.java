/** The training rows that quotes are compared with. */
@NullMarked
package dev.sparkpricing.pipeline.comparables;

import org.jspecify.annotations.NullMarked;
