"""Which members meet, and where."""

import math
import time
from dataclasses import replace

import numpy as np
import pytest

from calc_core.framing.frame import build_frame
from calc_core.messages import Note
from calc_core.model.member import Role
from calc_core.sections import shapes
from calc_core.sections.grades import UNKNOWN_MATERIAL
from examples.authoring.physical import write_physical_model
from tests.builders.jobs import check, named
from tests.builders.physical_models import (
    ANGLE,
    COLUMN,
    CONCRETE,
    GIRDER,
    JOIST,
    ROD,
    TUBE,
    Drawing,
    building,
    called,
    nodes,
    read,
    shed,
    truss,
)


def left_out(frame):
    return {m.identity.name: m.excluded.text for m in frame.members if m.excluded}


@pytest.mark.parametrize("short", [-0.1, 0.0, 0.14, 0.35])
def test_a_beam_is_drawn_out_to_its_columns(short):
    drawing = (
        Drawing().bar("a", (0, 0, 0), (0, 0, 3.2), COLUMN).bar("b", (6, 0, 0), (6, 0, 3.2), COLUMN)
    )
    *_, beam = drawing.bar("beam", (0, 0, 3), (6, 0, 3), GIRDER, short=short).frame().members
    assert (*beam.start, *beam.end) == pytest.approx((0, 0, 3, 6, 0, 3))


def test_a_beam_that_stops_a_metre_short_is_a_cantilever():
    drawing = (
        Drawing().bar("a", (0, 0, 0), (0, 0, 3.2), COLUMN).bar("b", (6, 0, 0), (6, 0, 3.2), COLUMN)
    )
    a, b, beam = drawing.bar("beam", (0, 0, 3), (6, 0, 3), GIRDER, short=(0.1, 1.0)).frame().members
    assert nodes(beam) & nodes(a)
    assert not nodes(beam) & nodes(b)


def test_a_stated_connection_reaches_further():
    drawing = (
        Drawing().bar("a", (0, 0, 0), (0, 0, 3.2), COLUMN).bar("b", (6, 0, 0), (6, 0, 3.2), COLUMN)
    )
    drawing.bar("beam", (0, 0, 3), (6, 0, 3), GIRDER, short=(0.1, 1.0))
    _, b, beam = drawing.frame(contacts=((3, 2), (2, 3), (3, 3), (3, 99))).members
    assert nodes(beam) & nodes(b)


def test_a_building_has_one_node_at_each_work_point():
    frame = building(2, 2, storeys=3).frame()
    assert not left_out(frame)
    splices, floor = 9, 5 * 3
    assert len(frame.nodes) in (9 + 3 * floor, 9 + 3 * floor + splices)
    assert {round(m.length, 6) for m in called(frame, "girder") + called(frame, "joist")} == {6.0}
    for brace in called(frame, "brace"):
        assert np.allclose([brace.start, brace.end], [frame.nodes[j.node] for j in brace.joints])


def test_purlins_sit_on_the_rafters_and_stay_where_they_are_drawn():
    drawing = shed()
    frame = drawing.frame()
    rafters = set().union(*map(nodes, called(frame, "rafter")))
    for drawn, purlin in zip(called(drawing, "purlin"), called(frame, "purlin"), strict=True):
        assert nodes(purlin) <= rafters
        assert purlin.length == pytest.approx(6.0)
        assert math.dist(drawn.start, purlin.start) < 0.01


def test_purlins_beside_the_ridge_and_the_eaves_have_nodes_of_their_own():
    frame = shed(1, span=11.0, rise=1.2).frame()
    assert len(set().union(*map(nodes, called(frame, "purlin")))) == 20
    assert {len(rafter.joints) for rafter in called(frame, "rafter")} == {7}
    assert {column.start[2] for column in called(frame, "column")} == {0.0}


def test_a_purlin_over_several_bays_is_hinged_at_each_rafter():
    drawing = Drawing().portal(0).portal(5).portal(10)
    drawing.bar("purlin", (2, -0.5, 3.36), (2, 10.5, 3.36), JOIST)
    (purlin,) = called(drawing.frame(), "purlin")
    assert purlin.role is Role.PURLIN
    assert [(round(j.at, 6), j.hinged) for j in purlin.joints[1:-1]] == [
        (0.5, True),
        (5.5, True),
        (10.5, True),
    ]


def test_truss_webs_meet_at_the_panel_points():
    frame = truss().frame()
    points = {(round(x, 6), round(z, 6)) for x, _, z in frame.nodes}
    assert points == {(2.0 * k, z) for k in range(7) for z in (5.0, 6.5)} | {(0, 0), (12, 0)}


def test_the_lengths_of_a_spliced_beam_join():
    drawing = (
        Drawing().bar("a", (0, 0, 0), (0, 0, 3.2), COLUMN).bar("b", (9, 0, 0), (9, 0, 3.2), COLUMN)
    )
    drawing.bar("one", (0, 0, 3), (4, 0, 3), GIRDER, short=(0.14, 0.02))
    *_, one, two = (
        drawing.bar("two", (9, 0, 3), (4, 0, 3), GIRDER, short=(0.14, 0.02)).frame().members
    )
    assert one.end == pytest.approx(two.end)
    assert one.ends[1][4] == two.ends[1][4] == math.inf


