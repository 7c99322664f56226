"""Writes pairs of samples, and SciPy's distances between them, for the tests to match.

    pip install scipy
    python make_drift.py
"""

import json
from pathlib import Path

import numpy as np
import scipy
from scipy.spatial.distance import jensenshannon
from scipy.stats import entropy, wasserstein_distance


def case(random: np.random.Generator, bins: int) -> dict[str, object]:
    before, after = (random.integers(0, 4, bins) * random.integers(1, 200, bins) + np.eye(bins)[0] for _ in "ab")
    values_before = np.sort(random.lognormal(4, 1, bins)).round(2)
    values_after = np.sort(random.normal(80, 60, bins)).round(2)
    return {
        "before": before.tolist(),
        "after": after.tolist(),
        "valuesBefore": values_before.tolist(),
        "valuesAfter": values_after.tolist(),
        # The index is the Kullback-Leibler divergence taken both ways.
        "psi": entropy(before + 0.5, after + 0.5) + entropy(after + 0.5, before + 0.5),
        "jensenShannon": jensenshannon(before, after, base=2),
        "wasserstein": wasserstein_distance(values_before, values_after, before, after),
    }


def main() -> None:
    random = np.random.default_rng(1)
    cases = ",\n".join(json.dumps(case(random, bins)) for bins in (1, 2, 3, 5, 8, 11, 21, 40))
    Path(__file__).with_name("drift.json").write_text(f'{{"scipy": "{scipy.__version__}", "cases": [\n{cases}\n]}}\n')


if __name__ == "__main__":
    main()
