"""Writes made-up sales whose fine structure takes millions of rows to learn.

Usage: listings.py ROWS SEED FILE.csv.gz
"""

import gzip
import sys

import numpy as np
import pyarrow as pa
from pyarrow import csv

BLOCKS = 60_000
DISTRICTS_ON_A_SIDE = 14
KINDS = ["flat", "terrace", "semi", "detached", "bungalow", "maisonette"]
NOTES = ["", "", "Needs work", 'Sold "as is",\nwith the furniture']
KILOMETRES = 40
WAVES = 60


def table(rows: int, seed: int) -> pa.Table:
    """The town is always the same. The seed draws its sales."""
    town = np.random.default_rng(0)
    random = np.random.default_rng(seed)
    block = random.integers(BLOCKS, size=rows)
    place = town.uniform(0, KILOMETRES, (BLOCKS, 2))[block] + random.normal(0, 0.06, (rows, 2))
    cell = np.clip(place * DISTRICTS_ON_A_SIDE // KILOMETRES, 0, DISTRICTS_ON_A_SIDE - 1).astype(int)
    district = cell[:, 0] * DISTRICTS_ON_A_SIDE + cell[:, 1]
    kind = random.integers(len(KINDS), size=rows)
    area = np.round(np.exp(random.normal(4.4, 0.4, rows)))
    built = random.integers(1880, 2025, rows)
    rooms = np.clip(np.round(area / 28 + random.normal(0, 0.7, rows)), 1, 9)
    floor = random.integers(0, 12, rows)
    grade = random.integers(1, 8, rows)

    log = 8.5 + 0.85 * np.log(area) + 0.04 * grade + 0.02 * rooms
    # Place, from the whole town down to a few hundred metres, and then each block's own level.
    for length in np.geomspace(0.4, 60, WAVES):
        angle, phase = town.uniform(0, 2 * np.pi, 2)
        along = place[:, 0] * np.cos(angle) + place[:, 1] * np.sin(angle)
        log += 0.03 * length**0.2 * np.sin(2 * np.pi * along / length + phase)
    log += town.normal(0, 0.08, BLOCKS)[block]
    # Interactions: 1,176 of district and kind, 504 of kind, floor and grade, and a ripple.
    log += town.normal(0, 0.06, (DISTRICTS_ON_A_SIDE**2, len(KINDS)))[district, kind]
    log += town.normal(0, 0.04, (len(KINDS), 12, 8))[kind, floor, grade]
    log += 0.06 * np.sin((built - 1880) / 145 * np.log(area) * 5)
    log += random.normal(0, 0.12, rows)

    return pa.table(
        {
            "id": seed * 100_000_000 + np.arange(rows),
            "latitude": np.round(52 + place[:, 1] / 111, 5),
            "longitude": np.round(5 + place[:, 0] / 68, 5),
            "district": pa.array([f"D{n}" for n in range(DISTRICTS_ON_A_SIDE**2)]).take(district),
            "block": pa.array([f"B{n}" for n in range(BLOCKS)]).take(block),
            "property_type": pa.array(KINDS).take(kind),
            "floor_area": area,
            "rooms": rooms,
            "year_built": built,
            "floor": floor,
            "grade": grade,
            "remark": pa.array(NOTES).take(random.integers(len(NOTES), size=rows)),
            "price": np.round(np.exp(log)),
        }
    )


if __name__ == "__main__":
    with gzip.open(sys.argv[3], "wb", compresslevel=3) as out:
        csv.write_csv(table(int(sys.argv[1]), int(sys.argv[2])), out)
