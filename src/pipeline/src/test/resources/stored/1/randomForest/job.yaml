apiVersion: sparkpricing.dev/v1alpha1
kind: PricingJob
metadata: {name: stored-randomforest}
spec:
  input: {paths: [../full/listings.csv]}
  split: {folds: 2}
  features: {only: [neighbourhood, room_type, accommodates, bedrooms]}
  training: {candidates: [{algorithm: randomForest, grid: {numTrees: [4], maxDepth: [4]}}]}
  output: {path: out}
