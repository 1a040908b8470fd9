"""Corbels bend their columns and are checked; wide beams and stiff basements are no exceptions."""

from dataclasses import replace

import pytest

from calc_core.analysis.solution import MOMENT_MINOR
from calc_core.messages import InputError
from calc_core.model.loads import Action
from calc_core.model.seats import Nib, Pad, Seat
from calc_core.results import Status
from calc_core.sections.shapes.closed import rectangle
from tests.builders.answering import answers_that_do_not_close, first_answers
from tests.builders.frames import CONCRETE, FIXED, Builder
from tests.builders.jobs import check, named
from tests.builders.outcomes import calculated
from tests.builders.precast_frames import B, connected, stability, verified
from tests.builders.seated import portal
from tests.builders.sheets import steps_shown

PRECAST = replace(CONCRETE, precast=True, fck=40e6)
SPAN, LOAD, FYD = 6.0, 40e3, 500e6 / 1.15
SEAT = Seat(0.2, Pad.ELASTOMER, Nib(0.3, 0.35))
SETTINGS = "wind = false\n[[supports]]\ntype = 'fixed'\n[concrete]\ncurve = false\n"


def frame(seat=SEAT, alpha_r=0.0, *, flat=False, erection=False):
    """Columns of 40 cm, and a beam of 70 by 50 cm that stands or lies."""
    built = Builder().case("D")
    for x in (0.0, SPAN):
        built.support((x, 0, 0), FIXED)
        built.member((x, 0, 0), (x, 0, 4), rectangle(depth=0.4, width=0.4), PRECAST)
    index = built.member((0, 0, 4), (SPAN, 0, 4), rectangle(depth=0.7, width=0.5), PRECAST)
    built.line_load(index, (0, 0, -LOAD))
    beam = connected(built.members[index], alpha_r=alpha_r)
    details = replace(beam.concrete, seats=(seat, seat))
    built.members[index] = replace(beam, concrete=details, up=(0, 1, 0) if flat else beam.up)
    structure = built.build(floors=[0, 4])
    structure = replace(structure, cases=(replace(structure.cases[0], erection=erection),))
    return verified(structure, curve=False, factors_stated=True, as_needed=True)


def check_of(result, name):
    (found,) = (each for each in result.checks if each.id == name)
    return found


def test_a_pinned_beam_bends_each_column_towards_the_span():
    """Its axial force holds the tops, so each is a propped cantilever, with M/2 at its foot."""
    cases, moment = frame().analyses.cases, LOAD * SPAN / 2 * (0.2 + 0.2)
    assert cases.reactions[0, :, 4] == pytest.approx([moment / 2, -moment / 2], rel=0.01)


@pytest.mark.parametrize("erection", [True, False])
def test_a_wide_beam_is_built_in_two_stages(erection):
    diagrams = frame(Seat(-0.2), 0.4, flat=True, erection=erection).analyses.cases.diagrams
    moments = abs(diagrams.forces[0, diagrams.first[2] :, MOMENT_MINOR])
    assert (moments[0] < 1) == erection
    assert moments.max() + moments[0] == pytest.approx(LOAD * SPAN**2 / 8, rel=1e-3)


@pytest.mark.parametrize(
    ("bearing", "model"), [(0.1, "very_short"), (0.2, "short"), (0.4, "cantilever")]
)
def test_a_corbel_is_checked_with_its_column(bearing, model):
    result = frame(replace(SEAT, bearing=bearing))
    found = check_of(result.members[0], "corbel")
    factor = max(f for c in result.structure.combinations for _, f in c.factors)
    assert found.demand == pytest.approx(factor * LOAD * SPAN / 2, rel=0.01)
    assert found.working.values["nib_model"] == model
    assert {"f_d", "tie_needed", "capacity"} <= {step.key for step in steps_shown(found)}


def test_a_small_corbel_crushes_and_a_thin_tie_yields():
    crushed = frame(replace(SEAT, bearing=0.1, corbel=Nib(0.1, 0.2))).members[0]
    assert (crushed.status, crushed.governing.id) == (Status.FAIL, "corbel")
    thin = frame(replace(SEAT, corbel=Nib(0.3, 0.35, tie=2e-4))).members[0]
    assert (thin.status, thin.governing.id) == (Status.FAIL, "corbel_steel")
    assert steps_shown(thin.governing)


def test_a_tie_that_fails_only_on_a_dry_joint_is_a_question():
    result = frame(Seat(0.2, corbel=Nib(0.3, 0.35, tie=4e-4)))
    assert (result.members[0].status, result.members[0].suspect) == (Status.PARTIAL, True)
    assert "pad" in {asked.question.kind for asked in result.questions}


