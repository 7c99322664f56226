#!/usr/bin/env bash
# Under spark.decommission.enabled, Spark makes this the preStop hook of each executor.
# It tells the executor to hand over its work, and waits for it to leave. The pod's grace period bounds the wait.
set -euo pipefail

executor=$(</tmp/executor.pid)
kill -s PWR "$executor"
while kill -0 "$executor" 2>/dev/null; do
  sleep 1
done
