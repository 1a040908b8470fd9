"""Load cases and combinations, however they are nested."""

from dataclasses import replace

import pytest

from calc_core.model.loads import Action, LimitState
from tests.builders.analysis_actions import Draft, beam, resultant
from tests.builders.analysis_models import portal
from tests.builders.jobs import check
from tests.builders.outcomes import said


def factored(structure):
    """The vertical load of each combination."""
    loads = [resultant(structure, case)[2] for case in structure.cases]
    return {
        c.name: pytest.approx(sum(loads[k] * factor for k, factor in c.factors))
        for c in structure.combinations
    }


def test_factors_multiply_down_a_combination_case_group_chain(tmp_path):
    draft = Draft()
    pattern = draft.group("Pattern", "LOAD_GROUP", draft.uniform(-1.0), Coefficient=2.0)
    case = draft.case("Dead", (pattern, 3.0), Coefficient=5.0)
    inner = draft.combination("Inner", (case, 1.4))
    draft.combination("Outer", (inner, -0.5), (case, 1.5), Coefficient=1.1)
    assert factored(draft.read(tmp_path)) == {"Inner": -168, "Outer": -120 * 0.8 * 1.1}


def test_a_group_around_cases_says_what_they_are(tmp_path):
    draft = Draft(schema="IFC2X3")
    cases = [draft.case(name, draft.uniform(), Coefficient=0.0) for name in ("A", "B")]
    draft.group("Lasting", "LOAD_GROUP", *cases, ActionType="PERMANENT_G", Coefficient=0.0)
    structure = draft.read(tmp_path)
    assert [(c.name, c.action) for c in structure.cases] == [
        ("A", Action.PERMANENT),
        ("B", Action.PERMANENT),
    ]
    assert resultant(structure, structure.cases[0])[2] == pytest.approx(-4000)
    assert said(structure.assumptions, "coefficients of 0")


def test_factors_that_are_only_in_a_property_set(tmp_path):
    draft = Draft(schema="IFC2X3")
    draft.case("A", draft.uniform(-1.0))
    draft.case("B", draft.uniform(-10.0))
    draft.project.property_set([draft.combination("C")], "C factors", {"1": 1.35, "2": 1.5})
    assert factored(draft.read(tmp_path)) == {"C": -4 * 16.35}


def test_a_combination_that_holds_actions_itself(tmp_path):
    draft = Draft()
    case = draft.case("Dead", draft.uniform(-1.0))
    draft.combination("ULS", draft.uniform(-10.0), (case, 1.2), Coefficient=1.5)
    assert factored(draft.read(tmp_path)) == {"ULS": -4 * 1.5 * 11.2}


def test_groups_that_hold_each_other_lose_no_load(tmp_path):
    draft = Draft()
    first = draft.case("A", draft.uniform())
    draft.project.group(first, [draft.case("B", first)])
    structure = draft.read(tmp_path)
    assert [resultant(structure, case)[2] for case in structure.cases] == [pytest.approx(-4000)]


def test_a_cases_coefficient_leaves_its_own_self_weight_alone(tmp_path):
    draft = Draft()
    weight = {"entity": "IfcStructuralLoadCase", "SelfWeightCoefficients": (0, 0, -1.1)}
    draft.case("Dead", Coefficient=2.0, **weight)
    assert draft.read(tmp_path).cases[0].self_weight == (0, 0, -1.1)


@pytest.mark.parametrize(
    ("name", "more", "action"),
    [
        ("Vento 0", {}, Action.WIND),
        ("Peso próprio", {}, Action.PERMANENT),
        ("Sobrecarga", {}, Action.LIVE),
        ("EQX", {}, Action.SEISMIC),
        ("LC7", {}, Action.OTHER),
        ("Dead", {"ActionSource": "SNOW_S"}, Action.SNOW),
        ("Dead", {"ActionType": "VARIABLE_Q"}, Action.LIVE),
    ],
)
def test_the_kind_of_action(tmp_path, name, more, action):
    draft = Draft()
    draft.case(name, draft.uniform(), **more)
    assert draft.read(tmp_path).cases[0].action is action


def test_limit_states_by_name_and_by_factors(tmp_path):
    draft = Draft()
    case = draft.case("Dead", draft.uniform())
    for name, factor in (("C1", 1.4), ("C2", 1.0), ("C3", 0.9), ("ELU", 1.0), ("ELS", 1.1)):
        draft.combination(name, (case, factor))
    combinations = draft.read(tmp_path).combinations
    assert [c.name for c in combinations if c.limit_state is LimitState.SERVICE] == ["C2", "ELS"]


