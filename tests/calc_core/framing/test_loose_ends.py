"""What fails only for want of a wall, or of a building that is in another file, is suspect."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest

from calc_core.analysis.frame import Frame
from calc_core.model.evidence import Evidence, Sort, Thing
from calc_core.model.loads import LoadCase, NodeLoad
from calc_core.model.member import Identity, Role
from calc_core.questions import question_of
from tests.builders.answering import answered
from tests.builders.buildings import PINNED, Building, asked
from tests.builders.jobs import check, named
from tests.builders.physical_models import (
    ANGLE,
    CHANNEL,
    CONCRETE,
    GIRDER,
    JOIST,
    TUBE,
    Drawing,
)


def canopy(folder, wall_foot=0.0):
    """A beam that cantilevers 9 m from a girder's end, up to a wall that is said not to bear."""
    building = Building(folder)
    building.column(0, 0, 0, 3)
    building.beam("girder", (0, 0), (0, 4), 3.0)
    building.beam("arm", (0, 4), (9, 4), 3.0)
    ends = (9.1, 0, wall_foot), (9.1, 8, wall_foot)
    building.parts.wall("wall", *ends, 4.0 - wall_foot, 0.2, None, load_bearing=False)
    return building


def posts(folder, afloat):
    """A slender post that is free at its head, and beams that nothing holds up."""
    building = Building(folder)
    building.column(0, 0, 0, 6, "post", TUBE)
    for k in range(afloat):
        building.beam("lintel", (5, 2 * k), (8, 2 * k), 5.0)
    return building


def test_a_beam_that_ends_at_a_wall_is_suspect_until_the_question_is_answered(tmp_path):
    model = canopy(tmp_path).saved()
    results = check(model, tmp_path)
    assert results["status"] == "partial" and named(results["members"], "arm")["suspect"]
    (question,) = (each for each in results["questions"] if each["kind"] == "loose_ends")
    for answer, status in zip(question["answers"], ("partial", "fail"), strict=True):
        again = check(model, tmp_path, answered("", answer))
        assert again["status"] == status
        assert "loose_ends" not in {each["kind"] for each in again["questions"]}


def test_a_wall_that_stands_on_the_frame_or_is_ruled_out_holds_nothing(tmp_path):
    stated = '[[walls]]\nselect = "IfcWall"\nload_bearing = false'
    assert "loose_ends" not in asked(canopy(tmp_path).built(stated))
    (tmp_path / "high").mkdir()
    assert "loose_ends" not in asked(canopy(tmp_path / "high", wall_foot=2.8).built())


@pytest.mark.parametrize(("afloat", "status"), [(0, "fail"), (3, "partial")])
def test_a_free_post_is_suspect_only_where_the_building_is_missing(tmp_path, afloat, status):
    post = named(check(posts(tmp_path, afloat).saved(), tmp_path)["members"], "post")
    assert (post["status"], post["suspect"]) == (status, bool(afloat))


def loose_ends(structure, topic):
    """The likeliest answer to the question of this topic, as (name, end, kind of support)."""
    questions = {question_of(note) for member in structure.members for note in member.guesses}
    return {
        (row["select"].name, row["at"], row["type"])
        for question in questions
        if question and (question.kind, question.topic) == ("loose_ends", topic)
        for row in question.answers[0].settings["supports"]
    }


def test_a_span_is_tried_resting_on_a_wall_and_a_cantilever_built_in():
    drawing = Drawing().portal().bar("span", (3, 0, 3), (3, 4, 3), JOIST)
    drawing.bar("link", (5, 0, 3), (5, 2, 3), JOIST).bar("arm", (5, 2, 3), (7, 4, 3), JOIST)
    outline = ((0, 4.1, 0), (8, 4.1, 0), (8, 4.1, 4), (0, 4.1, 4))
    frame = drawing.panel("wall", outline, 0.2, load_bearing=False).frame()
    assert loose_ends(frame, "walls") == {("span", "end", "pinned"), ("arm", "end", "fixed")}


@pytest.mark.parametrize(("section", "asked_about"), [(GIRDER, True), (ANGLE, False)])
def test_a_rafter_may_not_hang_from_its_purlins_but_a_sag_bar_does(section, asked_about):
    drawing = Drawing().portal(0.0).portal(5.0)
    top = 3 + GIRDER.depth / 2
    z = top - section.depth / 2
    drawing.bar("hung", (0, 8, z), (6, 8, z), section)
    for x in (1.0, 3.0, 5.0):
        ends = ((x, y, top + CHANNEL.depth / 2) for y in (-0.2, 8.2))
        drawing.bar("purlin", *ends, CHANNEL, role=Role.PURLIN, role_stated=True)
    expected = {("hung", "start", "pinned"), ("hung", "end", "pinned")}
    assert loose_ends(drawing.frame(), "purlins") == (expected if asked_about else set())


