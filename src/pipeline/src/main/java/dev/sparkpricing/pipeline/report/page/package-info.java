/** The parts that a page is made of, and how they become HTML. Knows nothing of prices. */
@NullMarked
package dev.sparkpricing.pipeline.report.page;

import org.jspecify.annotations.NullMarked;
