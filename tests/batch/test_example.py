"""The shipped example, against the oil manual's equations 1.1, 1.2 and 1.5 written out again here."""

import csv
import io
from math import pi, sqrt
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).parents[2] / "examples" / "oil-assignment-1.csv"


def leaked_volume(head, diameter, viscosity, hours):
    speed = sqrt(2 * 9.81 * head)
    reynolds = diameter * speed / viscosity
    if reynolds <= 300:
        mu = reynolds / 48 if reynolds <= 25 else reynolds / (1.5 + 1.4 * reynolds)
    else:
        mu = 0.592 + (0.27 / reynolds ** (1 / 6) if reynolds <= 10_000 else 5.5 / sqrt(reynolds))
    return mu * pi * diameter**2 / 4 * speed * hours * 3600


def test_assignment_1(batch):
    run = batch(EXAMPLE, "--output", "flow, m3/h", "--output", "volume", function="OIL_LEAK_RATE")
    rows = list(csv.DictReader(io.StringIO(run.out)))
    assert (run.code, len(rows)) == (0, 40)
    for row in rows:
        hours = float(row["duration [h]"])
        head = float(row["level [m]"]) - float(row["hole height [m]"])
        volume = leaked_volume(
            head, float(row["size_a [mm]"]) / 1e3, float(row["viscosity [St]"]) / 1e4, hours
        )
        assert float(row["volume, m³"]) == pytest.approx(volume, rel=1e-9)
        assert float(row["flow, m3/h"]) == pytest.approx(volume / hours, rel=1e-9)