@pytest.mark.parametrize(("weight", "asked_about"), [(20e3, True), (300.0, False)])
def test_only_a_heavier_body_may_hold_the_end_that_runs_into_it(weight, asked_about):
    drawing = Drawing().portal().bar("arm", (3, 0, 3), (3, 4, 3), JOIST)
    axes = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
    body = Thing(Identity(99), "IfcProxy", Sort.OTHER, (3, 4, 3), axes, (3, 0.1, 0.3), 0.7, weight)
    found = loose_ends(drawing.frame(evidence=Evidence((body,))), "bodies")
    assert found == ({("arm", "end", "pinned")} if asked_about else set())


@pytest.mark.parametrize(("walls", "asked_about"), [((0,), True), ((0, 2), False)])
def test_a_canopy_that_would_tip_off_its_wall_is_tried_built_in(walls, asked_about):
    drawing = Drawing().bar("edge", (0, 2, 3), (4, 2, 3), JOIST)
    for x in (0, 4):
        drawing.bar(f"x={x}", (x, 0, 3), (x, 2, 3), JOIST)
    for y in walls:
        drawing.panel("wall", ((-1, y, 0), (5, y, 0), (5, y, 4), (-1, y, 4)), 0.2)
    expected = {("x=0", "start", "fixed"), ("x=4", "start", "fixed")}
    assert loose_ends(drawing.frame(), "bearings") == (expected if asked_about else set())


@pytest.mark.slow
def test_a_ledger_angle_is_suspect_until_it_is_said_whether_the_wall_holds_it(tmp_path):
    building = Building(tmp_path)
    for x in (0, 8):
        building.column(x, 0, 0, 3)
    building.beam("ledger", (0, 0), (8, 0), 3.0, ANGLE)
    building.column(4, 5, 0, 3)
    building.beam("joist", (4, 0), (4, 5), 3.0)
    building.parts.wall(
        "wall", (1, -0.15, 0), (7, -0.15, 0), 4.0, 0.2, CONCRETE, load_bearing=False
    )
    settings = PINNED + '[[walls]]\nselect = "IfcWall"\nusual_weight = true\n'
    results = check(building.saved(), tmp_path, settings)
    assert named(results["members"], "ledger")["suspect"]
    (question,) = (each for each in results["questions"] if each["kind"] == "beside_wall")
    fixed, clear = (building.built(answered(settings, each)) for each in question["answers"])
    assert "beside_wall" not in asked(fixed) | asked(clear)
    assert len(fixed.supports) == len(clear.supports) + 3


@pytest.mark.parametrize(("inner", "supports"), [(0.8, 24), (2.0, 12)])
def test_a_shell_stands_on_its_inner_edge_too_if_that_is_near_the_ground(inner, supports):
    def at(radius, z, k):
        return radius * math.cos(k * math.pi / 6), radius * math.sin(k * math.pi / 6), z

    drawing, rings = Drawing(), ((14, 0.0), (10, 4.0), (6, inner))
    for k in range(12):
        for ring in rings:
            drawing.bar("hoop", at(*ring, k), at(*ring, k + 1), TUBE)
        for outer, within in pairwise(rings):
            drawing.bar("rib", at(*outer, k), at(*within, k), TUBE)
    assert len(drawing.frame().supports) == supports


def test_a_lone_stringer_on_its_foot_may_be_built_in():
    frame = Drawing().portal().bar("stringer", (9, 0, 0), (12, 0, 2), JOIST).frame()
    questions = [question_of(note) for note in frame.members[-1].guesses]
    assert ("loose_ends", "bearings") in {(each.kind, each.topic) for each in questions}


@pytest.mark.parametrize(("share", "loose"), [(0.07, True), (0.2, False)])
def test_a_stringer_that_tips_over_is_loose_by_its_load_and_not_by_its_moment(share, loose):
    drawing = Drawing().portal(0).portal(4).portal(8).bar("stringer", (9, 0, 0), (12, 0, 2), JOIST)
    frame = drawing.frame()
    loads = tuple(
        NodeLoad(frame.members[member].joints[-1].node, (0, 0, -1e4 * part))
        for member, part in ((0, 1 - share), (-1, share))
    )
    (mechanism,) = Frame(replace(frame, cases=(LoadCase("Dead", node_loads=loads),))).mechanisms
    assert mechanism.loose is loose
