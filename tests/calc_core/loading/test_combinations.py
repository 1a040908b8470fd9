"""Self-weight, generated combinations, and what is said of missing loads."""

from dataclasses import replace

import pytest
from pytest import approx

from calc_core.messages import InputError, speaking
from calc_core.model.loads import Action, Combination, LimitState, LoadCase, NodeLoad
from calc_core.sections.grades import material_named
from examples.authoring.analytical import write_analysis_model
from tests.builders.floors import CONCRETE, STEEL, Model, load, total
from tests.builders.frames import FORK, SLIDING_FORK, Builder
from tests.builders.jobs import check, named
from tests.builders.outcomes import said
from workers.locale.languages import catalogue_of

FLOORS = {"dead": "1 kPa", "live": "2 kPa", "use": "residential"}
WIND = {"pressure": "1 kPa"}
PUSH = (NodeLoad(1, (0, 0, -1e3)),)


def frame(material=STEEL, slabs=False):
    return Model(material).grid([0, 6], [0, 4], [3, 6], slabs=slabs)


def factors(structure, state=LimitState.ULTIMATE):
    return [
        {structure.cases[k].name: factor for k, factor in combination.factors}
        for combination in structure.combinations
        if combination.limit_state is state
    ]


def test_self_weight_alone_is_a_guess():
    loaded = frame(slabs=True).loaded()
    assert total(loaded, "Self-weight")[2] == approx(-(64 * 0.03 * 77e3 + 48 * 2500))
    assert [note.setting for note in loaded.guesses] == ["loads", "wind"]
    assert not frame(slabs=True).loaded(floors=FLOORS).guesses


@pytest.mark.parametrize("keys", [{"wind": WIND}, {"roof": {"live": "1 kPa"}}])
def test_slabs_with_no_floor_load_are_a_guess(keys):
    assert [note.setting for note in frame(slabs=True).loaded(**keys).guesses] == ["floors"]


def test_nbr_combinations():
    loaded = frame().loaded(floors=FLOORS, wind=WIND)
    found, dead = factors(loaded), {"Self-weight": 1.25, "Dead": 1.5}
    assert {**dead, "Live": 1.5} in found
    assert {**dead, "Live": 1.5, "Wind +X": 0.84} in found
    assert {**dead, "Live": 0.75, "Wind -Y": 1.4} in found
    assert {"Self-weight": 1, "Dead": 1, "Wind +Y": 1.4} in found
    assert len(found) == 14
    assert all(sum("Wind" in name for name in each) <= 1 for each in found)
    assert len({c.name for c in loaded.combinations}) == len(loaded.combinations)


@pytest.mark.parametrize(("material", "wind", "live"), [(STEEL, 1, 0.4), (CONCRETE, 0.3, 0.3)])
def test_service_wind(material, wind, live):
    found = factors(frame(material).loaded(floors=FLOORS, wind=WIND), LimitState.SERVICE)
    assert {"Self-weight": 1, "Dead": 1, "Wind +X": wind, "Live": live} in found
    assert {"Self-weight": 1, "Dead": 1, "Live": 1} in found


def test_asce_combinations():
    keys = {"code": "aisc360-22", "floors": {"live": "2 kPa"}, "roof": {"live": "1 kPa"}}
    found = factors(frame().loaded(**keys, wind={**WIND, "directions": "+x"}))
    assert found == [
        {"Self-weight": 1.4},
        {"Self-weight": 1.2, "Live": 1.6, "Roof live": 0.5},
        {"Self-weight": 1.2, "Live": 1.0, "Roof live": 1.6},
        {"Self-weight": 1.2, "Roof live": 1.6, "Wind +X": 0.5},
        {"Self-weight": 1.2, "Live": 1.0, "Wind +X": 1.0, "Roof live": 0.5},
        {"Self-weight": 0.9, "Wind +X": 1.0},
    ]
    from_v0 = factors(frame().loaded(**keys, wind={"v0": "40 m/s"}))
    wind = dict.fromkeys(("Wind +X", "Wind +X, Cpi max", "Wind torsion X"), 1.6)
    assert {"Self-weight": 0.9, **wind} in from_v0


def test_a_model_keeps_its_own_cases_and_combinations():
    own = Combination("own", LimitState.ULTIMATE, ((0, 1.4),))
    cases = (LoadCase("G", Action.PERMANENT, node_loads=PUSH),)
    structure = frame().structure(cases=cases, combinations=(own,))
    loaded = load(structure)
    assert loaded.cases == cases
    assert (factors(loaded), factors(loaded, LimitState.SERVICE)) == ([{"G": 1.4}], [{"G": 1}])
    assert said(loaded.assumptions, "has self-weight")
    added = factors(load(structure, floors={"live": "2 kPa"}))
    assert added[:2] == [{"G": 1.4}, {"G": 1.5, "Live": 1.5}]


