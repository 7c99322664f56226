#!/usr/bin/env bash
# The entry point of the spark image: `driver` for the operator, `executor` for Spark, `pricing ...` for people.
set -euo pipefail

java=(java @/opt/pricing/jvm.options -cp "$(</opt/pricing/classpath)" -XX:SharedArchiveFile=/opt/pricing/classes.jsa)

source /opt/pricing/trust.sh

tune_for_cores() {
  if (($1 <= 4)); then java+=(@/opt/pricing/few-cores.options); fi
}

case ${1:-} in
  driver)
    tune_for_cores 1 # whatever its node has, since the executors do the long work
    exec "${java[@]}" "-Xmx$PRICING_DRIVER_HEAP" dev.sparkpricing.pipeline.driver.DriverMain
    ;;
  executor)
    tune_for_cores "$SPARK_EXECUTOR_CORES"
    # Spark numbers its options from 0, and their order matters.
    for ((n = 0; ; n++)); do
      option=SPARK_JAVA_OPT_$n
      [[ -v $option ]] || break
      case ${!option} in
        # jvm.options has what is needed of these, and the class archive fits no other set of them.
        --add-modules=* | --add-opens=* | --add-exports=* | --enable-native-access=*) ;;
        *) java+=("${!option}") ;;
      esac
    done
    echo $$ >/tmp/executor.pid # for decom.sh
    # An executor reads the authentication secret's file only under a k8s:// master, which Spark does not pass on.
    exec "${java[@]}" "-Xmx$SPARK_EXECUTOR_MEMORY" -Dspark.master=k8s://https://kubernetes.default.svc \
      dev.sparkpricing.pipeline.driver.ExecutorMain \
      --driver-url "$SPARK_DRIVER_URL" --executor-id "$SPARK_EXECUTOR_ID" --cores "$SPARK_EXECUTOR_CORES" \
      --app-id "$SPARK_APPLICATION_ID" --hostname "$SPARK_EXECUTOR_POD_IP" \
      --resourceProfileId "$SPARK_RESOURCE_PROFILE_ID" --podName "$SPARK_EXECUTOR_POD_NAME"
    ;;
  pricing)
    tune_for_cores "$(nproc)"
    export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1} # the host name may have no address
    exec "${java[@]}" -XX:MaxRAMPercentage=55 dev.sparkpricing.pipeline.cli.Pricing "${@:2}"
    ;;
  *)
    echo "This image takes driver, executor or pricing as its first argument. Try: pricing --help" >&2
    exit 2
    ;;
esac
