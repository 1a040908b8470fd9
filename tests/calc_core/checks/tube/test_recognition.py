"""Which structures are framed tubes, and what is said of those that nearly are."""

import math
from dataclasses import replace
from itertools import product

import pytest

from calc_core.model.member import PINNED, RIGID
from calc_core.results import Findings
from tests.builders.frames import BALL, Builder
from tests.builders.tubes import SMALL, STEEL, H, checked, section, turned


def said(notes):
    return " ".join(note.text for note in notes)


def add_grid(frame, xs, ys, storeys, *, columns=None, **beams):
    for storey, x, y in product(range(storeys), xs, ys):
        top = (storey + 1) * H
        if columns is None or (x, y) in columns:
            frame.member((x, y, top - H), (x, y, top))
            if not storey:
                frame.support((x, y, 0))
        if x != xs[-1] and (columns is None or y not in (ys[0], ys[-1])):
            frame.member((x, y, top), (xs[xs.index(x) + 1], y, top), **beams)
        if y != ys[-1] and (columns is None or x not in (xs[0], xs[-1])):
            frame.member((x, y, top), (x, ys[ys.index(y) + 1], top), **beams)
    return frame


@pytest.mark.parametrize("degrees", [0, 17, -30, 45, 90, 200])
def test_a_tube_is_found_at_any_angle_and_place(degrees):
    structure = turned(SMALL.structure(), degrees, (350e3, 7.4e6, 812.0))
    tube = checked(structure).records["tube"].values
    assert tube["membrane_top"] == pytest.approx(SMALL.calculated()["membrane_top"], rel=1e-5)
    assert tube[f"length_{tube['direction']}"] == pytest.approx(10)
    assert sorted([tube["length_x"], tube["length_y"]]) == pytest.approx([10, 15])
    assert math.sin(2 * (tube["angle"] - math.radians(degrees))) == pytest.approx(0, abs=1e-6)
    assert (tube["storeys"], tube["height"]) == (6, pytest.approx(18))
    assert (tube["storey_height"], tube["spacing_x"]) == pytest.approx((3, 2.5))
    assert tube["column_x"] == section(SMALL.column).name
    assert tube["spandrel_y"] == section(SMALL.spandrel).name
    assert not tube["varies_with_height"]


def test_interior_framing_is_left_out_and_mentioned():
    inside = {(5, 5), (5, 10)}
    frame = add_grid(
        SMALL.frame(), [0, 5, 10], [0, 5, 10, 15], 6, columns=inside, ends=(PINNED,) * 2
    )
    found = checked(SMALL.structure(frame))
    top = found.records["tube"].values["membrane_top"]
    assert top == pytest.approx(SMALL.calculated()["membrane_top"])
    assert "inside the tube" in said(found.assumptions)


def test_members_may_run_through_several_bays_and_storeys():
    frame, ring = Builder(), SMALL.ring()
    for x, y in ring:
        line = [(x, y, H * k) for k in range(7)]
        up = (1, 0, 0) if y in (0, 15) else (0, 1, 0)
        frame.member(line[-1], line[0], section(SMALL.column), STEEL, up=up, via=line[-2:0:-1])
        frame.support(line[0])
    for k, (axis, at) in product(range(1, 7), [(0, 0), (0, 10), (1, 0), (1, 15)]):
        line = sorted((*p, H * k) for p in ring if p[axis] == at)
        frame.member(line[0], line[-1], section(SMALL.spandrel), STEEL, via=line[1:-1])
    ours, pieced = (checked(SMALL.structure(f)).records["tube"].values for f in (frame, None))
    assert ours["membrane_top"] == pytest.approx(SMALL.calculated()["membrane_top"])
    assert ours["cases"][0]["web"]["frame_force"] == pytest.approx(
        pieced["cases"][0]["web"]["frame_force"], abs=1e-3
    )


