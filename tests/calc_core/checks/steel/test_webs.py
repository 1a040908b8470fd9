"""Drawn frames: webs under seats and at holes, walls on flanges, and reactions at faces."""

from dataclasses import replace
from math import sqrt

import pytest
from pytest import approx

from calc_core.checks.steel.check import check_details
from calc_core.codes.nbr14762_2010.crippling import crippling
from calc_core.codes.steel import webs
from calc_core.codes.steel.editions import EDITIONS
from calc_core.codes.steel.standard import Bar
from calc_core.model.body import Body, Opening
from calc_core.model.options import Code
from calc_core.model.structure import Structure
from calc_core.results import Check, Record, Status
from calc_core.sections import shapes
from calc_core.sections.grades import material_named
from examples.authoring.physical import Parts
from examples.authoring.project import Project
from tests.builders.answering import answered
from tests.builders.jobs import check, named
from tests.builders.outcomes import checks
from tests.builders.sheets import steps_shown
from tests.builders.steel_members import W410, diagrams, member, run, uniform

STEEL = material_named("A572-50")
COLUMN = shapes.i_section(depth=0.25, width=0.25, web=0.009, flange=0.014)
GIRDER = shapes.i_section(depth=0.6, width=0.25, web=0.005, flange=0.02)
SETTINGS = """wind = false
self_weight = false
[[supports]]
type = "fixed"
[[members]]
select = "IfcColumn"
ends = "rigid"
[[members]]
select = "IfcBeam"
ends = "pinned"
deflection_limit = 0
{more}
[[loads]]
action = "dead"
line = "{load} kN/m"
select = "IfcBeam"
"""


def portal(folder, *, seated, up=(1, 0, 0), beam=GIRDER, wall=False):
    """A 4 m beam on the columns' tops, or between their faces."""
    parts, reach = Parts(Project()), 0.125 if seated else -0.135
    for x in (0, 4):
        top = 3 + beam.depth / (-2 if seated else 2)
        parts.member("IfcColumn", f"C{x}", (x, 0, 0), (x, 0, top), COLUMN, STEEL, up=up)
    parts.member("IfcBeam", "B", (-reach, 0, 3), (4 + reach, 0, 3), beam, STEEL)
    if wall:
        foot = 3 + beam.depth / 2
        parts.wall(
            "W",
            (0.2, 0, foot),
            (3.8, 0, foot),
            2.0,
            0.14,
            material_named("C25"),
            load_bearing=False,
        )
    return parts.project.write(folder / "portal.ifc")


def test_a_beam_seated_on_columns_asks_for_stiffeners(tmp_path):
    model, settings = (
        portal(tmp_path, seated=True),
        SETTINGS.format(more='length_top = "0 m"', load=60),
    )
    results = check(model, tmp_path, settings)
    web = named(named(results["members"], "B")["checks"], "web_bearing")
    by_hand = 0.33 * 25 * (1 + (4 * 250 / 600 - 0.2) * 0.25**1.5) * sqrt(200e3 * 345 * 4) / 1.1
    assert (web["demand"], web["capacity"], web["status"]) == (
        approx(180e3, rel=0.01),
        approx(by_hand, rel=0.01),
        "partial",
    )
    (question,) = (each for each in results["questions"] if each["kind"] == "bearing_stiffeners")
    statuses = [
        named(check(model, tmp_path, answered(settings, a))["members"], "B")["status"]
        for a in question["answers"]
    ]
    assert statuses == ["pass", "fail"]


@pytest.mark.parametrize(
    ("options", "more", "arm"),
    [
        ({"seated": False}, "", 0.125),
        ({"seated": False}, 'reaction_offset = "225 mm"', 0.225),
        ({"seated": False, "up": (0, 1, 0)}, "", 0.0),
        ({"seated": True}, "", 0.0),
    ],
    ids=["on the flange", "as stated", "on the web", "on top"],
)
def test_a_pinned_beam_bears_on_its_columns_face(tmp_path, options, more, arm):
    settings = SETTINGS.format(more=more, load=20) + "[analysis]\nimperfections = false\n"
    members = check(portal(tmp_path, **options), tmp_path, settings)["members"]
    moments = [c["demand"] for c in named(members, "C4")["checks"] if c["id"].startswith("bending")]
    assert max(moments, default=0.0) == approx(60e3 * arm, rel=0.02, abs=50)
    assert named(named(members, "B")["checks"], "bending_major")["demand"] == approx(60e3, rel=0.01)


