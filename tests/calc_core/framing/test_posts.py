"""What stands on a slab or hangs from a beam reaches the ground through the frame."""

import pytest

from tests.builders.buildings import PINNED, Building
from tests.builders.jobs import check, named
from tests.builders.physical_models import TUBE

LOAD = """self_weight = false
wind = false
[analysis]
order = "first"
imperfections = false
[[loads]]
action = "dead"
point = "60 kN"
select = "IfcColumn, Name=post"
[[combinations]]
factors = { Dead = 1.0 }
"""


def column_forces(results):
    return sorted(
        named(member["checks"], "compression")["demand"]
        for member in results["members"]
        if member["name"] == "column" and any(c["id"] == "compression" for c in member["checks"])
    )


@pytest.mark.parametrize("y", [0.75, 0.05])
def test_a_post_on_a_slab_loads_the_beams_by_the_lever_rule(tmp_path, y):
    building = Building(tmp_path).frame([0, 6], [0, 3], 3.0)
    building.slab(-0.1, -0.1, 6.1, 3.1, 3.0, thickness=0.45)
    building.column(2, y, 3.45, 4.5, "post", TUBE)
    results = check(building.saved(), tmp_path, LOAD + PINNED)
    share = 0.75 if y > 0.2 else 1.0
    bending = named(named(results["members"], "y=0")["checks"], "bending_major")
    assert bending["demand"] == pytest.approx(share * 60e3 * 2 * 4 / 6, rel=0.03)
    assert sum(column_forces(results)) == pytest.approx(60e3, rel=0.02)


def test_a_post_on_a_flat_slab_loads_the_columns_round_it(tmp_path):
    building = Building(tmp_path)
    for x, y in ((0, 0), (6, 0), (0, 6)):
        building.column(x, y, 0, 3.0)
    building.slab(-0.5, -0.5, 6.5, 6.5, 3.0, thickness=0.25)
    building.column(1, 2, 3.25, 4.5, "post", TUBE)
    results = check(building.saved(), tmp_path, LOAD + '[[supports]]\ntype = "fixed"')
    assert column_forces(results) == pytest.approx([10e3, 20e3, 30e3], rel=0.05)


@pytest.mark.parametrize("stub", [0.0, 0.1, 0.4])
def test_a_hanger_has_no_support_under_it(tmp_path, stub):
    building = Building(tmp_path).frame([0, 8], [0, 3], 6.0)
    for y in (0, 3):
        building.column(4, y, 2.74 - stub, 5.74, "hanger", TUBE)
        building.beam("mezzanine", (0, y), (4, y), 3.0)
    structure = building.built(PINNED)
    assert {round(structure.nodes[each.node][2], 6) for each in structure.supports} == {0}
    assert all(member.excluded is None for member in structure.members)


def test_a_support_that_the_settings_put_on_a_slab_stays(tmp_path):
    building = Building(tmp_path).frame([0, 6], [0, 3], 3.0)
    building.slab(0, 0, 6, 3, 3.0)
    building.column(2, 1, 3.1, 4.5, "post", TUBE)
    stated = '[[supports]]\nselect = "IfcColumn, Name=post"\nat = "bottom"\ntype = "fixed"'
    assert len(building.built(PINNED).supports) == 4
    assert len(building.built(PINNED + stated).supports) == 5
