"""A double-height corner: whether the facade bends its column is a question."""

from itertools import product

import pytest
from pytest import approx

from calc_core.model.member import Role
from calc_core.sections.catalogue import Catalogue
from calc_core.sections.grades import material_named
from examples.authoring.physical import Parts
from examples.authoring.project import Project
from tests.builders.floors import Model, asked, closed_by_every_answer, moment, total
from tests.builders.halls import index_of
from tests.builders.jobs import check, named

V0, PRESSURE = {"v0": "40 m/s", "terrain": "IV"}, {"pressure": "1 kPa"}
Q = 0.613 * (40 * 0.86 * 0.5**0.12) ** 2  # class A, up to 5 m


def cut_corner(size):
    return [(0, 0), (size, 0), (size, size - 5), (size - 5, size - 5), (size - 5, size), (0, size)]


def block(bays, zs=(2.5, 5.0), *, void=True, **placing):
    """Square bays of 5 m. The first floor lacks the far corner's."""
    model, size = Model(**placing), 5 * bays
    lines = range(0, size + 1, 5)
    for x, y in product(lines, lines):
        free = void and x == y == size
        joints = [(x, y, z) for z in (0, *zs[free:])]
        model.member(*joints, role=Role.COLUMN, name=f"column {x} {y}")
    for z, line, start in product(zs, lines, lines[:-1]):
        if not (void and z == zs[0] and line == start + 5 == size):
            model.member((start, line, z), (start + 5, line, z))
            model.member((line, start, z), (line, start + 5, z))
    if void:
        model.panel([(x, y, zs[0] + 0.2) for x, y in cut_corner(size)])
    for z in zs[void:]:
        model.slab(0, 0, size, size, z + 0.2)
    return model


@pytest.mark.parametrize(("bays", "taken"), [(2, "columns"), (3, "floors")])
def test_either_side_of_a_hall_it_is_asked_of_the_free_column(bays, taken):
    structure = block(bays).loaded(wind=V0)
    first, other = asked(structure)["wind_facade"].answers
    assert (first.settings, first.taken, other.tried) == ({"wind": {"facade": taken}}, True, True)
    doubted = [m.identity.name for m in structure.members if m.asks("wind_facade")]
    assert doubted == [f"column {5 * bays} {5 * bays}"]


def test_whole_floors_and_open_frames_leave_no_doubt():
    assert "wind_facade" not in asked(block(2, void=False).loaded(wind=V0))
    assert "wind_facade" not in asked(block(2).loaded(wind=V0 | {"open": True}))
    assert closed_by_every_answer(block(2).structure(), {"wind": PRESSURE}, "wind_facade")


def test_a_facade_that_spans_between_floors_bends_no_column():
    structure = block(2).loaded(wind=V0 | {"facade": "floors"})
    assert not total(structure, "Wind -X", index_of(structure, "column 10 10")).any()


def test_the_column_takes_its_strips_and_the_floors_no_more():
    """Table 6, for a square plan with h/b under 1/2: +0.7 to windward, and -0.8 beside that."""
    clad, bare = (block(3).loaded(wind=V0 | {"facade": to}) for to in ("columns", "floors"))
    column, strip = index_of(clad, "column 15 15"), Q * 2.5 * 5
    assert total(clad, "Wind -X", column) == approx([-0.7 * strip, 0.8 * strip, 0], rel=1e-3)
    assert total(clad, "Wind -X, Cpi max", column) == approx([0.2 * strip] * 2 + [0], rel=1e-3)
    for whole in (total, moment):
        assert whole(clad, "Wind -X") == approx(whole(bare, "Wind -X"), abs=5)


def test_it_bends_only_up_to_the_floor_that_holds_it():
    tall = block(2, (3, 6, 9), angle=0.3).loaded(wind=PRESSURE | {"facade": "columns"})
    column = index_of(tall, "column 10 10")
    forces = [sum(total(tall, case, column) ** 2) ** 0.5 for case in ("Wind -X", "Wind +X")]
    assert forces == approx([0.6e3 * 2.5 * 6, 0.4e3 * 2.5 * 6], rel=1e-3)


SETTINGS = """
wind = {{ pressure = "{pressure} kN/m2", directions = ["-x"] }}
floors = {{ dead = "0.1 kN/m2", live = "0.5 kN/m2", use = "office" }}
supports = [{{ type = "fixed" }}]
members = [
    {{ select = "IfcBeam, IfcColumn", ends = "rigid" }},
    {{ select = "IfcBeam", composite = false }},
]
slabs = [{{ select = "IfcSlab", span = "two-way", exposed = "floor" }}]
bracing = {{ slab_connected = true }}
bays = {{ open = true }}
"""


@pytest.mark.slow
@pytest.mark.parametrize(("pressure", "held"), [(0.1, set()), (8, {"C15-15"})])
def test_it_holds_back_only_the_column_that_it_can_fail(tmp_path, pressure, held):
    """The gale gives the corner's tube 1.4 x 0.6 x 8 x 2.5 x 6² / 12 = 50 kN·m. It has 42."""
    parts, find, steel = Parts(Project()), Catalogue().find, material_named("A36")
    lines, stout, beam = range(0, 16, 5), find("HSS16X16X1/2"), find("W460x74")
    for x, y in product(lines, lines):
        section = find("HSS6X6X1/4") if x == y == 15 else stout
        parts.member("IfcColumn", f"C{x}-{y}", (x, y, 0), (x, y, 6), section, steel)
    for z, line, start in product((3, 6), lines, lines[:-1]):
        for way in (1, -1) if (z, line, start) != (3, 15, 10) else ():
            ends = ((*(at, line)[::way], z - beam.depth / 2) for at in (start, start + 5))
            parts.member("IfcBeam", "B", *ends, beam, steel)
    for z, outline in ((3, cut_corner(15)), (6, [(0, 0), (15, 0), (15, 15), (0, 15)])):
        parts.slab(f"L{z}", outline, z + 0.1, 0.1, material_named("C25"))
    model = parts.project.write(tmp_path / "m.ifc")
    results = check(model, tmp_path, SETTINGS.format(pressure=pressure))
    assert {each["name"] for each in results["members"] if each["status"] != "pass"} == held
    assert [each["kind"] for each in results["questions"]] == ["wind_facade"] * len(held)
    assert named(results["members"], "C15-15")["utilisation"] < 1
