package dev.sparkpricing.pipeline.reader.lake;

import dev.sparkpricing.api.spec.Input;
import dev.sparkpricing.api.text.Hashes;
import dev.sparkpricing.pipeline.reader.files.FileAccess;
import dev.sparkpricing.pipeline.reader.files.JoinFields;
import dev.sparkpricing.pipeline.reader.files.Source;
import dev.sparkpricing.store.format.Json;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether an input has changed, from listings and tables' logs alone.
 *
 * @param files the input's own, without those that it joins
 * @param digest of all the files' names, sizes and ETags or times, and of the settings given. Null
 *     if a file is on the web or a pipe, which cannot be known to be the same without reading it.
 */
public record InputVersion(List<Source> files, @Nullable String digest) {
  public static InputVersion of(Input input, String settings, Configuration hadoop) {
    List<Source> own = list(input, hadoop);
    List<Source> all = new ArrayList<>(own);
    for (int i = 0; i < input.joinsOrDefault().size(); i++) {
      Input table = input.joined(input.joinsOrDefault().get(i));
      all.addAll(JoinFields.naming(i, () -> list(table, hadoop)));
    }
    if (all.stream().anyMatch(file -> file.version() == null)) {
      return new InputVersion(own, null);
    }
    List<String> lines =
        all.stream()
            .map(file -> file.address() + " " + file.size() + " " + file.version())
            .toList();
    return new InputVersion(own, Hashes.sha256(settings + Json.compact(lines)));
  }

  private static List<Source> list(Input input, Configuration hadoop) {
    return LakeTables.sources(new FileAccess(input, () -> hadoop, null), input);
  }
}
