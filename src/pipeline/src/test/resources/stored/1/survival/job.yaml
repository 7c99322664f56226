apiVersion: sparkpricing.dev/v1alpha1
kind: PricingJob
metadata: {name: stored-survival}
spec:
  input: {paths: [../full/listings.csv]}
  split: {folds: 2}
  features: {only: [neighbourhood, room_type, accommodates, bedrooms]}
  training: {candidates: [{algorithm: survival, grid: {}}]}
  output: {path: out}
