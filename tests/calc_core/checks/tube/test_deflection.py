"""The check of a tube's sway: its loads, its two figures and its verdict."""

from dataclasses import replace

import numpy as np
import pytest

from calc_core.analysis.design import run_analyses
from calc_core.checks.tube.deflection import check_tube
from calc_core.model.loads import Action, LimitState
from calc_core.results import Findings, Status
from tests.builders.frames import Builder
from tests.builders.tubes import CASE_4, FIRST_ORDER, SMALL, checked


def limited(height_over_sway):
    return replace(FIRST_ORDER, total_drift=height_over_sway)


def test_both_directions_are_checked_and_the_worse_governs():
    frame = SMALL.push(SMALL.push(SMALL.frame(), (0, -1, 0), "South"), (1, 0, 0), "East")
    found = checked(SMALL.structure(frame))
    east, south = found.records["tube"].values["cases"]
    across = replace(SMALL, web=15, flange=10)
    assert (east["case"], east["direction"], south["direction"]) == ("East", "x", "y")
    assert south["membrane_top"] == pytest.approx(across.calculated()["membrane_top"])
    assert south["frame_top"] > south["membrane_top"] > 0
    assert south["web"]["frame_force"][-1] == pytest.approx(south["flange"]["frame_force"][0])
    assert south["web"]["frame_force"][-1] > 0
    (check,) = found.checks
    assert (check.id, check.combination, check.status) == ("tube_deflection", "East", Status.PASS)
    assert (check.demand, check.capacity) == (east["frame_top"], pytest.approx(18 / 400))
    assert east["ratio"] == pytest.approx(east["membrane_top"] / east["frame_top"])


def test_a_skew_load_is_split_and_gravity_is_passed_over():
    frame = SMALL.push(SMALL.frame(), (0.6, 0.8, 0)).case("Weight", self_weight=(0, 0, -1))
    cases = checked(SMALL.structure(frame)).records["tube"].values["cases"]
    assert {row["direction"]: row["uniform"] for row in cases} == pytest.approx(
        {"x": 72e3, "y": 96e3}
    )


def test_the_three_shapes_are_recovered_from_floor_forces():
    mixed = replace(SMALL, point=500, uniform=40, triangular=90)
    tube = checked(mixed.structure()).records["tube"].values
    sizes = [tube["point"], tube["uniform"], tube["triangular"]]
    lumping = 90e3 * 3**2 / (24 * 18)  # T h²/(24 H): shear at mid-storey, less the storey's mean
    assert sizes == pytest.approx([500e3 + lumping, 40e3, 90e3])
    assert tube["fit_error"] < 1e-6


def test_a_load_of_another_shape_is_said_to_fit_poorly():
    frame = SMALL.frame().case("Impact", Action.OTHER)
    found = checked(SMALL.structure(frame.node_load((5, 0, 9), (1e6, 0, 0), case="Impact")))
    assert any("fit Impact poorly" in note.text for note in found.assumptions)


def test_sections_that_change_with_height_are_integrated_storey_by_storey():
    light = replace(SMALL, column="PS 500x300x19x12.5", spandrel="PS 500x250x16x9.5")
    frame = Builder()
    for storey in range(6):
        (SMALL if storey < 3 else light).add_storey(frame, storey)
    found = checked(replace(SMALL, uniform=0, point=1000).structure(frame))
    low, high = (replace(b, uniform=0, point=1000).calculated() for b in (SMALL, light))
    bending = (18**3 - 9**3) / (3 * low["ei"]) + 9**3 / (3 * high["ei"])
    shear = 9 / low["shear_stiffness"] + 9 / high["shear_stiffness"]
    assert found.records["tube"].values["membrane_top"] == pytest.approx(1e6 * (bending + shear))
    assert any("storey by storey" in note.text for note in found.assumptions)


def test_the_verdict_takes_the_frame_where_the_membrane_would_pass():
    tube = checked(SMALL.structure()).records["tube"].values
    between = (tube["membrane_top"] + tube["frame_top"]) / 2
    (check,) = checked(SMALL.structure(), limited(18 / between)).checks
    assert check.status is Status.FAIL


@pytest.mark.parametrize(("limit", "status"), [(400, Status.PARTIAL), (40000, Status.FAIL)])
def test_the_membrane_alone_never_passes(limit, status):
    structure, found = SMALL.structure(), Findings()
    analyses = run_analyses(structure, FIRST_ORDER)
    unsolved = replace(analyses, cases=replace(analyses.cases, stable=np.array([False])))
    check_tube(structure, unsolved, limited(limit), found)
    (check,) = found.checks
    assert (check.status, check.working.values["frame_top"]) == (status, None)
    assert check.demand == pytest.approx(SMALL.calculated()["membrane_top"])


def test_the_verdict_takes_the_share_of_the_load_that_acts_in_service():
    structure = SMALL.structure()
    (service,) = structure.combinations
    (check,) = checked(
        replace(structure, combinations=(replace(service, factors=((0, -0.6),)),))
    ).checks
    assert check.demand == pytest.approx(0.6 * check.working.values["frame_top"])
    ultimate = replace(service, limit_state=LimitState.ULTIMATE)
    (check,) = checked(replace(structure, combinations=(ultimate,))).checks
    assert check.status is Status.NOT_CHECKED


def test_a_tube_without_lateral_load_is_described_but_not_checked():
    found = checked(SMALL.structure(SMALL.frame().case("Weight", self_weight=(0, 0, -1))))
    assert (found.checks, found.records["tube"].values["cases"]) == ([], [])
    assert sum("No load case pushes" in note.text for note in found.assumptions) == 2


def test_the_frame_shows_the_shear_lag_of_the_membrane():
    (case,) = checked(CASE_4.structure()).records["tube"].values["cases"]
    web, flange = case["web"], case["flange"]
    for key in ("with_lag", "frame_force"):
        assert flange[key][0] > flange["without_lag"][0] > flange[key][6] > 0
    moment = 2 * np.dot(web["frame_force"], web["position"]) + 25 * sum(flange["frame_force"][1:-1])
    assert 0.95 < moment / (120e3 * 73.5**2 / 2) < 1  # the columns' own bending takes the rest
