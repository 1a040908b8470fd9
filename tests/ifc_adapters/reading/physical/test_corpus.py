"""The physical models of real exporters."""

import math
from collections import Counter

import pytest

from benchmarks.corpus import answer, models_in
from benchmarks.corpus_frames import compare
from calc_core.framing.frame import build_frame
from calc_core.model.section import Shape
from ifc_adapters.reading.model import open_model
from tests.builders.answering import first_answers
from tests.builders.physical_models import read
from tests.conftest import SHARED

CORPUS = SHARED / "corpus"

REAL_MEMBERS = {  # those of the file, less its anchors, piers, short flats and twins
    "tekla-small-frame": 21,
    "revit-steel-dtv": 47,
    "revit-steel-rv": 47,
    "revit-ten-storey": 459,
    "revit-footbridge": 140 - 2,
    "archicad-steel": 77 - 6,
    "tecnometal-steel": 507 - 52 - 4,
}
SETTINGS = """\
[floors]
dead = "1 kN/m2"
live = "2 kN/m2"

[roof]
dead = "0.5 kN/m2"
live = "1 kN/m2"

[wind]
v0 = "35 m/s"
terrain = "IV"

[[supports]]
select = "IfcColumn"
type = "fixed"

[[supports]]
select = "IfcWall"
type = "pinned"

[[members]]
select = "IfcBeam, IfcColumn"
usual_ends = true
"""


def model(corpus, name):
    return corpus / "ifc" / f"{name}.ifc"


@pytest.mark.parametrize("name", REAL_MEMBERS)
@pytest.mark.slow
def test_real_members_have_a_section_and_are_joined(corpus, name):
    members = build_frame(read(model(corpus, name))).members
    assert len(members) >= REAL_MEMBERS[name]
    assert sum(m.section is not None for m in members) >= 0.98 * len(members)
    if name != "archicad-steel":  # its steel rests on concrete that is in another file
        assert sum(m.excluded is None for m in members) >= 0.9 * len(members)


@pytest.mark.slow
def test_the_sections_of_a_fabrication_model_are_told_from_its_nuts_and_plates(corpus):
    structure = read(model(corpus, "tekla-steel-bolts"))
    solid = (Shape.RECTANGLE, Shape.CIRCLE, Shape.OTHER)
    assert sum(m.section.shape not in solid for m in structure.members) == 53
    assert len(structure.ignored) >= 740


def test_a_house_with_only_mullions_has_no_members(corpus):
    structure = read(model(corpus, "revit-sample-house"))
    assert (len(structure.members), len(structure.ignored)) == (0, 20)


@pytest.mark.slow
def test_two_exports_of_one_frame_agree(corpus, as_exported):
    first, second = (as_exported(model(corpus, f"revit-steel-{v}")).results for v in ("dtv", "rv"))
    sections = [{m["global_id"]: m["section"] for m in r["members"]} for r in (first, second)]
    for key in ("area", "i_major", "i_minor", "j"):
        found, expected = ({k: section[key] for k, section in own.items()} for own in sections)
        assert found == pytest.approx(expected, rel=0.02)
    ours, theirs = (r["load_cases"][0]["reactions"] for r in (first, second))
    assert len(ours) == len(theirs)
    for reaction in ours:
        twin = min(theirs, key=lambda other: math.dist(other["at"], reaction["at"]))
        assert math.dist(twin["force"], reaction["force"]) < 0.02 * math.hypot(*reaction["force"])


def test_the_derived_frame_matches_the_analysis_model_beside_it(corpus):
    match = compare(model(corpus, "axisvm-steel-frame"))
    extra = match.pop("derived joints with a joint of the model")
    assert {trait: counts for trait, counts in match.items() if counts[0] < counts[1]} == {}
    assert extra[1] - extra[0] == 4  # where its diagonals cross


@pytest.mark.slow
def test_short_settings_and_the_first_answers_take_a_real_frame_to_verdicts(corpus, tmp_path):
    results, _ = first_answers(model(corpus, "revit-steel-dtv"), tmp_path, SETTINGS)
    assert len(SETTINGS.splitlines()) < 30
    assert (
        Counter(m["reason"] for m in results["members"] if m["status"] not in ("pass", "fail"))
        == {}
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        "allplan-rebar",
        "etabs-building-small",
        "bsi-beams-4x3",
        "ifc2ca-beam-grid",
        "tekla-small-frame",
    ],
)
def test_the_first_answers_are_accepted_and_decide_four_members_in_five(corpus, as_exported, name):
    answered = answer(as_exported(model(corpus, name)))
    assert answered.refusal == ""
    assert answered.decided >= 0.8


FILES = models_in(folder for folder in (CORPUS / "ifc", CORPUS / "more") if folder.is_dir())
# It is large and fails, so it is analysed six times, and misses the time that the others keep to.
OVER_THE_TIME = {"etabs-building-large"}


@pytest.mark.slow
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_file_runs_and_every_member_is_accounted_for(as_exported, path):
    classes = ("IfcBeam", "IfcColumn", "IfcMember", "IfcStructuralCurveMember")
    done = as_exported(path)
    assert done.status in (0, 1), done.errors
    listed = Counter(m["step_id"] for m in done.results["members"] + done.results["ignored"])
    assert [e.id() for e in open_model(path).by_type(*classes) if listed[e.id()] != 1] == []
    assert done.megabytes <= 1500
    assert done.seconds <= 60 or path.stem in OVER_THE_TIME


@pytest.mark.slow
def test_no_question_is_put_beside_the_one_that_may_change_the_model(corpus, as_exported):
    (question,) = as_exported(model(corpus, "homemaker-house")).results["questions"]
    assert question["kind"] == "which_model"
