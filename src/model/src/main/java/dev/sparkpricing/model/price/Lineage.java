package dev.sparkpricing.model.price;

import dev.sparkpricing.model.cells.ColumnReader;
import java.io.Serializable;
import java.util.List;

/** What it takes to get some columns from a file's cells. */
public record Lineage(List<ColumnReader> readers, List<Derivation> derivations)
    implements Serializable {}
