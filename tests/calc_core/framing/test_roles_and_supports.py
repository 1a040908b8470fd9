"""Roles, default ends and supports."""

import math
from dataclasses import replace
from itertools import product

import pytest

from calc_core.framing.supports import Fixity, Place, SupportRule
from calc_core.messages import InputError
from calc_core.model.member import Role
from calc_core.sections import shapes
from tests.builders.physical_models import (
    ANGLE,
    COLUMN,
    CONCRETE,
    GIRDER,
    JOIST,
    TUBE,
    Drawing,
    building,
    called,
    graded,
    shed,
    truss,
)


def described(frame):
    """By name: the role, and P or R for each end that is pinned or rigid."""
    found = {}
    for member in frame.members:
        ends = "".join("R" if end[4] else "P" for end in member.ends)
        found.setdefault(member.identity.name, set()).add(f"{member.role} {ends}")
    return {name: ", ".join(sorted(kinds)) for name, kinds in found.items()}


def supported(frame):
    return sorted(tuple(round(x, 3) + 0.0 for x in frame.nodes[s.node]) for s in frame.supports)


def level(x0, y0, x1, y1, z):
    return ((x0, y0, z), (x1, y0, z), (x1, y1, z), (x0, y1, z))


def wall_at(x, bottom, top):
    return ((x, -2, bottom), (x, 2, bottom), (x, 2, top), (x, -2, top))


def test_roles_and_ends_of_a_shed():
    assert described(shed().frame()) == {
        "column": "column RR",
        "rafter": "beam RR",
        "strut": "beam RR",
        "purlin": "purlin PP",
        "girt": "purlin PP",
        "rod": "brace PP",
    }


def test_roles_and_ends_of_a_truss():
    assert described(truss().frame()) == {
        "column": "column RR",
        "chord": "chord RR",
        "diagonal": "web PP",
        "post": "web PP",
    }


def test_roles_and_ends_of_a_building():
    assert described(building().frame()) == {
        "column": "column RR",
        "girder": "beam RR",
        "tie": "beam RR",
        "joist": "beam PP",
        "brace": "brace PP",
    }


def test_a_pitched_roof_truss():
    drawing = Drawing()
    for x in (0, 12):
        drawing.bar("column", (x, 0, 0), (x, 0, 4.95), COLUMN)
        drawing.bar("top", (x, 0, 5), (6, 0, 8), TUBE, short=(0.1, 0.0))
        drawing.bar("web", (4 + x / 3, 0, 5), (6, 0, 8), ANGLE, short=0.2)
        drawing.bar("web", (4 + x / 3, 0, 5), (3 + x / 2, 0, 6.5), ANGLE, short=0.15)
    frame = drawing.bar("tie", (-0.1, 0, 5), (12.1, 0, 5), TUBE).frame()
    assert described(frame) == {
        "column": "column RR",
        "top": "chord RR",
        "web": "web PP",
        "tie": "chord RR",
    }
    assert len(frame.nodes) == 9


@pytest.mark.parametrize("rise", [1.05, 1.6, 2.4])
def test_a_truss_is_one_however_flat_its_diagonals_are(rise):
    drawing = Drawing().bar("tie", (-0.1, 0, 5), (12.1, 0, 5), TUBE)
    drawing.bar("post", (6, 0, 5), (6, 0, 5 + rise), ANGLE, short=0.05)
    for x, quarter in ((0, 3), (12, 9)):
        drawing.bar("column", (x, 0, 0), (x, 0, 4.95), COLUMN)
        drawing.bar("top", (x, 0, 5), (6, 0, 5 + rise), TUBE, short=(0.1, 0.0))
        drawing.bar("post", (quarter, 0, 5), (quarter, 0, 5 + rise / 2), ANGLE, short=0.05)
        drawing.bar("diagonal", (6, 0, 5), (quarter, 0, 5 + rise / 2), ANGLE, short=0.15)
    assert described(drawing.frame()) == {
        "column": "column RR",
        "top": "chord RR",
        "tie": "chord RR",
        "post": "web PP",
        "diagonal": "web PP",
    }


def test_a_diagonal_that_the_model_calls_a_column_is_a_brace():
    drawing = Drawing().portal().bar("x", (0, 0, 0), (6, 0, 3), TUBE, short=0.4, role=Role.COLUMN)
    assert described(drawing.frame())["x"] == "brace PP"


