#!/usr/bin/env bash
# The entry point of the spark image: `driver` for the operator, `executor` for Spark, `pricing ...` for people.
set -euo pipefail

java=(java @/opt/pricing/jvm.options -cp "$(</opt/pricing/libraries):/opt/pricing/app/*"
  -XX:SharedArchiveFile=/opt/pricing/classes.jsa)

case ${1:-} in
  driver)
    exec "${java[@]}" "-Xmx$PRICING_DRIVER_HEAP" dev.sparkpricing.pipeline.driver.DriverMain
    ;;
  executor)
    # Spark numbers its options from 0, and their order matters.
    for ((n = 0; ; n++)); do
      option=SPARK_JAVA_OPT_$n
      [[ -v $option ]] || break
      java+=("${!option}")
    done
    # An executor reads the authentication secret's file only under a k8s:// master, which Spark does not pass on.
    exec "${java[@]}" "-Xmx$SPARK_EXECUTOR_MEMORY" -Dspark.master=k8s://https://kubernetes.default.svc \
      org.apache.spark.scheduler.cluster.k8s.KubernetesExecutorBackend \
      --driver-url "$SPARK_DRIVER_URL" --executor-id "$SPARK_EXECUTOR_ID" --cores "$SPARK_EXECUTOR_CORES" \
      --app-id "$SPARK_APPLICATION_ID" --hostname "$SPARK_EXECUTOR_POD_IP" \
      --resourceProfileId "$SPARK_RESOURCE_PROFILE_ID" --podName "$SPARK_EXECUTOR_POD_NAME"
    ;;
  pricing)
    export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1} # the host name may have no address
    exec "${java[@]}" -XX:MaxRAMPercentage=55 dev.sparkpricing.pipeline.cli.Pricing "${@:2}"
    ;;
  *)
    echo "This image takes driver, executor or pricing as its first argument. Try: pricing --help" >&2
    exit 2
    ;;
esac