def test_columns_turned_across_their_face_bend_about_their_minor_axis():
    structure = SMALL.structure()
    members = (replace(m, up=(1, 0, 0)) if m.up[1] else m for m in structure.members)
    tube = checked(replace(structure, members=tuple(members))).records["tube"].values
    column, spandrel = section(SMALL.column), section(SMALL.spandrel)
    f = 2.3**3 / (12 * 210e9 * column.i_minor) + 2.3 / (80e9 * column.shear_area_minor)
    f += 1.44 * (2**3 / (12 * 210e9 * spandrel.i_major) + 2 / (80e9 * 0.637 * 0.019))
    assert [tube["g_web"], tube["g_flange"]] == pytest.approx(
        [10.02e9, 3 / (column.area * f)], 1e-3
    )


def test_a_plant_room_on_the_roof_is_no_setback():
    frame = SMALL.push(SMALL.frame())
    SMALL.add_storey(frame, 6, [(2.5, 0), (2.5, 2.5), (0, 2.5), (0, 0)])
    frame.member((2.5, 0, 18), (2.5, 2.5, 18))
    frame.member((0, 2.5, 18), (2.5, 2.5, 18))
    assert checked(SMALL.structure(frame)).records["tube"].values["storeys"] == 6


@pytest.mark.parametrize(
    ("xs", "ys", "storeys"),
    [
        ([0, 6, 12, 18, 24], [0, 8, 16, 24, 32], 6),
        ([0, 3, 6, 9, 12], [0, 4, 8, 12, 16], 6),
        (list(range(0, 40, 4)), [0, 10], 6),
        (list(range(0, 60, 3)), [0], 6),
    ],
    ids=["wide bays", "a full grid of short bays", "portals", "a plane frame"],
)
def test_an_ordinary_frame_gets_no_check_and_no_note(xs, ys, storeys):
    assert checked(SMALL.structure(add_grid(Builder(), xs, ys, storeys))) == Findings()


def test_a_low_building_is_no_tube():
    low = replace(SMALL, storeys=3)
    assert checked(low.structure()) == Findings()


def setback():
    frame = replace(SMALL, storeys=4).frame()
    for storey in (4, 5):
        replace(SMALL, flange=10).add_storey(frame, storey)
    for k in range(4):
        frame.member((2.5 * k, 10, 12), (2.5 * k + 2.5, 10, 12))
    return frame


def uneven():
    return SMALL.frame([(3.2 if x == 2.5 else x, y) for x, y in SMALL.ring()])


def chamfered():
    return SMALL.frame([point for point in replace(SMALL, web=15).ring() if point != (0, 0)])


def without(test):
    frame = SMALL.frame()
    frame.members = [m for m in frame.members if not test(m)]
    return frame


def with_ends(ends):
    frame = SMALL.frame()
    frame.members[45] = replace(frame.members[45], ends=(RIGID, ends))
    return frame


def braced():
    frame = SMALL.frame()
    frame.member((0, 0, 0), (2.5, 0, 3))
    return frame


NEARLY = {
    "setback": setback,
    "uneven, from 1.80 to 3.20 m": uneven,
    "not a rectangle": chamfered,
    "full height": lambda: without(lambda m: m.start == (5, 0, 0)),
    "spandrel is missing": lambda: without(lambda m: m.start == (5, 0, 9) and m.end[2] == 9),
    "is rigid: see M46": lambda: with_ends(PINNED),
    "not every joint": lambda: with_ends((*RIGID[:4], 5e7, 5e7)),
    "diagonals": braced,
}


@pytest.mark.parametrize("why", NEARLY)
def test_a_building_that_is_nearly_a_tube_is_told_why_not(why):
    found = checked(SMALL.structure(NEARLY[why]()))
    assert why in said(found.warnings)
    assert replace(found, warnings=[]) == Findings()


def test_departures_from_the_method_are_stated():
    structure = SMALL.structure()
    assert len(checked(structure).assumptions) == 2  # that it is a tube, and has no load along y
    supports = tuple(replace(support, stiffness=BALL) for support in structure.supports)
    members = (replace(structure.members[0], section=section("W920x420")), *structure.members[1:])
    loose = replace(structure, supports=supports, diaphragms=(), members=members)
    notes = said(checked(loose).assumptions)
    assert all(part in notes for part in ("fixed at the base", "floor as rigid", "their mean"))
