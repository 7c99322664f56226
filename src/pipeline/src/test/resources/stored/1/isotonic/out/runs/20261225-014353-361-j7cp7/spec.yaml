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
  - algorithm: "isotonic"
    grid: {}
    feature: "accommodates"
output:
  path: "/srv/listings/isotonic/out"
