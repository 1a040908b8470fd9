"""The README's example, against figures worked by hand from its dimensions and settings."""

import json

import jsonschema
import pytest

from tests.builders.jobs import named
from tests.manual.generate import DOCS


@pytest.fixture(scope="module")
def results(example):
    return example("office").results


def test_only_the_slim_column_and_the_beams_under_the_archive_fail(results):
    failing = {member["name"] for member in results["members"] if member["status"] != "pass"}
    assert results["summary"]["fail"] == len(failing)
    assert failing == {
        "Column C2 Ground",
        *(f"Beam 1.{number} Level 1" for number in (6, 7, 8)),
        *(f"Girder {bay} Level 1" for bay in ("C1-D1", "D1-E1", "C2-D2", "D2-E2")),
    }


def test_the_reactions_carry_the_live_load_of_two_floors(results):
    reactions = named(results["load_cases"], "Live")["reactions"]
    assert sum(each["force"][2] for each in reactions) == pytest.approx(2 * 24.3 * 15.3 * 2.5e3)


def test_a_floor_beam_has_the_moment_of_its_strip_and_its_plastic_resistance(results):
    weight = 3 * 0.11 * 25e3 + 52 * 9.81
    load = 1.35 * weight + 1.5 * 3 * (1.5e3 + 2.5e3)
    bending = named(named(results["members"], "Beam 1.3 Level 2")["checks"], "bending_major")
    assert bending["demand"] == pytest.approx(load * 7.5**2 / 8, rel=0.005)
    assert bending["capacity"] == pytest.approx(1095.9e-6 * 345e6 / 1.1, rel=0.005)  # Gerdau's Zx


def test_the_results_follow_their_schema(results):
    schema = json.loads((DOCS / "results.schema.json").read_bytes())
    assert list(jsonschema.Draft202012Validator(schema).iter_errors(results)) == []
