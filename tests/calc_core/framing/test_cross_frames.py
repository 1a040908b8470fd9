"""Twin girders, 16 m long and 2.4 m apart, with a frame of angles at each end and in the middle."""

from dataclasses import replace

import pytest
from pytest import approx

from calc_core.analysis.frame import Frame
from calc_core.analysis.loading import each_case
from calc_core.framing.supports import Fixity, Place, SupportRule
from calc_core.model.loads import Combination, LimitState, LoadCase, NodeLoad
from calc_core.model.member import Role
from calc_core.sections import shapes
from calc_core.verify import Brief, verify
from tests.builders.braced_frames import unbraced
from tests.builders.physical_models import ANGLE, STEEL, Drawing

DEEP = shapes.i_section(depth=0.9, width=0.25, web=0.0096, flange=0.019)
APART, Z = 2.4, 0.37
STRUTS = [((0, z), (APART, z)) for z in (-Z, Z)]
DIAGONALS = {
    "X": [((0, z), (APART, -z)) for z in (-Z, Z)],
    "Z": [((0, Z), (APART, -Z))],
    "K": [((y, Z), (APART / 2, -Z)) for y in (0, APART)],
}


def twins(bars):
    drawing = Drawing()
    for y in (0, APART):
        drawing.bar("girder", (0, y, 0), (16, y, 0), DEEP)
    for x in (0.1, 8, 15.9):
        for start, end in bars:
            drawing.bar("bar", (x, *start), (x, *end), ANGLE, short=0.03)
    return drawing.frame([SupportRule(Fixity.PINNED, frozenset((1, 2)), Place.BOTH)])


@pytest.mark.parametrize("kind", DIAGONALS)
def test_its_bars_keep_their_heights_and_are_braces(kind):
    bars = STRUTS + DIAGONALS[kind]
    for member, (start, end) in zip(twins(bars).members[2:], bars * 3, strict=True):
        assert (member.start[1:], member.end[1:]) == (
            approx(start, abs=0.01),
            approx(end, abs=0.01),
        )
        assert member.role is Role.BRACE


def test_it_resists_twist_as_the_bar_and_the_girders_in_series():
    """Yura's single diagonal: E s² h² / (2 Lc³ / Ac + s³ / Ah), and 12 s² E I / L³ for the pair.

    The girders' own torsion acts beside those.
    """
    frame = twins(STRUTS + DIAGONALS["Z"])
    nodes = [girder.joints[1].node for girder in frame.members[:2]]
    loads = tuple(NodeLoad(node, (0, 0, 0), (1e3, 0, 0)) for node in nodes)
    frame = replace(frame, cases=(LoadCase("Twist", node_loads=loads),))
    solved = Frame(frame, shear_deformation=False).solve(each_case(frame.cases))
    span, diagonal = 15.8, (APART**2 + 4 * Z**2) ** 0.5
    brace = STEEL.e * ANGLE.area * APART**2 * (2 * Z) ** 2 / (2 * diagonal**3 + APART**3)
    girders = 12 * APART**2 * STEEL.e * DEEP.i_major / span**3
    stiffness = 1 / (1 / brace + 1 / girders) + 4 * STEEL.g * DEEP.j / span
    assert solved.displacements[0, nodes, 3].mean() == approx(1e3 / stiffness, rel=0.15)


@pytest.mark.parametrize("kind", [*DIAGONALS, None])
def test_it_holds_the_girders_against_twist_and_struts_alone_do_not(kind):
    frame = twins(STRUTS + DIAGONALS.get(kind, []))
    loads = tuple(NodeLoad(girder.joints[1].node, (0, 0, -80e3)) for girder in frame.members[:2])
    frame = replace(
        frame,
        supports=tuple(s for s in frame.supports if abs(frame.nodes[s.node][0] - 8) > 1),
        cases=(LoadCase("Dead", node_loads=loads),),
        combinations=(Combination("U", LimitState.ULTIMATE, ((0, 1.0),)),),
    )
    girder = verify(frame, Brief()).members[0]
    assert unbraced(girder)[0] == approx(7.9 if kind else 15.8, abs=0.2)
    if kind:
        found = girder.records["bracing"].values
        girders = 12 * APART**2 * STEEL.e * DEEP.i_major / 15.8**3
        assert (found["kind"], found["status"]) == ("torsional-nodal", "adequate")
        assert 0.5 * girders < found["provided_rotational_stiffness"] < girders


def test_a_knee_brace_under_a_strut_makes_no_cross_frame():
    strut, _ = twins([STRUTS[1], ((0, -Z), (0.6, Z))]).members[2:4]
    assert strut.role is not Role.BRACE
