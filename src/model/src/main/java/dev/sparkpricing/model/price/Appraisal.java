package dev.sparkpricing.model.price;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a model says of one listing.
 *
 * @param reasons null unless they were asked for
 * @param wouldNarrow the unknown fields that would narrow its range most
 */
public record Appraisal(
    Estimate estimate, @Nullable Reasons reasons, List<Narrowing> wouldNarrow) {}
