input:
  paths:
  - "/srv/listings/full/listings.csv"
features:
  only:
  - "neighbourhood"
  - "room_type"
  - "accommodates"
  - "bedrooms"
split:
  folds: 2
training:
  candidates:
  - algorithm: "decisionTree"
    grid:
      maxDepth:
      - 4
output:
  path: "/srv/listings/decisionTree/out"
