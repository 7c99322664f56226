"""Runs the contenders, and prints a table for each situation from all the predictions that are kept."""

import argparse
import sys
import time
from pathlib import Path
from statistics import geometric_mean

import contenders
import pandas as pd
from holdout import Holdout
from public_files import catalogue

RIVALS = {"whole": ["autogluon", "lightgbm"], "known": ["lightgbm"], "later": ["lightgbm"]}


def predictions(work: Path, holdout: Holdout, contender: str) -> Path:
    return work / f"{holdout.dataset.name}-{holdout.situation}-{contender}.csv"


def run(work: Path, holdout: Holdout, contender: str) -> None:
    folder = work / f"{holdout.dataset.name}-{'time' if holdout.situation == 'later' else 'groups'}-{contender}"
    folder.mkdir(parents=True, exist_ok=True)
    started = time.monotonic()
    contenders.ALL[contender](holdout, folder).to_csv(predictions(work, holdout, contender), index=False)
    print(f"{predictions(work, holdout, contender).stem}: {time.monotonic() - started:.0f} s", file=sys.stderr)


def table(work: Path, holdouts: list[Holdout], rivals: list[str]) -> None:
    print(
        "| Data | Test rows | Median error | `logMae` |",
        *(f"{rival} |" for rival in rivals),
        "Ratio | Bias | Coverage |",
    )
    print("| --- |" + " ---: |" * (6 + len(rivals)))
    ratios = []
    for holdout in holdouts:
        files = {name: predictions(work, holdout, name) for name in ["pricing", *rivals]}
        scores = {name: holdout.score(pd.read_csv(file)) for name, file in files.items() if file.exists()}
        ours = scores.pop("pricing", None)
        if ours and scores:
            ratios.append(ours.log_mae / min(score.log_mae for score in scores.values()))
            print(
                f"| {holdout.dataset.title} | {ours.rows:,} | {ours.median_error:.1%} | {ours.log_mae:.4f} |",
                *(f"{scores[rival].log_mae:.4f} |" if rival in scores else "not run |" for rival in rivals),
                f"{ratios[-1]:.3f} | {ours.bias:+.3f} | {ours.coverage:.0%} |",
            )
    if ratios:
        print(f"\nThe geometric mean of the ratios is {geometric_mean(ratios):.3f}.\n")


def main() -> None:
    datasets = catalogue()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--work", type=Path, required=True)
    parser.add_argument("--data", type=Path, required=True)
    parser.add_argument("--only", nargs="+", choices=[dataset.name for dataset in datasets])
    parser.add_argument("--contenders", nargs="*", choices=contenders.ALL, default=list(contenders.ALL))
    options = parser.parse_args()
    for situation, rivals in RIVALS.items():
        holdouts = [
            Holdout(dataset, situation, options.data)
            for dataset in datasets
            if situation in dataset.situations and (not options.only or dataset.name in options.only)
        ]
        for holdout in holdouts:
            for contender in options.contenders:
                if contender == "pricing" or contender in rivals:
                    run(options.work, holdout, contender)
        print(f"## {situation}\n")
        table(options.work, holdouts, rivals)


if __name__ == "__main__":
    main()
