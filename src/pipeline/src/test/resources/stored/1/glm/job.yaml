apiVersion: sparkpricing.dev/v1alpha1
kind: PricingJob
metadata: {name: stored-glm}
spec:
  input: {paths: [../full/listings.csv]}
  split: {folds: 2}
  features: {only: [neighbourhood, room_type, accommodates, bedrooms]}
  training: {candidates: [{algorithm: glm, grid: {family: [gamma], link: [log], regParam: [0.01]}}]}
  output: {path: out}
