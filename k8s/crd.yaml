# Generated from the Java types by: ./mvnw -q -pl src/api test -Dquick -Dregenerate
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: pricingjobs.sparkpricing.dev
  annotations:
    helm.sh/resource-policy: keep
spec:
  group: sparkpricing.dev
  names:
    kind: PricingJob
    plural: pricingjobs
    shortNames:
    - pj
    singular: pricingjob
  scope: Namespaced
  versions:
  - name: v1alpha1
    schema:
      openAPIV3Schema:
        properties:
          spec:
            properties:
              columns:
                description: Which column is which. Each is found by its name if absent.
                properties:
                  area:
                    description: "The neighbourhood, district or postcode."
                    maxLength: 256
                    minLength: 1
                    type: string
                  group:
                    description: "Rows that share this column, such as one host's listings, stay on one side of the split."
                    maxLength: 256
                    minLength: 1
                    type: string
                  id:
                    description: Identifies a listing. Never a feature.
                    maxLength: 256
                    minLength: 1
                    type: string
                  latitude:
                    description: "Latitude, in degrees."
                    maxLength: 256
                    minLength: 1
                    type: string
                  longitude:
                    description: "Longitude, in degrees."
                    maxLength: 256
                    minLength: 1
                    type: string
                  market:
                    description: "Places whose prices are not comparable, such as cities with their own currencies. Each has its own level, range and scores. Errors over all of them are in per cent of each one's median price."
                    maxLength: 256
                    minLength: 1
                    type: string
                  personal:
                    additionalProperties:
                      type: boolean
                    description: "By column name, whether it is personal data, in place of what was detected. A personal column reaches no model, stored file or message."
                    maxProperties: 2000
                    type: object
                  target:
                    description: "The price to predict. Default: price."
                    maxLength: 256
                    minLength: 1
                    type: string
                  time:
                    description: The date on which the price was seen or paid.
                    maxLength: 256
                    minLength: 1
                    type: string
                  types:
                    additionalProperties:
                      enum:
                      - number
                      - category
                      - boolean
                      - date
                      - text
                      - list
                      type: string
                      maxLength: 64
                    description: "Types by column name, in place of the detected ones: number, category, boolean, date, text or list."
                    maxProperties: 2000
                    type: object
                  weight:
                    description: A number of 0 or more that says how much the blend learns from each row. Never a feature.
                    maxLength: 256
                    minLength: 1
                    type: string
                type: object
              display:
                description: "The currency and the unit of prices. An edit reaches the quote page at once, and the report with the next run."
                properties:
                  currency:
                    description: "The prices' ISO 4217 code, such as EUR. Nothing is converted. Absent: no currency is shown."
                    maxLength: 3
                    type: string
                    x-kubernetes-validations:
                    - rule: "self.matches(r'^[A-Z]{3}$')"
                      message: "must be an ISO 4217 code in capitals, such as EUR"
                  per:
                    description: "What a price pays for, such as night or month. It is shown after \"per\". Absent: no unit is shown."
                    maxLength: 32
                    minLength: 1
                    type: string
                    x-kubernetes-validations:
                    - rule: "self.matches(r'^[^\\x00-\\x1F]+$')"
                      message: "must be a few words on one line, such as night"
                type: object
              features:
                description: Adjusts the automatic choice of the columns that the model learns from.
                properties:
                  exclude:
                    description: Columns to leave out.
                    items:
                      type: string
                      maxLength: 1024
                    maxItems: 2000
                    type: array
                  include:
                    description: "Columns to use even though they would be left out, for example as a suspected leak of the price."
                    items:
                      type: string
                      maxLength: 1024
                    maxItems: 2000
                    type: array
                  monotone:
                    additionalProperties:
                      enum:
                      - increasing
                      - decreasing
                      type: string
                      maxLength: 64
                    description: "Numeric columns, each with the one way in which the blend's price may move as it grows: increasing or decreasing."
                    maxProperties: 100
                    type: object
                  only:
                    description: "Use exactly these columns, and engineer nothing from them."
                    items:
                      type: string
                      maxLength: 1024
                    maxItems: 2000
                    minItems: 1
                    type: array
                type: object
                x-kubernetes-validations:
                - rule: '!has(self.only) || (!has(self.include) && !has(self.exclude))'
                  message: "only names every feature, so it cannot be combined with include or exclude"
              input:
                description: Where the listings are.
                properties:
                  boundaries:
                    description: "A GeoJSON file of areas for the report's maps, addressed like the paths. Default: a .geojson file beside the input, or else hexagons."
                    maxLength: 1024
                    minLength: 1
                    type: string
                  csv:
                    description: How CSV and TSV files are written. Each setting is detected if absent.
                    properties:
                      columns:
                        description: "Names for all the columns, in order. They replace the header, if there is one."
                        items:
                          type: string
                          maxLength: 1024
                        maxItems: 5000
                        minItems: 1
                        type: array
                      decimal:
                        description: "The decimal mark, \".\" or \",\", for numbers such as 1,234 that could be read both ways."
                        maxLength: 1
                        minLength: 1
                        type: string
                        x-kubernetes-validations:
                        - rule: "self.matches(r'^[.,]$')"
                          message: must be a dot or a comma
                      encoding:
                        description: "The character encoding, such as windows-1251 or Shift_JIS. UTF-8, UTF-16 and windows-1252 are detected."
                        maxLength: 64
                        minLength: 1
                        type: string
                      header:
                        description: "Whether a row of column names comes before the data. Without one, columns are called _c0, _c1 and so on."
                        type: boolean
                      separator:
                        description: "The character between fields, or the word tab. Comma, semicolon, tab and | are detected."
                        maxLength: 8
                        minLength: 1
                        type: string
                    type: object
                  dateOrder:
                    description: "How dates such as 03/04/2020 are meant: dayFirst or monthFirst. Default: as the file's other dates show, else dayFirst with a warning."
                    enum:
                    - dayFirst
                    - monthFirst
                    type: string
                    maxLength: 64
                  joins:
                    description: "Further tables, joined in order. Each adds columns to the rows, and never rows."
                    items:
                      properties:
                        aggregate:
                          additionalProperties:
                            type: string
                            minLength: 1
                            maxLength: 1024
                          description: "The columns to add, each a Spark SQL aggregate over the table's rows with the key, such as count(*). Needed where a key repeats. Default: add every column."
                          maxProperties: 100
                          minProperties: 1
                          type: object
                        csv:
                          description: "As input.csv, for this table."
                          properties:
                            columns:
                              description: "Names for all the columns, in order. They replace the header, if there is one."
                              items:
                                type: string
                                maxLength: 1024
                              maxItems: 5000
                              minItems: 1
                              type: array
                            decimal:
                              description: "The decimal mark, \".\" or \",\", for numbers such as 1,234 that could be read both ways."
                              maxLength: 1
                              minLength: 1
                              type: string
                              x-kubernetes-validations:
                              - rule: "self.matches(r'^[.,]$')"
                                message: must be a dot or a comma
                            encoding:
                              description: "The character encoding, such as windows-1251 or Shift_JIS. UTF-8, UTF-16 and windows-1252 are detected."
                              maxLength: 64
                              minLength: 1
                              type: string
                            header:
                              description: "Whether a row of column names comes before the data. Without one, columns are called _c0, _c1 and so on."
                              type: boolean
                            separator:
                              description: "The character between fields, or the word tab. Comma, semicolon, tab and | are detected."
                              maxLength: 8
                              minLength: 1
                              type: string
                          type: object
                        dateOrder:
                          description: "As input.dateOrder, for this table."
                          enum:
                          - dayFirst
                          - monthFirst
                          type: string
                          maxLength: 64
                        exactKeys:
                          description: "Compare keys letter for letter. Default: false, which ignores case, outer spaces and the leading zeros of whole numbers."
                          type: boolean
                        keys:
                          additionalProperties:
                            type: string
                            minLength: 1
                            maxLength: 256
                          description: "For each key, a column of the rows: the column of this table."
                          maxProperties: 8
                          minProperties: 1
                          type: object
                        newest:
                          description: "As input.newest, for this table."
                          enum:
                          - byName
                          - byTime
                          type: string
                          maxLength: 64
                        paths:
                          description: "The table's files, addressed like input.paths."
                          items:
                            type: string
                            maxLength: 1024
                          maxItems: 100
                          minItems: 1
                          type: array
                        pointInTime:
                          description: "Where both sides have a time, take only what was known at the row's date. Default: true."
                          type: boolean
                        sheet:
                          description: "As input.sheet, for this table."
                          maxLength: 256
                          minLength: 1
                          type: string
                        time:
                          description: "The table's column with the date from which each of its rows is known. If it is named, a key may repeat, and the latest known row is taken. Default: detected."
                          maxLength: 256
                          minLength: 1
                          type: string
                        version:
                          description: "As input.version, for this table."
                          maximum: 9.2233720368547676E18
                          minimum: 0.0
                          type: integer
                      required:
                      - keys
                      - paths
                      type: object
                    maxItems: 8
                    type: array
                  maxDownload:
                    description: "The most that one https:// file may take on the disk of the pod or machine that downloads it. Default: 4Gi."
                    maxLength: 16
                    type: string
                    x-kubernetes-validations:
                    - rule: "self.matches(r'^[0-9]{1,7}(\\.[0-9]{1,3})?(Mi|Gi|M|G)$')"
                      message: "must be an amount in Mi, Gi, M or G, such as 2Gi"
                  newest:
                    description: "Read only the newest snapshot: one of the files or folders directly below each path. byName: the one whose digits come last, as in 2026-03-01. byTime: the one with the latest upload. Default: read everything."
                    enum:
                    - byName
                    - byTime
                    type: string
                    maxLength: 64
                  paths:
                    description: "Files, folders, globs, or Delta or Iceberg tables, as s3a:// or s3:// addresses, or https:// files on hosts that the installation allows. Run locally, a plain path is relative to the YAML file."
                    items:
                      type: string
                      maxLength: 1024
                    maxItems: 100
                    minItems: 1
                    type: array
                  sheet:
                    description: "The sheet to read in a workbook. Default: the first with the target column."
                    maxLength: 256
                    minLength: 1
                    type: string
                  version:
                    description: "The version of a Delta table to read, or the snapshot id of an Iceberg table. Default: the latest."
                    maximum: 9.2233720368547676E18
                    minimum: 0.0
                    type: integer
                required:
                - paths
                type: object
              output:
                description: Where models and results are stored.
                properties:
                  eventLog:
                    description: "Write Spark's event log, for the history server, to events/ in the run's folder. Default: false."
                    type: boolean
                  export:
                    description: "Also write the prepared rows, to prepared/ in the run's folder."
                    properties:
                      columns:
                        description: "The columns to write. Default: all but names and contact details."
                        items:
                          type: string
                          maxLength: 1024
                        maxItems: 2000
                        minItems: 1
                        type: array
                      format:
                        description: "parquet or csv. Default: parquet."
                        enum:
                        - parquet
                        - csv
                        type: string
                        maxLength: 64
                      rows:
                        description: "Write a seeded sample of this many rows. Default: all of them."
                        maximum: 1.0E7
                        minimum: 1.0
                        type: integer
                    type: object
                  mlflow:
                    description: "Also log each run to MLflow, with its settings, scores, decision and report."
                    properties:
                      credentialsSecret:
                        description: "A Secret in the job's namespace that holds MLFLOW_TRACKING_TOKEN, or MLFLOW_TRACKING_USERNAME and MLFLOW_TRACKING_PASSWORD. Run locally, they come from the environment."
                        maxLength: 253
                        minLength: 1
                        type: string
                        x-kubernetes-validations:
                        - rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                          message: "must be a Kubernetes name: up to 253 lower-case letters, digits, hyphens and dots"
                      experiment:
                        description: "The experiment, which is created if need be. Default: the job's name, after its namespace and a slash."
                        maxLength: 256
                        minLength: 1
                        type: string
                      url:
                        description: "The server's address, such as http://mlflow.ml:5000. On a cluster, the installation must allow it."
                        maxLength: 256
                        minLength: 1
                        type: string
                        x-kubernetes-validations:
                        - rule: "self.matches(r'^https?://[-A-Za-z0-9.]+(:[0-9]{1,5})?(/[-A-Za-z0-9_~]+)*/?$')"
                          message: "must be an http:// or https:// address with no user, password or query in it"
                    required:
                    - url
                    type: object
                  path:
                    description: "The folder that gets current.json and runs/<run>/, as an s3a:// or s3:// address. Run locally, a plain path is relative to the YAML file."
                    maxLength: 900
                    minLength: 1
                    type: string
                required:
                - path
                type: object
              prepare:
                description: "Changes to the rows, made in order. What each one does is counted."
                items:
                  properties:
                    deduplicate:
                      description: Keeps one of each set of equal rows.
                      properties:
                        columns:
                          description: "Rows are equal if these columns are, and none is blank. Default: every cell, as the files spell it."
                          items:
                            type: string
                            maxLength: 1024
                          maxItems: 100
                          minItems: 1
                          type: array
                        latest:
                          description: "Keep the row with the highest value of this column, such as a date."
                          maxLength: 256
                          minLength: 1
                          type: string
                      type: object
                    derive:
                      description: "Adds a column, or replaces one."
                      properties:
                        name:
                          description: The column's name.
                          maxLength: 256
                          minLength: 1
                          type: string
                        sql:
                          description: A Spark SQL expression. The price model never sees a column that uses the price or a window.
                          maxLength: 4096
                          minLength: 1
                          type: string
                        type:
                          description: "The column's type. Default: that of the expression, where a string is text if it comes from text and otherwise a category."
                          enum:
                          - number
                          - category
                          - boolean
                          - date
                          - text
                          - list
                          type: string
                          maxLength: 64
                      required:
                      - name
                      - sql
                      type: object
                    fill:
                      description: Fills blank cells.
                      properties:
                        columns:
                          description: The columns to fill.
                          items:
                            type: string
                            maxLength: 1024
                          maxItems: 100
                          minItems: 1
                          type: array
                        value:
                          description: "A constant: a number, a string, a boolean, or a date such as 2020-01-31. Give this or with."
                          x-kubernetes-preserve-unknown-fields: true
                        with:
                          description: "median or mode, learned from the training rows. Give this or value."
                          enum:
                          - median
                          - mode
                          type: string
                          maxLength: 64
                      required:
                      - columns
                      type: object
                    filter:
                      description: Keeps the rows for which this Spark SQL condition is true.
                      maxLength: 4096
                      minLength: 1
                      type: string
                    sample:
                      description: Keeps a seeded sample of the rows.
                      properties:
                        fraction:
                          description: Keep about this share of the rows.
                          maximum: 1.0
                          minimum: 0.0
                          type: number
                        rows:
                          description: Keep this many rows.
                          maximum: 1.0E7
                          minimum: 1.0
                          type: integer
                      type: object
                      x-kubernetes-validations:
                      - rule: has(self.rows) != has(self.fraction)
                        message: give either rows or fraction
                    trim:
                      description: Drops the rows in which a number is extreme.
                      properties:
                        column:
                          description: "The number to look at. Rows in which it is blank stay. Default: the price."
                          maxLength: 256
                          minLength: 1
                          type: string
                        iqr:
                          description: "Drop rows more than this many interquartile ranges outside the quartiles, such as 1.5."
                          maximum: 100.0
                          minimum: 0.0
                          type: number
                        lower:
                          description: "Drop rows below this quantile, such as 0.01."
                          maximum: 0.5
                          minimum: 0.0
                          type: number
                        upper:
                          description: "Drop rows above this quantile, such as 0.99."
                          maximum: 1.0
                          minimum: 0.5
                          type: number
                      type: object
                      x-kubernetes-validations:
                      - rule: has(self.iqr) != (has(self.lower) || has(self.upper))
                        message: "give either iqr, or the quantiles lower and upper"
                  type: object
                  x-kubernetes-validations:
                  - rule: "(has(self.filter) ? 1 : 0) + (has(self.derive) ? 1 : 0) + (has(self.deduplicate) ? 1 : 0) + (has(self.fill) ? 1 : 0) + (has(self.trim) ? 1 : 0) + (has(self.sample) ? 1 : 0) == 1"
                    message: "a step is exactly one of filter, derive, deduplicate, fill, trim and sample; start another list item for the next"
                maxItems: 100
                type: array
              promotion:
                description: "When a new model replaces the current one. A change of pin or accept applies at once, and the rest from the next run."
                properties:
                  accept:
                    description: Accepts changes in the data that held a model back. The reason for that gives the value to set.
                    properties:
                      columns:
                        description: "The columns whose changes are real. Default: all."
                        items:
                          type: string
                          maxLength: 1024
                        maxItems: 2000
                        minItems: 1
                        type: array
                      since:
                        description: "The current run, whose data the changes are from. Once another is current, nothing is accepted."
                        maxLength: 64
                        minLength: 1
                        type: string
                        x-kubernetes-validations:
                        - rule: "self.matches(r'^[A-Za-z0-9][-A-Za-z0-9_]*$')"
                          message: "must be a run's id, as status.model.run gives it"
                    required:
                    - since
                    type: object
                  bounds:
                    description: Limits that the new model's test scores must keep.
                    items:
                      properties:
                        each:
                          description: "area: it must hold in each of the 50 largest areas with ten test rows. band: in each fifth by predicted price. market: in each market with ten test rows. Default: over all the test rows."
                          enum:
                          - area
                          - band
                          - market
                          type: string
                          maxLength: 64
                        max:
                          description: The highest value that passes.
                          type: number
                        metric:
                          description: "The score, as result.json's assessment names it. Shares, such as coverage, go from 0 to 1."
                          enum:
                          - logMae
                          - mae
                          - rmse
                          - r2
                          - medianError
                          - within10
                          - within20
                          - coverage
                          - gain
                          - medianRatio
                          - cod
                          - prd
                          - prb
                          type: string
                          maxLength: 64
                        min:
                          description: The lowest value that passes.
                          type: number
                      required:
                      - metric
                      type: object
                      x-kubernetes-validations:
                      - rule: (has(self.min) || has(self.max)) && (!has(self.min) || !has(self.max) || self.min <= self.max)
                        message: "a bound needs min, max or both, with min not above max"
                    maxItems: 20
                    type: array
                  drift:
                    description: Limits on the drift from the current model's data.
                    items:
                      properties:
                        columns:
                          description: "Default: the price, and each of the current model's features but dates."
                          items:
                            type: string
                            minLength: 1
                            maxLength: 256
                          maxItems: 100
                          minItems: 1
                          type: array
                        max:
                          description: The highest value that passes.
                          minimum: 0.0
                          type: number
                        measure:
                          description: "psi is the population stability index. jensenShannon goes from 0 to 1. wasserstein is in standard deviations, for numbers only. Default: psi."
                          enum:
                          - psi
                          - jensenShannon
                          - wasserstein
                          type: string
                          maxLength: 64
                      required:
                      - max
                      type: object
                    maxItems: 20
                    type: array
                  guards:
                    description: "Checks on the data against the current model's, which catch a bad upload."
                    properties:
                      maxGainLost:
                        description: "Hold it back if its lead over the baseline is clearly smaller than the current model's was, by more than this share; 1 turns the guard off. Default: 0.5."
                        maximum: 1.0
                        minimum: 0.0
                        type: number
                      maxPriceFactor:
                        description: "Hold the model back if the median price rose or fell by more than this factor. Default: 2."
                        minimum: 1.0
                        type: number
                      maxRowsLost:
                        description: "Hold it back if this share of the usable rows, or more, is gone; 1 turns the guard off. Default: 0.5."
                        maximum: 1.0
                        minimum: 0.0
                        type: number
                    type: object
                  pin:
                    description: "Makes this run's model current, without training, and keeps it so. Later runs still train, and are held back."
                    maxLength: 64
                    minLength: 1
                    type: string
                    x-kubernetes-validations:
                    - rule: "self.matches(r'^[A-Za-z0-9][-A-Za-z0-9_]*$')"
                      message: "must be a run's id, as \"pricing runs\" or status.history gives it"
                  policy:
                    description: "compare: if it beats the baseline, is not worse than the current model beyond noise, and passes the guards and bounds. always: every model. manual: only by pin. Default: compare."
                    enum:
                    - compare
                    - always
                    - manual
                    type: string
                    maxLength: 64
                type: object
                x-kubernetes-validations:
                - rule: '!has(self.policy) || self.policy != ''always'' || !(has(self.guards) || has(self.bounds) || has(self.drift))'
                  message: "policy: always checks nothing; remove guards, bounds and drift, or use policy: compare"
              retention:
                description: "Removes old runs from the store, at the end of each run. Default: all are kept."
                properties:
                  runs:
                    description: How many of the newest runs are kept. The current and the pinned run are kept besides.
                    maximum: 10000.0
                    minimum: 1.0
                    type: integer
                required:
                - runs
                type: object
              retries:
                description: "How many more attempts a run gets after a fault that is not in the spec or the data. Default: 2."
                maximum: 10.0
                minimum: 0.0
                type: integer
              s3:
                description: "How to reach the object store. Absent: AWS S3, with the pod's workload identity."
                properties:
                  caConfigMap:
                    description: "A ConfigMap in the job's namespace whose ca.crt holds further certificate authorities to trust, as PEM. Ignored when run locally."
                    maxLength: 253
                    minLength: 1
                    type: string
                    x-kubernetes-validations:
                    - rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                      message: "must be a Kubernetes name: up to 253 lower-case letters, digits, hyphens and dots"
                  credentialsSecret:
                    description: "A Secret in the job's namespace that holds AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY. Absent: the pod's workload identity. Run locally, the keys come from the environment."
                    maxLength: 253
                    minLength: 1
                    type: string
                    x-kubernetes-validations:
                    - rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                      message: "must be a Kubernetes name: up to 253 lower-case letters, digits, hyphens and dots"
                  encryption:
                    description: "Server-side encryption of all that is written. Default: the bucket's own."
                    properties:
                      key:
                        description: "The KMS key's ARN. Default: the account's key for S3."
                        maxLength: 2048
                        minLength: 1
                        type: string
                      method:
                        description: SSE-S3 has keys that S3 manages; the other two use KMS.
                        enum:
                        - SSE-S3
                        - SSE-KMS
                        - DSSE-KMS
                        type: string
                        maxLength: 64
                    required:
                    - method
                    type: object
                    x-kubernetes-validations:
                    - rule: self.method != 'SSE-S3' || !has(self.key)
                      message: "SSE-S3 takes no key; remove key, or use SSE-KMS"
                  endpoint:
                    description: "The address of an S3-compatible server, such as http://s3.storage:9000. Absent: AWS."
                    maxLength: 512
                    minLength: 1
                    type: string
                    x-kubernetes-validations:
                    - rule: "self.matches(r'^https?://[^/@?# ]+(/[^@?# ]*)?$')"
                      message: must be an http:// or https:// address with no user or password in it
                  pathStyle:
                    description: "Put the bucket in the path, not in the host name. Default: true with an endpoint, otherwise false."
                    type: boolean
                  region:
                    description: "The region of the buckets. Default: AWS_REGION or AWS_DEFAULT_REGION; without those, us-east-1 with an endpoint, and otherwise AWS is asked."
                    maxLength: 64
                    minLength: 1
                    type: string
                  requesterPays:
                    description: "Agree to pay for requests to requester-pays buckets. Default: false."
                    type: boolean
                type: object
              schedule:
                description: "Runs the job again at these times, if its inputs or its spec have changed. Ignored when run locally."
                properties:
                  cron:
                    description: "Minute, hour, day of the month, month and weekday, such as \"0 3 * * 1\" for Mondays at 03:00. Also @hourly, @daily, @weekly, @monthly and @yearly."
                    maxLength: 256
                    minLength: 1
                    type: string
                    x-kubernetes-validations:
                    - rule: "self.matches(r'^(@(yearly|monthly|weekly|daily|hourly)|[-0-9A-Za-z*,/]+( +[-0-9A-Za-z*,/]+){4})$')"
                      message: "must be five fields for minute, hour, day, month and weekday, such as \"0 3 * * 1\", or @hourly, @daily, @weekly, @monthly or @yearly"
                  timeZone:
                    description: "A name from the tz database, such as Europe/Paris. Default: UTC."
                    maxLength: 64
                    minLength: 1
                    type: string
                required:
                - cron
                type: object
              scoring:
                description: "Listings to price with the current model, after each run and whenever this is edited."
                properties:
                  allColumns:
                    description: "Also copy the personal and free-text columns. Default: false."
                    type: boolean
                  asOf:
                    description: "Value every listing at this date, by the model's price index. Default: each at its own date, or else at the latest that the model knows."
                    maxLength: 10
                    minLength: 10
                    type: string
                    x-kubernetes-validations:
                    - rule: "self.matches(r'^[12][0-9]{3}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])$')"
                      message: must be a date such as 2026-01-31
                  format:
                    description: "Of the parts in a folder: parquet or csv. Default: parquet."
                    enum:
                    - parquet
                    - csv
                    type: string
                    maxLength: 64
                  model:
                    description: "Another job's output.path, for its current model, or one run's folder. With it, this job trains nothing and only scores."
                    maxLength: 900
                    minLength: 1
                    type: string
                  output:
                    description: "A .csv or .parquet file, which each scoring replaces; or a folder, below which the executors write <run>/ in parts. Default: scores/ under output.path."
                    maxLength: 900
                    minLength: 1
                    type: string
                  paths:
                    description: "The listings to price, addressed like input.paths and read with input's settings. Default: the input itself."
                    items:
                      type: string
                      maxLength: 1024
                    maxItems: 100
                    minItems: 1
                    type: array
                type: object
              serving:
                description: Keeps a quote server for the current model. Ignored when run locally.
                properties:
                  allowFrom:
                    description: "A NetworkPolicy lets only pods of the job's namespace and of these reach it. The installation must allow each. Absent: no policy."
                    items:
                      type: string
                      minLength: 1
                      maxLength: 63
                    maxItems: 20
                    type: array
                  autoscaling:
                    description: "Scales the pods by their use of CPU, in place of replicas."
                    properties:
                      cpuPercent:
                        description: "The use of cpuRequest, in per cent, that it aims at. Default: 70."
                        maximum: 1000.0
                        minimum: 10.0
                        type: integer
                      max:
                        description: The most pods.
                        maximum: 100.0
                        minimum: 2.0
                        type: integer
                      min:
                        description: "The fewest pods. Default: 2."
                        maximum: 100.0
                        minimum: 1.0
                        type: integer
                    required:
                    - max
                    type: object
                    x-kubernetes-validations:
                    - rule: '!has(self.min) || self.min <= self.max'
                      message: min must not be above max
                  corsOrigins:
                    description: "The sites whose pages may call the server from a browser, such as https://app.example.org, or * for any. Absent: none."
                    items:
                      type: string
                      minLength: 1
                      maxLength: 253
                    maxItems: 20
                    type: array
                  cpuRequest:
                    description: "Each pod's CPU request, such as 2, 0.5 or 500m. Default: 500m."
                    x-kubernetes-preserve-unknown-fields: true
                    maxLength: 16
                    pattern: "^([1-9][0-9]{0,5}m|[0-9]{1,3}(\\.[0-9]{1,3})?)$"
                    minimum: 0.0
                    maximum: 999.0
                  expose:
                    description: An Ingress or an HTTPRoute for it.
                    properties:
                      gateway:
                        description: "A Gateway, as namespace/name, which the installation must allow. It gets an HTTPRoute in place of an Ingress."
                        maxLength: 317
                        minLength: 3
                        type: string
                        x-kubernetes-validations:
                        - rule: "self.matches(r'^[a-z0-9][-a-z0-9]*/[a-z0-9][-.a-z0-9]*$')"
                          message: "must be a namespace and a name, such as infra/public"
                      host:
                        description: "Its host name, which the installation must allow."
                        maxLength: 253
                        minLength: 1
                        type: string
                        x-kubernetes-validations:
                        - rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                          message: "must be a Kubernetes name: up to 253 lower-case letters, digits, hyphens and dots"
                      ingressClass:
                        description: "The Ingress's class, which the installation must allow. Default: the cluster's."
                        maxLength: 253
                        minLength: 1
                        type: string
                        x-kubernetes-validations:
                        - rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                          message: "must be a Kubernetes name: up to 253 lower-case letters, digits, hyphens and dots"
                      tlsSecret:
                        description: "A Secret with the Ingress's certificate. Absent: it asks for no TLS."
                        maxLength: 253
                        minLength: 1
                        type: string
                        x-kubernetes-validations:
                        - rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                          message: "must be a Kubernetes name: up to 253 lower-case letters, digits, hyphens and dots"
                    required:
                    - host
                    type: object
                    x-kubernetes-validations:
                    - rule: '!has(self.gateway) || !(has(self.ingressClass) || has(self.tlsSecret))'
                      message: a gateway has its own class and certificate; remove ingressClass and tlsSecret
                  highAvailability:
                    description: "Spread the pods over nodes and zones, and let a drain evict one at a time. Default: true with autoscaling, else false."
                    type: boolean
                  memory:
                    description: "Each pod's memory request and limit. At least 256Mi, and the Spark image gets at least 1Gi. Default: 512Mi on the serving image, or more for a large model; 2Gi on the Spark image."
                    maxLength: 16
                    type: string
                    x-kubernetes-validations:
                    - rule: "self.matches(r'^[0-9]{1,7}(\\.[0-9]{1,3})?(Mi|Gi|M|G)$')"
                      message: "must be an amount in Mi, Gi, M or G, such as 2Gi"
                  replicas:
                    description: "How many pods answer. Default: 1."
                    maximum: 20.0
                    minimum: 1.0
                    type: integer
                  serviceType:
                    description: "ClusterIP, or NodePort or LoadBalancer if the installation allows it. Default: ClusterIP."
                    enum:
                    - ClusterIP
                    - NodePort
                    - LoadBalancer
                    type: string
                    maxLength: 64
                  tokenSecret:
                    description: "A Secret in the job's namespace, whose key \"token\" callers must send as a bearer token. Absent: any pod may ask."
                    maxLength: 253
                    minLength: 1
                    type: string
                    x-kubernetes-validations:
                    - rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                      message: "must be a Kubernetes name: up to 253 lower-case letters, digits, hyphens and dots"
                type: object
                x-kubernetes-validations:
                - rule: '!has(self.memory) || !quantity(self.memory).isLessThan(quantity(''256Mi''))'
                  message: memory is too little for a quote server; give at least 256Mi
                - rule: '!has(self.expose) || has(self.tokenSecret)'
                  message: "expose needs a tokenSecret, since the server also gives the runs' reports"
                - rule: '!has(self.serviceType) || self.serviceType == ''ClusterIP'' || has(self.tokenSecret)'
                  message: "this serviceType needs a tokenSecret, since the server also gives the runs' reports"
                - rule: "!has(self.corsOrigins) || self.corsOrigins.all(origin, origin.matches('^([*]|https?://[^/?#@* ]+)$'))"
                  message: "each of corsOrigins must be a scheme and a host with no path, such as https://app.example.org, or *"
                - rule: '!has(self.autoscaling) || !has(self.replicas)'
                  message: "set replicas or autoscaling, and not both"
              spark:
                description: "The driver, the executors and Spark's own settings."
                properties:
                  conf:
                    additionalProperties:
                      type: string
                      maxLength: 4096
                    description: "Spark settings, laid over the defaults. Those that place, size or secure the pods, or that load code, are reserved. On a cluster, the installation must allow each."
                    maxProperties: 100
                    type: object
                  driver:
                    description: The pod that leads the run. Ignored when run locally.
                    properties:
                      cpuRequest:
                        description: "The pod's CPU request, such as 2, 0.5 or 500m. Default: 500m."
                        x-kubernetes-preserve-unknown-fields: true
                        maxLength: 16
                        pattern: "^([1-9][0-9]{0,5}m|[0-9]{1,3}(\\.[0-9]{1,3})?)$"
                        minimum: 0.0
                        maximum: 999.0
                      ephemeralStorage:
                        description: "The pod's request and limit of local disk, for Spark's shuffle and spill files. Default: none."
                        maxLength: 16
                        type: string
                        x-kubernetes-validations:
                        - rule: "self.matches(r'^[0-9]{1,7}(\\.[0-9]{1,3})?(Mi|Gi|M|G)$')"
                          message: "must be an amount in Mi, Gi, M or G, such as 2Gi"
                      memory:
                        description: "The pod's memory request and limit, from which the heap is derived. At least 1Gi. Default: 2Gi."
                        maxLength: 16
                        type: string
                        x-kubernetes-validations:
                        - rule: "self.matches(r'^[0-9]{1,7}(\\.[0-9]{1,3})?(Mi|Gi|M|G)$')"
                          message: "must be an amount in Mi, Gi, M or G, such as 2Gi"
                      pod:
                        description: "Laid over spark.pod, for the driver."
                        properties:
                          affinity:
                            description: As in a pod's spec. It is checked when the pod is created.
                            x-kubernetes-preserve-unknown-fields: true
                          annotations:
                            additionalProperties:
                              type: string
                              maxLength: 1024
                            description: Annotations that the installation allows.
                            maxProperties: 32
                            type: object
                          env:
                            additionalProperties:
                              type: string
                              maxLength: 1024
                            description: Environment variables that the installation allows.
                            maxProperties: 32
                            type: object
                          imagePullSecrets:
                            description: "Pull secrets, beside the installation's."
                            items:
                              type: string
                              minLength: 1
                              maxLength: 253
                            maxItems: 8
                            type: array
                          labels:
                            additionalProperties:
                              type: string
                              maxLength: 63
                            description: "Labels, beside the operator's own."
                            maxProperties: 32
                            type: object
                          nodeSelector:
                            additionalProperties:
                              type: string
                              maxLength: 63
                            description: Labels that a node must have.
                            maxProperties: 32
                            type: object
                          priorityClassName:
                            description: A PriorityClass that the installation allows.
                            maxLength: 253
                            minLength: 1
                            type: string
                            x-kubernetes-validations:
                            - rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                              message: "must be a Kubernetes name: up to 253 lower-case letters, digits, hyphens and dots"
                          tolerations:
                            description: Taints that the pod tolerates.
                            items:
                              properties:
                                effect:
                                  description: "NoSchedule, PreferNoSchedule or NoExecute. Absent: all three."
                                  maxLength: 16
                                  type: string
                                key:
                                  description: "The taint's key. Absent: every key."
                                  maxLength: 317
                                  type: string
                                operator:
                                  description: "Equal or Exists. Default: Equal."
                                  maxLength: 16
                                  type: string
                                tolerationSeconds:
                                  description: "How long a NoExecute taint is tolerated. Default: for ever."
                                  maximum: 2.147483647E9
                                  minimum: 0.0
                                  type: integer
                                value:
                                  description: The taint's value.
                                  maxLength: 63
                                  type: string
                              type: object
                            maxItems: 32
                            type: array
                        type: object
                    type: object
                    x-kubernetes-validations:
                    - rule: '!has(self.memory) || !quantity(self.memory).isLessThan(quantity(''1Gi''))'
                      message: memory is too little for Spark; give at least 1Gi
                  executors:
                    description: "The pods that do the work, which come and go with it. Ignored when run locally."
                    properties:
                      cores:
                        description: "How many tasks each runs at once. Default: 1."
                        maximum: 256.0
                        minimum: 1.0
                        type: integer
                      cpuRequest:
                        description: "Each pod's CPU request, such as 2, 0.5 or 500m. Default: 500m."
                        x-kubernetes-preserve-unknown-fields: true
                        maxLength: 16
                        pattern: "^([1-9][0-9]{0,5}m|[0-9]{1,3}(\\.[0-9]{1,3})?)$"
                        minimum: 0.0
                        maximum: 999.0
                      ephemeralStorage:
                        description: "Each pod's request and limit of local disk, for Spark's shuffle and spill files. Default: none."
                        maxLength: 16
                        type: string
                        x-kubernetes-validations:
                        - rule: "self.matches(r'^[0-9]{1,7}(\\.[0-9]{1,3})?(Mi|Gi|M|G)$')"
                          message: "must be an amount in Mi, Gi, M or G, such as 2Gi"
                      max:
                        description: "The most that run at once; with 0 the driver does all the work. Default: 4, or min if that is more."
                        maximum: 1000.0
                        minimum: 0.0
                        type: integer
                      memory:
                        description: "Each pod's memory request and limit. The heap is derived from it, leaving room for XGBoost. At least 1Gi. Default: 2Gi."
                        maxLength: 16
                        type: string
                        x-kubernetes-validations:
                        - rule: "self.matches(r'^[0-9]{1,7}(\\.[0-9]{1,3})?(Mi|Gi|M|G)$')"
                          message: "must be an amount in Mi, Gi, M or G, such as 2Gi"
                      min:
                        description: "How many are kept even when there is no work. Default: 1."
                        maximum: 1000.0
                        minimum: 0.0
                        type: integer
                      pod:
                        description: "Laid over spark.pod, for the executors."
                        properties:
                          affinity:
                            description: As in a pod's spec. It is checked when the pod is created.
                            x-kubernetes-preserve-unknown-fields: true
                          annotations:
                            additionalProperties:
                              type: string
                              maxLength: 1024
                            description: Annotations that the installation allows.
                            maxProperties: 32
                            type: object
                          env:
                            additionalProperties:
                              type: string
                              maxLength: 1024
                            description: Environment variables that the installation allows.
                            maxProperties: 32
                            type: object
                          imagePullSecrets:
                            description: "Pull secrets, beside the installation's."
                            items:
                              type: string
                              minLength: 1
                              maxLength: 253
                            maxItems: 8
                            type: array
                          labels:
                            additionalProperties:
                              type: string
                              maxLength: 63
                            description: "Labels, beside the operator's own."
                            maxProperties: 32
                            type: object
                          nodeSelector:
                            additionalProperties:
                              type: string
                              maxLength: 63
                            description: Labels that a node must have.
                            maxProperties: 32
                            type: object
                          priorityClassName:
                            description: A PriorityClass that the installation allows.
                            maxLength: 253
                            minLength: 1
                            type: string
                            x-kubernetes-validations:
                            - rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                              message: "must be a Kubernetes name: up to 253 lower-case letters, digits, hyphens and dots"
                          tolerations:
                            description: Taints that the pod tolerates.
                            items:
                              properties:
                                effect:
                                  description: "NoSchedule, PreferNoSchedule or NoExecute. Absent: all three."
                                  maxLength: 16
                                  type: string
                                key:
                                  description: "The taint's key. Absent: every key."
                                  maxLength: 317
                                  type: string
                                operator:
                                  description: "Equal or Exists. Default: Equal."
                                  maxLength: 16
                                  type: string
                                tolerationSeconds:
                                  description: "How long a NoExecute taint is tolerated. Default: for ever."
                                  maximum: 2.147483647E9
                                  minimum: 0.0
                                  type: integer
                                value:
                                  description: The taint's value.
                                  maxLength: 63
                                  type: string
                              type: object
                            maxItems: 32
                            type: array
                        type: object
                    type: object
                    x-kubernetes-validations:
                    - rule: '!has(self.memory) || !quantity(self.memory).isLessThan(quantity(''1Gi''))'
                      message: memory is too little for Spark; give at least 1Gi
                    - rule: '!has(self.min) || !has(self.max) || self.min <= self.max'
                      message: min is above max; lower min or raise max
                  image:
                    description: "The image of the driver and the executors, which the installation must allow. Default: the installation's."
                    maxLength: 512
                    minLength: 1
                    type: string
                    x-kubernetes-validations:
                    - rule: "self.matches(r'^[A-Za-z0-9][-A-Za-z0-9._:/@]*$')"
                      message: "must be an image reference, such as registry.example.org/spark-pricing:0.1.0"
                  pod:
                    description: "Where the driver and the executors run, and what else their pods carry."
                    properties:
                      affinity:
                        description: As in a pod's spec. It is checked when the pod is created.
                        x-kubernetes-preserve-unknown-fields: true
                      annotations:
                        additionalProperties:
                          type: string
                          maxLength: 1024
                        description: Annotations that the installation allows.
                        maxProperties: 32
                        type: object
                      env:
                        additionalProperties:
                          type: string
                          maxLength: 1024
                        description: Environment variables that the installation allows.
                        maxProperties: 32
                        type: object
                      imagePullSecrets:
                        description: "Pull secrets, beside the installation's."
                        items:
                          type: string
                          minLength: 1
                          maxLength: 253
                        maxItems: 8
                        type: array
                      labels:
                        additionalProperties:
                          type: string
                          maxLength: 63
                        description: "Labels, beside the operator's own."
                        maxProperties: 32
                        type: object
                      nodeSelector:
                        additionalProperties:
                          type: string
                          maxLength: 63
                        description: Labels that a node must have.
                        maxProperties: 32
                        type: object
                      priorityClassName:
                        description: A PriorityClass that the installation allows.
                        maxLength: 253
                        minLength: 1
                        type: string
                        x-kubernetes-validations:
                        - rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                          message: "must be a Kubernetes name: up to 253 lower-case letters, digits, hyphens and dots"
                      tolerations:
                        description: Taints that the pod tolerates.
                        items:
                          properties:
                            effect:
                              description: "NoSchedule, PreferNoSchedule or NoExecute. Absent: all three."
                              maxLength: 16
                              type: string
                            key:
                              description: "The taint's key. Absent: every key."
                              maxLength: 317
                              type: string
                            operator:
                              description: "Equal or Exists. Default: Equal."
                              maxLength: 16
                              type: string
                            tolerationSeconds:
                              description: "How long a NoExecute taint is tolerated. Default: for ever."
                              maximum: 2.147483647E9
                              minimum: 0.0
                              type: integer
                            value:
                              description: The taint's value.
                              maxLength: 63
                              type: string
                          type: object
                        maxItems: 32
                        type: array
                    type: object
                  queue:
                    description: "A LocalQueue of Kueue's, whose label the driver and the executors get."
                    maxLength: 63
                    minLength: 1
                    type: string
                    x-kubernetes-validations:
                    - rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                      message: "must be a Kubernetes name: up to 253 lower-case letters, digits, hyphens and dots"
                  serviceAccount:
                    description: "The service account of the driver and the executors, which the installation must allow. Default: the one that the installation made."
                    maxLength: 253
                    minLength: 1
                    type: string
                    x-kubernetes-validations:
                    - rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                      message: "must be a Kubernetes name: up to 253 lower-case letters, digits, hyphens and dots"
                type: object
                x-kubernetes-validations:
                - rule: "!has(self.conf) || self.conf.all(key, !key.matches('^spark[.](master|remote|app[.]id|submit[.]|kubernetes[.]|authenticate|network[.]crypto[.]|jars|files$|archives|plugins|executorEnv[.]|memory[.]offHeap[.]|(driver|executor)[.](host|port|bindAddress|cores|instances|memory|minMemory|extra|defaultJavaOptions)|dynamicAllocation[.](enabled|(min|max|initial)Executors|shuffleTracking[.]enabled))'))"
                  message: "conf has a reserved key, such as spark.master, spark.kubernetes.* or one for memory, cores, executor counts, authentication, jars or JVM options; remove it, and size the pods with driver and executors"
                - rule: "!has(self.conf) || self.conf.all(key, key.startsWith('spark.'))"
                  message: "every key of conf must start with spark., as in spark.hadoop.fs.s3a.retry.limit"
              split:
                description: "How rows are divided into training rows, folds and test rows."
                properties:
                  by:
                    description: "auto: by group if there is a group column, else random. random: each listing by itself. group: a group stays together. time: the latest rows are the test rows. column: as split.column says. Default: auto."
                    enum:
                    - auto
                    - random
                    - group
                    - time
                    - column
                    type: string
                    maxLength: 64
                  column:
                    description: "For by: column, the column that says train or test in each row."
                    maxLength: 256
                    minLength: 1
                    type: string
                  folds:
                    description: "Folds of the cross-validation that compares the candidates. Default: 5."
                    maximum: 20.0
                    minimum: 2.0
                    type: integer
                  seed:
                    description: "Seeds the split and the training. Default: 42."
                    maximum: 2.147483647E9
                    minimum: 0.0
                    type: integer
                  testFraction:
                    description: "The share of rows, or of groups, kept back for the test. Default: 0.2."
                    maximum: 0.9
                    minimum: 0.01
                    type: number
                type: object
                x-kubernetes-validations:
                - rule: (has(self.by) && self.by == 'column') == has(self.column)
                  message: "by: column and the field column go together; set both or neither"
              studies:
                description: "Further analyses of the same prepared rows: classifiers, segments and inference."
                items:
                  properties:
                    classifier:
                      description: Predicts the target's class. Trained on the training rows and judged on the test rows.
                      properties:
                        algorithm:
                          description: "decisionTree, logistic, randomForest, linearSvm (one against the rest) or naiveBayes."
                          enum:
                          - decisionTree
                          - logistic
                          - randomForest
                          - linearSvm
                          - naiveBayes
                          type: string
                          maxLength: 64
                        balanceClasses:
                          description: "Weigh rows so that every class counts equally, however rare. Default: false."
                          type: boolean
                        classWeights:
                          additionalProperties:
                            type: number
                          description: "A weight for the rows of each class named; multiplies that of balanceClasses. Default: 1."
                          maxProperties: 50
                          type: object
                        params:
                          additionalProperties:
                            x-kubernetes-preserve-unknown-fields: true
                          description: "Settings, under MLlib's own parameter names."
                          maxProperties: 20
                          type: object
                        scaling:
                          description: "none, standard or minMax. Default: none."
                          enum:
                          - none
                          - standard
                          - minMax
                          type: string
                          maxLength: 64
                      required:
                      - algorithm
                      type: object
                    features:
                      description: "The columns to use, as they are. The price and columns derived from it are allowed."
                      items:
                        type: string
                        maxLength: 1024
                      maxItems: 200
                      minItems: 1
                      type: array
                    inference:
                      description: "Least squares on all the rows, with standard errors, p-values and intervals."
                      properties:
                        by:
                          description: Fit a separate line for each value of this column.
                          maxLength: 256
                          minLength: 1
                          type: string
                        level:
                          description: "The level of the intervals. Default: 0.95."
                          maximum: 0.999
                          minimum: 0.5
                          type: number
                      type: object
                    name:
                      description: "Names the study and its folder: lower-case letters, digits and hyphens."
                      maxLength: 40
                      type: string
                      x-kubernetes-validations:
                      - rule: "self.matches(r'^[a-z0-9]([a-z0-9-]*[a-z0-9])?$')"
                        message: "must be lower-case letters, digits and hyphens"
                    segments:
                      description: Groups all the rows by k-means.
                      properties:
                        k:
                          description: How many segments.
                          maximum: 50.0
                          minimum: 2.0
                          type: integer
                        labels:
                          description: "Their names, from the lowest centre of the first feature to the highest. Default: 1, 2 and so on."
                          items:
                            type: string
                            maxLength: 1024
                          maxItems: 50
                          type: array
                        scaling:
                          description: "none, standard or minMax. Default: standard."
                          enum:
                          - none
                          - standard
                          - minMax
                          type: string
                          maxLength: 64
                      required:
                      - k
                      type: object
                      x-kubernetes-validations:
                      - rule: '!has(self.labels) || self.labels.size() == self.k'
                        message: labels needs one name for each of the k segments
                    target:
                      description: "The column to explain. Default for inference: the price."
                      maxLength: 256
                      minLength: 1
                      type: string
                  required:
                  - features
                  - name
                  type: object
                  x-kubernetes-validations:
                  - rule: '!has(self.classifier) || has(self.target)'
                    message: "a classifier needs a target: the column that holds the classes"
                  - rule: "(has(self.classifier) ? 1 : 0) + (has(self.segments) ? 1 : 0) + (has(self.inference) ? 1 : 0) == 1"
                    message: "a study is exactly one of classifier, segments and inference"
                  - rule: '!has(self.segments) || !has(self.target)'
                    message: segments have no target; put the column under features
                maxItems: 12
                type: array
              suspend:
                description: "Stops the run under way, and starts none until it is false again. Ignored when run locally. Default: false."
                type: boolean
              timeout:
                description: "The longest that an attempt may take, from leaving the queue. Ignored when run locally. Default: 24h."
                maxLength: 16
                minLength: 2
                type: string
                x-kubernetes-validations:
                - rule: "self.matches(r'^([1-9][0-9]{0,3}h)?([1-9][0-9]{0,4}m)?([1-9][0-9]{0,5}s)?$|^[1-9][0-9]{0,2}d([1-9][0-9]?h)?([1-9][0-9]?m)?([1-9][0-9]?s)?$')"
                  message: "must be a time such as 6h, 90m, 1h30m or 2d"
              training:
                description: "Which models are tried, and how the best is chosen."
                properties:
                  candidates:
                    description: "The algorithms to compare. Default: none, and the model is a blend of a line, boosted trees and neural networks."
                    items:
                      properties:
                        algorithm:
                          description: "linear (elastic net), glm, decisionTree, randomForest, gbt, isotonic and survival are MLlib's; xgboost is XGBoost."
                          enum:
                          - linear
                          - glm
                          - decisionTree
                          - randomForest
                          - gbt
                          - isotonic
                          - survival
                          - xgboost
                          type: string
                          maxLength: 64
                        censored:
                          description: "For survival: a boolean column that is true where the real price is at least the one given, as with a capped price."
                          maxLength: 256
                          minLength: 1
                          type: string
                        feature:
                          description: "For isotonic: the one feature that it uses. Default: the one that correlates most with the price."
                          maxLength: 256
                          minLength: 1
                          type: string
                        grid:
                          additionalProperties:
                            items:
                              x-kubernetes-preserve-unknown-fields: true
                            type: array
                            maxItems: 100
                          description: "Values to try, under the library's own parameter names. Every combination is cross-validated, 500 at most."
                          maxProperties: 20
                          type: object
                        learn:
                          description: "Whether it learns price or logPrice. Default: price for glm and survival, which have a link function of their own, and otherwise logPrice."
                          enum:
                          - price
                          - logPrice
                          type: string
                          maxLength: 64
                        name:
                          description: "Its name in the results. Default: the algorithm's."
                          maxLength: 40
                          minLength: 1
                          type: string
                        scaling:
                          description: "none, standard (mean 0, standard deviation 1) or minMax (0 to 1). XGBoost needs none and ignores it. Default: none."
                          enum:
                          - none
                          - standard
                          - minMax
                          type: string
                          maxLength: 64
                      required:
                      - algorithm
                      type: object
                      x-kubernetes-validations:
                      - rule: '!has(self.censored) || self.algorithm == ''survival'''
                        message: "censored is only for algorithm: survival"
                      - rule: '!has(self.feature) || self.algorithm == ''isotonic'''
                        message: "feature is only for algorithm: isotonic"
                      - rule: self.algorithm != 'survival' || !has(self.learn) || self.learn == 'price'
                        message: survival takes the logarithm by itself; remove learn
                    maxItems: 20
                    minItems: 1
                    type: array
                  effort:
                    description: "How hard the blend is worked on; listed candidates ignore it. fast: one quick set of trees. balanced: three, and neural networks. best: more of both. Default: balanced."
                    enum:
                    - fast
                    - balanced
                    - best
                    type: string
                    maxLength: 64
                  keepNonMarketSales:
                    description: "Also learn from, and judge by, sales that are not market prices: nominal transfers, and rows that carry the price of a deed over several parcels. Default: false."
                    type: boolean
                  metric:
                    description: "The cross-validated score that picks the winner. logMae is the mean absolute error of the logarithm of the price; mae and rmse are in money. Default: logMae."
                    enum:
                    - logMae
                    - mae
                    - rmse
                    - r2
                    type: string
                    maxLength: 64
                  predict:
                    description: "What the blend predicts for such listings. median is nearest for one home; mean adds up to the right total for many. Default: median."
                    enum:
                    - median
                    - mean
                    type: string
                    maxLength: 64
                  rangeLevel:
                    description: "The share of prices that should lie between low and high. Default: 0.8."
                    maximum: 0.99
                    minimum: 0.5
                    type: number
                  refit:
                    description: "After the model is judged, train it again on the test rows too, and use that one. Default: true, but false with candidates or with split.by: column."
                    type: boolean
                  timeBudgetSeconds:
                    description: "Roughly the most time for training the blend's parts; listed candidates ignore it. A model is stored in any case, but it then depends on the machine's speed. Default: no limit."
                    maximum: 604800.0
                    minimum: 1.0
                    type: integer
                type: object
                x-kubernetes-validations:
                - rule: '!has(self.predict) || !has(self.candidates)'
                  message: "predict is for the blend; remove it or candidates. A candidate with learn: price aims at the mean"
              trigger:
                description: Any text. Change it to run again with the same spec.
                maxLength: 256
                type: string
            required:
            - input
            - output
            type: object
            description: "What to train on, and where to store the model."
            x-kubernetes-validations:
            - rule: '!has(self.scoring) || !has(self.scoring.model) || !(has(self.prepare) || has(self.features) || has(self.split) || has(self.training) || has(self.studies) || has(self.promotion) || has(self.retention))'
              message: "with scoring.model the job trains nothing; remove prepare, features, split, training, studies, promotion and retention"
            - rule: '!has(self.features) || !has(self.features.monotone) || !has(self.training) || !has(self.training.candidates)'
              message: features.monotone is for the blend; remove it or training.candidates
            - rule: "!has(self.studies) || self.studies.all(a, self.studies.exists_one(b, a.name == b.name))"
              message: two studies have the same name; give each its own
            - rule: '!has(self.columns) || !has(self.columns.weight) || !has(self.training) || !has(self.training.candidates)'
              message: columns.weight is for the blend; remove it or training.candidates
          status:
            properties:
              conditions:
                description: "Ready: the latest run succeeded. Reconciling: it is under way. Stalled: it failed. Finished: it ended, either way."
                items:
                  properties:
                    lastTransitionTime:
                      description: When it last changed between True and False.
                      maxLength: 64
                      type: string
                    message:
                      description: "The cause and the cure, in words."
                      maxLength: 4096
                      type: string
                    observedGeneration:
                      description: The generation of the spec that this is about.
                      type: integer
                    reason:
                      description: "The cause, as a code."
                      maxLength: 64
                      type: string
                    status:
                      description: True or False.
                      maxLength: 16
                      type: string
                    type:
                      description: "Ready, Reconciling, Stalled or Finished."
                      maxLength: 64
                      type: string
                  required:
                  - type
                  type: object
                maxItems: 16
                type: array
                x-kubernetes-list-type: map
                x-kubernetes-list-map-keys:
                - type
              history:
                description: "The last ten runs that ended, newest first. Of Unchanged ones in a row, only the last."
                items:
                  properties:
                    attempts:
                      description: How many attempts it had.
                      type: integer
                    finishedAt:
                      description: When it ended.
                      maxLength: 64
                      type: string
                    generation:
                      description: The generation of the spec that it ran.
                      type: integer
                    id:
                      description: The run's id.
                      maxLength: 64
                      type: string
                    metrics:
                      description: Its model's errors on the test rows.
                      properties:
                        logMae:
                          description: "Mean absolute error of the logarithm of the price: 0.2 is an error of about 20%."
                          type: number
                        mae:
                          description: "Mean absolute error, in the currency of the prices; over several markets, in per cent of each one's median price."
                          type: number
                        medianError:
                          description: Half of the predictions are nearer to the price than this share of it. Absent from older runs.
                          type: number
                        r2:
                          description: The share of the prices' variance that is explained. Absent if all test prices are equal.
                          type: number
                        rmse:
                          description: "Root mean squared error, in the same unit."
                          type: number
                      type: object
                    reason:
                      description: "How it ended: the reason that its conditions had, or Replaced."
                      maxLength: 64
                      type: string
                    startedAt:
                      description: When it began.
                      maxLength: 64
                      type: string
                    usage:
                      description: What it used.
                      properties:
                        advice:
                          description: "What to change, if it asked for far too much or too little."
                          maxLength: 512
                          type: string
                        coreSeconds:
                          description: "CPU requests, in cores times seconds."
                          type: integer
                        executorsBusyPercent:
                          description: "The share of the executors' cores' time that went to tasks, in per cent."
                          type: integer
                        load:
                          description: What the last attempt's pods really did.
                          properties:
                            driverHeapPercent:
                              description: "The most of its heap that was in use after a garbage collection, in per cent."
                              type: integer
                            driverPeakMiB:
                              description: "The most memory that the driver's process held, in MiB."
                              type: integer
                            spilledMiB:
                              description: "What those tasks wrote to disk for lack of memory, in MiB."
                              type: integer
                            taskSeconds:
                              description: "The time that executors spent on tasks, summed over their cores."
                              type: integer
                          type: object
                        memoryGibSeconds:
                          description: "Memory requests, in GiB times seconds."
                          type: integer
                      type: object
                  type: object
                maxItems: 10
                type: array
              model:
                description: "The model in use, which may be older than the latest run."
                properties:
                  ageDays:
                    description: How many days old it was when the last of them was held back.
                    type: integer
                  algorithm:
                    description: Its algorithm.
                    maxLength: 64
                    type: string
                  heldBackRuns:
                    description: How many later models were held back. Absent if none was.
                    type: integer
                  medianError:
                    description: "Its median error, as kubectl get shows it."
                    maxLength: 32
                    type: string
                  metrics:
                    description: Its errors on its run's test rows.
                    properties:
                      logMae:
                        description: "Mean absolute error of the logarithm of the price: 0.2 is an error of about 20%."
                        type: number
                      mae:
                        description: "Mean absolute error, in the currency of the prices; over several markets, in per cent of each one's median price."
                        type: number
                      medianError:
                        description: Half of the predictions are nearer to the price than this share of it. Absent from older runs.
                        type: number
                      r2:
                        description: The share of the prices' variance that is explained. Absent if all test prices are equal.
                        type: number
                      rmse:
                        description: "Root mean squared error, in the same unit."
                        type: number
                    type: object
                  path:
                    description: The folder that Spark's PipelineModel.load reads.
                    maxLength: 1024
                    type: string
                  pinned:
                    description: True while promotion.pin holds it.
                    type: boolean
                  portable:
                    description: True if it can be served without Spark.
                    type: boolean
                  roundedMae:
                    description: "Its mean absolute error, as kubectl get shows it."
                    maxLength: 32
                    type: string
                  run:
                    description: "The run that trained it, as named in current.json."
                    maxLength: 64
                    type: string
                  sizeBytes:
                    description: The size of its files.
                    type: integer
                  trainedAt:
                    description: When its training ended.
                    maxLength: 64
                    type: string
                type: object
              observedGeneration:
                default: -1
                description: The generation of the spec that the operator last saw; -1 before it has seen any.
                type: integer
              phase:
                description: Where the latest run stands.
                enum:
                - Pending
                - Queued
                - Running
                - Succeeded
                - Failed
                - Suspended
                type: string
                maxLength: 64
              result:
                description: "What the latest training measured. Absent after a failure, and while an edit retrains."
                properties:
                  algorithm:
                    description: "blend, or the algorithm of the candidate that won the cross-validation."
                    maxLength: 64
                    type: string
                  baseline:
                    description: "The errors, on the same rows, of always guessing the median training price, or with columns.market that of the row's market."
                    properties:
                      logMae:
                        description: "Mean absolute error of the logarithm of the price: 0.2 is an error of about 20%."
                        type: number
                      mae:
                        description: "Mean absolute error, in the currency of the prices; over several markets, in per cent of each one's median price."
                        type: number
                      medianError:
                        description: Half of the predictions are nearer to the price than this share of it. Absent from older runs.
                        type: number
                      r2:
                        description: The share of the prices' variance that is explained. Absent if all test prices are equal.
                        type: number
                      rmse:
                        description: "Root mean squared error, in the same unit."
                        type: number
                    type: object
                  drift:
                    description: How the data differs from that of the model that was current.
                    properties:
                      changedFeatures:
                        description: How many of that model's features have changed markedly.
                        type: integer
                      highestPsi:
                        description: "The highest such index among the features, but for dates."
                        type: number
                      priceFactor:
                        description: "The median price, divided by what it was."
                        type: number
                      pricePsi:
                        description: The population stability index of the price.
                        type: number
                      summary:
                        description: "What changed, in words."
                        maxLength: 1200
                        type: string
                    type: object
                  joins:
                    description: How each of input.joins went.
                    items:
                      properties:
                        matchRate:
                          description: "Their share of the rows, from 0 to 1."
                          type: number
                        matched:
                          description: The rows that found a match.
                          type: integer
                        path:
                          description: The table's first path.
                          maxLength: 1024
                          type: string
                      type: object
                    maxItems: 8
                    type: array
                  marketCount:
                    description: "How many markets the model knows, if columns.market is set."
                    type: integer
                  markets:
                    description: The largest markets with test rows. result.json has all.
                    items:
                      properties:
                        gain:
                          description: The share by which logMae is below that of guessing its own median price.
                          type: number
                        logMae:
                          description: Mean absolute error of the logarithm of the price.
                          type: number
                        mae:
                          description: "Mean absolute error, in its own currency."
                          type: number
                        medianError:
                          description: "The median error, as a share of the price."
                          type: number
                        name:
                          description: Its value in columns.market.
                          maxLength: 64
                          type: string
                        testRows:
                          description: Its test rows.
                          type: integer
                      type: object
                    maxItems: 10
                    type: array
                  metrics:
                    description: The model's errors on the test rows.
                    properties:
                      logMae:
                        description: "Mean absolute error of the logarithm of the price: 0.2 is an error of about 20%."
                        type: number
                      mae:
                        description: "Mean absolute error, in the currency of the prices; over several markets, in per cent of each one's median price."
                        type: number
                      medianError:
                        description: Half of the predictions are nearer to the price than this share of it. Absent from older runs.
                        type: number
                      r2:
                        description: The share of the prices' variance that is explained. Absent if all test prices are equal.
                        type: number
                      rmse:
                        description: "Root mean squared error, in the same unit."
                        type: number
                    type: object
                  mlflow:
                    description: "What MLflow has of the run, if output.mlflow is set."
                    properties:
                      message:
                        description: "A warning: what was not logged, and why."
                        maxLength: 512
                        type: string
                      url:
                        description: The run's page. Absent if it was not logged.
                        maxLength: 512
                        type: string
                    type: object
                  path:
                    description: "The run's folder, which holds result.json."
                    maxLength: 1024
                    type: string
                  promotion:
                    description: "Whether the model became the current one, and why."
                    properties:
                      against:
                        description: The run that was current before.
                        maxLength: 64
                        type: string
                      candidate:
                        description: The new model's errors on those rows.
                        properties:
                          logMae:
                            description: "Mean absolute error of the logarithm of the price: 0.2 is an error of about 20%."
                            type: number
                          mae:
                            description: "Mean absolute error, in the currency of the prices; over several markets, in per cent of each one's median price."
                            type: number
                          medianError:
                            description: Half of the predictions are nearer to the price than this share of it. Absent from older runs.
                            type: number
                          r2:
                            description: The share of the prices' variance that is explained. Absent if all test prices are equal.
                            type: number
                          rmse:
                            description: "Root mean squared error, in the same unit."
                            type: number
                        type: object
                      current:
                        description: "The errors of the model that was current, on the same rows."
                        properties:
                          logMae:
                            description: "Mean absolute error of the logarithm of the price: 0.2 is an error of about 20%."
                            type: number
                          mae:
                            description: "Mean absolute error, in the currency of the prices; over several markets, in per cent of each one's median price."
                            type: number
                          medianError:
                            description: Half of the predictions are nearer to the price than this share of it. Absent from older runs.
                            type: number
                          r2:
                            description: The share of the prices' variance that is explained. Absent if all test prices are equal.
                            type: number
                          rmse:
                            description: "Root mean squared error, in the same unit."
                            type: number
                        type: object
                      message:
                        description: "Every cause, in words."
                        maxLength: 1500
                        type: string
                      promoted:
                        description: False if it was held back.
                        type: boolean
                      reason:
                        description: "The first cause, as a code."
                        maxLength: 64
                        type: string
                      rows:
                        description: The test rows that neither model was trained on.
                        type: integer
                      upload:
                        description: "The checks on the data, against that of the model that was current."
                        properties:
                          columns:
                            description: "The suspect columns, up to eight. result.json has them all."
                            items:
                              type: string
                              maxLength: 1024
                            maxItems: 8
                            type: array
                          rows:
                            description: About how many rows are suspect. suspect-rows.csv in the run's folder lists those that were sampled.
                            type: integer
                          verdict:
                            description: "Fine, Suspect, or Accepted if promotion.accept covers it all."
                            maxLength: 16
                            type: string
                        type: object
                    type: object
                  report:
                    description: "The run's report.html, which \"pricing report\" fetches."
                    maxLength: 1024
                    type: string
                  rows:
                    description: What became of the input's rows.
                    properties:
                      dropped:
                        description: Rows left out. The run's folder lists each with its reason.
                        type: integer
                      droppedBy:
                        additionalProperties:
                          type: integer
                        description: "The dropped rows, counted by reason."
                        maxProperties: 64
                        type: object
                      read:
                        description: Records in the input files.
                        type: integer
                      used:
                        description: Rows that were trained or tested on.
                        type: integer
                    type: object
                  studies:
                    description: What each study found.
                    items:
                      properties:
                        name:
                          description: The study's name.
                          maxLength: 40
                          type: string
                        summary:
                          description: "What it found, in one line, or why it failed."
                          maxLength: 140
                          type: string
                      type: object
                    maxItems: 12
                    type: array
                type: object
              run:
                description: The latest run.
                properties:
                  appliedHash:
                    description: "Likewise of promotion.pin and scoring, which apply without training."
                    maxLength: 128
                    type: string
                  attempt:
                    description: Counts from 1. Attempts share their run's id.
                    type: integer
                  attemptAt:
                    description: "When this attempt began, or when it will if it is a retry."
                    maxLength: 64
                    type: string
                  driverPod:
                    description: This attempt's driver pod.
                    maxLength: 253
                    type: string
                  driverRequested:
                    description: True from just before that pod is asked for until the answer is known.
                    type: boolean
                  driverUid:
                    description: "The UID of that pod, once it has been created."
                    maxLength: 64
                    type: string
                  executors:
                    description: This attempt's executors.
                    properties:
                      current:
                        description: How many are working for the driver now.
                        type: integer
                      peak:
                        description: The most that there were at once.
                        type: integer
                    type: object
                  finishedAt:
                    description: When the run ended.
                    maxLength: 64
                    type: string
                  gated:
                    description: True while a scheduling gate holds the driver. The run then has no turn and no deadline.
                    type: boolean
                  generation:
                    description: The generation of the spec that this attempt runs.
                    type: integer
                  grant:
                    description: "What this attempt may use, once it has left the queue."
                    properties:
                      at:
                        description: "When, or when its driver passed its scheduling gates. The start-up deadline and the timeout count from here."
                        maxLength: 64
                        type: string
                      driver:
                        description: The size of its driver.
                        properties:
                          memoryMiB:
                            description: "The memory request and limit, in MiB."
                            type: integer
                          milliCpu:
                            description: "The CPU request, in thousandths of a core."
                            type: integer
                          milliCpuLimit:
                            description: "The CPU limit, which is set only where the namespace demands one."
                            type: integer
                        type: object
                      executor:
                        description: The size of each executor.
                        properties:
                          memoryMiB:
                            description: "The memory request and limit, in MiB."
                            type: integer
                          milliCpu:
                            description: "The CPU request, in thousandths of a core."
                            type: integer
                          milliCpuLimit:
                            description: "The CPU limit, which is set only where the namespace demands one."
                            type: integer
                        type: object
                      executors:
                        description: The most executors that it may have.
                        type: integer
                      message:
                        description: "Why that differs from the spec, if it does."
                        maxLength: 2048
                        type: string
                    type: object
                  hinderedSince:
                    description: "Since when no driver could start, less any time in the queue, if the run has given its turn up for that. The start-up deadline counts from here."
                    maxLength: 64
                    type: string
                  id:
                    description: Names the run's folder. Ids sort by time.
                    maxLength: 64
                    type: string
                  lostExecutor:
                    description: Why the last executor to fail did so.
                    maxLength: 256
                    type: string
                  queuePosition:
                    description: "Its place among the waiting runs, from 1. Beyond the tenth it may lag by 10%."
                    type: integer
                  startedAt:
                    description: When the run began.
                    maxLength: 64
                    type: string
                  step:
                    description: "The step that the driver is at, or that it failed at."
                    maxLength: 64
                    type: string
                  task:
                    description: "Train; TrainIfChanged, as a schedule asks; or Apply, for a pin or scoring alone."
                    enum:
                    - Train
                    - TrainIfChanged
                    - Apply
                    type: string
                    maxLength: 64
                  trainingHash:
                    description: "A hash of the fields that retrain, to tell if an edit does."
                    maxLength: 128
                    type: string
                  uncountedAttempts:
                    description: "The attempts that use up no retry: preempted, stalled while others waited, or with a driver that nobody saw."
                    type: integer
                  usage:
                    description: What the attempts that have ended used.
                    properties:
                      advice:
                        description: "What to change, if it asked for far too much or too little."
                        maxLength: 512
                        type: string
                      coreSeconds:
                        description: "CPU requests, in cores times seconds."
                        type: integer
                      executorsBusyPercent:
                        description: "The share of the executors' cores' time that went to tasks, in per cent."
                        type: integer
                      load:
                        description: What the last attempt's pods really did.
                        properties:
                          driverHeapPercent:
                            description: "The most of its heap that was in use after a garbage collection, in per cent."
                            type: integer
                          driverPeakMiB:
                            description: "The most memory that the driver's process held, in MiB."
                            type: integer
                          spilledMiB:
                            description: "What those tasks wrote to disk for lack of memory, in MiB."
                            type: integer
                          taskSeconds:
                            description: "The time that executors spent on tasks, summed over their cores."
                            type: integer
                        type: object
                      memoryGibSeconds:
                        description: "Memory requests, in GiB times seconds."
                        type: integer
                    type: object
                type: object
              schedule:
                description: When spec.schedule starts a run.
                properties:
                  from:
                    description: The cron expression and the time zone that gave it.
                    maxLength: 321
                    type: string
                  next:
                    description: "The next time, in UTC. If it has passed, the run waits for the one under way, or for suspend to end."
                    maxLength: 64
                    type: string
                type: object
              scored:
                description: The latest batch that spec.scoring wrote.
                properties:
                  message:
                    description: "What was missing, unreadable or unknown in them, with counts."
                    maxLength: 1024
                    type: string
                  model:
                    description: The run whose model priced them.
                    maxLength: 64
                    type: string
                  path:
                    description: The file or the folder that holds them.
                    maxLength: 1024
                    type: string
                  rows:
                    description: How many rows were written.
                    type: integer
                type: object
              serving:
                description: The quote server that spec.serving asks for.
                properties:
                  address:
                    description: "Its address within the cluster, once it has a Service."
                    maxLength: 256
                    type: string
                  message:
                    description: What keeps it from being as the spec says.
                    maxLength: 2048
                    type: string
                  objects:
                    description: "The kinds of object that it has beside its Deployment and Service, such as Ingress."
                    items:
                      type: string
                      maxLength: 32
                    maxItems: 8
                    type: array
                  ready:
                    description: "Whether a pod answers there, and none does without the spec's token."
                    type: boolean
                  readyReplicas:
                    description: How many do.
                    type: integer
                type: object
            type: object
            description: What the operator has seen and done.
            default:
              observedGeneration: -1
        type: object
        description: "Trains a price model on listings in S3, and stores it there."
        required:
        - spec
    served: true
    storage: true
    subresources:
      status: {}
    additionalPrinterColumns:
    - name: Phase
      type: string
      jsonPath: .status.phase
    - name: Step
      type: string
      jsonPath: .status.run.step
    - name: Executors
      type: integer
      jsonPath: .status.run.executors.current
    - name: Error
      type: string
      jsonPath: .status.model.medianError
      description: The median error of the model in use.
    - name: MAE
      type: string
      jsonPath: .status.model.roundedMae
      description: The mean absolute error of the model in use.
    - name: Reason
      type: string
      jsonPath: ".status.conditions[?(@.type==\"Reconciling\")].reason"
    - name: Next
      type: string
      jsonPath: .status.schedule.next
      priority: 1
    - name: Position
      type: integer
      jsonPath: .status.run.queuePosition
      priority: 1
    - name: Model
      type: string
      jsonPath: .status.model.run
      priority: 1
    - name: Serving
      type: boolean
      jsonPath: .status.serving.ready
      priority: 1
    - name: Run
      type: string
      jsonPath: .status.run.id
      priority: 1
    - name: Attempt
      type: integer
      jsonPath: .status.run.attempt
      priority: 1
    - name: Algorithm
      type: string
      jsonPath: .status.model.algorithm
      priority: 1
    - name: Age
      type: date
      jsonPath: .metadata.creationTimestamp
