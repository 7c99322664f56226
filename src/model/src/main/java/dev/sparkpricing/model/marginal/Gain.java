package dev.sparkpricing.model.marginal;

/**
 * What knowing one more field would do.
 *
 * @param field the latitude stands for both coordinates
 * @param share of the error, or of the unexplained variance, that would go
 */
public record Gain(int field, double share) {}
