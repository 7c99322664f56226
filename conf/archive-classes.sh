#!/usr/bin/env bash
# Run while the spark image is built: trains on the sample, and archives the classes that this loaded.
set -euo pipefail

home=/opt/pricing
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export SPARK_LOCAL_IP=127.0.0.1 # a build's host name may have no address

# An archive serves only the class path that made it, and a wildcard's order depends on the file system.
jars=$(printf '%s:' "$home"/lib/*.jar "$home"/app/*.jar)
jars=${jars%:}
echo "$jars" >"$home/classpath"
java=(java "@$home/jvm.options" -cp "$jars" "-Djava.io.tmpdir=$work")

quietly() {
  "$@" >log 2>&1 || { tail -n 40 log >&2; exit 1; }
}

quietly "${java[@]}" dev.sparkpricing.pipeline.cli.Pricing sample --rows 300 --out listings.csv
cat >job.yaml <<JOB
apiVersion: sparkpricing.dev/v1alpha1
kind: PricingJob
metadata: {name: archive}
spec:
  input: {paths: [listings.csv]}
  split: {folds: 2}
  training: {effort: fast}
  output: {path: out, export: {format: parquet}}
JOB
quietly "${java[@]}" -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList=classes dev.sparkpricing.pipeline.cli.Pricing run job.yaml
quietly java "@$home/jvm.options" -Xshare:dump -XX:SharedClassListFile=classes "-XX:SharedArchiveFile=$home/classes.jsa" \
  -cp "$jars"
