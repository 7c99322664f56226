/** Finds the boundaries of areas, or makes hexagons, and places the listings in them. */
@NullMarked
package dev.sparkpricing.pipeline.report.maps;

import org.jspecify.annotations.NullMarked;
