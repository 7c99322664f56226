"""Each contender takes a holdout and a folder of its own, and gives a `predicted` price for each question."""

import os
import re
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
from holdout import Holdout
from sklearn.model_selection import GroupKFold

FOLDS = 5
AUTOGLUON_SECONDS = 180
LAUNCHER = os.environ.get("PRICING", Path(__file__).parents[2] / "pricing")
IDENTIFIER = re.compile(r"(host_|scrape_)?id|host_name|Unnamed.*|.*url")
JOB = """apiVersion: sparkpricing.dev/v1alpha1
kind: PricingJob
metadata: {name: accuracy}
spec: {input: {paths: [training.csv]}, columns: {target: %s}, output: {path: model}}
"""


def pricing(holdout: Holdout, folder: Path) -> pd.DataFrame:
    """A job that names only the price. Whole rows and an owner's fields are asked of the same model."""
    if holdout.situation != "known" or not (folder / "model/current.json").exists():
        shutil.rmtree(folder / "model", ignore_errors=True)
        holdout.training.to_csv(folder / "training.csv", index=False)
        (folder / "job.yaml").write_text(JOB % holdout.dataset.price)
        command(folder, "run job.yaml")
    holdout.questions.to_csv(folder / "questions.csv", index=False)
    command(folder, "score questions.csv --model model --out prices.csv")
    return pd.read_csv(folder / "prices.csv", usecols=["predicted", "low", "high"])


def command(folder: Path, arguments: str) -> None:
    ended = subprocess.run([LAUNCHER, *arguments.split()], cwd=folder, capture_output=True, text=True)
    if ended.returncode:
        raise SystemExit(f"pricing {arguments} failed in {folder}:\n{ended.stderr}")


def parsed(cells: pd.Series) -> pd.Series:
    """Numbers if nearly all cells are, else days if all are dates, else the text."""
    filled = cells[~cells.isin(["", "NA", "N/A"])]
    numbers = pd.to_numeric(filled.str.strip("$%").str.replace(",", ""), errors="coerce")
    if filled.empty or numbers.notna().mean() >= 0.95:
        return numbers.astype(float).reindex(cells.index)
    for spelling in ("%Y-%m-%d", "%Y%m%dT%H%M%S", "%d/%m/%Y"):
        dates = pd.to_datetime(filled, format=spelling, errors="coerce")
        if dates.notna().all():
            return ((dates - pd.Timestamp(0)) / pd.Timedelta(days=1)).reindex(cells.index)
    return filled.reindex(cells.index, fill_value="(blank)")


def features(holdout: Holdout) -> pd.DataFrame:
    """The training rows and then the questions, in the columns that are asked with. No price has a part in it."""
    cells = pd.concat([holdout.training[holdout.questions.columns], holdout.questions])
    columns = []
    if holdout.situation == "later":
        columns.append(holdout.days(cells))
        cells = cells.drop(columns=list(holdout.dataset.date))
    columns += [parsed(cells[name]) for name in cells if not IDENTIFIER.fullmatch(name)]
    varied = [column for column in columns if column.nunique() > 1]
    return pd.DataFrame({f"x{number}": column for number, column in enumerate(varied)})


def fold_numbers(holdout: Holdout) -> np.ndarray:
    numbers = np.empty(len(holdout.training), int)
    for number, (_, rows) in enumerate(GroupKFold(FOLDS).split(numbers, groups=holdout.training_groups)):
        numbers[rows] = number
    return numbers


def lightgbm(holdout: Holdout, folder: Path) -> pd.DataFrame:
    """The mean of a model for each fold, each stopped early on its own. Free text is left out."""
    import lightgbm

    table = features(holdout)
    for name, column in table.select_dtypes(exclude="number").items():
        if column.nunique() > len(column) / 10:
            del table[name]
        else:
            table[name] = column.astype("category")
    rows, asked = table.loc[holdout.training.index], table.loc[holdout.questions.index]
    settings = {"eta": 0.03, "feature_fraction": 0.6, "bagging": 0.8, "bagging_freq": 1, "metric": "mae", "seed": 0}
    folds = fold_numbers(holdout)
    total = np.zeros(len(asked))
    for fold in range(FOLDS):
        learned, held = (
            lightgbm.Dataset(rows[own], holdout.training_logs[own]) for own in (folds != fold, folds == fold)
        )
        booster = lightgbm.train(settings | {"early_stopping": 100, "verbose": -1}, learned, 4000, [held])
        total += booster.predict(asked)
    return pd.DataFrame({"predicted": np.exp(total / FOLDS)})


def autogluon(holdout: Holdout, folder: Path) -> pd.DataFrame:
    """Its tree models, bagged over the same folds and blended, with counts of words."""
    from autogluon.features import AutoMLPipelineFeatureGenerator
    from autogluon.tabular import TabularPredictor
    from sklearn.feature_extraction.text import CountVectorizer

    table = features(holdout)
    rows = table.loc[holdout.training.index].assign(log=holdout.training_logs, fold=fold_numbers(holdout))
    # The default of 10,000 phrases would use up the time before any model is done.
    generator = AutoMLPipelineFeatureGenerator(
        enable_text_special_features=False, vectorizer=CountVectorizer(max_features=600, min_df=30, dtype=np.uint8)
    )
    predictor = TabularPredictor("log", "regression", "mae", str(folder / "models"), verbosity=0, groups="fold").fit(
        rows.reset_index(drop=True),
        time_limit=AUTOGLUON_SECONDS,
        hyperparameters={"GBM": [{"extra_trees": True}, {}], "CAT": {}, "XGB": {}, "XT": {}},
        feature_generator=generator,
        num_bag_folds=FOLDS,
        num_stack_levels=0,
        ag_args_ensemble={"fold_fitting_strategy": "sequential_local"},
    )
    logs = predictor.predict(table.loc[holdout.questions.index], as_pandas=False)
    shutil.rmtree(folder / "models")
    return pd.DataFrame({"predicted": np.exp(logs)})


ALL: dict[str, Callable[[Holdout, Path], pd.DataFrame]] = {
    "pricing": pricing,
    "lightgbm": lightgbm,
    "autogluon": autogluon,
}
