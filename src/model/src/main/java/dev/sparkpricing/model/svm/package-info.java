/** Fits a linear support vector machine to rows in memory. */
@NullMarked
package dev.sparkpricing.model.svm;

import org.jspecify.annotations.NullMarked;
