"""Each answer to a question of framing is accepted, and closes it."""

import pytest

from tests.builders.answering import answers_that_do_not_close
from tests.builders.buildings import FLOORS, PINNED, ROOF, Building, asked
from tests.builders.jobs import check, named
from tests.builders.physical_models import CONCRETE, STEEL, TUBE


def test_concrete_walls_are_asked_about_whatever_the_exporter_says(tmp_path):
    building = Building(tmp_path).frame([0, 6], [0, 3], 3.0)
    building.parts.wall("core", (1, 1, 0), (5, 1, 0), 3.0, 0.2, CONCRETE, load_bearing=False)
    assert asked(building.built())["bearing_walls"].safe_side
    stated = '[[walls]]\nselect = "IfcWall"\nload_bearing = false'
    assert "bearing_walls" not in asked(building.built(stated))


def test_the_span_of_bare_bays_is_asked_only_if_they_are_loaded(tmp_path):
    building = Building(tmp_path).frame([0, 6], [0, 6], 3.0)
    assert "slab_span" in asked(building.built(FLOORS))
    assert "slab_span" not in asked(building.built())


def test_a_frame_that_only_its_core_steadies_is_suspect_and_does_not_fail(tmp_path):
    building = Building(tmp_path).frame([0, 6], [0, 3], 3.0)
    building.slab(0, 0, 6, 3, 3.0)
    for ends in (((0, 0, 0), (6, 0, 0)), ((0, 3, 0), (6, 3, 0)), ((3, 0, 0), (3, 3, 0))):
        building.parts.wall("core", *ends, 3.0, 0.2, CONCRETE, load_bearing=False)
    results = check(building.saved(), tmp_path, FLOORS + PINNED.replace("fixed", "pinned"))
    assert results["status"] != "fail"
    assert named(results["structure"]["checks"], "stability")["suspect"]
    assert "bearing_walls" in {question["kind"] for question in results["questions"]}


@pytest.mark.slow
def test_every_answer_closes_its_question(tmp_path):
    building = Building(tmp_path).frame([0, 5], [0, 5, 7], 3.0).frame([0, 5], [0, 5], 6.0, low=3.0)
    building.slab(0, 0, 5, 7, 3.0, material=None)
    building.slab(0, 0, 5, 5, 6.0, thickness=0.04, material=STEEL)
    building.slab(20, 0, 22, 2, 3.0)
    building.beam("low", (2, 0), (2, 5), 2.8)
    building.beam("adrift", (30, 0), (34, 0), 9.0)
    building.parts.member("IfcBuildingElementProxy", "tube", (0, 0, 0), (5, 0, 2.9), TUBE, None)
    skipped = set()
    settings = "wind = false\n" + FLOORS + ROOF
    assert not list(
        answers_that_do_not_close(building.saved(), tmp_path, settings, skipped=skipped)
    )
    kinds = {"supports", "ends", "slab_span", "weight", "floor_or_roof", "carries_slab"}
    assert {kind for kind, _ in skipped} >= kinds | {"load_path", "unsupported", "structural"}


@pytest.mark.parametrize(("storeys", "questions"), [(2, 2), (5, 1)])
def test_many_like_floors_are_asked_about_at_once(tmp_path, storeys, questions):
    building = Building(tmp_path)
    for top in range(3, 3 * storeys + 1, 3):
        building.frame([0, 5], [0, 5], top, low=top - 3).slab(0, 0, 5, 5, top)
    notes = (note for member in building.built(PINNED).members for note in member.guesses)
    spans = {note.question for note in notes if note.kind == "slab_span"}
    assert len(spans) == questions
    assert sum(len(question.about) for question in spans) == storeys
