apiVersion: sparkpricing.dev/v1alpha1
kind: PricingJob
metadata: {name: stored-gbt}
spec:
  input: {paths: [../full/listings.csv]}
  split: {folds: 2}
  features: {only: [neighbourhood, room_type, accommodates, bedrooms]}
  training: {candidates: [{algorithm: gbt, grid: {maxIter: [4], maxDepth: [3]}}]}
  output: {path: out}
