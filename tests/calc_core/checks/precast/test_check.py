"""IFC models through the whole pipeline."""

import json
from dataclasses import replace

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

from calc_core.model.member import RIGID
from examples.authoring.analytical import write_analysis_model
from examples.precast import write_precast
from tests.builders.jobs import check, esteio, named
from tests.builders.precast_frames import SEVEN

SETTINGS = """
[analysis]
shear_deformation = false
[concrete]
beam_stiffness = {frame.beam_stiffness}
"""
ENDS = """
[[members]]
select = "IfcStructuralCurveMember, Name=/B .*/"
ends = {{ alpha_r = {frame.alpha_r} }}
"""


def _agrees(results, sway, gamma_z):
    found = named(results["structure"]["checks"], "gamma_z")
    assert 1e3 * found["values"]["top_sway"] == pytest.approx(sway, rel=0.015)
    assert found["demand"] == pytest.approx(gamma_z, abs=0.01)
    assert found["status"] == ("fail" if gamma_z > 1.3 else "pass")


@pytest.mark.parametrize("name", SEVEN)
@pytest.mark.slow
def test_the_seven_frames(name, tmp_path):
    frame, sway, gamma_z = SEVEN[name]
    model = write_analysis_model(frame.structure(), tmp_path / "frame.ifc")
    results = check(model, tmp_path, (SETTINGS + ENDS).format(frame=frame))
    _agrees(results, sway, gamma_z)
    assert results["summary"]["pass"] == 0
    for member in results["members"]:
        assert member["reinforcement"]["basis"] == "not known"
        assert member["forces"]["moment_major"] > 0


def test_springs_of_boundary_conditions_give_the_same(tmp_path):
    frame, sway, gamma_z = SEVEN["A-0.4"]
    structure, end = frame.structure(), (*RIGID[:4], 39_433e3, RIGID[5])
    members = [replace(m, ends=(end, end)) if m.role == "beam" else m for m in structure.members]
    model = write_analysis_model(replace(structure, members=members), tmp_path / "frame.ifc")
    results = check(model, tmp_path, SETTINGS.format(frame=frame))
    _agrees(results, sway, gamma_z)
    beam = named(results["members"], "B 0 4")
    assert beam["connection"]["alpha_r_start"] == pytest.approx(0.4, rel=1e-3)

    checked = ifcopenshell.open(tmp_path / "out" / "frame.checked.ifc")
    connection = get_pset(checked.by_id(beam["step_id"]), "Esteio_Connection")
    assert connection["AlphaREnd"] == pytest.approx(0.4, rel=1e-3)
    assert (connection["ClassStart"], connection["FixityStart"]) == (
        "semi_rigid",
        pytest.approx(0.5, rel=1e-3),
    )
    whole = get_pset(checked.by_type("IfcBuilding")[0], "Esteio_Stability")
    assert whole["GammaZ"] == whole["GammaZX"] == pytest.approx(gamma_z, abs=0.01)
    assert 0.4 < whole["LeastAlphaR110"] < 0.5


@pytest.mark.slow
def test_a_gamma_z_above_the_limit_fails_the_command(tmp_path):
    frame, sway, gamma_z = SEVEN["B-0.4"]
    model = write_analysis_model(frame.structure(), tmp_path / "frame.ifc")
    (tmp_path / "s.toml").write_text((SETTINGS + ENDS).format(frame=frame))
    done = esteio("check", model, "--settings", tmp_path / "s.toml", "--out", tmp_path / "out")
    assert done.returncode == 1
    _agrees(json.loads((tmp_path / "out" / "results.json").read_bytes()), sway, gamma_z)


def test_the_example_stands(example):
    results = example("precast").results
    assert results["status"] == "partial"
    statuses = {each["id"]: each["status"] for each in results["structure"]["checks"]}
    assert statuses == dict.fromkeys(("stability", "drift", "gamma_z", "gamma_z_erection"), "pass")
    frames = results["structure"]["stability"]["frames"]
    assert [row["share_by_stiffness"] for row in frames] == pytest.approx([0.25] * 8)
    assert [row["tie_force"] / 1e3 for row in frames] == pytest.approx(
        [75, 150, 150, 75, 70, 130, 130, 70]
    )


@pytest.mark.slow
def test_precast_beams_with_nothing_stated_are_pinned_as_a_guess(tmp_path):
    results = check(write_precast(tmp_path / "precast.ifc"), tmp_path)
    beam = named(results["members"], "Main beam 3.25/0 L1")
    assert beam["connection"]["class_start"] == "pinned"
    assert any("taken as pinned" in note for note in beam["notes"])
    assert named(results["members"], "Column 0/0")["forces"]["stiffness_factor"] == 0.5
    for curve in results["structure"]["stability"]["curves"]:
        assert curve["alpha_r_now"] == 0
        assert 0 < curve["least_alpha_r"][0]["alpha_r"] < 1


@pytest.mark.slow
@pytest.mark.parametrize("walls", ["", '[[walls]]\nselect = "IfcWall"\nload_bearing = false'])
def test_a_revit_export_gives_gamma_z_both_ways_and_the_curve(corpus, tmp_path, walls):
    settings = '[wind]\nv0 = "35 m/s"\n[[members]]\nselect = "IfcBeam"\nends = { alpha_r = 0.6 }'
    results = check(corpus / "ifc" / "revit-ten-storey.ifc", tmp_path, f"{settings}\n{walls}")
    record = results["structure"]["stability"]
    assert [curve["direction"] for curve in record["curves"]] == ["X", "Y"]
    for curve in record["curves"]:
        now = record[f"gamma_z_{curve['direction'].lower()}"]
        finite = [gamma for gamma in curve["gamma_z"] if gamma is not None]
        assert finite == sorted(finite, reverse=True)
        assert finite[0] > now > finite[-1] > 1
        assert curve["gamma_z"][curve["alpha_r"].index(0.6)] == pytest.approx(now)
