"""Questions about grades, sections and ends, on a stub with a load on top."""

from dataclasses import replace

import pytest

from calc_core.sections import shapes
from calc_core.sections.catalogue import Catalogue
from calc_core.sections.doubts import unsure_fabrication
from calc_core.sections.grades import UNKNOWN_STEEL
from examples.authoring.analytical import write_analysis_model
from tests.builders.answering import answers_that_do_not_close
from tests.builders.frames import FIXED, Builder
from tests.builders.jobs import check

STOCKY = Catalogue().find("W250x73")  # 92.7 cm²: 2107 kN at 250 MPa, and 2907 kN at 345 MPa


def post(folder, name, load, section=STOCKY):
    frame, material = Builder(), replace(UNKNOWN_STEEL, name=name, fy=None, fu=None)
    frame.member((0, 0, 0), (0, 0, 0.5), section, material)
    frame.support((0, 0, 0), FIXED).node_load((0, 0, 0.5), (0, 0, -load))
    return write_analysis_model(frame.build(), folder / "post.ifc")


@pytest.mark.parametrize(
    ("name", "load", "status", "suspect", "kinds"),
    [
        ("Steel", 1000e3, "partial", False, ["steel_grade"]),
        ("Steel", 2400e3, "partial", True, ["steel_grade"]),
        ("Steel", 3200e3, "fail", False, ["steel_grade"]),
        ("A572", 1000e3, "pass", False, []),
        ("A572", 2600e3, "partial", True, ["weakest_grade"]),
        ("Steel 400 MPa", 1000e3, "partial", False, ["grade_reading"]),
    ],
)
def test_a_grade_in_doubt_holds_back_only_what_it_could_change(
    tmp_path, name, load, status, suspect, kinds
):
    results = check(post(tmp_path, name, load), tmp_path, "")
    member = results["members"][0]
    assert (member["status"], member["suspect"]) == (status, suspect)
    assert [question["kind"] for question in results["questions"]] == kinds


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "load", "section"),
    [
        ("Steel", 2400e3, STOCKY),
        ("A36/A572-50", 2400e3, STOCKY),
        ("S355XY", 100e3, STOCKY),
        ("A36", 5000e3, replace(STOCKY, name="W250x89")),
        ("A36", 1500e3, replace(STOCKY, name="W250x38.5")),
        ("A36", 60e3, shapes.angle(depth=0.06, width=0.06, thickness=0.002)),
        ("A36", -150e3, shapes.angle(depth=0.06, width=0.06, thickness=0.006)),
    ],
)
def test_every_answer_is_accepted_and_closes_its_question(tmp_path, name, load, section):
    model, tried = post(tmp_path, name, load, section), set()
    assert not list(answers_that_do_not_close(model, tmp_path, skipped=tried)) and tried


@pytest.mark.parametrize(
    ("section", "asked"),
    [
        (shapes.angle(depth=0.05, width=0.05, thickness=0.002), True),
        (shapes.angle(depth=0.05, width=0.05, thickness=0.005), False),
        (Catalogue().find("CS300x62"), True),
        (Catalogue().find("VS400x58"), False),
        (shapes.i_section(depth=0.3, width=0.3, web=0.008, flange=0.0095, radius=0.01), False),
    ],
)
def test_how_a_section_is_made_is_asked_only_where_it_matters(section, asked):
    assert bool(unsure_fabrication(section, named=False)) is asked