def test_unknown_actions_act_together_and_alone():
    cases = (LoadCase("A", node_loads=PUSH), LoadCase("B", node_loads=PUSH))
    loaded = load(frame().structure(cases=cases))
    assert factors(loaded) == [{"A": 1.5, "B": 1.5}, {"A": 1.5}, {"B": 1.5}]
    assert said(loaded.assumptions, "A, B")


@pytest.mark.parametrize(
    ("code", "dead", "wind"), [("nbr8800-2008", 1.25, 1.4), ("aisc360-22", 1.2, 1)]
)
def test_a_local_live_load_is_left_out_where_it_may_relieve(code, dead, wind):
    local = [{"action": "live", "line": "5 kN/m", "select": "x"}]
    for floors in (None, {"live": "2 kPa"}):
        found = factors(frame().loaded(code=code, floors=floors, loads=local, wind=WIND))
        assert {"Self-weight": dead, "Wind +X": wind} in found
        assert any(list(each) == ["Self-weight"] for each in found)


def test_a_local_live_load_may_lift_with_the_wind():
    local = [{"action": "live", "line": "5 kN/m", "select": "x"}]
    found = factors(frame().loaded(loads=local, wind=WIND))
    assert {"Self-weight": 1, "Live": 1.5, "Wind -X": 0.84} in found
    assert {"Self-weight": 1, "Live": 1.2, "Wind -X": 1.4} in found


def test_live_load_on_an_overhang_does_not_relieve_the_span(tmp_path):
    beam = Builder().case("G").case("Q", Action.LIVE)
    beam.line_load(beam.member((0, 0, 0), (4, 0, 0), name="Span"), (0, 0, -55e3), case="G")
    beam.member((4, 0, 0), (5, 0, 0))
    beam.node_load((5, 0, 0), (0, 0, -40e3), case="Q")
    beam.support((0, 0, 0), FORK).support((4, 0, 0), SLIDING_FORK)
    model = write_analysis_model(replace(beam.build(), combinations=()), tmp_path / "beam.ifc")
    bending = named(named(check(model, tmp_path)["members"], "Span")["checks"], "bending_major")
    assert bending["demand"] == approx(1.5 * 55e3 * 4**2 / 8)
    assert bending["status"] == "fail"


@pytest.mark.parametrize(("code", "factor"), [("nbr8800-2008", 1.5), ("aisc360-22", 1.6)])
def test_opposite_loads_do_not_cancel_beside_the_others(code, factor):
    surges = [LoadCase(n, node_loads=(NodeLoad(1, (x, 0, 0)),)) for n, x in (("E", 9), ("W", -9))]
    structure = frame().structure(cases=(LoadCase("A", node_loads=PUSH), *surges))
    found = factors(load(structure, code=code, wind=WIND))
    for surge in "EW":
        assert {"A": factor, surge: factor} in found
        assert {"A", surge, "Wind +Y"} in map(set, found)


def test_the_weight_of_masonry_takes_the_grouped_factor():
    model = frame()
    wall = model.wall((0, 0), (6, 0), 3.15, 5.85)
    model.panels[wall] = replace(model.panels[wall], material=material_named("Masonry"))
    assert factors(model.loaded(floors=FLOORS))[0]["Self-weight"] == 1.4


def test_given_combinations_replace_the_generated_ones():
    given = [{"name": "C1", "factors": {"self-weight": 1.3, "live": 1.4}}]
    loaded = frame().loaded(floors=FLOORS, combinations=given)
    assert factors(loaded) == [{"Self-weight": 1.3, "Live": 1.4}]
    assert said(loaded.guesses, "Dead")
    with pytest.raises(InputError, match='no load case "Lvie"'):
        frame().loaded(floors=FLOORS, combinations=[{"factors": {"Lvie": 1}}])


@pytest.mark.parametrize("dead", ["Dead", "Permanente"])
def test_the_language_changes_names_and_nothing_else(dead):
    model = frame().structure(cases=(LoadCase("Live", Action.LIVE),))
    given = [{"factors": {dead: 1.35, "Live": 1.5, "Wind +X": 0.84}}]
    with speaking(catalogue_of("pt-BR")):
        loaded = load(model, floors=FLOORS, wind=WIND, combinations=given)
    assert factors(loaded) == [{"Permanente": 1.35, "Live": 1.5, "Vento +X": 0.84}]
    assert loaded.combinations[0].name.startswith("ELU 1,35 Permanente + 1,5 Live")
    assert not loaded.cases[0].is_empty
