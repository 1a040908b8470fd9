"""Loads that nobody has stated are asked for, and each answer closes its question."""

import pytest

from calc_core.model.member import Role
from tests.builders.floors import Model, asked, closed_by_every_answer, shed

FLOORS = {"floors": {"dead": "1 kPa", "live": "2 kPa"}}
STILL = {"wind": False}


def office():
    return Model().grid([0, 6], [0, 4], [3, 6], slabs=True)


def plane():
    return Model().grid([0, 6], [0], [3, 6, 9])


def with_girt():
    model = shed()
    model.member((0, 0, 2), (0, 6, 2), role=Role.PURLIN, name="girt", up=(1, 0, 0))
    return model


@pytest.mark.parametrize(
    ("model", "settings", "kind"),
    [
        (office, {}, "loads"),
        (office, {"roof": {"live": "1 kPa"}}, "loads"),
        (shed, {}, "loads"),
        (shed, {"wind": {"v0": "30 m/s"}}, "loads"),
        (plane, {}, "loads"),
        (office, FLOORS, "wind"),
        (plane, {}, "wind"),
        (shed, {"wind": {"pressure": "1 kPa"}}, "roof_suction"),
        (shed, {"wind": {"forces": {"x": ["9 kN"]}}}, "roof_suction"),
        (with_girt, {"wind": {"pressure": "1 kPa"}}, "girt_wind"),
        (office, {**FLOORS, "combinations": [{"factors": {"Dead": 1.4}}]}, "idle_cases"),
    ],
)
def test_every_answer_closes_the_question(model, settings, kind):
    assert closed_by_every_answer(model().structure(), settings, kind)


def test_no_wind_holds_back_the_columns_and_the_structure():
    loaded = office().loaded(**FLOORS)
    assert {m.role for m in loaded.members if m.asks("wind")} == {Role.COLUMN}
    assert asked(loaded)["wind"].whole


def test_wind_can_be_stated_to_be_absent():
    assert "wind" not in asked(office().loaded(**FLOORS, **STILL))


def test_a_light_roof_waits_for_the_wind_too():
    loaded = shed().loaded(roof={"live": "0.25 kPa"})
    assert all(m.asks("wind") for m in loaded.members if m.role is Role.PURLIN)


def test_wind_true_is_refused():
    with pytest.raises(ValueError, match="false if there is no wind"):
        office().loaded(wind=True)
