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
  - algorithm: "glm"
    grid:
      family:
      - "gamma"
      link:
      - "log"
      regParam:
      - 0.01
output:
  path: "/srv/listings/glm/out"
