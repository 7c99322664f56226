package dev.sparkpricing.pipeline.storage;

import static java.util.Objects.requireNonNullElse;

import dev.sparkpricing.api.outcome.UserFault;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.security.cert.CertificateException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.s3a.AWSBadRequestException;
import org.apache.hadoop.fs.s3a.AWSRedirectException;
import org.apache.hadoop.fs.s3a.AWSUnsupportedFeatureException;
import org.apache.hadoop.fs.s3a.UnknownStoreException;
import org.apache.hadoop.fs.s3a.auth.NoAuthWithAWSException;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import software.amazon.awssdk.core.exception.SdkException;

/**
 * Tries an address before any work depends on it, and says what is wrong in a user's terms. The
 * server's own message is never passed on: it can quote the key.
 */
public final class StoreAccess {
  private static final String KEYS =
      "AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY (on a cluster, in the Secret that"
          + " spec.s3.credentialsSecret names)";

  private final Configuration hadoop;

  public StoreAccess(SparkConf conf) {
    hadoop = SparkHadoopUtil.get().newConfiguration(conf);
  }

  /** The store did not answer, which may pass. */
  public static final class Unreachable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unreachable(String message, Throwable cause) {
      super(message, cause);
    }
  }

  public Configuration hadoop() {
    return hadoop;
  }

  public Store store() {
    return new Store(hadoop);
  }

  /** Checks that the bucket of an S3 address exists and may be read; other addresses pass. */
  public void checkBucket(String address, String field) {
    if (!Addresses.isS3(address)) {
      return;
    }
    Path path = Addresses.hadoop(address);
    if (path.toUri().getHost() == null || path.toUri().getUserInfo() != null) {
      throw new UserFault(
          UserFault.Reason.INVALID_SPEC,
          field + " names no valid bucket. Write s3a://bucket/folder, with no keys in it.");
    }
    // Hadoop's usual retries would keep a user waiting for minutes on a mistyped endpoint.
    Configuration impatient = new Configuration(hadoop);
    impatient.setInt("fs.s3a.retry.limit", 2);
    impatient.setInt("fs.s3a.attempts.maximum", 1);
    try (FileSystem files = FileSystem.newInstance(path.toUri(), impatient)) {
      // A listing, since only its answer tells a missing bucket from a missing object.
      files.listStatusIterator(path).hasNext();
    } catch (FileNotFoundException e) {
      // The bucket answered. Whether the path must exist is for the caller to say.
      return;
    } catch (IOException e) {
      throw explain(e, path, field)
          .orElseGet(
              () ->
                  new Unreachable(
                      "%s: %s gave no usable answer for bucket \"%s\" (%s). Check spec.s3.endpoint, and that the server is up."
                          .formatted(
                              field,
                              endpoint(path),
                              path.toUri().getHost(),
                              Answer.behind(e).words()),
                      e));
    }
  }

  /** Does a first write, and turns a refusal of it into a user's fault. */
  public void checkWriting(Path path, String field, Runnable write) {
    try {
      write.run();
    } catch (UncheckedIOException e) {
      if (Addresses.isS3(path.toString())) {
        throw explain(e, path, field).orElse(e);
      }
      throw new UserFault(
          UserFault.Reason.OUTPUT_NOT_WRITABLE,
          "%s: cannot write to %s (%s). Choose a place that you may write to."
              .formatted(
                  field,
                  Addresses.display(path),
                  requireNonNullElse(e.getCause(), e).getMessage()));
    }
  }

  /**
   * Says where S3 or its keys failed in the middle of some work. Empty for any other failure.
   *
   * @param folder where the work writes
   */
  public Optional<RuntimeException> locate(Throwable failure, Path folder) {
    if (causedBy(failure, Unreachable.class) || !causedBy(failure, SdkException.class)) {
      return Optional.empty();
    }
    // Spark's own reads and writes do not say which file they were at.
    Optional<Path> file = Answer.cause(failure, Store.Failed.class).map(Store.Failed::path);
    String place =
        file.map(StoreAccess::inBucket)
            .orElseGet(
                () ->
                    Addresses.isS3(folder.toString())
                        ? "the input or " + inBucket(folder)
                        : "the input");
    Answer answer = Answer.behind(failure);
    return aboutKeys(failure, "For " + place + ",")
        .or(
            () ->
                Optional.of(
                    new Unreachable(
                        "%s failed a request for %s (%s). %s"
                            .formatted(
                                endpoint(file.orElse(folder)),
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
    return Answer.cause(failure, Store.Failed.class)
        .map(
            failed ->
                "the store failed at %s (%s)"
                    .formatted(Addresses.display(failed.path()), Answer.behind(failed).words()));
  }

  /** Why no keys were to be had, if that is the failure. */
  public static Optional<String> whyNoKeys(Throwable failure) {
    return aboutKeys(failure, "For S3,").map(Throwable::getMessage);
  }

  private static Optional<RuntimeException> aboutKeys(Throwable failure, String opening) {
    return Answer.cause(failure, RenewingKeys.Unavailable.class)
        .<RuntimeException>map(keys -> new Unreachable(opening + " " + keys.getMessage(), failure))
        .or(
            () ->
                Answer.cause(failure, RenewingKeys.Refused.class)
                    .flatMap(
                        keys ->
                            fault(
                                UserFault.Reason.ACCESS_DENIED,
                                opening + " " + keys.getMessage())));
  }

  private static String inBucket(Path path) {
    return "%s, in bucket \"%s\"".formatted(path, path.toUri().getHost());
  }

  /** A failure at this path in a user's terms, if its cause is known. */
  public Optional<RuntimeException> explain(Throwable failure, Path path, String field) {
    Optional<RuntimeException> keys = aboutKeys(failure, field + ":");
    if (keys.isPresent()) {
      return keys;
    }
    if (Answer.behind(failure).isFull()) {
      return locate(failure, path);
    }
    String bucket = "bucket \"%s\" at %s".formatted(path.toUri().getHost(), endpoint(path));
    if (causedBy(failure, UnknownStoreException.class)) {
      return fault(
          UserFault.Reason.BUCKET_NOT_FOUND,
          "%s: %s does not exist. Create the bucket, or correct the path or spec.s3.endpoint."
              .formatted(field, bucket));
    }
    if (causedBy(failure, NoAuthWithAWSException.class)) {
      return fault(
          UserFault.Reason.ACCESS_DENIED,
          "%s: there are no keys for %s. Set %s.".formatted(field, bucket, KEYS));
    }
    if (causedBy(failure, AccessDeniedException.class)) {
      return fault(
          UserFault.Reason.ACCESS_DENIED,
          "%s: access to %s was denied. Check %s, and that their owner may list and read the input and write the output."
              .formatted(field, bucket, KEYS));
    }
    if (causedBy(failure, CertificateException.class)) {
      return fault(
          UserFault.Reason.ACCESS_DENIED,
          "%s: the certificate of %s is not trusted. On a cluster, give its authority in spec.s3.caConfigMap; elsewhere, add it to Java's trust store."
              .formatted(field, endpoint(path)));
    }
    if (causedBy(failure, AWSUnsupportedFeatureException.class)) {
      return fault(
          UserFault.Reason.INVALID_SPEC,
          "%s: the server of %s lacks a feature that the request asked for. Remove what only AWS knows, such as requester pays or encryption, from spec.s3 and spec.spark.conf."
              .formatted(field, bucket));
    }
    if (causedBy(failure, AWSRedirectException.class)
        || causedBy(failure, AWSBadRequestException.class)) {
      return fault(
          UserFault.Reason.ACCESS_DENIED,
          "%s: the request for %s was refused. Check spec.s3.region, spec.s3.pathStyle, and that the keys have not expired."
              .formatted(field, bucket));
    }
    return Optional.empty();
  }

  private String endpoint(Path path) {
    String endpoint =
        hadoop.getTrimmed(
            "fs.s3a.bucket." + path.toUri().getHost() + ".endpoint",
            hadoop.getTrimmed("fs.s3a.endpoint", ""));
    return endpoint.isEmpty() ? "AWS S3" : endpoint.replaceFirst("//[^/]*@", "//");
  }

  private static Optional<RuntimeException> fault(UserFault.Reason reason, String message) {
    return Optional.of(new UserFault(reason, message));
  }

  private static boolean causedBy(Throwable failure, Class<? extends Throwable> type) {
    return Answer.cause(failure, type).isPresent();
  }
}