def test_a_stiff_basement_does_not_dilute_gamma_z():
    """The thesis's frame B with αR 0.4 has γz = 1.36 on the ground."""
    built = replace(B, alpha_r=0.4).draw(Builder().case("D").case("W", Action.WIND))
    built.supports.clear()
    for x in (0.0, 7.5, 15.0):
        built.support((x, 0, -7), FIXED)
        built.member((x, 0, -7), (x, 0, 0), rectangle(depth=4.0, width=2.0), CONCRETE)
    result = verified(built.build(floors=[-7, *B.floors]), curve=False)
    assert stability(result)["gamma_z"] == pytest.approx(1.36, abs=0.015)


SIZES = {"reaction": "300 kN", "width": "40 cm", "height": "45 cm", "fck": "35 MPa", "gamma_n": 1}


def test_a_short_corbel_by_hand():
    """a/d = 0.75: Asv = 0.85 Fd / fyd, and τwu = 0.18 × 25 / √(0.81 + 0.5625) = 3.841 MPa."""
    found = calculated("precast-corbel", **SIZES, distance="30 cm", pad="elastomer")
    assert found["tie_needed"] == pytest.approx((255e3 + 48e3) / FYD)
    assert found["nib_stirrups_needed"] == pytest.approx(0.4 * 255e3 / FYD * 2 / 3)
    assert found["capacity"] == pytest.approx(3.841e6 * 0.16, rel=1e-3)


def test_a_very_short_corbel_by_hand():
    """Asv = 0.8 Fd / (0.6 fyd) on a smooth face, and τwu = 0.27 × 0.86 × 25 = 5.805 MPa."""
    found = calculated("precast-corbel", **SIZES, distance="15 cm", cast="smooth")
    assert found["tie_needed"] == pytest.approx((400e3 + 240e3) / FYD)
    assert found["capacity"] == pytest.approx(5.805e6 * 0.16, rel=1e-3)


def test_a_long_corbel_is_a_cantilever():
    """180 kN m on a block of 21.25 MPa: λx = 0.4 − √(0.16 − 0.36 / 8.5) = 0.0570 m."""
    found = calculated("precast-corbel", **SIZES, distance="60 cm", pad="ptfe")
    assert found["tie_needed"] == pytest.approx((8.5e6 * 0.0570 + 24e3) / FYD, rel=2e-3)


def test_a_dapped_end_by_hand():
    """a = 17 + 3 + 80/8 = 30 cm, as in the short corbel, but its strut takes 0.85."""
    found = calculated("precast-dapped-end", **SIZES, distance="17 cm", beam_depth="80 cm")
    assert found["hangers_needed"] == pytest.approx(300e3 / FYD)
    assert found["capacity"] == pytest.approx(0.85 * 3.841e6 * 0.16, rel=1e-3)


def test_a_dapped_end_that_is_not_drawn_needs_all_its_sizes(tmp_path):
    stated = "[[members]]\nselect = 'IfcBeam'\ndap = { height = '30 cm' }"
    with pytest.raises(InputError, match="width, height and length"):
        check(portal(tmp_path / "m.ifc"), tmp_path, stated)


@pytest.mark.slow
def test_a_drawn_frame_passes_once_its_questions_are_answered(tmp_path):
    results, _ = first_answers(portal(tmp_path / "m.ifc", dapped=True), tmp_path, SETTINGS)
    assert results["summary"]["pass"] == 3
    assert named(named(results["members"], "Beam")["checks"], "dapped_end")["status"] == "pass"
    assert named(named(results["members"], "A")["checks"], "corbel")["status"] == "pass"


@pytest.mark.slow
def test_corbels_that_are_not_drawn_are_asked_about(tmp_path):
    model = portal(tmp_path / "m.ifc", corbels=None, pads=False)
    asked = {each["kind"]: each for each in check(model, tmp_path, SETTINGS)["questions"]}
    assert {"bearing", "corbel", "ends"} <= set(asked)
    assert any("alpha_r" in str(answer["settings"]) for answer in asked["ends"]["answers"])
    assert not list(answers_that_do_not_close(model, tmp_path, SETTINGS))


def test_a_corbel_under_a_crane_girder_holds_its_column_back(tmp_path):
    results = check(portal(tmp_path / "m.ifc", crane=True), tmp_path, SETTINGS)
    (asked,) = (each for each in results["questions"] if each["kind"] == "side_corbel")
    assert set(asked["members"]) == {named(results["members"], name)["step_id"] for name in "AB"}
