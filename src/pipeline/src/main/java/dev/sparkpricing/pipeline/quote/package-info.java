/** Answers "what should this listing cost?" from a stored run, with no Spark job. */
@NullMarked
package dev.sparkpricing.pipeline.quote;

import org.jspecify.annotations.NullMarked;
