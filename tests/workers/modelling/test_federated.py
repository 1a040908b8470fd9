"""Several files as one structure. The yardstick is the same building drawn in one file."""

import csv
import json
import math
import re
import zipfile

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

from calc_core.messages import InputError
from calc_core.sections.shapes import rectangle
from tests.builders.federations import SETTINGS, Trades, split, whole
from tests.builders.jobs import esteio, named
from tests.builders.small_files import simple_beam
from workers.pipeline import run_check
from workers.request import CheckRequest, Limits
from workers.settings.answers import as_toml


def check(models, folder, settings=SETTINGS, **options):
    (folder / "settings.toml").write_text(settings)
    first, *more = models
    request = CheckRequest(
        first, folder / "out", folder / "settings.toml", more_models=tuple(more), **options
    )
    run_check(request)
    return json.loads((folder / "out" / "results.json").read_bytes())


@pytest.fixture(scope="module")
def as_one(tmp_path_factory):
    folder = tmp_path_factory.mktemp("whole")
    return check([whole(folder)], folder)


@pytest.fixture(scope="module")
def in_three(tmp_path_factory):
    folder = tmp_path_factory.mktemp("split")
    return folder, check(split(folder), folder)


def assert_same(results, expected):
    assert results["summary"] == expected["summary"]
    for member in expected["members"]:
        own = named(results["members"], member["name"])
        assert own["status"] == member["status"], own["reason"]
        assert (own["utilisation"] or 0) == pytest.approx(member["utilisation"] or 0, rel=1e-3)
    for case in expected["load_cases"]:
        applied = named(results["load_cases"], case["name"])["applied"]
        assert applied == pytest.approx(case["applied"], rel=1e-4, abs=1)


def asked(results, kind):
    return [question for question in results["questions"] if question["kind"] == kind]


def test_three_files_give_the_verdicts_of_the_whole(as_one, in_three):
    assert named(as_one["members"], "SB5")["utilisation"] > 1
    assert as_one["summary"]["pass"] > 0
    assert_same(in_three[1], as_one)


def test_one_file_names_no_file(as_one):
    assert "files" not in as_one["source"]
    assert "file" not in as_one["members"][0]


def test_each_file_comes_back_whole_with_the_results_of_its_own_members(in_three):
    folder, results = in_three
    assert len({member["step_id"] for member in results["members"]}) == 26
    for name, count in (("concrete", 13), ("steel", 13), ("architecture", 0)):
        path = folder / "out" / f"{name}.checked.ifc"
        lines = path.read_bytes().splitlines()
        assert set((folder / f"{name}.ifc").read_bytes().splitlines()) <= set(lines)
        ids = re.findall(rb"^#(\d+)=", path.read_bytes(), re.MULTILINE)
        assert len(ids) == len(set(ids))
        checked = ifcopenshell.open(path)
        own = [member for member in results["members"] if member["file"] == f"{name}.ifc"]
        sets = [s for s in checked.by_type("IfcPropertySet") if s.Name == "Esteio_Verification"]
        assert len(own) == len(sets) == count
        for member in own:
            entity = checked.by_id(member["file_step_id"])
            assert entity.Name == member["name"]
            assert get_pset(entity, "Esteio_Verification", "Status") == member["status"]
    with (folder / "out" / "members.csv").open(encoding="utf-8-sig") as table:
        assert {row["file"] for row in csv.DictReader(table)} == {"concrete.ifc", "steel.ifc"}
    with zipfile.ZipFile(folder / "out" / "issues.bcf") as issues:
        markup = issues.read(next(n for n in issues.namelist() if n.endswith("markup.bcf")))
    assert re.findall(rb"<Filename>(\w+)", markup) == [b"concrete", b"steel", b"architecture"]