def test_a_stated_role_stays():
    drawing = Drawing().portal()
    drawing.bar("x", (0, 0, 0), (6, 0, 3), TUBE, short=0.4, role=Role.BEAM, role_stated=True)
    assert called(drawing.frame(), "x")[0].role is Role.BEAM


def test_joists_under_a_concrete_roof_are_not_purlins():
    drawing = Drawing().portal(0).portal(5).bar("joist", (2, 0, 3.36), (2, 5, 3.36), JOIST)
    assert called(drawing.frame(), "joist")[0].role is Role.PURLIN
    drawing.panel("slab", level(0, 0, 6, 5, 3.55), 0.12)
    assert called(drawing.frame(), "joist")[0].role is Role.BEAM


@pytest.mark.parametrize(("flange", "role"), [(0.004, Role.PURLIN), (0.013, Role.BEAM)])
def test_a_heavy_member_on_level_beams_is_a_joist(flange, role):
    section = shapes.i_section(depth=0.3, width=0.13, web=0.004, flange=flange)
    height = 3 + (GIRDER.depth + section.depth) / 2
    drawing = Drawing().portal(0).portal(5).bar("joist", (2, 0, height), (2, 5, height), section)
    assert called(drawing.frame(), "joist")[0].role is role


def test_a_lattice_shell_has_rigid_joints():
    def point(i, j):
        return (2.0 * i, 2.0 * j, 3 * math.sin(math.pi * i / 10) * math.sin(math.pi * j / 10))

    drawing = Drawing()
    for i, j, (a, b) in product(range(11), range(11), ((1, 0), (0, 1), (1, 1))):
        if max(i + a, j + b) <= 10:
            drawing.bar("bar", point(i, j), point(i + a, j + b), TUBE, short=0.05)
    frame = drawing.frame()
    assert described(frame) == {"bar": "chord RR"}
    assert len(frame.nodes) == 121


def test_a_cantilever_is_not_pinned():
    drawing = Drawing().portal().bar("bracket", (3, 0, 3), (3, 1.5, 3), JOIST, short=(0.08, 0))
    assert described(drawing.frame())["bracket"] == "beam RR"


@pytest.mark.parametrize("rise", [0.0, 0.3])
def test_edge_beams_are_pinned_on_the_tips_of_cantilevers(rise):
    drawing = Drawing()
    for x in (0, 6, 12):
        drawing.bar("column", (x, 0, 0), (x, 0, 3), COLUMN)
        drawing.bar("arm", (x, 0, 3), (x, 2.5, 3 + rise), GIRDER, short=(0.1, 0))
    for x in (0, 6):
        drawing.bar("edge", (x, 2.5, 3 + rise), (x + 6, 2.5, 3 + rise), JOIST, short=0.02)
    found = described(drawing.frame())
    assert found["arm"] == "beam RR"
    assert found["edge"].endswith("PP")


def test_the_middle_piece_of_a_bent_beam_stays_rigid():
    drawing = Drawing()
    for x, inner in ((0, 2), (8, 6)):
        drawing.bar("column", (x, 0, 0), (x, 0, 3), COLUMN)
        drawing.bar("leg", (x, 0, 3), (inner, 0, 4), GIRDER)
    drawing.bar("middle", (2, 0, 4), (6, 0, 4), GIRDER)
    assert described(drawing.frame())["middle"].endswith("RR")


def test_guessed_ends_are_said_unless_they_are_accepted():
    drawing = Drawing().portal()
    assert [note.kind for note in drawing.frame().members[2].guesses] == ["ends"]
    drawing.members[2] = replace(drawing.members[2], usual_ends=True)
    frame = drawing.frame()
    assert not frame.members[2].guesses
    assert any("rigid at steel columns" in note.text for note in frame.assumptions)


@pytest.mark.parametrize(("precast", "ends"), [(False, "RR"), (True, "PP")])
def test_ends_of_concrete_beams(precast, ends):
    drawing = building(1, 1, joists=0, braced=False)
    frame = graded(drawing, replace(CONCRETE, precast=precast)).frame()
    assert described(frame)["girder"] == f"beam {ends}"


def test_the_lowest_column_ends_are_supports_and_a_guess():
    drawing = Drawing().portal().bar("post", (3, 0, 3.23), (3, 0, 6), COLUMN)
    drawing.bar("deeper", (9, 0, -1), (9, 0, 3.25), COLUMN)
    frame = drawing.bar("link", (6, 0, 3), (9, 0, 3), GIRDER, short=0.14).frame()
    assert supported(frame) == [(0, 0, 0), (6, 0, 0), (9, 0, -1)]
    assert [m.identity.name for m in frame.members if m.asks("supports")] == [
        "left",
        "right",
        "deeper",
    ]


