"""The verdict rules: nothing guessed, skipped or not understood ends in a pass."""

import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc_core.messages import Note
from calc_core.model.material import MaterialKind
from calc_core.questions import Answer, Question
from calc_core.results import Check, Findings, Status, status_of
from calc_core.verdicts.judging import judge_checks, judge_members, judge_structure
from tests.builders.frames import STEEL, Builder

GUESS = Note("the grade is a guess", "members.grade")


def rated(utilisation, name="compression"):
    return Check(name, "a clause", "U", utilisation, 1.0, utilisation, status_of(utilisation))


def verdict(*checks, gaps=(), shared=(), **fields):
    frame = Builder()
    frame.member((0, 0, 0), (0, 0, 3), **fields)
    findings = Findings()
    findings.members[0].checks += checks
    findings.members[0].gaps += gaps
    return judge_members(frame.build(), findings, shared)[0]


def test_a_member_that_holds_passes_with_no_reason():
    result = verdict(rated(0.4), rated(0.9, "bending_major"))
    assert (result.status, result.utilisation, result.reason) == (Status.PASS, 0.9, None)
    assert result.governing.id == "bending_major"


@pytest.mark.parametrize("where", ["guesses", "gaps", "shared"])
def test_a_guess_makes_it_partial_and_names_the_setting(where):
    result = verdict(rated(0.4), **{where: (GUESS,)})
    assert result.status is Status.PARTIAL
    assert result.reason == "the grade is a guess (setting: members.grade)"


def test_a_failure_lists_the_guess_behind_it():
    result = verdict(rated(1.01), guesses=(GUESS,))
    assert result.status is Status.FAIL
    assert "the grade is a guess" in result.reason


@pytest.mark.parametrize("utilisation", [math.nan, math.inf, 1 + 1e-9])
def test_only_a_number_up_to_one_passes(utilisation):
    assert verdict(rated(0.2), rated(utilisation)).status is Status.FAIL


def test_a_member_with_no_check_is_not_checked_and_says_so():
    result = verdict()
    assert result.status is Status.NOT_CHECKED
    assert result.reason


def test_a_check_that_reached_no_verdict_keeps_the_member_from_passing():
    open_check = Check("torsion", "a clause", None, None, 1.0, None, Status.NOT_CHECKED)
    assert verdict(rated(0.3), open_check).status is Status.PARTIAL


@pytest.mark.parametrize("kind", [MaterialKind.OTHER, MaterialKind.UNKNOWN])
def test_only_steel_and_concrete_are_rated(kind):
    assert verdict(rated(0.1), material=replace(STEEL, kind=kind)).status is Status.NOT_CHECKED


def test_a_doubt_about_forces_holds_back_what_it_reaches_and_the_whole():
    ends = Question("ends", "Pinned?", (Answer("Yes", {"a": 1}),), spreads=True).note("pinned")
    frame = Builder()
    frame.member((0, 0, 0), (0, 0, 3))
    frame.member((0, 0, 3), (5, 0, 3), guesses=(ends,))
    frame.member((20, 0, 0), (20, 0, 3))
    findings = Findings()
    for index in range(3):
        findings.members[index].checks.append(rated(0.5))
    results = judge_members(frame.build(), findings, ())
    assert [result.status for result in results] == ["partial", "partial", "pass"]
    assert "Pinned?" in results[0].reason
    assert judge_checks([rated(0.9, "gamma_z")], results, ())[0].status is Status.PARTIAL


def test_a_long_reason_is_cut_but_names_every_setting():
    notes = tuple(Note(f"guess {n}", f"key{n}") for n in range(20))
    reason = verdict(rated(0.5), guesses=notes).reason
    assert all(f"key{n}" in reason for n in range(20))
    assert "guess 19" not in reason


@given(st.lists(st.tuples(st.floats(0, 1.3), st.booleans()), max_size=4), st.floats(0, 1.3))
def test_the_structure_passes_only_if_everything_does(members, drift):
    results = [verdict(rated(used), gaps=(GUESS,) * guessed) for used, guessed in members]
    status = judge_structure(results, [rated(drift, "drift")])
    fails = drift > 1 or any(used > 1 for used, _ in members)
    clean = bool(members) and not fails and not any(guessed for _, guessed in members)
    assert (status is Status.FAIL, status is Status.PASS) == (fails, clean)
