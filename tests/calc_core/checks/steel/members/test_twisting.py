"""Open sections in torsion, along their lines."""

from math import cosh, sqrt, tanh

import pytest
from pytest import approx

from calc_core.model.steel_details import LoadPosition, SteelDetails
from calc_core.results import Status
from calc_core.sections import shapes
from tests.builders.outcomes import checks
from tests.builders.sheets import steps_shown
from tests.builders.steel_members import (
    W410,
    check_one,
    diagrams,
    everywhere,
    line,
    member,
    run,
    uniform,
)

CHANNEL = shapes.channel(depth=0.2, width=0.075, web=0.006, flange=0.01)


def decay_length(section):
    return sqrt(200 * section.cw / (77 * section.j))


@pytest.mark.parametrize("backwards", [False, True])
def test_a_torque_where_two_members_meet_warps_both(backwards):
    parts = [member(W410, 2.5)] * 2
    forces = diagrams(parts, {"t": 1e3, "my": -1e4})
    forces.forces[0, 9:, 3] *= -1
    a = decay_length(W410)
    for found in run(parts, forces, line(parts, reversed=(False, backwards))).members.values():
        check, bimoment = checks(found)["torsion"], 1e3 * a * tanh(2.5 / a)
        assert check.working.values["bimoment"] == approx(bimoment, rel=1e-3)
        warping = bimoment * 0.140 * (0.399 - 0.0088) / 4 / W410.cw
        assert check.demand == approx(1e4 / W410.w_top + warping, rel=1e-3)
        assert check.capacity == approx(345e6 / 1.1)
        assert steps_shown(check, W410)
        assert steps_shown(checks(found)["interaction"], W410)
        assert not found.gaps


@pytest.mark.parametrize(
    ("torque", "status"), [(20.0, None), (800.0, Status.PASS), (3e3, Status.FAIL)]
)
def test_an_even_torque_is_all_uniform_torsion(torque, status):
    check = checks(check_one(member(W410, 6.0), {"t": torque})).get("torsion")
    assert (check and check.status) is status
    if check:
        assert check.demand == approx(torque * 0.0088 / W410.j)


def test_a_little_torsion_does_not_take_a_plastic_beam_back_to_first_yield():
    forces = {"t": lambda x: 60 * (3 - x), "my": -0.9 * W410.z_major * 345e6 / 1.1}
    found = check_one(member(W410, 6.0), forces, top=everywhere(6.0))
    assert 0.9 < checks(found)["interaction"].utilisation < 1
    assert all(check.status is Status.PASS for check in found.checks)


def test_a_channel_that_is_loaded_on_its_web_twists():
    on_web = member(CHANNEL, 3.0, steel=SteelDetails(load_position=LoadPosition.WEB))
    b, h, a = 0.072, 0.19, decay_length(CHANNEL)
    arm = 3 * b**2 * 0.01 / (6 * b * 0.01 + h * 0.006)
    found = checks(check_one(on_web, uniform(1e4, 3.0)))["torsion"].working.values
    assert found["bimoment"] == approx(1e4 * arm * a**2 * (1 - 1 / cosh(1.5 / a)), rel=0.03)
    assert "torsion" not in checks(check_one(on_web, uniform(1e4, 3.0), top=everywhere(3.0)))


def test_a_channel_near_its_limit_asks_where_its_load_acts():
    beam = member(CHANNEL, 3.0)
    limit = 8 * checks(check_one(beam, uniform(1e4, 3.0)))["bending_major"].capacity / 9
    assert [note.kind for note in check_one(beam, uniform(0.8 * limit, 3.0)).gaps] == [
        "load_position"
    ]
    assert not check_one(beam, uniform(0.3 * limit, 3.0)).gaps
