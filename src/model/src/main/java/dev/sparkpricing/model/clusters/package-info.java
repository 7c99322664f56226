/** K-means over rows in memory. */
@NullMarked
package dev.sparkpricing.model.clusters;

import org.jspecify.annotations.NullMarked;
