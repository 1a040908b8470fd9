"""An analysis model that states no support at all."""

from dataclasses import replace

from pytest import approx

from examples.authoring.analytical import write_analysis_model
from tests.builders.analysis_models import portal
from tests.builders.answering import answered
from tests.builders.jobs import check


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
