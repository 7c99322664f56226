/** Linear models: ridge regression over sparse rows, and the SVM. */
@NullMarked
package dev.sparkpricing.model.linear;

import org.jspecify.annotations.NullMarked;
