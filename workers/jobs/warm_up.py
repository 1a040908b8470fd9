"""All that a first job would import and set up, done once in the process that jobs fork from."""

import tempfile
from pathlib import Path

import ifcopenshell.geom
import ifcopenshell.util.selector  # noqa: F401
import scipy.interpolate  # noqa: F401

from calc_core.sections.grades import may_mention_material
from calc_core.sections.tables import mill_table, series_table
from workers.calcs.registry import calculations
from workers.jobs import calculator, checking  # noqa: F401
from workers.pipeline import run_check
from workers.request import CheckRequest, Outcome

SAMPLE = Path(__file__).parent / "sample"
"""A bay with floors, wind, selectors and a failing beam, so that it reaches most of the code."""
_USUAL_SERIES = ("W", "HP", "L", "HSS", "IPE", "HEA", "HEB")


def warm_up() -> Outcome:
    for calculation in calculations().values():
        calculation.inputs.model_rebuild()
    for series in _USUAL_SERIES:
        series_table(series)
        mill_table(series)
    may_mention_material("")  # which compiles the names of all grades
    with tempfile.TemporaryDirectory() as folder:
        return run_check(CheckRequest(SAMPLE / "bay.ifc", Path(folder), SAMPLE / "bay.toml"))
