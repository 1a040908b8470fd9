"""Sway that hides, joints that snap, and faults that must stay with the member that has them."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest
from pytest import approx

from calc_core.checks.ties import crossed_diagonals
from calc_core.model.member import Role
from calc_core.results import Status
from calc_core.sections import shapes
from calc_core.verdicts.causes import cascades, leading_cascades
from calc_core.verify import Brief, verify
from examples.authoring.analytical import write_analysis_model
from ifc_adapters.bcf.read import read_bcf
from tests.builders import braced_frames as models
from tests.builders.answering import answers_that_do_not_close
from tests.builders.braced_frames import TUBE, member, portal
from tests.builders.frames import BALL, FIXED, FOOT, INF, PINS, STEEL, W200, Builder, examine
from tests.builders.jobs import check, named
from tests.builders.outcomes import checks
from workers.reports.summary import summarise

ACROSS = (0.0, INF, 0.0, 0.0, 0.0, 0.0)
ANGLE = shapes.angle(depth=0.04, width=0.04, thickness=0.004)


def flagpole(frame, x, load, push=(0.0, 0.0)):
    frame.member((x, 0, 0), (x, 0, 4), name=f"Pole {x:g}")
    return frame.support((x, 0, 0), FIXED).node_load((x, 0, 4), (*push, -load))


def flagpole_sway_ratio(load, inertia):
    u = 4 * math.sqrt(load / (STEEL.e * inertia))
    return 3 * (math.tan(u) - u) / u**3


def test_a_push_one_way_does_not_hide_the_sway_the_other_way():
    analyses = examine(flagpole(Builder(), 0, 200e3, (5e3, 0)).build(), shear_deformation=False)[0]
    assert analyses.sway_ratio == approx(flagpole_sway_ratio(200e3, W200.i_minor), rel=0.005)
    assert {"U + notional +Y", "U + notional -Y"} < set(analyses.ultimate.diagrams.names)
    assert analyses.axial_factors.tolist() == [0.8]


def test_each_part_has_its_own_sway_and_stiffness():
    frame = flagpole(flagpole(Builder(), 0, 200e3), 50, 1e3, (30e3, 5e3))
    analyses = examine(frame.build(floors=(0, 4)), shear_deformation=False)[0]
    assert analyses.sway_ratio == approx(flagpole_sway_ratio(200e3, W200.i_minor), rel=0.005)
    assert analyses.axial_factors.tolist() == [0.8, 1.0]


@pytest.mark.parametrize(("load", "status"), [(150e3, Status.PASS), (500e3, Status.FAIL)])
def test_a_strut_s_joint_on_a_moment_frame_is_tested(load, status):
    frame = portal(Builder(), load=1e3)
    for y in (-4.0, 4.0):
        frame.member((0, y, 4), (0, 0, 4), ends=PINS, name=f"Strut {y:g}")
    frame.supports = [s for s in frame.supports if s.node != frame.node((0, 0, 4))]
    frame.support((0, -4, 4), FIXED).support((0, 4, 4), (INF, 0.0, INF, INF, INF, INF))
    strut = member(verify(frame.node_load((0, 4, 4), (0, -load, 0)).build(), Brief()), "Strut 4")
    assert checks(strut)["brace_stiffness"].status is status


@pytest.mark.parametrize(("share", "snaps"), [(0.5, False), (0.9, True)])
def test_a_shallow_tripod_snaps_through(share, snaps):
    """Each bar carries EA α³ / 3√3 at the limit point. Esteio takes 0.8 EA and an imperfection."""
    frame, rise, reach = Builder(), 0.15, 3.0
    for k in range(3):
        foot = (reach * math.cos(k * math.tau / 3), reach * math.sin(k * math.tau / 3), 0)
        frame.member(foot, (0, 0, rise), TUBE, ends=PINS)
        frame.support(foot, BALL)
    limit = 3 * STEEL.e * TUBE.area * (rise / reach) ** 3 / (3 * math.sqrt(3))
    analyses = examine(frame.node_load((0, 0, rise), (0, 0, -share * limit)).build())[0]
    assert (analyses.snapping is not None) == snaps
    if snaps:
        assert analyses.snapping.members == (0, 1, 2)
        assert analyses.snapping.factor * share == approx(0.8 * (1 - 0.002 / 0.05) ** 3, abs=0.04)


def sound_shed():
    return models.shed(models.rod(2e-4))


def test_a_post_that_buckles_fails_and_the_rest_is_checked():
    frame = sound_shed()
    frame.member((20, 0, 0), (20, 0, 4.5), models.rod(4e-4), ends=PINS, name="Post")
    frame.member((15, 0, 4.5), (20, 0, 4.5), ends=PINS)
    frame.support((20, 0, 0), FIXED).support((20, 0, 4.5), ACROSS)
    found = verify(frame.node_load((20, 0, 4.5), (0, 0, -10e3)).build(), Brief())
    assert checks(member(found, "Post"))["stability"].status is Status.FAIL
    assert found.analyses.ultimate.stable.all()
    assert found.summary == {
        "pass": len(frame.members) - 1,
        "fail": 1,
        "partial": 0,
        "not_checked": 0,
    }


def test_a_loose_part_fails_no_building(tmp_path):
    frame = sound_shed()
    loose = frame.member((15, 0, 4.5), (16, 0, 4.5), ends=PINS, name="Lintel")
    structure = frame.line_load(loose, (0, 0, -100.0)).build()
    found = verify(structure, Brief())
    assert found.status is Status.PARTIAL and member(found, "Lintel").status is Status.NOT_CHECKED
    assert member(found, "Column 5 6").status is Status.PASS
    assert [asked.question.kind for asked in found.questions] == ["mechanism"]
    model = write_analysis_model(structure, tmp_path / "model.ifc")
    assert not list(answers_that_do_not_close(model, tmp_path))


def test_a_storey_with_no_bracing_still_fails():
    frame = sound_shed()
    frame.members = [m for m in frame.members if not m.tension_only]
    assert verify(frame.build(), Brief()).status is Status.FAIL


def test_a_soft_brace_is_named_with_what_follows_from_it(tmp_path):
    structure = models.shed(models.rod(0.1e-4), rows=(0.0,)).build(plane_normal=(0, 1, 0))
    found = verify(structure, Brief())
    (cascade,) = cascades(found.members)
    assert cascade.cause.member.identity.name.startswith("Tie")
    assert [r.member.role for r in cascade.follows] == [Role.COLUMN] * 4
    assert all(r.status is Status.FAIL and r.utilisation is None for r in cascade.follows)
    results = check(write_analysis_model(structure, tmp_path / "model.ifc"), tmp_path)
    assert [len(cause["follows"]) for cause in results["causes"]] == [4]
    assert "Members that rely on it" in (tmp_path / "out" / "report.html").read_text()
    first, *others = read_bcf(tmp_path / "out" / "issues.bcf").topics
    assert first.title.startswith("Start with Tie") and others
    assert len(first.viewpoint["components"]["selection"]) == 5
    (line,) = summarise(found, {}).causes
    assert line.startswith("Tie") and "4 members fall short: Column" in line


def test_a_post_that_buckles_the_frame_is_the_cause_of_the_rest_having_no_forces():
    frame = flagpole(flagpole(Builder(), 0, 20e3), 5, 4e6)
    frame.member((0, 0, 4), (5, 0, 4), ends=PINS, name="Link")
    (cascade,) = leading_cascades(verify(frame.build(), Brief()))
    names = [result.member.identity.name for result in (cascade.cause, *cascade.follows)]
    assert names == ["Pole 5", "Pole 0", "Link"]


def test_a_mechanism_is_one_cause():
    frame = portal(Builder(), ends=PINS).node_load((0, 0, 4), (5e3, 0, 0))
    (cascade,) = leading_cascades(verify(frame.build(), Brief()))
    assert len(cascade.follows) == 2


def crossed_bay(*, halves=False):
    frame = Builder()
    for x in (0.0, 5.0):
        frame.member((x, 0, 0), (x, 0, 4), name=f"Column {x:g}")
        frame.support((x, 0, 0), FOOT).support((x, 0, 4), ACROSS).node_load(
            (x, 0, 4), (4e3, 0, -5e4)
        )
    frame.member((0, 0, 4), (5, 0, 4), ends=PINS, name="Strut")
    for a, b in ((0, 5), (5, 0)):
        for start, end in pairwise([(a, 0, 0), *[(2.5, 0, 2)] * halves, (b, 0, 4)]):
            frame.member(start, end, ANGLE, ends=PINS, name=f"Diagonal {a}")
    return frame


def test_slender_diagonals_are_found_only_where_they_cross():
    assert crossed_diagonals(crossed_bay().build()) == [3, 4]
    assert crossed_diagonals(crossed_bay(halves=True).build()) == [3, 4, 5, 6]
    frame = crossed_bay()
    assert crossed_diagonals(replace(frame.build(), members=tuple(frame.members[:4]))) == []


@pytest.mark.parametrize(("section", "found"), [(W200, []), (ANGLE, [0, 1])])
def test_floor_beams_that_cross_are_no_ties(section, found):
    frame = Builder()
    for x, y in ((8, 0), (0, 8)):
        frame.member((-x, -y, 0), (x, y, 0), section, via=[(0, 0, 0)], role=Role.BEAM)
    assert crossed_diagonals(frame.build()) == found


def test_crossed_angles_that_fail_only_as_struts_are_suspect(tmp_path):
    model = write_analysis_model(crossed_bay().build(), tmp_path / "model.ifc")
    results = check(model, tmp_path, "[analysis]\nplane = true\n")
    assert results["summary"]["fail"] == 0 and results["status"] == "partial"
    assert next(m for m in results["members"] if m["name"] == "Diagonal 5")["suspect"]
    assert "crossed_diagonals" in [question["kind"] for question in results["questions"]]
    topics = read_bcf(tmp_path / "out" / "issues.bcf").topics
    assert {topic.topic_type for topic in topics} == {"Warning"}
    assert any("Diagonal 5" in topic.description for topic in topics)
    assert named(results["structure"]["checks"], "stability")["status"] != "fail"
    assert not list(answers_that_do_not_close(model, tmp_path, "[analysis]\nplane = true\n"))


def test_a_distant_frame_that_buckles_does_not_turn_a_suspect_into_a_failure(tmp_path):
    model = write_analysis_model(flagpole(crossed_bay(), 50, 2e7).build(), tmp_path / "model.ifc")
    members = check(model, tmp_path, "[analysis]\nplane = true\n")["members"]
    assert [member["name"] for member in members if member["status"] == "fail"] == ["Pole 50"]
    assert named(members, "Diagonal 5")["suspect"]


@pytest.mark.parametrize(("others", "suspect"), [(1, True), (0, False)])
def test_a_brace_too_slender_for_a_strut_is_suspect_if_the_frame_stands_without(
    tmp_path, others, suspect
):
    """The push shortens the slender diagonal. A stout one in the next bay can take it all."""
    frame = Builder()
    for x in (0.0, 5.0, 10.0):
        frame.member((x, 0, 0), (x, 0, 4))
        frame.support((x, 0, 0), FOOT).support((x, 0, 4), ACROSS)
    for x in (0.0, 5.0):
        frame.member((x, 0, 4), (x + 5, 0, 4), ends=PINS)
    frame.member((5, 0, 0), (0, 0, 4), ANGLE, ends=PINS, name="Slender")
    for _ in range(others):
        frame.member((5, 0, 0), (10, 0, 4), TUBE, ends=PINS)
    model = write_analysis_model(
        frame.node_load((0, 0, 4), (300, 0, 0)).build(), tmp_path / "m.ifc"
    )
    results = check(model, tmp_path, "[analysis]\nplane = true\n")
    brace = named(results["members"], "Slender")
    assert (brace["suspect"], brace["status"]) == (suspect, "partial" if suspect else "fail")
    assert "slender_brace" in [question["kind"] for question in results["questions"]]


def test_the_tension_in_one_diagonal_steadies_the_other():
    """With equal and opposite forces, the crossing is a brace: K = 0.5."""
    frame, tube = Builder(), shapes.round_tube(diameter=0.048, thickness=0.003)
    for (x, y), sense in zip(((3, 0), (0, 3)), (-1, 1), strict=True):
        frame.member((-x, -y, 0), (x, y, 0), tube, via=[(0, 0, 0)], ends=PINS, role=Role.BRACE)
        frame.support((-x, -y, 0), FIXED).node_load(
            (x, y, 0), (2e3 * sense * x, 2e3 * sense * y, 0)
        )
        frame.support((x, y, 0), (INF if y else 0.0, 0.0 if y else INF, *FIXED[2:]))
    found = models.in_memory(frame.node_load((0, 0, 0), (0, 0, -1.0)))
    assert models.lengths(found.members[0]) == approx((3, 3), rel=0.02)


def test_a_light_post_takes_no_length_from_a_heavy_one_that_it_is_tied_to():
    frame = flagpole(flagpole(Builder(), 0, 300e3), 4, 3e3)
    frame.member((0, 0, 4), (4, 0, 4), TUBE, ends=PINS)
    for x in (0, 4):
        frame.support((x, 0, 4), ACROSS)
    assert models.lengths(member(models.in_memory(frame), "Pole 4"))[0] < 2.5 * 4


@pytest.mark.parametrize(("foot", "k"), [(BALL, 0.5), (FIXED, 0.35)])
def test_an_arch_buckles_in_two_half_waves(foot, k):
    """A flat arch buckles antisymmetrically: each half is pinned at the crown."""
    frame, xs = Builder(), range(0, 21, 2)
    curve = [(x, 0, 0.02 * x * (20 - x)) for x in xs]
    for start, end in pairwise(curve):
        frame.member(start, end, TUBE, role=Role.BEAM)
    for point in curve[1:-1]:
        frame.support(point, ACROSS).node_load(point, (0, 0, -2e3))
    found = models.in_memory(frame.support(curve[0], foot).support(curve[-1], foot))
    assert models.lengths(found.members[0])[0] == approx(k * 20.5, rel=0.04)