@pytest.mark.slow
def test_a_zip_of_the_checked_files_is_checked_alike_and_annotated_once(as_one, in_three, tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        for path in sorted((in_three[0] / "out").glob("*.ifc")):
            archive.write(path, f"../{path.stem}/model.ifc")
    settings = SETTINGS + "[output]\nanalysis_model = true"
    assert_same(check([tmp_path / "all.zip"], tmp_path, settings), as_one)
    written = sorted(path.name for path in tmp_path.glob("**/*.checked.ifc"))
    assert written == ["model (2).checked.ifc", "model (3).checked.ifc", "model.checked.ifc"]
    assert (tmp_path / "out" / written[1]).read_text().count("'Esteio_Verification'") == 13
    with pytest.raises(InputError, match="limit of 9,000"):
        check([tmp_path / "all.zip"], tmp_path, limits=Limits(unzipped_bytes=9000))


@pytest.mark.slow
@pytest.mark.parametrize("on_the_map", [False, True])
def test_map_conversions_bring_the_files_together(as_one, tmp_path, on_the_map):
    east, north = 333_000.0, 7_394_000.0
    below = Trades("A").concrete().mapped(east, north, 700.0)
    turned = Trades("B", (0, 0, -3), length_unit="mm", rotation=-math.pi / 6, origin=(0, 0, 0))
    above = turned.steel().mapped(east, north, 703.0, (math.sqrt(3) / 2, 0.5))
    unreferenced = Trades("C", origin=(east, north, 700.0) if on_the_map else (0, 0, 0))
    files = (below, above, unreferenced.architecture())
    assert_same(
        check([f.write(tmp_path / f"{n}.ifc") for n, f in enumerate(files)], tmp_path), as_one
    )


def test_what_is_drawn_twice_counts_once(as_one, in_three, tmp_path):
    """The architect repeats the floor and a column, the column in two lengths of no material."""
    walls = Trades("Walls", length_unit="mm").architecture().slab("Floor again", 3.0, 0.12)
    square = rectangle(depth=0.35, width=0.35)
    walls.member("IfcColumn", "Lower", (0, 0, 0), (0, 0, 1.5), square, None)
    walls.member("IfcColumn", "Upper", (0, 0, 1.5), (0, 0, 2.88), square, None)
    folder = in_three[0]
    models = [walls.write(tmp_path / "walls.ifc"), folder / "steel.ifc", folder / "concrete.ifc"]
    results = check([*models, folder / "steel.ifc"], tmp_path)
    assert_same(results, as_one)
    assert not asked(results, "doubles")
    column = named(results["members"], "PC0")
    assert named(results["ignored"], "Upper")["verified_as"] == [column["step_id"]]
    copy = ifcopenshell.open(tmp_path / "out" / "steel (2).checked.ifc")
    statuses = {
        b.Name: get_pset(b, "Esteio_Verification", "Status") for b in copy.by_type("IfcBeam")
    }
    assert statuses["SB5"] == named(as_one["members"], "SB5")["status"]


@pytest.mark.slow
@pytest.mark.parametrize("differs", ["member", "slab"])
def test_doubles_that_differ_are_asked_about_and_either_answer_settles_it(
    as_one, in_three, tmp_path, differs
):
    other = Trades("Other")
    if differs == "member":
        other.member(
            "IfcColumn", "Slim", (0, 0, 3), (0, 0, 6), rectangle(depth=0.15, width=0.15), "C20"
        )
    else:
        other.slab("Thick", 6.2, 0.2)
    models = [in_three[0] / f"{name}.ifc" for name in ("concrete", "steel", "architecture")]
    models.append(other.write(tmp_path / "other.ifc"))
    results = check(models, tmp_path)
    assert named(results["members"], "SC0")["status"] != "pass"
    (question,) = asked(results, "doubles")
    keep, swap = (
        check(models, tmp_path, SETTINGS + as_toml(a["settings"])) for a in question["answers"]
    )
    assert_same(keep, as_one)
    assert not asked(keep, "doubles") + asked(swap, "doubles")
    weights = (named(each["load_cases"], "Self-weight")["applied"][2] for each in (keep, swap))
    added = 40 * 0.1 * 25e3 if differs == "slab" else 3 * (0.15**2 * 25e3 - 46.1 * 9.81)
    assert next(weights) - next(weights) == pytest.approx(added, rel=0.1)


@pytest.mark.slow
def test_files_that_do_not_meet_pass_nothing_until_they_are_said_to_be_separate(tmp_path):
    models = [
        Trades("A").steel().architecture().write(tmp_path / "a.ifc"),
        Trades("B", (100, 0, 0)).steel().architecture().write(tmp_path / "b.ifc"),
    ]
    results = check(models, tmp_path)
    assert (len(asked(results, "files_apart")), results["summary"]["pass"]) == (1, 0)
    results = check(models, tmp_path, SETTINGS + "[analysis]\nseparate_files = true")
    assert not asked(results, "files_apart")
    assert any("taken to be rightly placed" in each for each in results["assumptions"])


def test_a_refusal_names_the_file_and_its_own_step_ids(in_three, tmp_path):
    good, text = in_three[0] / "concrete.ifc", (in_three[0] / "steel.ifc").read_text()
    (tmp_path / "twice.ifc").write_text(re.sub(r"(#7=.*\n)", r"\1\1", text, count=1))
    (tmp_path / "cut.ifc").write_text(text[:-40])
    for bad, words in [
        (tmp_path / "twice.ifc", r"twice\.ifc: .* #7 twice"),
        (tmp_path / "cut.ifc", r"cut\.ifc: .*truncated"),
        (tmp_path / "absent.ifc", r"absent\.ifc cannot be read"),
        (simple_beam(tmp_path / "bars.ifc"), r"bars\.ifc has an analysis model and no bodies"),
    ]:
        with pytest.raises(InputError, match=words):
            check([good, bad], tmp_path)
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_an_analysis_model_beside_the_bodies_is_asked_about(in_three, tmp_path):
    steel = Trades("Steel").steel()
    bar = steel.project.add("IfcStructuralCurveMember", Name="Bar")
    steel.project.add(
        "IfcRelAssignsToGroup",
        RelatedObjects=[bar],
        RelatingGroup=steel.project.add("IfcStructuralAnalysisModel", PredefinedType="LOADING_3D"),
    )
    models = [in_three[0] / "concrete.ifc", steel.write(tmp_path / "steel.ifc")]
    results = check(models, tmp_path)
    ((answer,),) = (question["answers"] for question in asked(results, "unread_analysis"))
    assert results["summary"]["pass"] == 0
    assert not asked(
        check(models, tmp_path, SETTINGS + as_toml(answer["settings"])), "unread_analysis"
    )


@pytest.mark.slow
def test_the_commands_take_several_files(in_three, tmp_path):
    models = [in_three[0] / f"{name}.ifc" for name in ("concrete", "steel", "architecture")]
    started = esteio("init", *models, cwd=tmp_path)
    assert all(model.name in started.stdout for model in models), started.stderr
    assert esteio("check", *models, "--settings", "concrete.toml", cwd=tmp_path).returncode < 2
    assert len(list(tmp_path.glob("concrete-results/*.checked.ifc"))) == 3
