apiVersion: sparkpricing.dev/v1alpha1
kind: PricingJob
metadata: {name: stored-linear}
spec:
  input: {paths: [../full/listings.csv]}
  split: {folds: 2}
  features: {only: [neighbourhood, room_type, accommodates, bedrooms]}
  training: {candidates: [{algorithm: linear, grid: {regParam: [0.01]}}]}
  output: {path: out}
