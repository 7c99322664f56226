package dev.sparkpricing.pipeline.cli;

import dev.sparkpricing.api.spec.S3;
import dev.sparkpricing.pipeline.session.Sessions;
import dev.sparkpricing.pipeline.session.Workspace;
import dev.sparkpricing.pipeline.storage.StoreAccess;
import dev.sparkpricing.serving.cli.S3Options;
import dev.sparkpricing.store.io.Addresses;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.SparkConf;
import picocli.CommandLine.Mixin;

/** How to reach S3, for the commands that have no spec. The keys come from the environment. */
final class StoreOptions {
  @Mixin private S3Options options = new S3Options();

  SparkConf configuration() {
    return configuration(options);
  }

  static SparkConf configuration(S3Options options) {
    Map<String, String> conf = new HashMap<>();
    options.s3aSettings().forEach((key, value) -> conf.put("spark.hadoop." + key, value));
    return Sessions.configuration(options.s3(), conf);
  }

  S3 s3() {
    return options.s3();
  }

  StoreAccess access() {
    return new StoreAccess(() -> configuration());
  }

  /** A path from the command line as an absolute address, whose bucket has been tried. */
  String checked(String path, String argument) {
    String address = Addresses.resolve(path, Path.of(""));
    if (Addresses.isS3(address)) {
      access().checkBucket(address, argument);
    }
    return address;
  }

  /** Likewise, for a path that cannot be on the web. */
  String checkedStore(String path, String argument) {
    return checked(S3Options.storeAddress(path, argument), argument);
  }

  /** Starts embedded Spark. */
  Workspace start() {
    return Workspace.local(Sessions.embedded(configuration()));
  }
}
