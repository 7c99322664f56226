"""Estimates a run's time on other numbers of cores, from its event log and its steps' times.

Usage: estimate.py RUN_FOLDER SECONDS_OF_THE_WHOLE_PROCESS

A step's time in the driver does not shrink. Its stages take as long as their tasks need on so many cores, and
one that began after another ended waits for it. Two steps that overlap take as long as the longer, or as the work
of both needs.
"""

import heapq
import json
import sys
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

CORES = [1, 2, 4, 16, 64]
UNLIMITED = 100_000
# The whole refit overlaps the judging only in runs too small for this benchmark.
OVERLAPPING = [("profile", "features"), ("judge", "relearn")]


@dataclass
class Stage:
    start: float = 0
    end: float = 0
    tasks: list[float] = field(default_factory=list)

    def on(self, cores: int) -> float:
        """Each task goes to the core that is free first."""
        free = [0.0] * min(cores, len(self.tasks))
        for task in self.tasks:
            heapq.heapreplace(free, free[0] + task)
        return max(free)


def stages_by_step(log: Path) -> dict[str, list[Stage]]:
    stages: dict[int, Stage] = defaultdict(Stage)
    steps: dict[str, list[Stage]] = defaultdict(list)
    with log.open() as lines:
        for event in map(json.loads, lines):
            if event["Event"] == "SparkListenerStageSubmitted":
                step = event["Properties"].get("spark.job.description", "background")
                steps[step].append(stages[event["Stage Info"]["Stage ID"]])
            elif event["Event"] == "SparkListenerStageCompleted":
                info = event["Stage Info"]
                stages[info["Stage ID"]].start = info["Submission Time"] / 1000
                stages[info["Stage ID"]].end = info["Completion Time"] / 1000
            elif event["Event"] == "SparkListenerTaskEnd":
                task = event["Task Info"]
                stages[event["Stage ID"]].tasks.append((task["Finish Time"] - task["Launch Time"]) / 1000)
    return {step: [stage for stage in own if stage.tasks] for step, own in steps.items()}


def busy_periods(stages: list[Stage]) -> list[list[Stage]]:
    """Stages that overlap, directly or through others."""
    periods: list[list[Stage]] = []
    for stage in sorted(stages, key=lambda stage: stage.start):
        if not periods or stage.start >= max(other.end for other in periods[-1]):
            periods.append([])
        periods[-1].append(stage)
    return periods


def period_on(period: list[Stage], cores: int) -> float:
    chains: list[float] = []
    for stage in period:
        before = [chain for chain, other in zip(chains, period, strict=False) if other.end <= stage.start]
        chains.append(max(before, default=0) + stage.on(cores))
    return max(*chains, sum(sum(stage.tasks) for stage in period) / cores)


def side_by_side(one: list[float], other: list[float]) -> list[float]:
    driver, tasks = one[0] + other[0], one[1] + other[1]
    times = zip(one[2:], other[2:], [UNLIMITED, *CORES], strict=True)
    return [driver, tasks, *(max(own, others, (driver + tasks) / cores) for own, others, cores in times)]


def main(run: Path, process: float) -> None:
    execution = json.loads((run / "result.json").read_text())["execution"]
    steps = stages_by_step(next((run / "events").glob("local-*")))
    span = datetime.fromisoformat(execution["finishedAt"]) - datetime.fromisoformat(execution["startedAt"])
    walls = {"start and end": process - span.total_seconds(), **execution["steps"], "background": 0, "relearn": 0}

    print("| Step | In the driver | In tasks | Longest chain |", *(f"On {cores} |" for cores in CORES))
    print("| --- |" + " ---: |" * (3 + len(CORES)))
    rows: dict[str, list[float]] = {}
    for step, wall in walls.items():
        periods = busy_periods(steps.get(step, []))
        driver = max(0, wall - sum(max(stage.end for stage in own) - own[0].start for own in periods))
        times = [driver + sum(period_on(own, cores) for own in periods) for cores in [UNLIMITED, *CORES]]
        rows[step] = [driver, times[1] - driver, *times]
    for first, second in OVERLAPPING:
        if first in rows and second in rows:
            rows[f"{first} with {second}"] = side_by_side(rows.pop(first), rows.pop(second))
    rows["All"] = [sum(column) for column in zip(*rows.values(), strict=True)]
    for step, row in rows.items():
        print(f"| {step} |", *(f"{seconds:.0f} |" for seconds in row))


if __name__ == "__main__":
    main(Path(sys.argv[1]), float(sys.argv[2]))
