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
  - algorithm: "gbt"
    grid:
      maxIter:
      - 4
      maxDepth:
      - 3
output:
  path: "/srv/listings/gbt/out"
