apiVersion: sparkpricing.dev/v1alpha1
kind: PricingJob
metadata: {name: stored-full}
spec:
  input: {paths: [listings.csv]}
  split: {folds: 2}
  prepare:
    - derive: {name: guests_per_room, sql: accommodates / bedrooms}
  training: {effort: fast}
  promotion: {policy: always}
  output: {path: out}
