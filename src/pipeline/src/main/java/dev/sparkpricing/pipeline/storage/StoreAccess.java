package dev.sparkpricing.pipeline.storage;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Suppliers;
import dev.sparkpricing.api.outcome.UserFault;
import dev.sparkpricing.store.io.Addresses;
import dev.sparkpricing.store.io.LocalStore;
import dev.sparkpricing.store.io.Location;
import dev.sparkpricing.store.io.Store;
import dev.sparkpricing.store.io.StoreException;
import dev.sparkpricing.store.s3.S3Faults;
import dev.sparkpricing.store.s3.S3Response;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.security.cert.CertificateException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.s3a.AWSBadRequestException;
import org.apache.hadoop.fs.s3a.AWSRedirectException;
import org.apache.hadoop.fs.s3a.AWSUnsupportedFeatureException;
import org.apache.hadoop.fs.s3a.UnknownStoreException;
import org.apache.hadoop.fs.s3a.auth.NoAuthWithAWSException;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import software.amazon.awssdk.core.exception.SdkException;

/**
 * Tries an address before any work depends on it, and turns S3A's exceptions into {@link S3Faults}.
 */
public final class StoreAccess {

  private final Supplier<Configuration> hadoop;

  public StoreAccess(SparkConf conf) {
    this(() -> conf);
  }

  /** Hadoop and Spark are slow to load, and work on this machine's disk needs neither. */
  public StoreAccess(Supplier<SparkConf> conf) {
    hadoop = Suppliers.memoize(() -> SparkHadoopUtil.get().newConfiguration(conf.get()));
  }

  public Configuration hadoop() {
    return hadoop.get();
  }

  public Store store() {
    return new HadoopStore(hadoop());
  }

  /** For one place and all that is near it. */
  public Store storeAt(Location place) {
    return place.root().isEmpty() ? new LocalStore() : store();
  }

  /** Checks that the bucket of an S3 address exists and may be read; other addresses pass. */
  public void checkBucket(String address, String field) {
    if (!Addresses.isS3(address)) {
      return;
    }
    Location path = Location.of(address);
    URI uri = HadoopStore.path(path).toUri();
    if (uri.getHost() == null || uri.getUserInfo() != null) {
      throw faults(path, field).invalidBucket();
    }
    // Hadoop's usual retries would keep a user waiting for minutes on a mistyped endpoint.
    Configuration impatient = new Configuration(hadoop());
    impatient.setInt("fs.s3a.retry.limit", 2);
    impatient.setInt("fs.s3a.attempts.maximum", 1);
    try (FileSystem files = FileSystem.newInstance(uri, impatient)) {
      // A listing, since only its answer tells a missing bucket from a missing object.
      files.listStatusIterator(HadoopStore.path(path)).hasNext();
    } catch (FileNotFoundException e) {
      // The bucket answered. Whether the path must exist is for the caller to say.
      return;
    } catch (IOException e) {
      throw explain(e, path, field).orElseGet(() -> faults(path, field).unreachable(e));
    }
  }

  /** Does a first write, and turns a refusal of it into a user's fault. */
  public void checkWriting(Location path, String field, Runnable write) {
    try {
      write.run();
    } catch (UncheckedIOException e) {
      if (Addresses.isS3(path.toString())) {
        throw explain(e, path, field).orElse(e);
      }
      throw new UserFault(
          UserFault.Reason.OUTPUT_NOT_WRITABLE,
          "%s: cannot write to %s (%s). Choose a place that you may write to."
              .formatted(field, path.display(), requireNonNullElse(e.getCause(), e).getMessage()));
    }
  }

  /**
   * Says where S3 or its keys failed in the middle of some work. Empty for any other failure.
   *
   * @param folder where the work writes
   */
  public Optional<RuntimeException> locate(Throwable failure, Location folder) {
    if (causedBy(failure, S3Faults.Unreachable.class) || !causedBy(failure, SdkException.class)) {
      return Optional.empty();
    }
    // Spark's own reads and writes do not say which file they were at.
    Optional<Location> file =
        S3Response.cause(failure, StoreException.class).map(StoreException::path);
    String place =
        file.map(StoreAccess::inBucket)
            .orElseGet(
                () ->
                    Addresses.isS3(folder.toString())
                        ? "the input or " + inBucket(folder)
                        : "the input");
    S3Response answer = S3Response.behind(failure);
    return S3Faults.aboutKeys(failure, "For " + place + ",")
        .or(
            () ->
                Optional.of(
                    new S3Faults.Unreachable(
                        "%s failed a request for %s (%s). %s"
                            .formatted(
                                faults(file.orElse(folder), "").server(),
                                place,
                                answer.words(),
                                answer.isFull()
                                    ? "The store is full: make room, or raise its quota."
                                    : "Check that the server is up, and that the keys are valid and"
                                        + " may write there."),
                        failure)));
  }

  /** As a clause: the file at which the store failed, if that is the failure. */
  public static Optional<String> failedRequest(Throwable failure) {
    return S3Response.cause(failure, StoreException.class)
        .map(
            failed ->
                "the store failed at %s (%s)"
                    .formatted(failed.path().display(), S3Response.behind(failed).words()));
  }

  private static String inBucket(Location path) {
    return "%s, in bucket \"%s\"".formatted(path, path.bucket());
  }

  /** A failure at this path in a user's terms, if its cause is known. */
  public Optional<RuntimeException> explain(Throwable failure, Location path, String field) {
    Optional<RuntimeException> keys = S3Faults.aboutKeys(failure, field + ":");
    if (keys.isPresent()) {
      return keys;
    }
    if (S3Response.behind(failure).isFull()) {
      return locate(failure, path);
    }
    S3Faults faults = faults(path, field);
    return Stream.<Map.Entry<Class<? extends Throwable>, Supplier<RuntimeException>>>of(
            Map.entry(UnknownStoreException.class, faults::bucketNotFound),
            Map.entry(NoAuthWithAWSException.class, faults::noKeys),
            Map.entry(AccessDeniedException.class, faults::denied),
            Map.entry(CertificateException.class, faults::untrusted),
            Map.entry(AWSUnsupportedFeatureException.class, faults::unsupported),
            Map.entry(AWSRedirectException.class, faults::badRequest),
            Map.entry(AWSBadRequestException.class, faults::badRequest))
        .filter(cause -> causedBy(failure, cause.getKey()))
        .map(cause -> cause.getValue().get())
        .findFirst();
  }

  private S3Faults faults(Location path, String field) {
    return new S3Faults(
        field,
        path,
        hadoop()
            .getTrimmed(
                "fs.s3a.bucket." + path.bucket() + ".endpoint",
                hadoop().getTrimmed("fs.s3a.endpoint", "")));
  }

  private static boolean causedBy(Throwable failure, Class<? extends Throwable> type) {
    return S3Response.cause(failure, type).isPresent();
  }
}
