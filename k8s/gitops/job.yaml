# One job, kept in Git. New snapshots arrive under the prefix, and a model replaces the last only if it is no worse.
apiVersion: sparkpricing.dev/v1alpha1
kind: PricingJob
metadata:
  name: paris
spec:
  input:
    paths: [s3a://listings/paris/]
    newest: byName
  output:
    path: s3a://models/paris
  s3:
    credentialsSecret: s3-keys
  schedule: {cron: "0 3 * * 1", timeZone: Europe/Paris}
  promotion:
    bounds:
      - {metric: coverage, min: 0.7}
    # To roll back, or to approve a model that was held back:
    # pin: 20260105-020000-000-abcde
  scoring:
    output: s3a://prices/paris/latest.parquet
  retention: {runs: 12}
