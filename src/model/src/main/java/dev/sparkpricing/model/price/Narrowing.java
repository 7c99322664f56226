package dev.sparkpricing.model.price;

/**
 * An unknown field that would narrow the range.
 *
 * @param field the latitude stands for both coordinates
 * @param percent by about how much, for such listings
 */
public record Narrowing(String field, int percent) {}
