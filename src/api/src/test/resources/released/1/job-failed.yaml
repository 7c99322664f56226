---
apiVersion: "sparkpricing.dev/v1alpha1"
kind: "PricingJob"
metadata:
  generation: 1
  name: "paris"
  namespace: "team"
  uid: "ccbee73c-d81c-3f42-805e-1920409247ec"
spec:
  input:
    paths:
    - "s3a://listings/a.csv"
  output:
    path: "s3a://m"
  columns:
    target: "price"
  prepare:
  - derive:
      name: "space"
      sql: "rooms / people"
  split:
    seed: 3
    folds: 3
  training:
    candidates:
    - algorithm: "linear"
      grid:
        regParam:
        - 0.001
  s3:
    endpoint: "http://s3.storage:9000"
    credentialsSecret: "keys"
  spark:
    driver:
      memory: "2Gi"
    executors:
      min: 1
      max: 3
    conf:
      spark.sql.shuffle.partitions: "4"
      spark.broadcast.blockSize: "8m"
  trigger: "one"
  retries: 1
status:
  observedGeneration: 1
  phase: "Failed"
  conditions:
  - type: "Ready"
    status: "False"
    reason: "AccessDenied"
    message: "Wrong key."
    observedGeneration: 1
    lastTransitionTime: "2026-03-01T12:00:00Z"
  - type: "Reconciling"
    status: "False"
    reason: "AccessDenied"
    message: "Wrong key."
    observedGeneration: 1
    lastTransitionTime: "2026-03-01T12:00:00Z"
  - type: "Stalled"
    status: "True"
    reason: "AccessDenied"
    message: "Wrong key."
    observedGeneration: 1
    lastTransitionTime: "2026-03-01T12:00:00Z"
  - type: "Finished"
    status: "True"
    reason: "AccessDenied"
    message: "Wrong key."
    observedGeneration: 1
    lastTransitionTime: "2026-03-01T12:00:00Z"
  run:
    id: "20260301-120000-000-rmh7q"
    attempt: 1
    generation: 1
    trainingHash: "v1:f4351bc9297971010e184b15d77c8db3"
    driverPod: "paris-fb87792be3-1-driver"
    driverUid: "uid-0"
    executors:
      current: 0
      peak: 0
    startedAt: "2026-03-01T12:00:00Z"
    attemptAt: "2026-03-01T12:00:00Z"
    finishedAt: "2026-03-01T12:00:00Z"
  history:
  - id: "20260301-120000-000-rmh7q"
    generation: 1
    attempts: 1
    reason: "AccessDenied"
    startedAt: "2026-03-01T12:00:00Z"
    finishedAt: "2026-03-01T12:00:00Z"
