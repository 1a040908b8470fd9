"""What carries a slab, which slabs act as one, and which are rigid."""

import pytest

from calc_core.sections.grades import material_named
from tests.builders.buildings import FLOORS, PINNED, ROOF, Building, asked, index_of
from tests.builders.floors import total
from tests.builders.physical_models import GIRDER, JOIST, STEEL

SETTINGS = FLOORS + PINNED


def live_on(structure, name, case="Live"):
    return -total(structure, case, index_of(structure, name))[2]


def joists_on_girders(folder):
    building = Building(folder)
    for y in (0, 5):
        building.beam("girder", (0, y), (6, y), 3.0, GIRDER)
    for x in (0, 6):
        building.column(x, 0, 0, 3.0)
        building.column(x, 5, 0, 3.0)
        building.beam("tie", (x, 0), (x, 5), 2.85)
    for x in (0, 2, 4, 6):
        building.beam(f"joist {x}", (x, 0), (x, 5), 3.0 + JOIST.depth)
    building.slab(0, 0, 6, 5, 3.0 + JOIST.depth)
    return building


def test_only_the_joists_that_touch_a_slab_carry_it(tmp_path):
    structure = joists_on_girders(tmp_path).built(SETTINGS)
    assert live_on(structure, "tie") == live_on(structure, "girder") == 0
    assert live_on(structure, "joist 0") == pytest.approx(2e3 * 1 * 5, rel=0.01)
    assert live_on(structure, "joist 2") == pytest.approx(2e3 * 2 * 5, rel=0.01)
    assert not {"carries_slab", "slab_span"} & asked(structure).keys()


@pytest.mark.parametrize(("stated", "width"), [(None, 0), ("false", 0), ("true", 2)])
def test_a_beam_that_is_clear_of_its_slab_is_a_question(tmp_path, stated, width):
    building = Building(tmp_path).frame([0, 4], [0, 8], 3.0)
    building.beam("low", (2, 0), (2, 8), 2.8)
    building.slab(0, 0, 4, 8, 3.0)
    answer = f'[[members]]\nselect = "IfcBeam, Name=low"\ncarries_slab = {stated}' if stated else ""
    structure = building.built(SETTINGS + answer)
    assert live_on(structure, "low") == pytest.approx(2e3 * width * 8, rel=0.01)
    assert ("carries_slab" in asked(structure, "low")) == (stated is None)


@pytest.mark.parametrize("gap", [0.02, 0.05])
def test_a_movement_joint_parts_two_floors(tmp_path, gap):
    building = Building(tmp_path).frame([0, 6], [0, 3], 3.0).frame([6.5, 12], [0, 3], 3.0)
    building.slab(0, 0, 6.25 - gap / 2, 3, 3.0)
    building.slab(6.25 + gap / 2, 0, 12, 3, 3.0)
    structure = building.built(SETTINGS)
    blocks = [{structure.nodes[node][0] < 6.25 for node in each} for each in structure.diaphragms]
    assert sorted(map(list, blocks)) == [[False], [True]]
    assert -total(structure, "Live")[2] == pytest.approx(2e3 * 3 * (12 - gap))


def test_slabs_that_stop_at_the_faces_of_one_beam_are_one_floor(tmp_path):
    building = Building(tmp_path).frame([0, 6, 12], [0, 3], 3.0)
    building.slab(0, 0, 5.9, 3, 3.0)
    building.slab(6.1, 0, 12, 3, 3.0)
    structure = building.built(SETTINGS)
    assert len(structure.diaphragms) == 1
    assert -total(structure, "Live")[2] == pytest.approx(2e3 * 12 * 3)


@pytest.mark.parametrize(("stated", "rigid"), [(None, 0), ("false", 0), ("true", 1)])
def test_sheeting_is_a_rigid_floor_only_if_stated(tmp_path, stated, rigid):
    building = Building(tmp_path).frame([0, 6], [0, 3], 3.0)
    building.slab(0, 0, 6, 3, 3.0, thickness=0.04, material=STEEL)
    answer = f'[[slabs]]\nselect = "IfcSlab"\ndiaphragm = {stated}' if stated else ""
    structure = building.built(SETTINGS + answer)
    assert len(structure.diaphragms) == rigid
    assert ("rigid_floor" in asked(structure)) == (stated is None)


@pytest.mark.parametrize(("answer", "width"), [("", 1.5), ("[bays]\nopen = true", 0)])
def test_a_bay_with_no_slab_is_floor_unless_it_is_stated_to_be_open(tmp_path, answer, width):
    building = Building(tmp_path).frame([0, 6], [0, 3, 6, 9], 3.0)
    building.slab(0, 0, 6, 6, 3.0)
    structure = building.built(SETTINGS + answer)
    assert live_on(structure, "y=9") == pytest.approx(2e3 * width * 6, rel=0.01)
    assert ("bare_bay" in asked(structure)) == (not answer)


def test_a_square_bay_asks_which_way_it_spans_and_an_oblong_one_does_not(tmp_path):
    building = Building(tmp_path).frame([0, 5], [0, 5], 3.0).frame([20, 26], [0, 2], 3.0)
    building.slab(0, 0, 5, 5, 3.0)
    building.slab(20, 0, 26, 2, 3.0)
    structure = building.built(SETTINGS)
    rivals = asked(structure, "x=0")["slab_span"].rivals
    assert [answer.settings["slabs"][0]["span"] for answer in rivals] == ["x", "y"]
    assert "slab_span" not in asked(structure, "x=20")
    for way in ("x", "by-bay"):
        stated = building.built(f'{SETTINGS}[[slabs]]\nselect = "IfcSlab"\nspan = "{way}"')
        assert "slab_span" not in asked(stated)
        assert live_on(stated, "x=0") == pytest.approx(50e3 / (2 if way == "x" else 4), rel=0.01)


def test_planks_span_along_their_length(tmp_path):
    building = Building(tmp_path).frame([0, 4.8], [0, 7], 3.0)
    for x in (0, 1.2, 2.4, 3.6):
        building.slab(x + 0.005, 0, x + 1.195, 7, 3.0, material=material_named("Precast C40"))
    structure = building.built(SETTINGS)
    assert live_on(structure, "x=0") == 0
    assert live_on(structure, "y=0") == pytest.approx(2e3 * 4.8 * 3.5, rel=0.01)
    assert "slab_span" not in asked(structure)


@pytest.mark.parametrize(
    ("reach", "stated", "floor"), [(2, None, 30), (2, "roof", 18), (6, None, 18), (6, "floor", 54)]
)
def test_an_uncovered_part_of_a_floor_is_a_balcony_or_a_roof(tmp_path, reach, stated, floor):
    building = Building(tmp_path).frame([0, 6], [0, 3, 3 + reach], 3.0)
    building.frame([0, 6], [0, 3], 6.0, low=3.0)
    building.slab(0, 0, 6, 3 + reach, 3.0, name="lower")
    building.slab(0, 0, 6, 3, 6.0)
    answer = f'[[slabs]]\nselect = "IfcSlab, Name=lower"\nexposed = "{stated}"' if stated else ""
    structure = building.built(ROOF + SETTINGS + answer)
    assert -total(structure, "Live")[2] == pytest.approx(2e3 * floor)
    assert -total(structure, "Roof live")[2] == pytest.approx(250 * (6 * (6 + reach) - floor))
    assert ("floor_or_roof" in asked(structure)) == (stated is None)