def test_concrete_columns_join_through_the_floor_between_them():
    column, beam = shapes.rectangle(depth=0.4, width=0.4), shapes.rectangle(depth=0.5, width=0.2)
    drawing = Drawing()
    for z in (0, 3):
        for x in (0, 5):
            drawing.bar("column", (x, 0, z), (x, 0, z + 2.5), column, material=CONCRETE)
        drawing.bar("beam", (0, 0, z + 2.75), (5, 0, z + 2.75), beam, short=0.2, material=CONCRETE)
    frame = drawing.frame()
    assert (len(frame.nodes), len(frame.supports), left_out(frame)) == (6, 2, {})


@pytest.mark.parametrize(("section", "count"), [(ANGLE, 3), (ROD, 2)])
def test_crossing_diagonals_join_unless_they_are_rods(section, count):
    drawing = Drawing().portal()
    drawing.bar("x", (0, 0, 0), (6, 0, 3), section, short=0.4)
    drawing.bar("x", (6, 0, 0), (0, 0, 3), section, short=0.4)
    braces = called(drawing.frame(), "x")
    assert [(m.role, len(m.joints), m.tension_only) for m in braces] == [
        (Role.BRACE, count, section is ROD)
    ] * 2


def test_diagonals_stated_to_take_tension_only_pass_each_other():
    drawing = Drawing().portal()
    for x in (0, 6):
        drawing.bar("x", (x, 0, 0), (6 - x, 0, 3), ANGLE, short=0.4, tension_only=True)
    assert [len(m.joints) for m in called(drawing.frame(), "x")] == [2, 2]


def test_what_carries_a_curved_member_cannot_pass():
    drawing = Drawing().portal()
    drawing.members[2] = replace(drawing.members[2], unchecked=Note("it is curved"))
    assert drawing.frame().members[0].asks("curve")


def test_chevron_braces_meet_at_midspan():
    drawing = Drawing().portal()
    for x in (0, 6):
        drawing.bar("chevron", (x, 0, 0), (3, 0, 3), TUBE, short=0.55)
    frame = drawing.frame()
    assert [m.role for m in frame.members[2:]] == [Role.BEAM, Role.BRACE, Role.BRACE]
    assert np.allclose([m.end for m in called(frame, "chevron")], (3, 0, 3))
    assert len(frame.supports) == 2


def test_a_long_solid_chord_is_no_rod():
    drawing = truss(panels=12)
    bar = shapes.rectangle(depth=0.12, width=0.12)
    drawing.members[2] = drawing.bar("chord", (0, 0, 5), (24, 0, 5), bar, short=0.135).members.pop()
    assert [len(m.joints) for m in called(drawing.frame(), "chord")] == [13, 13]


def test_a_member_drawn_twice_counts_once():
    drawing = Drawing().portal().bar("copy", (6, 0, 3), (0, 0, 3), GIRDER, short=0.14)
    assert left_out(drawing.frame()) == {
        "copy": "it lies in the same place as girder #3, which is analysed"
    }


@pytest.mark.parametrize(("around", "aside"), [(UNKNOWN_MATERIAL, "casing"), (CONCRETE, "left")])
def test_a_steel_column_never_passes_on_the_strength_of_its_casing(around, aside):
    casing = shapes.rectangle(depth=0.45, width=0.45)
    drawing = Drawing().portal().bar("casing", (0, 0, 0), (0, 0, 3.25), casing, material=around)
    assert list(left_out(drawing.frame())) == [aside]


def test_angles_back_to_back_are_both_kept():
    drawing = Drawing().portal()
    for y in (-0.027, 0.027):
        drawing.bar("angle", (0, y, 0), (6, y, 3), ANGLE, short=0.4)
    assert not left_out(drawing.frame())


def test_a_cover_plate_is_not_a_beam_of_its_own():
    flat = shapes.rectangle(depth=0.14, width=0.01)
    z = 3 - GIRDER.depth / 2 - 0.005
    drawing = Drawing().portal().bar("flat", (1, 0, z), (5, 0, z), flat, up=(0, 1, 0))
    assert list(left_out(drawing.frame())) == ["flat"]


def test_a_part_that_floats_is_named_and_set_aside():
    drawing = Drawing().portal().bar("stray", (0, 4, 3), (6, 4, 3), JOIST)
    frame = drawing.bar("stray", (3, 4, 3), (3, 8, 3), JOIST, short=0.06).frame()
    assert left_out(frame) == {"stray": "it is not joined to anything that is supported"}
    assert "stray #4, stray #5" in frame.warnings[0].text


def test_the_rest_is_checked_beside_what_floats_or_cannot_stand(tmp_path):
    drawing = Drawing().portal().bar("stray", (0, 4, 3), (6, 4, 3), JOIST)
    drawing.bar("post", (0, 9, 0), (0, 9, 3.2), COLUMN)
    drawing.bar("flap", (0, 9, 3), (2, 9, 3), JOIST, short=(0.13, 0))
    model = write_physical_model(drawing.structure(), tmp_path / "model.ifc")
    results = check(model, tmp_path, '[[members]]\nselect = "Name=flap"\nends = "pinned"')
    stray, flap, girder = (named(results["members"], n) for n in ("stray", "flap", "girder"))
    assert (stray["status"], flap["status"], girder["status"]) == (*["not_checked"] * 2, "partial")
    assert "Mechanism" in flap["reason"]
    assert girder["utilisation"] > 0


@pytest.mark.slow
def test_ten_thousand_members_are_read_and_joined_in_seconds(tmp_path):
    model = write_physical_model(building(10, 10, 27).structure(), tmp_path / "model.ifc")
    started = time.process_time()
    frame = build_frame(read(model))
    assert time.process_time() - started < 15
    assert (len(frame.members), left_out(frame)) == (10361, {})
