package dev.sparkpricing.pipeline.split;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;

import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.pipeline.intake.Table;
import dev.sparkpricing.pipeline.listings.Catalog;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.sql.Case;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;

/** What tells one row, listing or group from another. Stored runs rely on these spellings. */
public final class Keys {
  private Keys() {}

  /** The row's cells without the price. */
  public static Column cells() {
    return concat(lit("row "), col(Table.FINGERPRINT).cast(DataTypes.StringType));
  }

  public static Column listing(Catalog catalog) {
    return keyOr(catalog, Role.ID, cells());
  }

  /** A deed that is left has one parcel, so keeping a property together keeps its deeds too. */
  public static Column group(Catalog catalog) {
    Column property =
        address(catalog)
            .map(
                column ->
                    coalesce(
                        concat(lit("address "), Case.lower(column.labels())), listing(catalog)))
            .orElseGet(() -> listing(catalog));
    boolean byDeed =
        catalog
            .withRole(Role.GROUP)
            .filter(group -> group.name().equals(catalog.deed()))
            .isPresent();
    return byDeed ? property : keyOr(catalog, Role.GROUP, property);
  }

  static Optional<ListingColumn> address(Catalog catalog) {
    return Optional.ofNullable(catalog.address()).flatMap(catalog::find);
  }

  public static Column listingAtItsTime(Catalog catalog) {
    return concat(listing(catalog), keyOr(catalog, Role.TIME, lit("")));
  }

  private static Column keyOr(Catalog catalog, Role role, Column otherwise) {
    return catalog
        .withRole(role)
        .map(column -> coalesce(concat(lit(role.label() + " "), column.labels()), otherwise))
        .orElse(otherwise);
  }
}
