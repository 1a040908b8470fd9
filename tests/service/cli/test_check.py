"""The command line's contract: files, exit statuses, and one plain message for bad input."""

import json

import pytest

from examples.authoring.project import Project
from tests.builders.jobs import esteio, named
from tests.builders.small_files import portal, simple_beam

FILES = {"beam.checked.ifc", "results.json", "report.html", "members.csv", "issues.bcf"}


def results_in(folder):
    return json.loads((folder / "results.json").read_bytes())


def test_a_sound_beam_passes_strictly_and_its_input_is_untouched(tmp_path):
    model = simple_beam(tmp_path / "beam.ifc")
    before = model.read_bytes()
    done = esteio("check", model, "--out", tmp_path / "out", "--strict")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith("PASS")
    assert {path.name for path in (tmp_path / "out").iterdir()} == FILES
    assert model.read_bytes() == before
    bending = named(results_in(tmp_path / "out")["members"][0]["checks"], "bending_major")
    assert bending["demand"] == pytest.approx(1.4 * 5e3 * 4**2 / 8, rel=1e-3)


def test_an_overloaded_beam_exits_with_1_and_its_name_stays_text(tmp_path):
    model = simple_beam(tmp_path / "beam.ifc", load=100e3, name="[red]V1\x1b[2J")
    done = esteio("check", model, cwd=tmp_path)
    assert done.returncode == 1
    assert "[red]V1" in done.stdout
    assert "\x1b" not in done.stdout
    assert results_in(tmp_path / "beam-results")["status"] == "fail"


@pytest.mark.slow
def test_guesses_count_only_with_strict(tmp_path):
    model = portal(tmp_path / "portal.ifc")
    assert esteio("check", model, cwd=tmp_path).returncode == 0
    assert esteio("check", model, "--strict", cwd=tmp_path).returncode == 1


@pytest.mark.slow
def test_a_file_with_no_structure_is_not_checked(tmp_path):
    done = esteio("check", Project().write(tmp_path / "site.ifc"), "--out", tmp_path)
    assert done.returncode == 0
    results = results_in(tmp_path)
    assert (results["status"], results["members"]) == ("not_checked", [])


def assert_refused(done, cause, out):
    assert done.returncode == 2
    assert cause in done.stderr
    assert len(done.stderr.splitlines()) == 1
    assert not out.exists() or not any(out.iterdir())


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: b"", "empty"),
        (lambda text: b"a shopping list", "not an IFC"),
        (lambda text: text[: len(text) // 2], "truncated"),
        (lambda text: text.replace(b"'IFC4'", b"'IFC9'"), "IFC9"),
    ],
    ids=["empty", "not IFC", "truncated", "schema"],
)
@pytest.mark.slow
def test_a_bad_model_is_refused(tmp_path, spoil, cause):
    model = simple_beam(tmp_path / "beam.ifc")
    model.write_bytes(spoil(model.read_bytes()))
    assert_refused(esteio("check", model, "--out", tmp_path / "out"), cause, tmp_path / "out")


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ("[analisys]", '"analysis"'),
        ('[[members]]\nselect = "IfcColumn"\ngrade = "A36"', "selects no member"),
        (None, "cannot be read"),
    ],
)
@pytest.mark.slow
def test_bad_settings_are_refused(tmp_path, settings, cause):
    if settings:
        (tmp_path / "s.toml").write_text(settings)
    model = simple_beam(tmp_path / "beam.ifc")
    done = esteio("check", model, "--settings", "s.toml", "--out", "out", cwd=tmp_path)
    assert_refused(done, cause, tmp_path / "out")


@pytest.mark.slow
def test_results_never_replace_an_input(tmp_path):
    forces = tmp_path / "members.csv"
    forces.write_text("mine")
    done = esteio("check", simple_beam(tmp_path / "b.ifc"), "--forces", forces, "--out", tmp_path)
    assert (done.returncode, forces.read_text()) == (2, "mine")


def test_a_calculation_prints_si_values_as_json():
    done = esteio(
        "calc",
        "wind-pressure",
        "v0=40 m/s",
        "terrain=II",
        "size=12 m",
        "--height",
        "10 m",
        "--json",
    )
    assert json.loads(done.stdout)["values"]["q"] == pytest.approx(0.613 * 40**2)


@pytest.mark.slow
def test_an_unknown_calculation_names_the_nearest():
    done = esteio("calc", "wind-presure", "v0=40 m/s")
    assert done.returncode == 2
    assert '"wind-pressure"' in done.stderr
