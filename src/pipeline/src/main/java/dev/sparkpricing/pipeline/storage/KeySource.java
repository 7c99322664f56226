package dev.sparkpricing.pipeline.storage;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ContainerCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.WebIdentityTokenFileCredentialsProvider;
import software.amazon.awssdk.core.SdkSystemSetting;
import software.amazon.awssdk.profiles.ProfileFile;
import software.amazon.awssdk.profiles.ProfileFileSystemSetting;

/**
 * A source of keys that the environment names. The SDK's chain would hide why it failed, and go on
 * to the node's identity for good.
 *
 * @param name as a message calls it
 * @param cure for a refusal
 */
record KeySource(String name, String cure, AwsCredentialsProvider provider) {
  /** A profile with none of these holds only settings, such as a region. */
  private static final List<String> PROFILE_SOURCES =
      List.of(
          "sso_session", "sso_start_url", "role_arn", "credential_process", "aws_access_key_id");

  /** In the order of the SDK's chain. Empty for keys in variables, and if nothing is named. */
  static Optional<KeySource> named() {
    if (isSet(SdkSystemSetting.AWS_ACCESS_KEY_ID)
        && isSet(SdkSystemSetting.AWS_SECRET_ACCESS_KEY)) {
      return Optional.empty();
    }
    return Stream.<Supplier<Optional<KeySource>>>of(
            KeySource::webIdentity, KeySource::profile, KeySource::container)
        .flatMap(source -> source.get().stream())
        .findFirst();
  }

  private static Optional<KeySource> webIdentity() {
    return SdkSystemSetting.AWS_ROLE_ARN
        .getStringValue()
        .filter(role -> isSet(SdkSystemSetting.AWS_WEB_IDENTITY_TOKEN_FILE))
        .map(
            role ->
                new KeySource(
                    "STS, asked for the role " + role.strip() + ",",
                    "Check that the role's trust policy admits this service account, and that"
                        + " AWS_WEB_IDENTITY_TOKEN_FILE holds its token.",
                    WebIdentityTokenFileCredentialsProvider.create()));
  }

  private static Optional<KeySource> profile() {
    String name = ProfileFileSystemSetting.AWS_PROFILE.getStringValueOrThrow();
    try {
      return ProfileFile.defaultProfileFile()
          .profile(name)
          .filter(profile -> PROFILE_SOURCES.stream().anyMatch(profile.properties()::containsKey))
          .map(
              profile ->
                  new KeySource(
                      "the AWS profile \"" + name + "\"",
                      "Check the profile, and if it uses SSO, run \"aws sso login\".",
                      ProfileCredentialsProvider.create(name)));
    } catch (RuntimeException unreadable) {
      // The SDK's chain passes over such a file too.
      return Optional.empty();
    }
  }

  private static Optional<KeySource> container() {
    return isSet(SdkSystemSetting.AWS_CONTAINER_CREDENTIALS_FULL_URI)
            || isSet(SdkSystemSetting.AWS_CONTAINER_CREDENTIALS_RELATIVE_URI)
        ? Optional.of(
            new KeySource(
                "the pod identity agent",
                "Check the service account's association with a role, and the role's trust policy.",
                ContainerCredentialsProvider.builder().build()))
        : Optional.empty();
  }

  private static boolean isSet(SdkSystemSetting setting) {
    return setting.getStringValue().filter(value -> !value.isBlank()).isPresent();
  }
}
