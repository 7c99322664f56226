/** The quote server: its routes, and the model that they ask. */
@NullMarked
package dev.sparkpricing.pipeline.serve;

import org.jspecify.annotations.NullMarked;
