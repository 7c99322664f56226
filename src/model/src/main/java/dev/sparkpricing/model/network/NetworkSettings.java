package dev.sparkpricing.model.network;

import java.io.Serializable;

/**
 * A network's hyperparameters.
 *
 * @param rate the highest learning rate
 * @param decay of the weights, summed over all the steps, so that more rows get less in each
 * @param inputDropout the share of a row's inputs that each step hides
 * @param dropout and of the first layer's units
 */
public record NetworkSettings(
    int firstUnits,
    int secondUnits,
    int epochs,
    int batch,
    double rate,
    double decay,
    double inputDropout,
    double dropout)
    implements Serializable {}
