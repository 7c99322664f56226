/** How far apart two distributions are. */
@NullMarked
package dev.sparkpricing.model.drift;

import org.jspecify.annotations.NullMarked;
