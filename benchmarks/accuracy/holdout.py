"""What a contender may learn from, what it is asked, and how its answers are scored."""

from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

import numpy as np
import pandas as pd
from public_files import Dataset

# Inside Airbnb's columns that follow from the price.
GIVEAWAYS = {
    "cleaning_fee",
    "estimated_revenue_l365d",
    "extra_people",
    "monthly_price",
    "security_deposit",
    "weekly_price",
}
ROWS_OF_A_GROUP = 10


@dataclass(frozen=True)
class Score:
    rows: int
    log_mae: float
    median_error: float
    bias: float
    coverage: float | None


class Holdout:
    """Cells stay text, as the file has them. `questions` has no price."""

    def __init__(self, dataset: Dataset, situation: str, folder: Path) -> None:
        self.dataset = dataset
        self.situation = situation
        hidden = GIVEAWAYS.union(dataset.hide)
        cells = pd.read_csv(dataset.fetch(folder), dtype=str, na_filter=False, usecols=lambda name: name not in hidden)
        prices = pd.to_numeric(cells[dataset.price].replace(r"[^-\d.eE+]", "", regex=True), errors="coerce")
        cells = cells.assign(_price=prices).query("_price > 0").reset_index(drop=True)
        logs = np.log(cells.pop("_price"))
        groups = cells[dataset.group] if dataset.group else pd.Series(map(str, cells.index))
        tested = self._newest(cells) if situation == "later" else groups.map(lambda key: digest(key) % 5 == 0)

        self.training = cells[~tested]
        self.training_logs = logs[~tested]
        self.training_groups = groups[~tested]
        self.questions = cells[tested][dataset.owner if situation == "known" else cells.columns.drop(dataset.price)]
        self._answers = logs[tested].to_numpy()
        self._counted = (groups[tested].groupby(groups[tested]).cumcount() < ROWS_OF_A_GROUP).to_numpy()

    def days(self, cells: pd.DataFrame) -> pd.Series:
        written = ["|".join(part.strip() for part in row) for row in cells[list(self.dataset.date)].to_numpy()]
        dates = pd.to_datetime(written, format="|".join(self.dataset.date.values()))
        return pd.Series((dates - pd.Timestamp(0)) / pd.Timedelta(days=1), index=cells.index)

    def _newest(self, cells: pd.DataFrame) -> pd.Series:
        days = self.days(cells)
        return (days > np.quantile(days, 0.8, method="lower")) & (days > days.max() - 365)

    def score(self, predictions: pd.DataFrame) -> Score:
        """A few rows of each group count, so that the largest host does not decide."""
        logs = np.log(predictions[self._counted])
        answers = self._answers[self._counted]
        errors = logs["predicted"].to_numpy() - answers
        return Score(
            rows=len(errors),
            log_mae=np.mean(abs(errors)),
            median_error=np.median(abs(np.expm1(errors))),
            bias=np.median(errors),
            coverage=np.mean((logs["low"] <= answers) & (answers <= logs["high"])) if "low" in logs else None,
        )


def digest(key: str) -> int:
    return int.from_bytes(sha256(key.encode()).digest())
