"""Analysis models that state no support at all, or floors of solid steel."""

from dataclasses import replace

from pytest import approx

from calc_core.model.member import Identity
from calc_core.model.structure import Panel, PanelKind
from examples.authoring.analytical import write_analysis_model
from tests.builders.analysis_models import STEEL, portal
from tests.builders.answering import answered
from tests.builders.frames import Builder
from tests.builders.jobs import check, named


def test_it_stands_on_its_columns_until_that_is_answered(tmp_path):
    stated = check(write_analysis_model(portal(), tmp_path / "stated.ifc"), tmp_path)
    model = write_analysis_model(replace(portal(), supports=()), tmp_path / "bare.ifc")
    guessed = check(model, tmp_path)
    assert {member["status"] for member in guessed["members"]} == {"partial"}
    (question,) = (each for each in guessed["questions"] if each["kind"] == "supports")
    settled = check(model, tmp_path, answered("", question["answers"][0]))
    for ours, theirs in zip(settled["members"], stated["members"], strict=True):
        assert ours["status"] == theirs["status"]
        assert ours["utilisation"] == approx(theirs["utilisation"])


def test_supports_that_the_settings_place_leave_nothing_to_guess(tmp_path):
    model = write_analysis_model(replace(portal(), supports=()), tmp_path / "bare.ifc")
    settings = '[[supports]]\nselect = "Name=C1"\nat = "bottom"\ntype = "fixed"'
    assert len(check(model, tmp_path, settings)["load_cases"][0]["reactions"]) == 1


def test_a_beam_that_fails_only_under_a_deck_of_solid_steel_is_suspect(tmp_path):
    frame, corners = Builder(), [(0, 0, 3), (7, 0, 3), (7, 7, 3), (0, 7, 3)]
    for corner, other in zip(corners, [*corners[1:], corners[0]], strict=True):
        frame.support((*corner[:2], 0)).member((*corner[:2], 0), corner)
        frame.member(corner, other, name="Beam" if corner == corners[0] else "Edge")
    deck = Panel(Identity(0, name="Deck"), PanelKind.SLAB, tuple(corners), 0.2, STEEL)
    structure = frame.case("Own", self_weight=(0, 0, -1)).build(panels=(deck,))
    results = check(write_analysis_model(structure, tmp_path / "model.ifc"), tmp_path)
    assert results["status"] == "partial" and named(results["members"], "Beam")["suspect"]
    assert "weight" in {question["kind"] for question in results["questions"]}