def test_a_column_on_a_high_footing_is_supported():
    drawing = Drawing().bar("tall", (0, 0, 0), (0, 0, 9.2), COLUMN)
    drawing.bar("short", (6, 0, 6), (6, 0, 9.2), COLUMN)
    drawing.bar("beam", (0, 0, 9), (6, 0, 9), GIRDER, short=0.14)
    frame = drawing.panel("footing", level(5, -1, 7, 1, 5.7), 0.5).frame()
    assert {frame.nodes[s.node][2]: s.on for s in frame.supports} == {0: None, 6: 1000}


@pytest.mark.parametrize(
    ("bottom", "bearing", "bears"), [(0, None, True), (0, False, False), (3.2, True, False)]
)
def test_a_beam_bears_on_a_wall_under_it_that_may_carry_load(bottom, bearing, bears):
    drawing = Drawing().bar("column", (0, 0, 0), (0, 0, 3.2), COLUMN)
    drawing.bar("beam", (0, 0, 3), (6, 0, 3), GIRDER, short=(0.14, 0))
    frame = drawing.panel("wall", wall_at(6, bottom, 6), 0.2, load_bearing=bearing).frame()
    assert ((6, 0, 3) in supported(frame)) is bears


def test_a_beam_alone_rests_on_its_ends():
    frame = Drawing().bar("beam", (0, 0, 3), (6, 0, 3), GIRDER).frame()
    assert (supported(frame), described(frame)) == ([(0, 0, 3), (6, 0, 3)], {"beam": "beam PP"})


def test_a_truss_alone_is_simply_supported_at_its_ends():
    drawing = truss()
    del drawing.members[:2]
    for x in (0, 12):
        drawing.bar("end post", (x, 0, 5), (x, 0, 6.5), TUBE, short=0.05)
    frame = drawing.frame()
    assert supported(frame) == [(0, 0, 5), (12, 0, 5)]
    assert sorted(support.stiffness[0] for support in frame.supports) == [0, math.inf]


def test_a_column_has_a_joint_at_each_flat_slab():
    drawing = Drawing().bar("column", (0, 0, 0), (0, 0, 9), COLUMN)
    for z in (3, 6):
        drawing.panel("slab", level(-3, -3, 3, 3, z), 0.2)
    assert [round(joint.at, 6) for joint in drawing.frame().members[0].joints] == [0, 3, 6, 9]


def test_settings_change_add_and_remove_supports():
    drawing = Drawing().portal().bar("stray", (0, 4, 3), (6, 4, 3), JOIST)
    rules = [
        SupportRule(Fixity.PINNED),
        SupportRule(Fixity.NONE, frozenset({2})),
        SupportRule(Fixity.PINNED, frozenset({4}), Place.BOTH),
    ]
    frame = drawing.frame(rules)
    assert supported(frame) == [(0, 0, 0), (0, 4, 3), (6, 4, 3)]
    assert all(support.stiffness[4] == 0 for support in frame.supports)
    assert not frame.guesses
    assert not any(member.excluded for member in frame.members)


def test_a_rule_that_finds_no_support_is_refused():
    with pytest.raises(InputError, match=r"supports\[1\] applies to no support"):
        Drawing().portal().frame([SupportRule(Fixity.PINNED, frozenset({3}))])


def test_a_pedestal_carries_its_steel_column():
    pedestal = shapes.rectangle(depth=0.6, width=0.6)
    drawing = Drawing().portal()
    for x in (0, 6):
        drawing.bar("pedestal", (x, 0, -1.2), (x, 0, -0.05), pedestal, material=CONCRETE)
    assert supported(drawing.frame()) == [(0, 0, -1.2), (6, 0, -1.2)]


def test_the_slope_of_a_cranked_beam_is_no_diagonal():
    drawing = Drawing().bar("beam", (0, 0, 3), (3, 0, 3), GIRDER)
    drawing.bar("beam", (3, 0, 3), (5, 0, 3.4), GIRDER).bar(
        "beam", (5, 0, 3.4), (8, 0, 3.4), GIRDER
    )
    drawing.bar("column", (0, 0, 0), (0, 0, 3), COLUMN).bar(
        "column", (8, 0, 0), (8, 0, 3.4), COLUMN
    )
    assert described(drawing.frame()) == {"column": "column RR", "beam": "beam RR"}
