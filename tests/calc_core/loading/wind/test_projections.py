"""Wind on what is drawn outside the frame, by the force and the moment that it adds."""

import numpy as np
import pytest

from calc_core.sections.catalogue import Catalogue
from calc_core.sections.grades import material_named
from examples.authoring.physical import Parts
from examples.authoring.project import Project
from tests.builders.jobs import check

pytestmark = pytest.mark.slow
SETTINGS = """
self_weight = false
analysis = {{ order = "first", imperfections = false }}
wind = {{ pressure = "1 kN/m2", directions = ["+x"], case = "W", {wind} }}
supports = [{{ type = "fixed" }}]
members = [{{ select = "IfcBeam", ends = "rigid" }}]
combinations = [{{ factors = {{ W = 1.0 }} }}]
"""
CONCRETE = material_named("C25/30")


def box(parts, entity, x, y, z):
    outline = [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])]
    parts.slab(entity, outline, z[1], z[1] - z[0], CONCRETE, entity=entity)


def kiosk(parts):
    """5 m along the wind, 6 m across it and 3 m high."""
    tube, steel = Catalogue().find("HSS4X4X1/4"), material_named("A36")
    corners = [(0, 0), (5, 0), (5, 6), (0, 6)]
    for k, (x, y) in enumerate(corners):
        parts.member("IfcColumn", f"C{k}", (x, y, 0), (x, y, 3), tube, steel)
        parts.member("IfcBeam", f"B{k}", (x, y, 3), (*corners[k - 1], 3), tube, steel)
    box(parts, "IfcSlab", (0, 5), (0, 6), (3.051, 3.15))


def parapets(parts):
    for x in (0, 5):
        parts.wall(f"W{x}", (x, 0, 3.15), (x, 6, 3.15), 1.2, 0.1, CONCRETE, load_bearing=False)


def tank(parts):
    box(parts, "IfcTank", (1, 4), (1, 5), (3.15, 6.15))


def back_wall(parts):
    parts.wall("W", (-0.1, 0.1, 0), (-0.1, 5.9, 0), 2.9, 0.05, CONCRETE, load_bearing=False)


def neighbours(parts):
    box(parts, "IfcTank", (1, 4), (6.3, 9), (0, 6))
    parts.wall("Garden", (0, -9, 0), (0, -0.2, 0), 2.0, 0.2, CONCRETE, load_bearing=False)


def base_forces(tmp_path, draw, wind):
    """The shear and the overturning moment that the wind has."""
    parts = Parts(Project())
    kiosk(parts)
    draw(parts)
    results = check(parts.project.write(tmp_path / "m.ifc"), tmp_path, SETTINGS.format(wind=wind))
    (case,) = results["load_cases"]
    at, force, moment = (
        np.array([each[key] for each in case["reactions"]]) for key in ("at", "force", "moment")
    )
    return -np.array([force[:, 0].sum(), (moment + np.cross(at, force))[:, 1].sum()]) / 1e3


@pytest.mark.parametrize(
    ("draw", "wind", "area", "height"),
    [
        (parapets, "drag = 1.0", 6 * 1.2, 3.75),  # the leeward one is sheltered
        (tank, "drag = 1.5", 1.5 * 4 * 3, 4.65),
        (tank, "open = true", 4 * 3, 4.65),
        (back_wall, "open = true", 5.8 * 2.9, 1.45),
        (back_wall, "open = false", 0.0, 0.0),  # it is the cladding, which has its wind
        (neighbours, "open = true", 0.0, 0.0),
    ],
)
def test_a_body_adds_the_pressure_on_its_face(tmp_path, draw, wind, area, height):
    without = base_forces(tmp_path, draw, wind + ", projections = false")
    added = base_forces(tmp_path, draw, wind) - without
    assert added == pytest.approx([area, area * height], rel=0.02, abs=1e-6)


@pytest.mark.parametrize(("pressure", "load", "asked"), [(0.01, 5, False), (1.5, 0.01, True)])
def test_it_is_asked_only_if_a_failure_hangs_on_it(tmp_path, pressure, load, asked):
    """The tubes resist 17 kN·m. The load alone gives a beam 1.5 x 5 x 6² / 16 or more, and the
    wind with the tank gives a column 1.4 x 1.5 x (9 + 12) x 1.5 / 4 or more: 17 kN·m each."""
    parts = Parts(Project())
    kiosk(parts)
    tank(parts)
    settings = SETTINGS.format(wind="drag = 1.0").replace('"1 kN/m2"', f'"{pressure} kN/m2"')
    settings = settings.replace("W = 1.0", "W = 1.4, D = 1.5")
    settings += (
        f'loads = [{{ case = "D", action = "dead", line = "{load} kN/m", select = "IfcBeam" }}]'
    )
    results = check(parts.project.write(tmp_path / "m.ifc"), tmp_path, settings)
    short = [each for each in results["members"] if each["status"] == "fail" or each["suspect"]]
    assert short
    assert ("wind_projections" in {each["kind"] for each in results["questions"]}) is asked
    assert any("wind.projections" in (each["reason"] or "") for each in short) is asked
