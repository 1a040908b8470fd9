"""Where a model lies, and how it is written, changes no verdict."""

import math
import random
from dataclasses import replace

import pytest

from calc_core.sections import shapes
from examples.authoring.physical import write_physical_model
from tests.builders.jobs import check
from tests.builders.physical_models import building, shed, truss

SETTINGS = """
[floors]
dead = "1 kN/m2"
live = "1.5 kN/m2"
[roof]
dead = "0.15 kN/m2"
live = "0.25 kN/m2"
[[supports]]
type = "fixed"
[[members]]
select = "IfcElement"
usual_ends = true
"""
SLOW = pytest.mark.slow
CHANGES = {
    "moved": lambda r: {"origin": (3e5, r.uniform(-3e5, 3e5), r.uniform(0, 900))},
    "turned": lambda r: {"rotation": r.uniform(0, math.tau)},
    "units": lambda r: {"length_unit": r.choice(["mm", "cm", "inch", "foot"])},
    "schema": lambda r: {"schema": r.choice(["IFC2X3", "IFC4X3"])},
    "meshed": lambda r: {"meshed": True},
}


def drawn(seed):
    """A seeded model. Its sections have no fillets, so that faces can give them exactly."""
    r = random.Random(seed)
    drawing = (
        building(r.randint(1, 2), 1, r.randint(1, 3), r.uniform(4, 7), joists=r.randint(0, 2)),
        shed(r.randint(1, 2), r.uniform(10, 18), r.uniform(4, 6.5), rise=r.uniform(0.8, 2)),
        truss(2 * r.randint(2, 4), r.uniform(1.2, 2.2), r.uniform(1, 2)),
    )[seed % 3]
    members = [
        replace(m, section=_sharp(m.section), identity=replace(m.identity, name=f"member {k}"))
        for k, m in enumerate(drawing.members)
    ]
    return replace(drawing.structure(), members=tuple(members))


def _sharp(s):
    sizes = {"depth": s.depth, "width": s.width, "name": "plain"}
    return {
        "I": lambda: shapes.i_section(**sizes, web=s.web, flange=s.flange),
        "channel": lambda: shapes.channel(**sizes, web=s.web, flange=s.flange),
        "angle": lambda: shapes.angle(**sizes, thickness=s.web),
        "rectangular_tube": lambda: shapes.rectangular_tube(**sizes, thickness=s.web),
    }.get(s.shape, lambda: s)()


def verdicts(structure, folder, **options):
    model = write_physical_model(structure, folder / "model.ifc", **options)
    roofed = len(structure.members) > 25 or any(m.start[1] for m in structure.members)
    results = check(model, folder, SETTINGS if roofed else SETTINGS[SETTINGS.index("[[") :])
    return {m["name"]: m for m in results["members"]}


def assert_same(found, expected):
    assert {k: (m["role"], m["status"]) for k, m in found.items()} == {
        k: (m["role"], m["status"]) for k, m in expected.items()
    }
    for key, tolerance in (("length", 1e-4), ("utilisation", 0.03)):
        assert {k: m[key] for k, m in found.items()} == pytest.approx(
            {k: m[key] for k, m in expected.items()}, rel=tolerance, abs=tolerance / 6
        )


@pytest.mark.parametrize("seed", [2, *(pytest.param(k, marks=SLOW) for k in (0, 1, *range(3, 12)))])
def test_no_change_of_place_units_schema_or_bodies_changes_a_verdict(seed, tmp_path):
    structure, r = drawn(seed), random.Random(seed)
    expected, together = verdicts(structure, tmp_path), {}
    assert all(member["utilisation"] is not None for member in expected.values())
    for change in CHANGES.values():
        together |= (options := change(r))
        assert_same(verdicts(structure, tmp_path, **options), expected)
    assert_same(verdicts(structure, tmp_path, **together), expected)


@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=SLOW), 2])
def test_nor_does_the_order_or_the_sense_in_which_members_are_drawn(seed, tmp_path):
    structure, r = drawn(seed), random.Random(seed)
    members = [
        replace(m, start=m.end, end=m.start) if m.section.shape == "I" and r.random() < 0.5 else m
        for m in r.sample(structure.members, len(structure.members))
    ]
    shuffled = replace(structure, members=tuple(members))
    assert_same(verdicts(shuffled, tmp_path), verdicts(structure, tmp_path))
