"""The thesis's beam as a model, and the calculations' refusals."""

from dataclasses import replace

import pytest

from calc_core.messages import InputError
from calc_core.model.concrete_details import Cracking
from calc_core.model.member import Role
from calc_core.results import Status
from calc_core.sections.grades import concrete
from calc_core.sections.shapes.closed import rectangle
from tests.builders.frames import Builder
from tests.builders.outcomes import calculated, check_of
from tests.builders.precast_frames import A, connected, verified
from tests.published.precast import BARS, BEAM
from workers.settings.ends import End, with_ends

C40, SECTION, SPAN = concrete("C40", 40e6), rectangle(depth=0.85, width=0.4), 5.8
WHOLE = ((0, SPAN),)


def beam(pieces=WHOLE, load=60e3, early=0.0, ends=BARS, up=None, **details):
    """Between fixed supports. Its loads are factored by 1.4."""
    frame = Builder().case("G", erection=True).case("Q")
    for a, b in pieces:
        index = frame.member((a, 0, 0), (b, 0, 0), SECTION, C40, up=up)
        member = connected(frame.members[index], **ends)
        frame.members[index] = replace(member, concrete=replace(member.concrete, **details))
        frame.line_load(index, (0, 0, -load), case="Q").line_load(index, (0, 0, -early), case="G")
    frame.support((0, 0, 0)).support((SPAN, 0, 0))
    return frame.combination("U", {"G": 1.4, "Q": 1.4})


def record(frame, member=0, **precast):
    return verified(frame.build(), **precast).members[member].records["connection"].values


