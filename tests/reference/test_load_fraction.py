"""The table that replaces figure 13 of the photovoltaic chapter, and the simulation that makes it."""

import runpy
from pathlib import Path

import numpy as np
import pytest

from prefeas.schema.load_fraction import ARRAY_LOAD_RATIOS, LOAD_FRACTIONS, STORAGE_LOAD_RATIOS

SCRIPT = Path(__file__).parents[2] / "tools" / "simulate_load_fraction.py"
# In thousandths, as the table is written, so that every comparison is exact.
FRACTIONS, ARRAY_RATIOS, STORAGE_RATIOS = (
    np.rint(1000 * np.array(values)) for values in (LOAD_FRACTIONS, ARRAY_LOAD_RATIOS, STORAGE_LOAD_RATIOS)
)


@pytest.fixture(scope="module")
def script():
    return runpy.run_path(str(SCRIPT))


def test_the_table_gives_no_more_than_the_load_the_array_or_the_battery():
    assert (np.minimum(1000, np.minimum.outer(ARRAY_RATIOS, STORAGE_RATIOS)) >= FRACTIONS).all()


@pytest.mark.parametrize("axis", [0, 1])
def test_the_table_never_falls(axis):
    assert (np.diff(FRACTIONS, axis=axis) >= 0).all()


def test_the_table_gains_no_more_than_the_array_adds():
    assert (np.diff(FRACTIONS, axis=0) <= np.diff(ARRAY_RATIOS)[:, None]).all()


def test_the_script_reproduces_the_committed_table(script):
    assert script["table_module"](script["load_fractions"]()) == script["TABLE_PATH"].read_text(encoding="utf-8")


def test_identical_days_reach_the_bound(script):
    # With nothing to carry from day to day, each night gets the least of its load, the day's yield and the battery.
    sunny_noons = np.tile(np.arange(24) == 12, 30).astype(float)
    bound = np.minimum(1, np.minimum.outer(ARRAY_LOAD_RATIOS, STORAGE_LOAD_RATIOS))
    assert script["month_load_fractions"](sunny_noons) == pytest.approx(bound)
