"""An example's study in plain PySpark, as a tutorial would do it: one fit after another, and nothing stored.

Usage: baseline.py paris|california|new-york

The features, grids and classifiers are read from the example's own file. The rows are parsed once, and cached.
"""

import sys
from itertools import product
from pathlib import Path
from typing import Any

import yaml
from pyspark.ml import Pipeline, classification, clustering, evaluation, feature, regression, tuning
from pyspark.sql import DataFrame, SparkSession, functions

EXAMPLES = Path(__file__).parents[2] / "k8s/examples"
Spec = dict[str, Any]


def load(spark: SparkSession, spec: Spec, numbers: list[str], labels: list[str]) -> DataFrame:
    path = str(EXAMPLES / spec["input"]["paths"][0])
    names = spec["input"].get("csv", {}).get("columns")
    text = spark.read.options(header=not names, multiLine=not names, escape='"').csv(path)
    text = text.toDF(*names) if names else text
    return text.selectExpr(*labels, *(f"try_cast(translate({name}, '$,', '') AS double) {name}" for name in numbers))


def steps(spec: Spec, kind: str) -> list[Any]:
    return [step[kind] for step in spec["prepare"] if kind in step]


def derived(rows: DataFrame, columns: list[Spec]) -> DataFrame:
    return rows.withColumns({column["name"]: functions.expr(column["sql"]) for column in columns})


def cross_validate(spec: Spec, rows: DataFrame, encoding: list[Any]) -> None:
    encoded = Pipeline(stages=encoding).fit(rows).transform(rows).select("label", "features")
    training, test = (side.cache() for side in encoded.randomSplit([4.0, 1.0], seed=0))
    judge = evaluation.RegressionEvaluator(metricName=spec["training"]["metric"])
    for candidate in spec["training"]["candidates"]:
        linear = candidate["algorithm"] == "linear"
        estimator = regression.LinearRegression() if linear else regression.RandomForestRegressor(seed=0)
        names = [estimator.getParam(name) for name in candidate["grid"]]
        points = [dict(zip(names, values, strict=True)) for values in product(*candidate["grid"].values())]
        search = tuning.CrossValidator(estimator=estimator, estimatorParamMaps=points, evaluator=judge, seed=0)
        best = search.setNumFolds(spec["split"]["folds"]).fit(training)
        print(candidate["algorithm"], judge.getMetricName(), judge.evaluate(best.transform(test)))


def paris(spark: SparkSession, spec: Spec) -> None:
    used = spec["features"]["only"]
    labels = [name for name in used if name.endswith(("_type", "_cleansed", "_policy", "able", "_ready", "host"))]
    numbers = [name for name in used if name not in labels]
    rows = load(spark, spec, [*numbers, "price"], labels).where("price > 0")
    for condition in steps(spec, "filter")[:2]:
        rows = rows.where(condition)
    codes, flags = ([f"{name}_{kind}" for name in labels] for kind in ("code", "flags"))
    encoding = [
        feature.StringIndexer(handleInvalid="keep").setInputCols(labels).setOutputCols(codes),
        feature.OneHotEncoder().setInputCols(codes).setOutputCols(flags),
        feature.VectorAssembler(handleInvalid="skip").setInputCols(numbers + flags).setOutputCol("features"),
    ]
    cross_validate(spec, rows.withColumnRenamed("price", "label").cache(), encoding)


def california(spark: SparkSession, spec: Spec) -> None:
    rows = derived(load(spark, spec, spec["input"]["csv"]["columns"], []), steps(spec, "derive"))
    encoding = [
        feature.VectorAssembler().setInputCols(spec["features"]["only"]).setOutputCol("unscaled"),
        feature.StandardScaler(withMean=True).setInputCol("unscaled").setOutputCol("features"),
    ]
    cross_validate(spec, rows.withColumnRenamed("value", "label").cache(), encoding)


def estimator_of(study: Spec) -> Any:
    algorithm, settings = study["classifier"]["algorithm"], study["classifier"].get("params", {})
    if algorithm == "linearSvm":
        return classification.OneVsRest(classifier=classification.LinearSVC(**settings))
    return {
        "decisionTree": classification.DecisionTreeClassifier,
        "logistic": classification.LogisticRegression,
        "randomForest": classification.RandomForestClassifier,
        "naiveBayes": classification.NaiveBayes,
    }[algorithm](**settings)


def new_york(spark: SparkSession, spec: Spec) -> None:
    """Less than the example does: no windows, no price model and no forest with class weights."""
    labels = ["neighbourhood_group", "room_type"]
    numbers = {name for study in spec["studies"] for name in study["features"]}.difference(labels)
    rows = load(spark, spec, [*sorted(numbers), "number_of_reviews"], labels).fillna(0, "reviews_per_month")
    rows = rows.where("price > 0").where(steps(spec, "filter")[0]).cache()
    first, third = rows.approxQuantile("price", [0.25, 0.75], 0.01)
    fence = third + 1.5 * (third - first)
    rows = derived(
        rows.where(rows.price <= fence), [own for own in steps(spec, "derive") if own["name"] == "price_band"]
    )
    rows = rows.withColumns(
        {"entire_home": (rows.room_type == "Entire home/apt").cast("double"), "price": rows.price / fence}
    )
    labels.append("price_band")
    codes = {name: f"{name}_code" for name in labels}
    indexer = feature.StringIndexer().setInputCols(labels).setOutputCols(list(codes.values()))
    rows = indexer.fit(rows).transform(rows).cache()
    training, test = (side.cache() for side in rows.randomSplit([4.0, 1.0], seed=0))

    for study in spec["studies"]:
        vector = feature.VectorAssembler(outputCol="features").setInputCols(
            [codes.get(n, n) for n in study["features"]]
        )
        if "segments" in study:
            points = vector.transform(rows)
            segments = clustering.KMeans(k=study["segments"]["k"], seed=0).fit(points).transform(points)
            print(study["name"], "silhouette", evaluation.ClusteringEvaluator().evaluate(segments))
        elif not study["classifier"].get("balanceClasses"):
            target = codes.get(study["target"], study["target"])
            model = estimator_of(study).setLabelCol(target).fit(vector.transform(training))
            judge = evaluation.MulticlassClassificationEvaluator(labelCol=target, metricName="accuracy")
            print(study["name"], "accuracy", judge.evaluate(model.transform(vector.transform(test))))


if __name__ == "__main__":
    settings = {"spark.driver.memory": "4g", "spark.driver.host": "127.0.0.1", "spark.ui.enabled": "false"}
    session = SparkSession.builder.master("local[*]").config(map=settings).getOrCreate()
    job = yaml.safe_load((EXAMPLES / f"{sys.argv[1]}.yaml").read_text())
    {"paris": paris, "california": california, "new-york": new_york}[sys.argv[1]](session, job["spec"])
