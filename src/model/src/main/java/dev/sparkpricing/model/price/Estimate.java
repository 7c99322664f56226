package dev.sparkpricing.model.price;

import java.util.List;

/** A price, its range, and what makes it less sure. */
public record Estimate(double predicted, double low, double high, List<Warning> warnings) {}
