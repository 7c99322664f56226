"""Trains one LightGBM and one XGBoost on all the rows, and prints their errors on other rows.

Usage: rivals.py TRAINING.csv.gz TEST.csv.gz SECONDS_FOR_EACH
"""

import sys
import time
from typing import Any

import lightgbm
import numpy as np
import pandas as pd
import xgboost

LABELS = ["district", "property_type", "remark"]
FOLDS = 5
PATIENCE = 30
MOST_TREES = 10_000


def features(training: pd.DataFrame, test: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A block has too many labels for a tree, so it becomes its mean price for the area, out of fold."""
    level = np.log(training["price"] / training["floor_area"])
    level -= level.mean()
    fold = np.arange(len(training)) % FOLDS

    def means(rows: Any) -> pd.Series:
        groups = level[rows].groupby(training["block"][rows])
        return groups.sum() / (groups.size() + 2)

    blocks = pd.Series(0.0, index=training.index)
    for held_out in range(FOLDS):
        blocks[fold == held_out] = training["block"][fold == held_out].map(means(fold != held_out))
    kinds = {name: pd.CategoricalDtype(training[name].dropna().unique()) for name in LABELS}
    return (
        training.assign(block=blocks).drop(columns=["id", "price"]).astype(kinds),
        test.assign(block=test["block"].map(means(fold >= 0))).drop(columns=["id", "price"]).astype(kinds),
    )


class Deadline(xgboost.callback.TrainingCallback):
    """Ends either library's training after so many seconds."""

    def __init__(self, seconds: float) -> None:
        super().__init__()
        self.started = time.monotonic()
        self.seconds = seconds

    def spent(self) -> float:
        return time.monotonic() - self.started

    def after_iteration(self, model: Any, epoch: int, evals_log: Any) -> bool:
        return self.spent() > self.seconds

    def end_lightgbm(self, state: Any) -> None:
        if self.spent() > self.seconds:
            raise lightgbm.callback.EarlyStopException(state.iteration, state.evaluation_result_list)


def main(training_file: str, test_file: str, seconds: float) -> None:
    training, test = pd.read_csv(training_file), pd.read_csv(test_file)
    rows, unseen = features(training, test)
    prices = np.log(training["price"])
    stop = np.arange(len(rows)) % 101 == 0

    def report(name: str, trees: int, deadline: Deadline, predicted: Any) -> None:
        error = np.abs(predicted - np.log(test["price"])).mean()
        ended = "the time limit" if deadline.spent() > seconds else "early stopping"
        print(f"{name}: logMae {error:.4f}, {trees} trees, ended by {ended} after {deadline.spent():.0f} s", flush=True)

    deadline = Deadline(seconds)
    light = lightgbm.train(
        {"learning_rate": 0.1, "num_leaves": 511, "min_data_in_leaf": 50, "max_bin": 1023, "verbose": -1},
        lightgbm.Dataset(rows[~stop], prices[~stop]),
        MOST_TREES,
        valid_sets=[lightgbm.Dataset(rows[stop], prices[stop])],
        callbacks=[lightgbm.early_stopping(PATIENCE, verbose=False), deadline.end_lightgbm],
    )
    report("LightGBM", light.best_iteration, deadline, light.predict(unseen))

    deadline = Deadline(seconds)
    boosted = xgboost.XGBRegressor(
        n_estimators=MOST_TREES,
        learning_rate=0.1,
        max_depth=10,
        min_child_weight=50,
        max_bin=1024,
        enable_categorical=True,
        early_stopping_rounds=PATIENCE,
        callbacks=[deadline],
    ).fit(rows[~stop], prices[~stop], eval_set=[(rows[stop], prices[stop])], verbose=False)
    report("XGBoost", boosted.get_booster().num_boosted_rounds(), deadline, boosted.predict(unseen))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], float(sys.argv[3]))