def _empty_case(draft, dead):
    draft.combination("ULS", (dead, 1.4), (draft.case("Wind"), 1.4))


def _case_in_no_combination(draft, dead):
    draft.combination("ULS", (dead, 1.4))
    draft.case("Crane", draft.uniform(-1e6))


def _action_in_no_case(draft, dead):
    draft.combination("ULS", (dead, 1.4))
    draft.uniform(-1e6)


def _empty_combination(draft, dead):
    draft.combination("ULS", (dead, 1.4))
    draft.combination("Storm")


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (_empty_case, "'Wind' is empty"),
        (_case_in_no_combination, "holds these load cases: Crane"),
        (_action_in_no_case, "Loads in no case"),
        (_empty_combination, "'Storm' has no load case"),
        (lambda draft, dead: draft.combination("C1", dead), "no factor above 1"),
    ],
)
def test_loads_that_are_missing_keep_members_from_passing(tmp_path, spoil, words):
    draft = Draft()
    spoil(draft, draft.case("Dead", draft.uniform()))
    (member,) = check(draft.write(tmp_path), tmp_path)["members"]
    assert member["status"] == "partial"
    assert words in member["reason"]


@pytest.mark.parametrize(
    ("spoil", "settings"),
    [
        (_empty_case, '[[loads]]\ncase = "Wind"\nline = "1 kN/m"\nselect = "Name=B"'),
        (_case_in_no_combination, "[[combinations]]\nfactors = { Dead = 1.4, Crane = 0 }"),
        (_empty_combination, "[[combinations]]\nfactors = { Dead = 1.4 }"),
        (
            lambda draft, dead: draft.combination("C1", dead),
            "[[combinations]]\nfactors = { Dead = 1.4 }",
        ),
    ],
)
def test_the_setting_that_the_reason_names_settles_it(tmp_path, spoil, settings):
    draft = Draft()
    spoil(draft, draft.case("Dead", draft.uniform()))
    settings = settings.replace("Name=B", "IfcStructuralCurveMember")
    (member,) = check(draft.write(tmp_path), tmp_path, settings)["members"]
    assert (member["status"], member["reason"]) == ("pass", None)


def test_a_case_that_only_service_combinations_hold_is_a_warning(tmp_path):
    draft = Draft()
    dead = draft.case("Dead", draft.uniform())
    draft.combination("ULS", (dead, 1.4))
    draft.combination("SLS", dead, draft.case("Breeze", draft.uniform(-10.0)))
    results = check(draft.write(tmp_path), tmp_path)
    assert results["status"] == "pass"
    assert said(results["warnings"], "Breeze")


def test_an_undeclared_force_unit_is_a_guess_until_the_settings_give_it(tmp_path):
    draft = Draft(force_unit=None)
    draft.case("Dead", draft.uniform(-2.0))
    assert said(draft.read(tmp_path).guesses, "analysis.force_unit")
    structure = draft.read(tmp_path, force_unit=1000.0)
    assert not structure.guesses
    assert resultant(structure, structure.cases[0])[2] == pytest.approx(-8000)


def test_separate_models_are_all_read_and_weighed_once(tmp_path):
    draft = Draft(beam(end=(0.0, -4.0, 0.0)))
    draft.model(replace(portal(), cases=()))
    draft.add("IfcStructuralAnalysisModel", Name="Empty", PredefinedType="LOADING_3D")
    for name, weight in (("G1", (0, 0, -1)), ("G2", (0, 0, -1)), ("EQX", (0.1, 0, 0))):
        draft.case(name, entity="IfcStructuralLoadCase", SelfWeightCoefficients=weight)
    structure = draft.read(tmp_path)
    assert [m.excluded for m in structure.members] == [None] * 4
    assert [c.self_weight for c in structure.cases] == [(0, 0, -1), (0, 0, 0), (0.1, 0, 0)]


def test_a_model_that_repeats_another_is_not_added_to_it(tmp_path):
    draft = Draft(portal())
    draft.model(portal(), "Variant")
    members = check(draft.write(tmp_path), tmp_path)["members"]
    assert [m["status"] for m in members] == ["partial"] * 3 + ["not_checked"] * 3
    assert all("'Variant' repeats" in m["reason"] for m in members)
