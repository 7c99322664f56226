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
  - algorithm: "linear"
    grid:
      regParam:
      - 0.01
output:
  path: "/srv/listings/linear/out"
