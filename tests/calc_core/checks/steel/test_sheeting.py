"""Purlins and girts under their sheeting, with sag rods, and in uplift."""

from dataclasses import replace

import pytest
from pytest import approx

from calc_core.checks.steel.check import check_steel
from calc_core.checks.steel.sheeting import with_sheeting
from calc_core.model.member import PINNED, Joint, Role
from calc_core.model.options import Code
from calc_core.model.steel_details import Sheeting, SteelDetails
from calc_core.model.structure import Structure
from calc_core.results import Findings
from calc_core.sections import shapes
from tests.builders.outcomes import checks
from tests.builders.sheets import steps_shown
from tests.builders.steel_members import A36, check_one, diagrams, line, member, uniform

TESTED = shapes.lipped_channel(depth=0.2, width=0.06, lip=0.02, thickness=0.0025)
TOO_WIDE = shapes.lipped_channel(depth=0.2, width=0.075, lip=0.025, thickness=0.00265)
SCREWED = SteelDetails(sheeting=Sheeting.SCREWED)


def purlin(section=TESTED, **more):
    return member(
        section, 6.0, A36, role=Role.PURLIN, **{"ends": (PINNED, PINNED), "steel": SCREWED} | more
    )


def bending(beam, load):
    check = checks(check_one(beam, uniform(load, 6.0)))["bending_major"]
    assert steps_shown(check, beam.section)
    return check


def test_uplift_takes_the_factor_r_only_within_its_range():
    assert bending(purlin(), -1e3).capacity == approx(0.65 * TESTED.w_top * 250e6 / 1.1, rel=0.005)
    clipped = SteelDetails(sheeting=Sheeting.CLIPPED)
    for beam in (purlin(TOO_WIDE), purlin(steel=clipped), purlin(ends=member(TESTED, 1).ends)):
        check = bending(beam, -1e3)
        assert "Annex F" not in check.clause
        assert check.capacity == approx(check.working.values["m_cr"] / 1.1, rel=0.01)


def test_a_thin_purlin_under_its_sheeting_distorts():
    thin = shapes.lipped_channel(depth=0.25, width=0.085, lip=0.012, thickness=0.002)
    check = bending(purlin(thin), 1e3)
    assert check.working.values["lb"] == 0
    assert (
        check.capacity
        == check.working.values["m_rd_distortional"]
        < 0.85 * thin.w_top * 250e6 / 1.1
    )


def test_unknown_sheeting_is_a_question_on_the_safe_side():
    (note,) = check_one(purlin(steel=SteelDetails()), uniform(1e3, 6.0)).gaps
    assert (note.kind, note.question.safe_side) == ("sheeting", True)


@pytest.mark.parametrize(("sides", "lb"), [((), 6.0), ((1,), 6.0), ((1, -1), 3.0)])
def test_sag_rods_hold_the_free_flange_if_they_pull_both_ways(sides, lb):
    beam = purlin(TOO_WIDE, joints=(Joint(0, 0.0), Joint(1, 3.0), Joint(2, 6.0)))
    rod = member(shapes.circle(diameter=0.01), 1.0, joints=(Joint(1, 0.0), Joint(3, 1.5)))
    rods = [replace(rod, start=(3, 0, 0), end=(3, 1.5 * side, 0)) for side in sides]
    members, findings = (beam, *rods), Findings()
    forces = diagrams(members, uniform(-1e3, 6.0))
    check_steel(Structure(members), forces, [line([beam])], Code.NBR8800_2008, findings)
    assert checks(findings.members[0])["bending_major"].working.values["lb"] == lb


@pytest.mark.parametrize("outwards", [1, -1])
def test_sheeting_holds_the_flange_of_a_girt_that_is_away_from_its_posts(outwards):
    girt = replace(purlin(joints=(Joint(0, 0.0), Joint(1, 6.0))), up=(0, 1, 1e-9))
    structure = Structure((girt,), nodes=((0, -0.3 * outwards, 0), (6, -0.3 * outwards, 0)))
    ((held,), _) = with_sheeting(structure, [line([girt])])
    assert (bool(held.top.continuous), bool(held.bottom.continuous)) == (outwards > 0, outwards < 0)
