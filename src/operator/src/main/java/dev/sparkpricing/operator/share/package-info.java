/** Who may run now, and with how much. */
@NullMarked
package dev.sparkpricing.operator.share;

import org.jspecify.annotations.NullMarked;
