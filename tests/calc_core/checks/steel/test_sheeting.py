"""Purlins and girts under their sheeting, with sag rods, and in uplift."""

import math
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


def test_the_annex_follows_the_sheeting_and_is_cited_only_where_it_is_used():
    beams = [replace(purlin(), role=Role.BEAM), purlin(ends=member(TESTED, 1).ends)]
    findings, structure = Findings(), Structure(tuple(beams), ())
    forces, lines = diagrams(beams, uniform(-1e3, 6.0)), [line([each]) for each in beams]
    lines[1] = replace(lines[1], members=(1,))
    check_steel(structure, forces, lines, Code.NBR8800_2008, findings)
    simple, fixed = (checks(findings.members[k])["bending_major"] for k in (0, 1))
    assert simple.capacity == approx(0.65 * TESTED.w_top * 250e6 / 1.1, rel=0.005)
    assert ("Annex F" in simple.clause, "Annex F" in fixed.clause) == (True, False)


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


def rail(row, **more):
    """A purlin 1.5 m further along y, with a node at each end and in the middle."""
    joints = tuple(Joint(3 * row + k, 3.0 * k) for k in range(3))
    ends = {"start": (0, 1.5 * row, 0), "end": (6, 1.5 * row, 0)}
    return replace(purlin(TOO_WIDE, joints=joints, **more), **ends)


def rod(first, second, diameter=0.01, rise=0.0):
    start, end = ((3.0 * (node % 3), 1.5 * (node // 3), 0) for node in (first, second))
    end = (*end[:2], rise)
    joints = (Joint(first, 0.0), Joint(second, math.dist(start, end)))
    return replace(member(shapes.circle(diameter=diameter), 1, joints=joints), start=start, end=end)


CHAIN = (rod(1, 4), rod(4, 7), rod(7, 10))
TIED_BACK = (rod(1, 4), rod(4, 7), rod(7, 9), rod(7, 11))  # by a V, to the last purlin's ends


@pytest.mark.parametrize(
    ("rods", "stated", "lb", "asked"),
    [
        ((), None, 6.0, False),
        (TIED_BACK[1:], None, 6.0, True),  # it is pulled one way only
        (CHAIN, None, 6.0, True),  # they all swing together
        (TIED_BACK, None, 3.0, False),
        ((*CHAIN[:2], rod(7, 10, rise=-0.15)), None, 3.0, False),  # over a ridge
        ((*CHAIN[:2], rod(7, 9, 0.002), rod(7, 11, 0.002)), None, 6.0, True),  # by wires
        (CHAIN, True, 3.0, False),
        (TIED_BACK, False, 6.0, False),
    ],
)
def test_sag_rods_hold_the_free_flange_if_they_are_opposed_and_anchored(rods, stated, lb, asked):
    rails = [rail(row, steel=replace(SCREWED, sag_rods_hold=stated)) for row in range(4)]
    members, findings = (*rails, *rods), Findings()
    forces = diagrams(members, {"my": lambda x: 500 * (x % 6) * (6 - x % 6)})
    lines = [replace(line([each]), members=(k,)) for k, each in enumerate(rails)]
    check_steel(Structure(members), forces, lines, Code.NBR8800_2008, findings)
    found = findings.members[1]
    assert checks(found)["bending_major"].working.values["lb"] == lb
    assert [(n.kind, n.question.safe_side) for n in found.gaps] == [("sag_rods", True)] * asked


def test_sheeting_leaves_a_compressed_purlin_only_its_slenderness_in_the_plane_of_its_web():
    def slenderness(beam):
        return checks(check_one(beam, {"n": -1e4}))["slenderness"].demand

    clipped = purlin(steel=SteelDetails(sheeting=Sheeting.CLIPPED))
    assert slenderness(purlin()) == approx(6 / math.sqrt(TESTED.i_major / TESTED.area))
    assert slenderness(clipped) == approx(6 / math.sqrt(TESTED.i_minor / TESTED.area))


@pytest.mark.parametrize("outwards", [1, -1])
def test_sheeting_holds_the_flange_of_a_girt_that_is_away_from_its_posts(outwards):
    girt = replace(purlin(joints=(Joint(0, 0.0), Joint(1, 6.0))), up=(0, 1, 1e-9))
    structure = Structure((girt,), nodes=((0, -0.3 * outwards, 0), (6, -0.3 * outwards, 0)))
    (held,) = with_sheeting(structure, [line([girt])], None).lines
    assert (bool(held.top.continuous), bool(held.bottom.continuous)) == (outwards > 0, outwards < 0)
