"""A joist that lies on two girders, in an analysis model that lacks the links between them."""

import pytest

from examples.authoring.analytical import write_analysis_model
from tests.builders.frames import Builder
from tests.builders.jobs import check, named


def stacked(folder, height):
    frame = Builder()
    for y in (0, 4):
        frame.support((0, y, 0)).support((4, y, 0))
        frame.member((0, y, 0), (4, y, 0), via=[(2, y, 0)], name=f"Girder {y}")
    frame.line_load(frame.member((2, 0, height), (2, 4, height), name="Joist"), (0, 0, -2e3))
    return check(write_analysis_model(frame.build(), folder / "stacked.ifc"), folder)


def test_a_joist_that_touches_its_girders_loads_them_and_is_said_to_be_a_guess(tmp_path):
    results = stacked(tmp_path, 0.203)
    reactions = [r["force"][2] for r in named(results["load_cases"], "D")["reactions"]]
    assert reactions == pytest.approx([2e3] * 4)
    assert named(results["structure"]["checks"], "stability")["status"] == "partial"
    assert all(m["status"] == "partial" and "linked" in m["reason"] for m in results["members"])


def test_a_joist_in_the_air_stays_a_mechanism(tmp_path):
    assert "Mechanism" in named(stacked(tmp_path, 0.3)["members"], "Joist")["reason"]
