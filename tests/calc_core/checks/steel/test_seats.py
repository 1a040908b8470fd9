"""Several beams at a column's head: each web takes what passes through it."""

import pytest
from pytest import approx

from calc_core.sections import shapes
from calc_core.sections.grades import material_named
from examples.authoring.physical import Parts
from examples.authoring.project import Project
from tests.builders.jobs import check, named

pytestmark = pytest.mark.slow
STEEL = material_named("A572-50")
COLUMN = shapes.i_section(depth=0.25, width=0.25, web=0.009, flange=0.014)
SETTINGS = """
wind = false
self_weight = false
supports = [{ type = "fixed" }]
members = [
    { select = "IfcColumn", ends = "rigid" },
    { select = "IfcBeam", ends = "pinned", bearing_stiffeners = false },
]
loads = [
    { case = "D", action = "dead", line = "40 kN/m", select = "IfcBeam, Name=A" },
    { case = "D", action = "dead", line = "20 kN/m", select = "IfcBeam, Name=B" },
]
combinations = [{ factors = { D = 1.0 } }]
"""


def bearings(folder, beams):
    """The demand on each web, in kN. A beam is its two ends in plan and its depth, flush on top."""
    parts = Parts(Project())
    for x, y in {(round(x), round(y)) for *ends, _ in beams.values() for x, y in ends}:
        parts.member("IfcColumn", "C", (x, y, 0), (x, y, 2.5), COLUMN, STEEL)
    for name, (start, end, depth) in beams.items():
        section, z = (
            shapes.i_section(depth=depth, width=0.15, web=0.005, flange=0.012),
            3 - depth / 2,
        )
        parts.member("IfcBeam", name, (*start, z), (*end, z), section, STEEL)
    members = check(parts.project.write(folder / "m.ifc"), folder, SETTINGS)["members"]
    return {
        name: each["demand"] / 1e3
        for name in beams
        for each in named(members, name)["checks"]
        if each["id"] == "web_bearing"
    }


@pytest.mark.parametrize(("depth", "own"), [(0.2, {}), (0.5, {"B": 20 * 3 / 2})])
def test_a_tie_in_a_girders_web_does_not_get_the_girders_reaction(tmp_path, depth, own):
    beams = {"A": ((-0.12, 0), (4.12, 0), 0.5), "B": ((0, 0.02), (0, 2.98), depth)}
    beams["far"] = ((-0.12, 3), (4.12, 3), 0.5)
    assert bearings(tmp_path, beams) == approx(
        {"A": 40 * 4 / 2 + 20 * 3 / 2, "far": 20 * 3 / 2} | own, rel=0.03
    )


def test_beams_end_to_end_each_take_their_own(tmp_path):
    beams = {"A": ((0, 0), (3.995, 0), 0.5), "B": ((4.005, 0), (10, 0), 0.5)}
    assert bearings(tmp_path, beams) == approx({"A": 40 * 4 / 2, "B": 20 * 6 / 2}, rel=0.03)
