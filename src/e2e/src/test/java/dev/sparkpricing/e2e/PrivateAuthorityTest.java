package dev.sparkpricing.e2e;

import static dev.sparkpricing.e2e.Cluster.JOBS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A copy of the demo's S3 server, behind a certificate that no JDK trusts. */
@Tag("slow")
class PrivateAuthorityTest {
  @TempDir Path folder;

  @Test
  void driverAndExecutorsTrustItOnlyWithItsConfigMap() throws IOException {
    Cluster.startOperator();
    String keys = folder.resolve("keys.p12").toString();
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    Command.output(
        keytool,
        "-genkeypair",
        "-keyalg",
        "RSA",
        "-dname",
        "CN=tls-s3",
        "-ext",
        "san=dns:tls-s3",
        "-keystore",
        keys,
        "-storepass",
        "test-keys");
    Path certificate =
        Files.writeString(
            folder.resolve("ca.crt"),
            Command.output(
                keytool, "-exportcert", "-rfc", "-keystore", keys, "-storepass", "test-keys"));
    JOBS.run(
        "create", "configmap", "private-ca", "--from-file=" + certificate, "--from-file=" + keys);
    serve();

    String fields =
        """
        input: {paths: ['s3a://listings/a.csv']}
        training: {candidates: [{algorithm: linear, grid: {regParam: [0.001]}}]}
        retries: 0
        # The file was not uploaded, so it has no ETag.
        spark: {conf: {spark.hadoop.fs.s3a.change.detection.version.required: 'false'}}
        s3: {endpoint: 'https://tls-s3:9000'%s}
        """;
    Job distrusting = Job.apply("distrusting", fields.formatted(""));
    Job trusting = Job.apply("trusting", fields.formatted(", caConfigMap: private-ca"));

    assertThat(distrusting.awaitEnd().condition("Stalled").orElseThrow().message())
        .contains("spec.s3.caConfigMap");
    assertThat(trusting.awaitReady().run().executors().peak()).isPositive();
  }

  private static void serve() {
    ObjectNode pod =
        Kubectl.parse(
            "{apiVersion: v1, kind: Pod, metadata: {name: tls-s3, labels: {app: tls-s3}}}");
    pod.set("spec", JOBS.get("deployment", "demo-s3").at("/spec/template/spec"));
    pod.withArray("/spec/volumes")
        .add(Kubectl.parse("{name: keys, configMap: {name: private-ca}}"));
    pod.withArray("/spec/containers/0/volumeMounts")
        .add(Kubectl.parse("{name: keys, mountPath: /keys}"));
    ArrayNode command = pod.withArray("/spec/containers/0/command");
    command.set(
        2,
        command
            .get(2)
            .asText()
            .replace(
                "exec java",
                "(echo id,beds,price; for i in {1..200}; do echo $i,$((i * 3 % 5)),$((50 + i * 3 % 5 * 20 + i % 47)); done) >/data/listings/a.csv && exec java"
                    .replace("$(", "$$("))
            .replace(
                "-Ds3proxy.endpoint=http:",
                "-Ds3proxy.keystore-path=/keys/keys.p12 -Ds3proxy.keystore-password=test-keys"
                    + " -Ds3proxy.secure-endpoint=https:"));
    JOBS.apply(pod.toString());
    JOBS.run("expose", "pod/tls-s3", "--port=9000");
    JOBS.run("wait", "pod/tls-s3", "--for=condition=Ready", "--timeout=3m");
  }
}