@pytest.mark.parametrize("wall", [False, True])
def test_a_wall_is_known_to_stand_on_the_top_flange(tmp_path, wall):
    results = check(
        portal(tmp_path, seated=False, wall=wall), tmp_path, SETTINGS.format(more="", load=20)
    )
    assert (
        "lb_braces" in named(named(results["members"], "B")["checks"], "bending_major")["values"]
    ) is wall


@pytest.mark.parametrize("code", Code)
@pytest.mark.parametrize("from_end", [0.0, 2.0])
@pytest.mark.parametrize("how", [{}, {"pulls": True}, {"opposed": True}, {"unbraced": 25.0}])
def test_the_steps_of_a_web_give_its_figures(code, from_end, how):
    found = webs.concentrated_force(
        EDITIONS[code], Bar(GIRDER, 345e6, 450e6), webs.Bearing(0.15, from_end, **how)
    )
    working = Record(found.working, steps=found.steps)
    shown = steps_shown(
        Check("web_bearing", "", "", 1.0, found.value, 1.0, Status.PASS, "N", working), GIRDER
    )
    assert {step.key for step in shown} == {
        "capacity",
        *(k for k in found.working if k.startswith("f_")),
    }


def test_a_cold_formed_web_cripples_at_its_bearing():
    joist = shapes.lipped_channel(depth=0.208, width=0.075, lip=0.02, thickness=0.002)
    by_hand = 4 * 2**2 * 250 * (1 - 0.14) * (1 + 0.35 * 5) * (1 - 0.02 * 10) / 1.35
    assert crippling(Bar(joist, 250e6, 400e6), webs.Bearing(0.05, 0.0)).value == approx(by_hand)


def hole(at=3.0, size=0.12, z=0.0, is_round=True):
    return Opening(at - size / 2, at + size / 2, z - size / 2, z + size / 2, is_round)


@pytest.mark.parametrize(
    ("holes", "forces", "why"),
    [
        ([hole(2.0), hole(2.3)], uniform(2e4, 6.0), None),
        ([hole(is_round=False)], uniform(2e4, 6.0), "round"),
        ([hole(size=0.14)], uniform(2e4, 6.0), "middle third"),
        ([hole(z=0.02)], uniform(2e4, 6.0), "middle third"),
        ([hole(1.5)], uniform(2e4, 6.0), "middle half"),
        ([hole(2.0), hole(2.25)], uniform(2e4, 6.0), "2.5 diameters"),
        ([hole()], uniform(8.5e4, 6.0), "over half"),
        ([hole()], uniform(2e4, 6.0) | {"my": 5e4}, "simple span"),
        ([hole()], uniform(2e4, 6.0) | {"n": 3e5}, "simple span"),
    ],
)
def test_only_small_round_holes_in_a_simple_span_pass(holes, forces, why):
    beam = replace(member(W410, 6.0), body=Body((), (0, 0), (0, 0), 0.0, tuple(holes)))
    findings = run([beam], diagram := diagrams([beam], forces))
    check_details(Structure((beam,)), diagram, Code.NBR8800_2008, findings)
    found = findings.members[0]
    assert [why in note.text for note in found.gaps if note.kind == "web_opening"] == [True] * bool(
        why
    )
    assert ("web_openings" in checks(found)) is (why is None)


def test_a_column_spliced_at_the_top_of_a_beam_does_not_stand_on_it(tmp_path):
    project = Project()
    parts = Parts(project)
    for x in (0, 6):
        parts.member("IfcColumn", f"Lower {x}", (x, 0, 0), (x, 0, 3), COLUMN, STEEL)
        parts.member("IfcColumn", f"Upper {x}", (x, 0, 3), (x, 0, 6), COLUMN, STEEL)
    parts.member("IfcBeam", "Girder", (0, 0, 2.7), (6, 0, 2.7), GIRDER, STEEL)
    settings = SETTINGS.partition("{more}")[0]
    settings += '[[loads]]\naction = "dead"\npoint = "200 kN"\nselect = "Name=/Upper.*/"\n'
    results = check(project.write(tmp_path / "m.ifc"), tmp_path, settings)
    girder = named(results["members"], "Girder")
    assert girder["joined"]
    assert [each["id"] for each in girder["checks"] if each["id"].startswith("web")] == []
