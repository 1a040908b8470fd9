"""Copies, and angles that make a double angle."""

import pytest

from calc_core.framing.twins import with_double_angles, without_copies
from calc_core.model.section import Shape
from calc_core.sections import shapes
from tests.builders.buildings import Building
from tests.builders.floors import total
from tests.builders.physical_models import ANGLE, COLUMN, GIRDER, STEEL, Drawing

HEEL = ANGLE.centroid[0]


def pair(gap, *, second="mirrored"):
    """Along x, with their backs ``gap`` apart in y and their other legs at the bottom."""
    y = gap / 2 + HEEL
    drawing = Drawing().bar("one", (0, y, 0), (3, y, 0), ANGLE)
    ends = {"mirrored": ((3, -y, 0), (0, -y, 0))}.get(second, ((0, -y, 0), (3, -y, 0)))
    up = (0, 0, -1) if second == "turned over" else (0, 0, 1)
    return with_double_angles(drawing.bar("other", *ends, ANGLE, up=up).structure())


@pytest.mark.parametrize(
    ("gap", "second"), [(0, "mirrored"), (0.01, "mirrored"), (0.15, "turned over")]
)
def test_two_angles_back_to_back_are_a_double_angle(gap, second):
    structure = pair(gap, second=second)
    (member,), (twin,) = structure.members, structure.ignored
    assert member.section.shape is Shape.DOUBLE_ANGLE
    assert twin.verified_as == (member.identity.step_id,)
    assert member.start == pytest.approx((0, 0, 0), abs=1e-9)
    assert member.up == pytest.approx((0, 0, -1))
    assert member.section.area == pytest.approx(2 * ANGLE.area, rel=0.02)
    apart = 2 * (ANGLE.i_minor + ANGLE.area * (gap / 2 + HEEL) ** 2)
    assert member.section.i_minor == pytest.approx(apart, rel=0.04)


@pytest.mark.parametrize(
    ("gap", "second"), [(0.6, "mirrored"), (0.1, "alike"), (0.01, "turned over")]
)
def test_other_pairs_stay_single_angles(gap, second):
    assert len(pair(gap, second=second).members) == 2


def test_a_copy_is_ignored_and_another_section_in_the_same_place_is_not():
    drawing = Drawing().bar("copy", (0, 0, 2.9), (0, 0, 0.1), COLUMN)
    drawing.bar("first", (0, 0, 0), (0, 0, 3), COLUMN).bar("other", (0, 0, 0), (0, 0, 3), GIRDER)
    outline = ((0, 0, 3), (4, 0, 3), (4, 4, 3))
    structure = without_copies(
        drawing.panel("slab", outline, 0.1).panel("slab", outline, 0.1).structure()
    )
    assert [member.identity.name for member in structure.members] == ["first", "other"]
    assert structure.ignored[0].verified_as == (2,)
    assert len(structure.panels) == 1


def test_what_is_held_at_its_middle_alone_is_not_hinged_there():
    drawing = Drawing().portal()
    top = 3 + GIRDER.depth / 2 + 0.05
    channel = shapes.channel(depth=0.1, width=0.05, web=0.005, flange=0.005)
    member = drawing.bar("channel", (3, -0.5, top), (3, 0.5, top), channel).frame().members[-1]
    assert [joint.hinged for joint in member.joints] == [False] * 3


def test_a_shelf_angle_is_not_hung_from_its_lowest_piece():
    drawing = Drawing().bar("lowest", (0, 0, 3), (1, 0, 3), ANGLE)
    drawing.bar("raking", (1, 0, 3), (5, 0, 5), ANGLE).bar("upper", (5, 0, 5), (12, 0, 5), ANGLE)
    frame = drawing.bar("lintel", (0, 5, 2), (2, 5, 2), ANGLE).frame()
    assert [member.asks("unsupported") for member in frame.members] == [True, True, True, False]


@pytest.mark.parametrize("stub", [True, False])
def test_a_knee_that_a_stub_makes_is_rigid(stub):
    drawing = Drawing().portal()
    drawing.bar("post", (3, 3, 0), (3, 3, 1.2), COLUMN)
    drawing.bar("rafter", (3, 3, 1), (3, 0, 3), GIRDER, short=(0.2, 0.2))
    if stub:
        drawing.bar("stub", (3, 0.2, 2.87), (3, -0.1, 3.02), GIRDER)
    assert bool(drawing.frame().members[4].ends[1][4]) == stub


@pytest.mark.parametrize(("names", "angles"), [(["one"], 1), (["other"], 1), (["one", "other"], 2)])
def test_a_load_on_each_angle_reaches_the_pair(tmp_path, names, angles):
    building, y = Building(tmp_path), 0.005 + HEEL
    building.parts.member("IfcBeam", "one", (0, y, 0), (3, y, 0), ANGLE, STEEL)
    building.parts.member("IfcBeam", "other", (3, -y, 0), (0, -y, 0), ANGLE, STEEL)
    select = " + ".join(f"Name={name}" for name in names)
    structure = building.built(f'[[loads]]\naction = "live"\nline = "1 kN/m"\nselect = "{select}"')
    assert len(structure.members) == 1
    assert -total(structure, "Live")[2] == pytest.approx(3e3 * angles)
