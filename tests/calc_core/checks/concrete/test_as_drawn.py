"""Beams are checked as they are drawn, though the analysis levels them and joins centre lines."""

import math

import pytest

from calc_core.codes.nbr6118.beams import rounding_reach
from calc_core.sections.grades import material_named
from calc_core.sections.shapes.closed import rectangle
from examples.authoring.physical import Parts
from examples.authoring.project import Project
from tests.builders import reinforced, seated
from tests.builders.jobs import check, named

pytestmark = pytest.mark.slow

C25 = material_named("C25")
SETTINGS = """wind = false
self_weight = false
concrete = { reinforcement = "as_needed" }
analysis = { shear_deformation = false, imperfections = false }
supports = [{ type = "fixed" }]
combinations = [{ factors = { Dead = 1.4 } }]
[[loads]]
case = "Dead"
action = "dead"
select = "IfcBeam, Name=Beam"
line = "20 kN/m"
[[members]]
select = "IfcBeam, IfcColumn"
usual_ends = true
"""
BARS = """[[members]]
select = "IfcBeam, Name=Beam"
bottom_bars = "3x16"
top_bars = "3x16"
stirrups = "6.3 mm @ 15 cm"
"""


def beam(parts, name, start, end, depth, top=3.0, width=0.2):
    ends = [(*each, top - depth / 2) for each in (start, end)]
    parts.member("IfcBeam", name, *ends, rectangle(depth=depth, width=width), C25)


def column(parts, x, y, foot=0.0, head=3.0, along=0.3):
    section = rectangle(depth=along, width=0.2)
    parts.member("IfcColumn", f"P{x}/{y}", (x, y, foot), (x, y, head), section, C25)


def girders(depth):
    """Two of them, 5 m apart, with a 20 x 40 beam between their middles. All tops are flush."""
    parts = Parts(Project())
    for y in (0, 5):
        column(parts, 0, y)
        column(parts, 7, y)
        beam(parts, f"Girder {y}", (0.15, y), (6.85, y), depth)
    beam(parts, "Beam", (3.5, 0.1), (3.5, 4.9), 0.4)
    return parts


def checked(parts, folder, settings=SETTINGS, name="Beam"):
    results = check(parts.project.write(folder / "model.ifc"), folder, settings)
    return named(results["members"], name)


@pytest.mark.parametrize("depth", [0.6, 0.75])
def test_a_secondary_beam_keeps_its_depth_and_its_flange(tmp_path, depth):
    parts = girders(depth)
    parts.slab("Slab", [(-0.1, -0.1), (7.1, -0.1), (7.1, 5.1), (-0.1, 5.1)], 3.0, 0.1, C25)
    values = named(checked(parts, tmp_path, SETTINGS + BARS)["checks"], "bending_major")["values"]
    assert values["effective_depth"] == pytest.approx(0.4 - 0.03 - 0.0063 - 0.008, abs=0.002)
    assert values["neutral_axis"] < 0.04  # the web alone would need about 0.08 m


def test_drawn_bars_stay_in_a_beam_that_is_levelled(tmp_path):
    frame = reinforced.ReinforcedFrame().cage().stirrups()
    parts, top = Parts(frame.project), reinforced.LEVEL + 0.25
    for x in (0, reinforced.SPAN):
        column(parts, x, 6, head=top)
        beam(parts, f"Girder {x}", (x, 0.15), (x, 5.9), 0.8, top)
    found = checked(parts, tmp_path, reinforced.SETTINGS)
    assert found["reinforcement"]["basis"] == "drawn"
    values = named(found["checks"], "bending_major")["values"]
    assert values["effective_depth"] == pytest.approx(0.25 + 0.205, abs=0.002)


def test_a_transfer_beam_sheds_the_torque_of_a_beam_under_its_column(tmp_path):
    parts = girders(0.7)
    for y in (0, 5):
        column(parts, 3.5, y, foot=3.0, head=6.0)
    beam(parts, "Upper", (3.5, 0.1), (3.5, 4.9), 0.4, top=6.0)
    for x in (0, 7):
        beam(parts, f"Edge {x}", (x, 0.1), (x, 4.9), 0.6)
    girder = checked(parts, tmp_path, name="Girder 0")
    fixed_end = 1.4 * 20e3 * 5**2 / 12
    assert all(c["demand"] < 0.02 * fixed_end for c in girder["checks"] if c["id"] == "torsion")


def test_hogging_is_rounded_off_within_a_wide_column(tmp_path):
    parts = Parts(Project())
    for x in (0, 5):
        column(parts, x, 0, along=0.9)
    beam(parts, "Beam", (0.45, 0), (4.55, 0), 0.5)
    found = named(checked(parts, tmp_path, SETTINGS + BARS)["checks"], "bending_major")
    load, stiffness = 1.4 * 20e3, (0.4 * 0.5**3 / 5) / (0.8 * 0.9**3 / 2.75)
    at_the_axis = load * 5**2 / 12 / (1 + stiffness / 2)  # a portal with fixed feet
    assert found["values"]["sense"] == "hogging"
    assert found["demand"] == pytest.approx(at_the_axis - load * 2.5 * 0.9 / 4, rel=0.05)


def test_no_rounding_reaches_beyond_the_effective_span():
    assert rounding_reach(support=0.3, height=0.5) == 0
    assert math.isclose(rounding_reach(support=0.4, height=0.5), 0.05)


def test_a_pinned_precast_beam_spans_between_its_pads(tmp_path):
    model = seated.portal(tmp_path / "model.ifc")
    checks = named(check(model, tmp_path, SETTINGS + BARS)["members"], "Beam")["checks"]
    span = seated.SPAN - 2 * seated.PAD_AT
    exact = 1.4 * 20e3 * span**2 / 8
    # The moment at a pad is interpolated between stations, which errs on the safe side.
    assert exact <= named(checks, "bending_major")["demand"] <= 1.03 * exact
    deflection = named(checks, "deflection")["values"]
    assert deflection["span"] == pytest.approx(span)
    sag = 5 * 20e3 * span**4 / 384 / deflection["elastic_stiffness"]
    assert sag <= deflection["elastic"] <= 1.01 * sag * seated.SPAN / span


@pytest.mark.parametrize("planted", [False, True])
def test_drawn_bars_take_the_moment_within_a_column_and_not_that_at_its_face(tmp_path, planted):
    """Under a planted column it is wL²/8. Over a middle one it is wL²/8 less R t/4, 14.6.3."""
    frame, middle = reinforced.ReinforcedFrame().cage().stirrups(), reinforced.SPAN / 2
    foot, head = (reinforced.LEVEL + 0.25, 6.0) if planted else (0.0, reinforced.LEVEL - 0.25)
    ends, wide = [(middle, 0, z) for z in (foot, head)], rectangle(depth=0.8, width=0.8)
    (parts := Parts(frame.project)).member("IfcColumn", "Middle", *ends, wide, C25)
    pinned = '[[members]]\nselect = "IfcBeam"\nends = "pinned"\n'
    found = named(checked(parts, tmp_path, SETTINGS + pinned)["checks"], "bending_major")
    w, reach = 1.4 * 20e3, 0.8 / 4
    rounded = w * middle**2 / 8 - 5 / 8 * w * middle * reach + w * reach**2 / 2
    assert found["values"]["steel_basis"] == "drawn"
    assert found["demand"] == pytest.approx(w * 5**2 / 8 if planted else rounded, rel=0.03)
