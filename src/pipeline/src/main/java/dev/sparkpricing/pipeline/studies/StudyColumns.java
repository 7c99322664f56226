package dev.sparkpricing.pipeline.studies;

import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.api.spec.Study;
import dev.sparkpricing.model.cells.ColumnType;
import dev.sparkpricing.model.cells.Role;
import dev.sparkpricing.model.features.Encoder;
import dev.sparkpricing.model.features.Encoding;
import dev.sparkpricing.model.features.Encodings;
import dev.sparkpricing.model.features.Sample;
import dev.sparkpricing.pipeline.listings.ListingColumn;
import dev.sparkpricing.pipeline.listings.Listings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds and encodes the columns that a study names. */
record StudyColumns(Listings listings, String field, List<ListingColumn> features) {

  static StudyColumns of(Listings listings, Study study, String field) {
    return new StudyColumns(
        listings,
        field,
        study.features().stream()
            .map(name -> printable(listings, name, field + ".features"))
            .distinct()
            .toList());
  }

  /** A column that is to be explained or grouped by, and so is not a feature too. */
  ListingColumn other(String name, String part, ColumnType... types) {
    ListingColumn column = printable(listings, name, field + part);
    if (features.contains(column)) {
      throw invalid(
          "%s%s: \"%s\" is among the study's features too. Take it out of them."
              .formatted(field, part, column.name()));
    }
    if (!List.of(types).contains(column.type())) {
      throw invalid(
          "%s%s: \"%s\" is a %s, and must be a %s. Derive such a column from it."
              .formatted(
                  field,
                  part,
                  column.name(),
                  column.type().label(),
                  Stream.of(types).map(ColumnType::label).collect(Collectors.joining(" or "))));
    }
    return column;
  }

  /** The features as they are, with a flag for each label in the sample. */
  Encoder encoder(Sample sample, List<String> notes) {
    List<Encoding> encodings = new ArrayList<>();
    for (ListingColumn column : features) {
      Optional<String> useless = Encodings.whyUseless(sample, column.name(), column.type());
      long blank = sample.size() - sample.values(column.name()).count();
      if (useless.isPresent()) {
        notes.add("\"%s\" was left out: %s.".formatted(column.name(), useless.get()));
        continue;
      }
      encodings.addAll(Encodings.plain(sample, column.name(), column.type()));
      if (blank > 0) {
        boolean flags = column.type() == ColumnType.CATEGORY || column.type() == ColumnType.LIST;
        notes.add(
            String.format(
                Locale.ROOT,
                "\"%s\" is blank in %,d of %,d rows, which %s.",
                column.name(),
                blank,
                sample.size(),
                flags ? "have none of its flags" : "were given its median"));
      }
    }
    if (encodings.isEmpty()) {
      throw new IllegalStateException("every feature is blank or constant");
    }
    return new Encoder(encodings);
  }

  static UserFault invalid(String message) {
    return new UserFault(UserFault.Reason.INVALID_SPEC, message);
  }

  /** A study's results spell out labels, so it may not use a column that is never printed. */
  private static ListingColumn printable(Listings listings, String name, String field) {
    ListingColumn column = listings.catalog().get(name, field);
    if (column.confidential()) {
      throw invalid(
          "%s: \"%s\" is %s, which a study cannot use. Derive a flag or a number from it."
              .formatted(
                  field,
                  column.name(),
                  column.role() == Role.PERSONAL ? "personal data" : "free text"));
    }
    return column;
  }
}
