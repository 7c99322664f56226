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
                        pattern: "^[.,]$"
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
                  paths:
                    description: "Files, folders or globs, as s3a:// or s3:// addresses, or https:// files on hosts that the installation allows. Run locally, a plain path is relative to the YAML file."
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
              retries:
                description: "How many more attempts a run gets after a fault that is not in the spec or the data. Default: 2."
                maximum: 10.0
                minimum: 0.0
                type: integer
              s3:
                description: "How to reach the object store. Absent: AWS S3, with the pod's workload identity."
                properties:
                  credentialsSecret:
                    description: "A Secret in the job's namespace that holds AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY. Absent: the pod's workload identity. Run locally, the keys come from the environment."
                    maxLength: 253
                    minLength: 1
                    type: string
                    pattern: "^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$"
                  endpoint:
                    description: "The address of an S3-compatible server, such as http://s3.storage:9000. Absent: AWS."
                    maxLength: 512
                    minLength: 1
                    type: string
                    pattern: "^https?://[^/@?# ]+(/[^@?# ]*)?$"
                  pathStyle:
                    description: "Put the bucket in the path, not in the host name. Default: true with an endpoint, otherwise false."
                    type: boolean
                  region:
                    description: "The region of the buckets. Default: us-east-1 with an endpoint; otherwise AWS is asked."
                    maxLength: 64
                    minLength: 1
                    type: string
                type: object
              spark:
                description: "The driver, the executors and Spark's own settings."
                properties:
                  conf:
                    additionalProperties:
                      type: string
                      maxLength: 4096
                    description: "Spark settings, laid over the defaults. Those that place, size or secure the pods, or that load code, are reserved."
                    maxProperties: 100
                    type: object
                  driver:
                    description: The pod that leads the run. Ignored when run locally.
                    properties:
                      cpuRequest:
                        anyOf:
                        - type: integer
                        - type: string
                        description: "The pod's CPU request, such as 2 or 500m. Default: 500m."
                        x-kubernetes-int-or-string: true
                        maxLength: 16
                        pattern: "^([1-9][0-9]{0,5}m|[0-9]{1,3}(\\.[0-9]{1,3})?)$"
                        minimum: 0.0
                        maximum: 999.0
                      memory:
                        description: "The pod's memory request and limit, from which the heap is derived. At least 1Gi. Default: 2Gi."
                        maxLength: 16
                        type: string
                        pattern: "^[0-9]{1,7}(\\.[0-9]{1,3})?(Mi|Gi|M|G)$"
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
                        anyOf:
                        - type: integer
                        - type: string
                        description: "Each pod's CPU request, such as 2 or 500m. Default: 500m."
                        x-kubernetes-int-or-string: true
                        maxLength: 16
                        pattern: "^([1-9][0-9]{0,5}m|[0-9]{1,3}(\\.[0-9]{1,3})?)$"
                        minimum: 0.0
                        maximum: 999.0
                      max:
                        description: "The most that run at once. Default: 4, or min if that is more."
                        maximum: 1000.0
                        minimum: 1.0
                        type: integer
                      memory:
                        description: "Each pod's memory request and limit. The heap is derived from it, leaving room for XGBoost. At least 1Gi. Default: 2Gi."
                        maxLength: 16
                        type: string
                        pattern: "^[0-9]{1,7}(\\.[0-9]{1,3})?(Mi|Gi|M|G)$"
                      min:
                        description: "How many are kept even when there is no work. Default: 1."
                        maximum: 1000.0
                        minimum: 0.0
                        type: integer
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
                    pattern: "^[A-Za-z0-9][-A-Za-z0-9._:/@]*$"
                  serviceAccount:
                    description: "The service account of the driver and the executors, which the installation must allow. Default: the one that the installation made."
                    maxLength: 253
                    minLength: 1
                    type: string
                    pattern: "^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$"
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
                      pattern: "^[a-z0-9]([a-z0-9-]*[a-z0-9])?$"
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
              training:
                description: "Which models are tried, and how the best is chosen."
                properties:
                  candidates:
                    description: "The algorithms to compare. Default: none, and the model is a blend of a line and boosted trees."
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
                    description: "How hard the blend is worked on; listed candidates ignore it. fast: one quick set of trees. balanced: three. best: also a seeded search for more. Default: balanced."
                    enum:
                    - fast
                    - balanced
                    - best
                    type: string
                    maxLength: 64
                  metric:
                    description: "The cross-validated score that picks the winner. logMae is the mean absolute error of the logarithm of the price; mae and rmse are in money. Default: logMae."
                    enum:
                    - logMae
                    - mae
                    - rmse
                    - r2
                    type: string
                    maxLength: 64
                  rangeLevel:
                    description: "The share of prices that should lie between low and high. Default: 0.8."
                    maximum: 0.99
                    minimum: 0.5
                    type: number
                  timeBudgetSeconds:
                    description: "Roughly the most time for growing the blend's trees; listed candidates ignore it. A model is stored in any case, but it then depends on the machine's speed. Default: no limit."
                    maximum: 604800.0
                    minimum: 1.0
                    type: integer
                type: object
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
            - rule: "!has(self.studies) || self.studies.all(a, self.studies.exists_one(b, a.name == b.name))"
              message: two studies have the same name; give each its own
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
                description: "The last ten runs that ended, newest first."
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
                          description: "Mean absolute error, in the currency of the prices."
                          type: number
                        r2:
                          description: The share of the prices' variance that is explained. Absent if all test prices are equal.
                          type: number
                        rmse:
                          description: "Root mean squared error, in the currency of the prices."
                          type: number
                      type: object
                    reason:
                      description: "How it ended: Succeeded, Replaced, or the reason for its failure."
                      maxLength: 64
                      type: string
                    startedAt:
                      description: When it began.
                      maxLength: 64
                      type: string
                  type: object
                maxItems: 10
                type: array
              model:
                description: "The model in use, which may be older than the latest run."
                properties:
                  algorithm:
                    description: Its algorithm.
                    maxLength: 64
                    type: string
                  metrics:
                    description: Its errors on its run's test rows.
                    properties:
                      logMae:
                        description: "Mean absolute error of the logarithm of the price: 0.2 is an error of about 20%."
                        type: number
                      mae:
                        description: "Mean absolute error, in the currency of the prices."
                        type: number
                      r2:
                        description: The share of the prices' variance that is explained. Absent if all test prices are equal.
                        type: number
                      rmse:
                        description: "Root mean squared error, in the currency of the prices."
                        type: number
                    type: object
                  path:
                    description: The folder that Spark's PipelineModel.load reads.
                    maxLength: 1024
                    type: string
                  run:
                    description: "The run that trained it, as named in current.json."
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
                - Running
                - Succeeded
                - Failed
                type: string
                maxLength: 64
              result:
                description: "What the latest run measured, once it has succeeded."
                properties:
                  algorithm:
                    description: "blend, or the algorithm of the candidate that won the cross-validation."
                    maxLength: 64
                    type: string
                  baseline:
                    description: "The errors, on the same rows, of always guessing the median training price."
                    properties:
                      logMae:
                        description: "Mean absolute error of the logarithm of the price: 0.2 is an error of about 20%."
                        type: number
                      mae:
                        description: "Mean absolute error, in the currency of the prices."
                        type: number
                      r2:
                        description: The share of the prices' variance that is explained. Absent if all test prices are equal.
                        type: number
                      rmse:
                        description: "Root mean squared error, in the currency of the prices."
                        type: number
                    type: object
                  metrics:
                    description: The model's errors on the test rows.
                    properties:
                      logMae:
                        description: "Mean absolute error of the logarithm of the price: 0.2 is an error of about 20%."
                        type: number
                      mae:
                        description: "Mean absolute error, in the currency of the prices."
                        type: number
                      r2:
                        description: The share of the prices' variance that is explained. Absent if all test prices are equal.
                        type: number
                      rmse:
                        description: "Root mean squared error, in the currency of the prices."
                        type: number
                    type: object
                  path:
                    description: "The run's folder, which holds result.json."
                    maxLength: 1024
                    type: string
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
                  generation:
                    description: The generation of the spec that this attempt runs.
                    type: integer
                  id:
                    description: Names the run's folder. Ids sort by time.
                    maxLength: 64
                    type: string
                  startedAt:
                    description: When the run began.
                    maxLength: 64
                    type: string
                  step:
                    description: "The step that the driver is at, or that it failed at."
                    maxLength: 64
                    type: string
                  trainingHash:
                    description: "A hash of the fields that retrain, to tell if an edit does."
                    maxLength: 128
                    type: string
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
    - name: MAE
      type: number
      jsonPath: .status.model.metrics.mae
      description: The mean absolute error of the model in use.
    - name: Reason
      type: string
      jsonPath: ".status.conditions[?(@.type==\"Ready\")].reason"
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
