"""Writes the fixed data, and what statsmodels, scikit-learn and assesspy make of it, for the tests to match.

    pip install pandas statsmodels scikit-learn assesspy
    python make_reference.py
"""

import json
from importlib.metadata import version
from pathlib import Path

import assesspy
import numpy as np
import pandas as pd
import statsmodels.formula.api as smf
from sklearn import metrics

HERE = Path(__file__).resolve().parent
SCORED_ROWS = 5


def flats(random: np.random.Generator, rows: int = 240) -> pd.DataFrame:
    bedrooms = random.integers(1, 5, rows)
    table = pd.DataFrame({
        "city": random.choice(["east", "north", "west"], rows),
        "bedrooms": bedrooms,
        "beds": (bedrooms + random.integers(0, 3, rows)).astype(float),
        # Large and nearly constant, which is where sums of squares lose their digits.
        "northing": (5_400_000 + random.normal(0, 40, rows)).round(2),
    })
    city = table.city.map({"east": 0, "north": 25, "west": -8})
    table["price"] = (70 + 22 * bedrooms + 3 * table.beds + city + random.normal(0, 15, rows)).round(2)
    table.loc[table.index % 17 == 16, "beds"] = np.nan
    return table


def line(formula: str, table: pd.DataFrame, level: float) -> dict[str, object]:
    fit = smf.ols(formula, table).fit()
    names = {"Intercept": "(intercept)", "city[T.north]": "city: north", "city[T.west]": "city: west"}
    bounds = fit.conf_int(1 - level)
    scored = fit.get_prediction(table.head(SCORED_ROWS)).summary_frame(1 - level)
    return {
        "rows": int(fit.nobs),
        "r2": fit.rsquared,
        "adjustedR2": fit.rsquared_adj,
        "residualStandardError": fit.scale**0.5,
        "coefficients": {
            names.get(term, term): [fit.params[term], fit.bse[term], fit.tvalues[term], fit.pvalues[term], *bounds.loc[term]]
            for term in fit.params.index
        },
        "scored": {
            str(index): [row["mean"], row.obs_ci_lower, row.obs_ci_upper, row.mean_ci_lower, row.mean_ci_upper]
            for index, (_, row) in zip(table.index, scored.iterrows())
        },
    }


def classes(random: np.random.Generator, rows: int = 300) -> dict[str, object]:
    actual = random.choice(["a", "b", "c", "never-guessed"], rows, p=[0.5, 0.3, 0.15, 0.05])
    guessed = np.where(random.random(rows) < 0.6, actual, random.choice(["a", "b", "c", "never-true"], rows))
    guessed[guessed == "never-guessed"] = "a"
    return {
        "actual": " ".join(actual),
        "predicted": " ".join(guessed),
        "report": metrics.classification_report(actual, guessed, output_dict=True, zero_division=0),
        "confusion": metrics.confusion_matrix(actual, guessed).tolist(),
    }


def ratios(predicted: pd.Series, actual: pd.Series) -> list[float]:
    measures = (assesspy.cod, assesspy.prd, assesspy.prb)
    return [(predicted / actual).median(), *(measure(predicted, actual) for measure in measures)]


def ratio_intervals(predicted: pd.Series, actual: pd.Series) -> dict[str, list[float]]:
    np.random.seed(1)
    return {
        "cod": list(assesspy.cod_ci(predicted, actual)),
        "prd": list(assesspy.prd_ci(predicted, actual)),
        "prb": list(assesspy.prb_ci(predicted, actual)),
    }


def ratio_verdicts() -> dict[str, dict[str, bool]]:
    """At and beside both ends of each range."""
    ends = {"med_ratio": (0.9, 1.1), "cod": (5, 15), "prd": (0.98, 1.03), "prb": (-0.05, 0.05)}
    return {
        name: {str(end + step): getattr(assesspy, f"{name}_met")(end + step) for end in own for step in (-0.001, 0, 0.001)}
        for name, own in ends.items()
    }


def main() -> None:
    random = np.random.default_rng(11)
    table = flats(random)
    table.to_csv(HERE / "flats.csv", index=False)
    reference = {
        "versions": {name: version(name) for name in ("statsmodels", "scikit-learn", "assesspy")},
        "pooled": [line("price ~ beds + bedrooms + northing + city", table, 0.95)],
        "by-city": [line("price ~ beds + bedrooms", rows, 0.9) for _, rows in table.groupby("city")],
        "classes": classes(random),
        "ratios": ratios(90.0 + 18 * table.bedrooms, table.price),
        "ratioIntervals": ratio_intervals(90.0 + 18 * table.bedrooms, table.price),
        "ratioVerdicts": ratio_verdicts(),
    }
    (HERE / "reference.json").write_text(json.dumps(reference, indent=1) + "\n")


if __name__ == "__main__":
    main()
