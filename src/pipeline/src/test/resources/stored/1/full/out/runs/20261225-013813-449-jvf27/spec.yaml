input:
  paths:
  - "/srv/listings/full/listings.csv"
prepare:
- derive:
    name: "guests_per_room"
    sql: "accommodates / bedrooms"
split:
  folds: 2
training:
  effort: "fast"
promotion:
  policy: "always"
output:
  path: "/srv/listings/full/out"
