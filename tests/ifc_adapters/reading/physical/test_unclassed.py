"""Stairs, plates, assemblies and proxies: each is a floor, a member or a weight."""

import math

import pytest

from calc_core.messages import InputError
from calc_core.model.member import Role
from calc_core.sections import shapes
from tests.builders.buildings import FLOORS, PINNED, ROOF, Building, asked, index_of
from tests.builders.floors import total
from tests.builders.physical_models import CHANNEL, CONCRETE, GIRDER, JOIST, STEEL, called

PIPE = shapes.round_tube(diameter=0.06, thickness=0.004)


def weight_on(structure, name):
    """Besides its own."""
    member = structure.members[index := index_of(structure, name)]
    own = member.section.area * member.material.unit_weight * member.length
    return -total(structure, "Self-weight", index)[2] - own


def test_a_floor_plate_is_a_floor_and_a_base_plate_is_not(tmp_path):
    building = Building(tmp_path).frame([0, 6], [0, 2], 3.0)
    building.slab(0, 0, 6, 2, 3.0, 0.008, STEEL, "chequer", entity="IfcPlate")
    building.slab(-0.4, -0.4, 0.4, 0.4, -0.03, 0.03, STEEL, "base", entity="IfcPlate")
    structure = building.built(FLOORS + PINNED)
    assert [panel.identity.name for panel in structure.panels] == ["chequer"]
    assert weight_on(structure, "y=0") == pytest.approx(0.008 * 77e3 * 6, rel=0.01)
    assert not structure.diaphragms


@pytest.mark.parametrize("stringers", [True, False])
def test_a_flight_weighs_and_is_loaded_as_floor(tmp_path, stringers):
    building = Building(tmp_path).frame([0, 6], [0, 3], 2.7)
    building.slab(0, 0, 6, 3, 2.7)
    building.flight((-4.48, 1.0, 0.0), 1.0, 16)
    for y in (0.97, 2.03) if stringers else ():
        building.parts.member("IfcBeam", "stringer", (-4.48, y, 0), (0, y, 2.6), CHANNEL, STEEL)
    structure = building.built(FLOORS + ROOF + PINNED)
    weight = 25e3 * 4.48 * (0.2 + 0.175 / 2)
    if stringers:
        assert {member.role for member in called(structure, "stringer")} == {Role.BEAM}
        assert weight_on(structure, "stringer") == pytest.approx(weight / 2, rel=0.08)
        assert -total(structure, "Live")[2] == pytest.approx(2e3 * 4.48, rel=0.01)
    else:  # half goes to the ground at its foot
        assert weight_on(structure, "x=0") == pytest.approx(weight / 2, rel=0.02)
        assert -total(structure, "Live")[2] == pytest.approx(2e3 * 4.48 / 2, rel=0.02)


def test_an_assembly_that_is_one_prism_is_a_member(tmp_path):
    building = Building(tmp_path).frame([0, 6], [0, 8], 3.0)
    z = 3.0 + GIRDER.depth / 2
    building.parts.member("IfcElementAssembly", "girder", (3, 0, z), (3, 8, z), GIRDER, STEEL)
    (girder,) = called(building.built(PINNED), "girder")
    assert girder.excluded is None
    assert girder.section.area == pytest.approx(GIRDER.area, rel=0.01)


def test_an_assembly_of_no_known_shape_weighs_on_what_it_touches(tmp_path):
    building = Building(tmp_path).frame([0, 6], [0, 8], 3.0)
    plan = [(2.9, 0), (3.1, 0), (3.1, 3), (4, 4), (3.1, 5), (3.1, 8), (2.9, 8), (2.9, 5), (2, 4)]
    plan.append((2.9, 3))
    building.parts.slab("frame", plan, 3.5, 0.5, CONCRETE, entity="IfcElementAssembly")
    structure = building.built(PINNED)
    assert weight_on(structure, "y=8") == pytest.approx(25e3 * 0.5 * (1.6 + 1.8) / 2, rel=0.1)
    assert weight_on(structure, "x=0") == pytest.approx(0, abs=1e-6)


def test_a_round_proxy_is_a_member_where_it_links_two_and_else_a_weight(tmp_path):
    building = Building(tmp_path).frame([0, 4], [0, 3], 3.0)
    proxy, z = "IfcBuildingElementProxy", 3.0 - JOIST.depth - 0.03
    building.parts.member(proxy, "brace", (0, 0, 0.05), (4, 0, 2.87), PIPE, None)
    building.parts.member(proxy, "pipe", (-2, 1.5, z), (7, 1.5, z), PIPE, None)
    structure = building.built(PINNED)
    assert "structural" in asked(structure, "brace")
    (pipe,) = structure.weights
    assert pipe.force == pytest.approx(77e3 * 9 * math.pi * 0.056 * 0.004, rel=0.05)
    assert "weight" in asked(structure, "x=0")
    stated = building.built(PINNED + '[[weights]]\nselect = "Name=pipe"\nweight = "3 kN"')
    assert weight_on(stated, "x=0") + weight_on(stated, "x=4") == pytest.approx(3e3)
    assert "weight" not in asked(stated)


def test_a_stated_weight_stands_on_the_slab_under_it(tmp_path):
    building = Building(tmp_path).frame([0, 8], [0, 3], 3.0)
    building.slab(0, 0, 8, 3, 3.0)
    building.slab(3.5, 0.5, 4.5, 1.5, 3.1, 1.2, None, "tank", entity="IfcBuildingElementProxy")
    bare = weight_on(building.built(PINNED), "y=0")
    stated = building.built(PINNED + '[[weights]]\nselect = "Name=tank"\nweight = "12 kN"')
    assert weight_on(stated, "y=0") - bare == pytest.approx(8e3, rel=0.07)
    with pytest.raises(InputError, match="selects no object with a body"):
        building.built('[[weights]]\nselect = "IfcBeam"\nweight = "1 kN"')
