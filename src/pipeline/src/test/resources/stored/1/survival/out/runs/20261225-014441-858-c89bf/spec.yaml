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
  - algorithm: "survival"
    grid: {}
output:
  path: "/srv/listings/survival/out"
