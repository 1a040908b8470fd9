"""A beam that leaves its slab, a frame on a slope, and a flight that starts on the ground."""

import pytest

from calc_core.framing.slab_flanges import slab_contacts
from tests.builders.answering import answered
from tests.builders.buildings import FLOORS, PINNED, Building, asked, index_of
from tests.builders.jobs import check


def test_a_flange_is_free_from_the_edge_of_the_slab(tmp_path):
    building = Building(tmp_path).frame([0, 8], [0, 4], 3.0)
    building.slab(0, 0, 5, 4, 3.0)
    structure = building.built(PINNED)
    contacts = slab_contacts(structure, None).counted[index_of(structure, "y=0")]
    assert max(contact.end for contact in contacts) == pytest.approx(5.0, abs=0.01)


def test_columns_high_on_a_slope_are_asked_about(tmp_path):
    building = Building(tmp_path)
    for y in (0, 3):
        building.column(0, y, 0, 6)
        building.column(4, y, 4.5, 6)
        building.beam("across", (0, y), (4, y), 6)
    for x in (0, 4):
        building.beam("along", (x, 0), (x, 3), 6)
    settings = "wind = false\n" + PINNED + '[floors]\nlive = "0.5 kN/m2"\n'
    results = check(building.saved(), tmp_path, settings)
    (question,) = (each for each in results["questions"] if each["kind"] == "free_foot")
    assert results["status"] != "fail"
    for answer, supports in zip(question["answers"], (4, 4, 2), strict=True):
        structure = building.built(answered(settings, answer))
        assert len(structure.supports) == supports
        assert "free_foot" not in asked(structure)


def test_what_a_flight_gives_to_the_ground_is_not_missed(tmp_path):
    building = Building(tmp_path).frame([0, 4], [0, 3], 2.7)
    building.slab(0, 0, 4, 3, 2.7)
    building.flight((-16 * 0.28, 0.9, 0), 1.2, 16)
    assert "unloaded_area" not in asked(building.built(PINNED + FLOORS))


def test_a_hanger_that_runs_past_its_beam_is_not_taken_for_a_column_on_a_slope(tmp_path):
    building = Building(tmp_path).frame([0, 8], [0, 3], 7.0)
    building.column(4, 0, 3.5, 7.0, "hanger")
    building.beam("hung", (0, 0), (4, 0), 4.5)
    assert "free_foot" not in asked(building.built(PINNED))
