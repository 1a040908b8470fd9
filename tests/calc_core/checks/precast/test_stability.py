"""γz, α, amplification, the curve, erection and shares, against closed forms."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from calc_core.model.loads import Action
from calc_core.model.member import PINNED, RIGID
from calc_core.model.options import Options
from calc_core.results import Status
from calc_core.sections.shapes.closed import rectangle
from calc_core.verify import Brief, verify
from tests.builders.frames import BALL, CONCRETE, INF, STEEL, Builder
from tests.builders.outcomes import check_of
from tests.builders.precast_frames import SEVEN, A, B, Plane, connected, stability, verified

SQUARE = rectangle(depth=0.5, width=0.5)
EI = CONCRETE.e * 0.5**4 / 12
P, H, L = 1500e3, 30e3, 6.0


def post(frame=None, x=0.0, weight=P, wind=H, **fields):
    frame = frame or Builder().case("D").case("W", Action.WIND)
    frame.member((x, 0, 0), (x, 0, L), SQUARE, CONCRETE, **fields)
    frame.support((x, 0, 0)).node_load((x, 0, L), (0, 0, -weight))
    return frame.node_load((x, 0, L), (wind, 0, 0), case="W")


def whole(frame, **precast):
    frame.combination("U", {"D": 1.4, "W": 1.2})
    precast["columns_stated"] = True
    return verified(frame.build(floors=(0, L), plane_normal=(0, 1, 0)), **precast)


def gamma(weight, ei=0.8 * EI, height=L):
    return 1 / (1 - weight * height**2 / (3 * ei))


def test_a_cantilever():
    result = whole(post())
    (row,) = stability(result)["gamma_z_combinations"]
    k = L * math.sqrt(1.4 * P / (0.8 * EI))
    assert row["gamma_z"] == pytest.approx(gamma(1.4 * P))
    assert row["overturning_moment"] == pytest.approx(1.2 * H * L)
    assert row["least_horizontal_load"] == pytest.approx(0.005 * 1.4 * P)
    assert row["alpha"] == pytest.approx(L * math.sqrt(P / (0.9 * EI)))
    assert row["second_order_ratio"] == pytest.approx(math.tan(k) / k, rel=1e-3)
    assert stability(result)["alpha_limit"] == 0.3
    assert stability(result)["slenderness_x"] == pytest.approx(2 * L * math.sqrt(12) / 0.5)
    assert check_of(result, "gamma_z").status is Status.PASS  # the forces are second-order ones


@pytest.mark.parametrize("share", [0.95, 1.0])
def test_amplified_forces(share):
    forces = whole(post(), amplification=share).members[0].records["forces"].values
    assert forces["amplified_moment_major"] == pytest.approx(share * gamma(1.4 * P) * 1.2 * H * L)
    assert forces["amplified_compression"] == pytest.approx(1.4 * P)


def test_no_amplified_forces_beyond_the_limit():
    result = whole(post(weight=1.6 * P))
    assert stability(result)["gamma_z"] > 1.30
    assert "amplified_moment_major" not in result.members[0].records["forces"].values


@pytest.mark.parametrize(("precast", "status"), [(False, Status.PASS), (True, Status.FAIL)])
def test_only_a_precast_frame_has_the_limit_below_four_storeys(precast, status):
    frame = post(weight=1.6 * P)
    frame.members[0] = replace(frame.members[0], material=replace(CONCRETE, precast=precast))
    found = check_of(whole(frame), "gamma_z")
    assert (found.demand, found.status) == (pytest.approx(gamma(1.4 * 1.6 * P)), status)


def test_a_low_frame_that_sways_far_is_asked_how_much_it_cracks():
    structure = post().build(floors=(0, L), plane_normal=(0, 1, 0))
    for factors, asked in (({}, True), ({"factors": "nbr9062", "factors_stated": True}, False)):
        found = verified(structure, Options(column_stiffness=0.4), **factors)
        assert stability(found)["gamma_z"] == pytest.approx(gamma(P, 0.4 * EI))
        assert ("cracking" in {each.question.kind for each in found.questions}) is asked


def test_a_frame_that_is_cast_in_one_piece_has_a_curve_only_if_it_is_asked_for():
    structure = A.structure()
    members = tuple(replace(member, ends_stated=False) for member in structure.members)
    assert not stability(verified(replace(structure, members=members)))["curves"]
    assert stability(verified(replace(structure, members=members), curve_stated=True))["curves"]


@pytest.mark.parametrize("wind", [0.0, 1e3])
def test_the_least_horizontal_load_stands_in_for_a_smaller_one(wind):
    result = whole(post(wind=wind), amplification=1.0)
    (row,) = stability(result)["gamma_z_combinations"]
    assert row["least_governs"]
    assert row["horizontal_load"] == pytest.approx(1.2 * wind)
    assert row["gamma_z"] == pytest.approx(gamma(1.4 * P))
    moment = result.members[0].records["forces"].values["amplified_moment_major"]
    assert moment == pytest.approx((row["gamma_z"] * 0.005 * 1.4 * P + 1.2 * wind) * L)


def test_wind_along_a_column_is_not_lumped():
    frame = post(wind=0.0).line_load(0, (5e3, 0, 0), case="W")
    ratio = 1.4 * P * L**4 / (8 * 0.8 * EI) / (L**2 / 2)
    assert stability(whole(frame))["gamma_z"] == pytest.approx(1 / (1 - ratio))


def test_a_semi_rigid_base():
    frame = post()
    frame.members[0] = connected(frame.members[0], stiffness="400000 kN*m/rad")
    ratio = 1.4 * P * (L**2 / (3 * 0.8 * EI) + L / 400e6)
    found = whole(frame.node_load((0, 0, L), (0, 0, 0)))
    assert stability(found)["gamma_z"] == pytest.approx(1 / (1 - ratio))


def test_a_stiff_neighbour_does_not_hide_a_slender_part():
    result = whole(post(post(), x=20.0, weight=P / 5, wind=10 * H))
    assert stability(result)["gamma_z"] == pytest.approx(gamma(1.4 * P))
    assert any("sway separately" in note.text for note in result.assumptions)


def test_heights_count_from_a_floor_that_is_held():
    frame = post()
    frame.supports[:] = [replace(frame.supports[0], stiffness=(INF, INF, 0, INF, INF, INF))]
    frame.member((0, 0, -4), (0, 0, 0), SQUARE, CONCRETE)
    structure = frame.support((0, 0, -4)).build(floors=(-4, 0, L), plane_normal=(0, 1, 0))
    assert stability(verified(structure))["gamma_z"] == pytest.approx(gamma(P, 0.5 * EI))


def test_a_mechanism_has_no_gamma_z_but_has_a_curve():
    frame = replace(A, alpha_r=0.0)
    result = verified(frame.structure(base=BALL))
    assert check_of(result, "gamma_z").status is Status.FAIL
    assert stability(result)["gamma_z"] == math.inf
    assert stability(result)["least_alpha_r_130"] > 0


@pytest.mark.parametrize("frame", [A, B], ids="AB")
def test_each_least_alpha_r_just_reaches_its_limit(frame):
    (curve,) = stability(frame.verified())["curves"]
    assert curve["gamma_z"] == sorted(curve["gamma_z"], reverse=True)
    for row in curve["least_alpha_r"]:
        if (least := row["alpha_r"]) is None:
            assert curve["gamma_z"][-1] > row["limit"]
            continue
        above, below = (replace(frame, alpha_r=least + step) for step in (0, -0.003))
        assert stability(above.verified(curve=False))["gamma_z"] < row["limit"] + 2e-4
        assert stability(below.verified(curve=False))["gamma_z"] > row["limit"]


@pytest.mark.parametrize("frame", [A, B], ids="AB")
def test_the_fewer_points_of_a_large_model_give_nearly_the_same(frame, monkeypatch):
    fine = stability(frame.verified())
    monkeypatch.setattr("calc_core.checks.precast.curve._MANY_MEMBERS", 0)
    coarse = stability(frame.verified())
    for key in ("least_alpha_r_110", "least_alpha_r_120", "least_alpha_r_130"):
        assert coarse[key] == pytest.approx(fine[key], abs=0.005)


def test_the_remedy_answers_the_designer():
    result = SEVEN["B-0.4"][0].verified()
    assert "at least 0.4" in check_of(result, "gamma_z").remedy
    assert not stability(result)["reaches_110"]
    assert "Not even rigid" in check_of(replace(B, floor=5e3).verified(), "gamma_z").remedy


@pytest.mark.parametrize("alpha_r", [0.2, 0.4, 0.8])
def test_springs_agree_with_the_shortcut(alpha_r):
    """It is exact where both ends of each beam turn alike, as in a single bay."""
    for frame, tolerance in ((replace(B, bays=1), 1e-3), (A, 0.01), (B, 0.01)):
        sprung = replace(frame, alpha_r=alpha_r)
        softer = replace(frame, beam_stiffness=0.4 * alpha_r / (2 - alpha_r))
        one, other = (
            stability(each.verified(curve=False))["gamma_z_combinations"][0]["top_sway"]
            for each in (sprung, softer)
        )
        assert one == pytest.approx(other, rel=tolerance)


@pytest.mark.parametrize(("alpha_r", "slenderness"), [(1, 50.5), (0.5, 57.0), (0, 92.4)])
def test_the_slenderness_of_the_published_portal(alpha_r, slenderness):
    frame, column = Builder(), rectangle(depth=0.6, width=0.4)
    for x in (0, 8):
        frame.member((x, 0, 0), (x, 0, 8), column, CONCRETE)
        frame.support((x, 0, 0)).node_load((x, 0, 8), (5e3, 0, -1e5))
    frame.member((0, 0, 8), (8, 0, 8), rectangle(depth=0.8, width=0.4), CONCRETE)
    frame.members[2] = connected(frame.members[2], alpha_r=alpha_r)
    result = verified(frame.build(floors=(0, 8)), factors="uniform", columns_stated=alpha_r == 0)
    assert stability(result)["slenderness_x"] == pytest.approx(slenderness, rel=0.01)


@pytest.mark.parametrize(
    ("factors", "beam", "column"),
    [("nbr6118", 0.4, 0.8), ("uniform", 0.7, 0.7), ("nbr9062", 0.5, 0.7)],
)
def test_sets_of_factors(factors, beam, column):
    members = A.verified(factors=factors, curve=False).members
    found = {m.member.role: m.records["forces"].values["stiffness_factor"] for m in members}
    assert found == {"beam": beam, "column": column}


def hall(*, across=None, ground=False):
    """Two rigid portals along x. Along y: beams of the material and ends ``across``, or none."""
    frame = Builder()
    for x, y in product((0, 8), (0, 6)):
        frame.member((x, y, 0), (x, y, L), SQUARE, CONCRETE)
        frame.support((x, y, 0)).node_load((x, y, L), (0, 0, -P))
    for y in (0, 6):
        frame.member((0, y, L), (8, y, L), SQUARE, CONCRETE)
    for x in (0, 8):
        if across:
            frame.member((x, 0, L), (x, 6, L), SQUARE, across[0], ends=(across[1],) * 2)
        if ground:
            frame.member((x, 0, 0), (x, 6, 0), SQUARE, CONCRETE)
    return verified(frame.build(floors=(0, L), rigid_floors=True), curve=False)


@pytest.mark.parametrize("ground", [False, True])
@pytest.mark.parametrize("across", [None, (CONCRETE, PINNED), (STEEL, PINNED)])
def test_columns_that_are_cantilevers_along_one_axis_take_half_their_stiffness(across, ground):
    result = hall(across=across, ground=ground)
    assert stability(result)["gamma_z_y"] == pytest.approx(gamma(P, 0.5 * EI), rel=1e-3)
    assert any("columns along Y" in note.text for note in result.assumptions)


@pytest.mark.parametrize("material", [CONCRETE, STEEL])
def test_columns_that_are_restrained_both_ways_do_not(material):
    column = hall(across=(material, RIGID)).members[0]
    assert column.records["forces"].values["stiffness_factor"] == 0.8


def erected(frame, **precast):
    drawn = frame.draw()
    drawn.cases["D"] = replace(drawn.cases["D"], erection=True)
    return verified(drawn.build(floors=frame.floors), curve=False, **precast)


def pinned_gamma(frame, storeys):
    """The columns as one cantilever at 0.5 EI, under horizontal loads that follow the weights."""
    z, p = np.array(frame.floors[1 : storeys + 1]), 1e3 * np.array(frame.weights[:storeys])
    low, high = np.minimum.outer(z, z), np.maximum.outer(z, z)
    flexibility = low**2 * (3 * high - low) / (6 * 0.5 * (frame.bays + 1) * EI)
    return 1 / (1 - p @ flexibility @ p / (p @ z))


def test_a_frame_that_stands_on_pinned_beams_passes_in_erection():
    frame = Plane(2, 6.0, (10, 10, 10), 300, 200, alpha_r=0.5)
    found = check_of(erected(frame), "gamma_z_erection")
    assert found.demand == pytest.approx(pinned_gamma(frame, 3), rel=1e-3)
    assert found.status is Status.PASS


def test_erection_that_is_not_checked_is_said():
    result = replace(A, alpha_r=0.4).verified(curve=False)
    assert "loads.erection" in {note.setting for note in result.assumptions}


def test_a_taller_frame_needs_its_sequence_stated():
    frame = replace(A, alpha_r=0.5, floor=1500, roof=1500)
    assert pinned_gamma(frame, 2) < 1.3 < pinned_gamma(frame, 3)
    result = erected(frame)
    assert stability(result)["most_erection_storeys"] == 2
    assert check_of(result, "gamma_z_erection").status is Status.PARTIAL
    assert "concrete.erection_storeys" in {note.setting for note in result.guesses}
    stated = {n: check_of(erected(frame, erection_storeys=n), "gamma_z_erection") for n in (2, 3)}
    assert stated[2].demand > pinned_gamma(frame, 2)  # the top storeys stand on a frame that sways
    assert (stated[2].status, stated[3].status) == (Status.PASS, Status.FAIL)
    assert "gamma_z_erection" not in {c.id for c in erected(frame, erection_storeys=0).checks}


@pytest.mark.parametrize("turn", [0.0, 0.5])
def test_frames_share_the_wind_by_stiffness(turn):
    frame, depths, ys = Builder(), (0.4, 0.6, 0.4), (0, 8, 16)
    cos, sin = math.cos(turn), math.sin(turn)

    def at(x, y, z):
        return (x * cos - y * sin, x * sin + y * cos, z)

    for y, depth in zip(ys, depths, strict=True):
        for x in (0, 5):
            section = rectangle(depth=depth, width=0.4)
            frame.member(at(x, y, 0), at(x, y, L), section, CONCRETE, up=at(1, 0, 0))
            frame.support(at(x, y, 0)).node_load(at(x, y, L), at(1e4, 0, -1e5))
        frame.member(at(0, y, L), at(5, y, L), SQUARE, CONCRETE, ends=(PINNED, PINNED))
    structure = frame.build(floors=(0, L), rigid_floors=True)
    record = stability(verified(structure, Options(), columns_stated=True, curve=False))
    rows = [row for row in record["frames"] if row["direction"] == "X"]
    stiffness = np.array([6 * 0.8 * CONCRETE.e * 0.4 * d**3 / 12 / L**3 for d in depths])
    assert [row["stiffness"] for row in rows] == pytest.approx(stiffness, rel=1e-3)
    for key in ("share", "share_by_stiffness"):
        assert [row[key] for row in rows] == pytest.approx(stiffness / sum(stiffness), rel=0.01)
    assert [row["tie_force"] for row in rows] == pytest.approx([80e3, 160e3, 80e3])
    assert record["gamma_z_y"] == pytest.approx(gamma(6e5, 0.8 * CONCRETE.e * 2.8 * 0.4**3 / 12))


def test_a_further_reading_has_the_same_checks_without_the_record():
    structure = post().combination("U", {"D": 1.4, "W": 1.2})
    structure = structure.build(floors=(0, L), plane_normal=(0, 1, 0))
    shown, further = (verify(structure, Brief(suggestions=each)) for each in (True, False))
    for one, other in zip(shown.checks, further.checks, strict=True):
        assert (one.id, one.status, one.utilisation) == (other.id, other.status, other.utilisation)
    assert check_of(further, "gamma_z").demand > 1
    assert "gamma_z" in stability(shown)
    assert "gamma_z" not in stability(further)
