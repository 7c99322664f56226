package dev.sparkpricing.e2e;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.stream.Stream;

/** The chart and the demo's S3 server, installed once for all tests and left for inspection. */
final class Cluster {
  static final String SPARK_IMAGE = variable("PRICING_SPARK_IMAGE");
  static final String SERVING_IMAGE = variable("PRICING_SERVING_IMAGE");
  static final Kubectl JOBS = new Kubectl("pricing-e2e");
  static final Kubectl SYSTEM = new Kubectl("pricing-e2e-system");
  static final String OPERATOR = "deployment/e2e-operator";
  static final String OPERATOR_ACCOUNT = "system:serviceaccount:pricing-e2e-system:e2e-operator";

  /** Such tests come last, so that the cluster's operator is stopped only once. */
  static final int WITH_A_LOCAL_OPERATOR = Integer.MAX_VALUE;

  static final Store STORE;

  static {
    JOBS.recreateNamespace();
    SYSTEM.recreateNamespace();
    install();
    JOBS.apply(
        Command.output("kubectl", "kustomize", "k8s/demo")
            .replaceAll("image: spark-pricing-demo-s3:.*", "image: " + variable("PRICING_S3_IMAGE"))
            .replaceAll("image: spark-pricing:.*", "image: " + SPARK_IMAGE));
    JOBS.run("wait", "job/demo-sample", "--for=condition=Complete", "--timeout=5m");
    STORE = new Store(JOBS);
  }

  private Cluster() {}

  /** Installs or upgrades the chart, with these options beside the usual ones. */
  static void install(String... options) {
    Stream<String> usual =
        Stream.of(
            "helm",
            "upgrade",
            "--install",
            "e2e",
            "charts/spark-pricing",
            "--reset-values",
            "--force-conflicts",
            "--namespace=" + SYSTEM.namespace(),
            "--set=jobNamespaces={" + JOBS.namespace() + "}",
            "--set=operator.image=" + variable("PRICING_OPERATOR_IMAGE"),
            "--set=spark.image=" + SPARK_IMAGE,
            "--set=serving.image=" + SERVING_IMAGE,
            "--set=allowedPriorityClasses={pricing-e2e},allowedServiceAccounts={restricted}",
            "--set=namespaceSelector.pricing-e2e=welcome,allowedServingHosts={*.example.org},allowedServiceTypes={NodePort},allowedGateways={infra/public}",
            "--set=operator.resources.requests.cpu=50m,startupDeadline=120s,retryBackoff=2s");
    Command.run("", Stream.concat(usual, Stream.of(options)).toList()).output();
    SYSTEM.run("rollout", "status", OPERATOR, "--timeout=5m");
  }

  /** Ends every replica at once, and waits for the next ones. */
  static void killOperator() {
    SYSTEM.run("delete", "pods", "--all", "--grace-period=0", "--force");
    startOperator();
  }

  static void stopOperator() {
    SYSTEM.run("scale", OPERATOR, "--replicas=0");
    Eventually.holds(() -> operators().isEmpty());
  }

  /** Unless it runs already. */
  static void startOperator() {
    SYSTEM.run("scale", OPERATOR, "--replicas=2");
    Eventually.holds(
        () ->
            SYSTEM
                    .run("get", "pods", "-o", "jsonpath={..containerStatuses[*].ready}")
                    .equals("true true")
                && operators().contains(leader()));
  }

  static List<String> operators() {
    return Api.get("/api/v1/namespaces/" + SYSTEM.namespace() + "/pods")
        .path("items")
        .valueStream()
        .map(pod -> pod.at("/metadata/name").asText())
        .toList();
  }

  static String leader() {
    return Api.get(
            "/apis/coordination.k8s.io/v1/namespaces/"
                + SYSTEM.namespace()
                + "/leases/e2e-operator")
        .at("/spec/holderIdentity")
        .asText();
  }

  /** A page of the leader's own server. */
  static String operatorPage(String path) {
    return page(leader(), path);
  }

  static String page(String pod, String path) {
    return SYSTEM.run(
        "get",
        "--raw",
        "/api/v1/namespaces/%s/pods/%s:8080/proxy%s".formatted(SYSTEM.namespace(), pod, path));
  }

  /** The folder of public data sets, or a skipped test where there is none. */
  static String realData() {
    assumeTrue(System.getenv("PRICING_TEST_DATA") != null, "PRICING_TEST_DATA is not set");
    return variable("PRICING_TEST_DATA");
  }

  static String variable(String name) {
    return requireNonNull(System.getenv(name), "Set " + name + ": see CONTRIBUTING.md");
  }
}