@pytest.mark.parametrize("pieces", [WHOLE, ((SPAN, 0),), ((0, 2), (4.5, 2), (4.5, SPAN))])
def test_the_published_connection_however_it_is_drawn(pieces):
    found = record(beam(pieces), len(pieces) // 2)
    for side in ("start", "end"):
        assert found[f"stiffness_{side}"] == pytest.approx(61_310e3, rel=0.01)
        assert found[f"alpha_r_{side}"] == pytest.approx(0.290, rel=0.01)
        assert (found[f"class_{side}"], found[f"zone_{side}"]) == ("semi_rigid", 2)
        assert found[f"fixed_end_moment_{side}"] == pytest.approx(1.4 * 168.2e3)
        assert found[f"hogging_{side}"] == pytest.approx(0.38 * 1.4 * 168.2e3, rel=0.01)
        assert found[f"least_support_steel_{side}"] == pytest.approx(5.36e-4, rel=0.01)
        assert found[f"bars_for_target_{side}"] == pytest.approx(10.36e-4, rel=0.01)
        assert found[f"ductile_{side}"]
    assert found["span_moment"] == pytest.approx(1.4 * 188.4e3, rel=0.01)


@pytest.mark.parametrize("way", [{"alpha_r": 0.2}, {"stiffness": "50000 kN*m/rad"}])
def test_the_bars_for_a_target_need_only_their_layout(way):
    ends = way | {key: value for key, value in BARS.items() if key != "bars"}
    found = record(beam(ends=ends), target_fixity=0.6)
    assert found["bars_for_target_start"] == pytest.approx(16.44e-4, rel=0.01)
    assert found["alpha_r_start"] == record(beam(ends=way))["alpha_r_start"]
    assert "yield_moment_start" not in found
    alone = calculated("precast-connection", **BEAM, **ends)
    assert alone["bars_for_target"] == pytest.approx(10.36e-4, rel=0.01)


def test_early_weights_act_on_pinned_ends():
    frame = beam(early=43.5e3, erection_depth=0.57, effective_depth=0.82)
    found, later = record(frame), calculated("precast-connection", **BEAM, **BARS)
    assert found["erection_moment"] == pytest.approx(1.4 * 182.92e3, rel=1e-3)
    assert found["span_moment"] == pytest.approx(1.4 * (182.92e3 + 188.36e3), rel=1e-3)
    assert found["hogging_start"] == pytest.approx(0.38 * 1.4 * 168.2e3, rel=0.01)
    assert found["span_steel"] == pytest.approx(10.79e-4 + later["later_steel"], rel=0.01)
    at_once = record(frame, two_stages=False)
    assert at_once["hogging_start"] == pytest.approx(found["hogging_start"] * 103.5 / 60)


@pytest.mark.parametrize("up", [(0, 0, 1), (0, 0, -1), (0, 1, 0), (0, -1, 0)])
def test_unequal_ends_under_a_point_load(up):
    frame, a, b = beam(load=0.0, up=up), 1.8, SPAN - 1.8
    frame.members[0] = with_ends(frame.members[0], (End(alpha_r=0.7), End(fixity="30%")))
    found = record(frame.point_load(0, a, (0, 0, -1e5), case="Q"))
    assert found["fixed_end_moment_start"] == pytest.approx(1.4e5 * a * b**2 / SPAN**2)
    assert found["fixed_end_moment_end"] == pytest.approx(1.4e5 * b * a**2 / SPAN**2)
    assert found["fixity_end"] == pytest.approx(0.3)
    for side in ("start", "end"):  # Monforton and Wu's formula, against the analysis
        assert found[f"end_moment_{side}"] == pytest.approx(found[f"hogging_{side}"])


def test_a_wall_under_a_beam_does_not_shorten_the_span_of_its_alpha_r():
    frame = Builder()
    frame.member((0, 0, 0), (SPAN, 0, 0), SECTION, C40, via=[(0.5, 0, 0)])
    frame.members[0] = connected(frame.members[0], alpha_r=0.5)
    frame.member((0.5, 0, -3), (0.5, 0, 0), SECTION, C40, role=Role.WALL)
    frame.support((0, 0, 0)).support((SPAN, 0, 0)).support((0.5, 0, -3))
    found = record(frame.line_load(0, (0, 0, -1e4)))
    assert found["stiffness_start"] == pytest.approx(3 * 0.4 * C40.e * SECTION.i_major / SPAN)
    assert "fixed_end_moment_start" not in found


def test_the_form_of_nbr_9062():
    found = record(beam(ends={"bars": "8 cm2", "depth": "80 cm", "k": 0.75, "led": "60 cm"}))
    assert found["stiffness_start"] == pytest.approx(0.75 * 8e-4 * 210e9 * 0.8**2 / 0.6)


def test_bars_that_hold_do_not_make_a_pass():
    (result,) = verified(beam().build()).members
    assert result.status is Status.PARTIAL
    assert check_of(result, "continuity_bars").demand == pytest.approx(0.8 * 1.4 * 168.2e3)
    assert "bars are not known" in result.reason


def test_bars_that_yield_fail():
    (result,) = verified(beam(load=140e3).build()).members
    assert not result.records["connection"].values["ductile_start"]
    assert check_of(result, "ductility").status is result.status is Status.FAIL


def test_a_moment_that_reverses_is_said():
    (result,) = verified(beam(load=-20e3).build()).members
    assert "reverses" in result.reason


def test_a_section_that_is_too_shallow_gets_no_steel():
    (result,) = verified(beam(load=500e3, ends={"alpha_r": 0}).build()).members
    assert "span_steel" not in result.records["connection"].values
    assert result.records["reinforcement"].values["top_needed"] > 0  # in compression


def test_bransons_factor_with_prestress():
    cracking = Cracking(steel=22e-4, moment=900e3, prestress=700e3, eccentricity=0.3)
    (result,) = verified(beam(cracking=cracking).build()).members
    w, n = 0.4 * 0.85**2 / 6, 210e9 / (0.9 * C40.e)
    whole = ((w * (1.5 * 0.3e6 * 40 ** (2 / 3) + 700e3 / 0.34) + 700e3 * 0.3) / 900e3) ** 3
    x = (-n * 22e-4 + ((n * 22e-4) ** 2 + 0.8 * n * 22e-4 * 0.8) ** 0.5) / 0.4
    cracked = 0.4 * x**3 / 3 + n * 22e-4 * (0.8 - x) ** 2
    uncracked = SECTION.i_major + 0.375**2 / (1 / ((n - 1) * 22e-4) + 1 / 0.34)
    expected = 0.9 * (whole * uncracked + (1 - whole) * cracked) / SECTION.i_major
    assert result.records["forces"].values["stiffness_factor"] == pytest.approx(expected)


def test_gamma_z_from_a_table_of_storeys():
    given = {"heights": ["4 m"], "horizontal": ["10 kN", "20 kN"], "vertical": ["700 kN"] * 2}
    found = calculated("gamma-z", **given, sways=["10 mm", "30 mm"], uncracked_sway="12 mm")
    assert found["gamma_z"] == pytest.approx(200 / (200 - 28))
    assert found["amplification"] == pytest.approx(0.95 * 200 / 172)
    ei = (10e3 * 16 * 20 / 6 + 20e3 * 512 / 3) / 0.012
    assert found["alpha"] == pytest.approx(8 * (1e6 / ei) ** 0.5)
    assert (found["alpha_limit"], found["enough_storeys"]) == (0.4, False)


def test_the_stiffness_in_service():
    found = calculated("precast-connection", **BEAM, **BARS, service_inertia="600000 cm4")
    assert found["service_stiffness"] == pytest.approx(30.1e9 * 6e-3 / 0.9, rel=1e-3)
    assert found["service_moment_limit"] == pytest.approx(0.75 * 193.5e3, rel=1e-3)


def test_ties_and_joints():
    joint = {"joint_shear": "25 kN/m", "joint_depth": "20 cm"}
    found = calculated("precast-ties", spans=["6 m", "9 m"], **joint)
    assert (found["tie_force"], found["joint_holds"]) == (150e3, False)
    assert calculated("precast-ties", spans=["6 m"])["tie_force"] == 70e3


def test_the_slenderness_of_a_cantilever_is_that_of_twice_its_height():
    drift = 1e4 * 5**3 / (3 * 30e9 * 0.4**4 / 12)
    given = {"height": "5 m", "force": "10 kN", "area": "0.16 m2", "modulus": "30 GPa"}
    found = calculated("storey-slenderness", **given, drift=f"{drift} m")
    assert found["slenderness"] == pytest.approx(10 * 12**0.5 / 0.4)


def test_a_frame_whose_columns_bend_the_weak_way():
    flat, square = A.calculated(column=["100 cm", "40 cm"]), A.calculated()
    assert flat["top_sway"] == pytest.approx(square["top_sway"], rel=0.03)  # 0.533 to 0.521 EI


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({}, "exactly one of"),
        ({"alpha_r": 1.2}, "alpha_r"),
        ({"bars": "6 cm2", "depth": "80 cm"}, "embedded and zone"),
        (BARS | {"depth": "90 cm"}, "less than height"),
        ({"alpha_r": 0.4, "load": "900 kN/m"}, "enlarge the section"),
    ],
)
def test_refusals(given, message):
    with pytest.raises(InputError, match=message):
        calculated("precast-connection", **BEAM | given)
