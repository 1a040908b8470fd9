"""Columns, struts and twisted members, and what keeps a member from passing."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from calc_core.checks.spans import Held
from calc_core.checks.steel.suggestions import suggest_sections
from calc_core.model.member import Role
from calc_core.model.options import Code
from calc_core.model.restraint_details import RestraintDetails
from calc_core.model.section import Shape
from calc_core.model.steel_details import SteelDetails
from calc_core.model.structure import Structure
from calc_core.results import Status
from calc_core.sections import shapes
from calc_core.sections.catalogue import Catalogue
from tests.builders.outcomes import checks, gaps
from tests.builders.steel_members import (
    A36,
    A572,
    W200,
    W410,
    check_one,
    diagrams,
    everywhere,
    line,
    member,
    run,
    uniform,
)

COLUMN = member(W200, 6.0, role=Role.COLUMN)
MIDWAY = Held((0.0, 3.0, 6.0))
PAIR = shapes.double_angle(depth=0.0635, width=0.0635, thickness=0.008, gap=0.008)
LIPPED = shapes.lipped_channel(depth=0.127, width=0.05, thickness=0.002, lip=0.017)
TUBE = shapes.rectangular_tube(depth=0.15, width=0.1, thickness=0.006)


def test_the_exercise_column():
    found = check_one(COLUMN, {"n": -700e3}, twist=MIDWAY)
    check = checks(found)["compression"]
    assert (check.capacity, check.status) == (approx(671.0e3, rel=0.001), Status.FAIL)
    working = check.working.values
    assert (working["kl_major"], working["kl_minor"], working["kl_twist"]) == (6.0, 6.0, 3.0)
    by_hand = working["chi"] * working["q"] * working["a_g"] * working["fy"] / working["gamma"]
    assert by_hand == approx(check.capacity)
    assert checks(found)["slenderness"].demand == approx(600 / 5.12, rel=0.001)


def test_effective_length_factors_of_the_line_are_applied():
    column = replace(COLUMN, restraint=RestraintDetails(k_major=0.93, k_minor=0.88))
    found = check_one(column, {"n": -700e3}, twist=MIDWAY)
    assert checks(found)["compression"].capacity == approx(843.7e3, rel=0.001)


def test_a_column_split_at_a_node_that_holds_nothing_buckles_as_one():
    halves = [member(W200, 3.0, role=Role.COLUMN)] * 2
    found = run(halves, diagrams(halves, {"n": -500e3}), line(halves, twist=MIDWAY)).members
    assert [checks(found[i])["compression"].capacity for i in (0, 1)] == approx([671e3] * 2, 0.001)


def test_a_line_that_nothing_holds_is_a_gap():
    assert "nothing is known to hold it" in gaps(check_one(COLUMN, {"n": -100e3}, minor=Held()))


def test_interaction_takes_forces_that_act_together():
    combinations = {"n": -600e3, "my": 5e3}, {"n": -60e3, "my": 90e3}
    found = checks(check_one(COLUMN, *combinations, twist=MIDWAY, bottom=everywhere(6.0)))
    m_rd = found["bending_major"].capacity
    assert (found["compression"].combination, found["bending_major"].combination) == ("C1", "C2")
    assert found["interaction"].combination == "C1"
    assert found["interaction"].utilisation == approx(600 / 671 + 8 / 9 * 5e3 / m_rd, rel=0.001)
    working = found["interaction"].working.values
    assert (working["n_sd"], working["n_rd"], working["mx_rd"]) == approx(
        (-600e3, 671e3, m_rd), rel=0.001
    )


def test_forces_that_each_hold_can_fail_together():
    found = checks(check_one(COLUMN, {"n": -400e3, "my": 40e3, "mz": 20e3}))
    assert [name for name, c in found.items() if c.status is Status.FAIL] == ["interaction"]


def test_a_tube_takes_torsion_with_bending():
    found = check_one(member(TUBE, 2.0), {"t": 15e3, "my": 20e3})
    every = checks(found)
    bredt = 0.6 * 345e6 * 2 * 0.144 * 0.094 * 0.006 / 1.1
    assert every["torsion"].capacity == approx(bredt, rel=0.01)
    together = every["bending_major"].utilisation + every["torsion"].utilisation ** 2
    assert every["interaction"].utilisation == approx(together)
    assert not found.gaps


@pytest.mark.parametrize(
    ("force", "details"),
    [({"n": -10e3}, {"distortional_load": 40e3}), ({"my": 1e3}, {"distortional_moment": 2e3})],
)
def test_a_stated_distortional_value_replaces_the_one_found(force, details):
    assert not check_one(member(LIPPED, 1.0, A36), force).gaps
    found = check_one(member(LIPPED, 1.0, A36, steel=SteelDetails(**details)), force)
    assert not found.gaps
    if "n" in force:
        power = (LIPPED.area * 250e6 / 40e3) ** 0.6
        expected = (1 - 0.25 / power) / power * LIPPED.area * 250e6 / 1.2
        assert checks(found)["compression"].capacity == approx(expected)


def test_a_plain_channel_does_not_distort():
    plain = shapes.cold_formed_channel(depth=0.1, width=0.04, thickness=0.003)
    found = check_one(member(plain, 1.0, A36), {"n": -20e3, "my": 500.0})
    assert not found.gaps
    assert checks(found)["compression"].clause.startswith("NBR 14762:2010")
    assert "AISC 360 does not" in gaps(
        check_one(member(plain, 1.0, A36), {"n": -20e3}, code=Code.AISC360_22)
    )


def test_a_long_folded_channel_is_no_stronger_than_its_effective_section_at_yield():
    thin = shapes.cold_formed_channel(depth=0.2, width=0.11, thickness=0.002)
    short, long = (
        checks(check_one(member(thin, length), {"mz": 100.0}))["bending_minor"]
        for length in (0.1, 12.0)
    )
    assert long.working.values["chi"] < 0.9
    assert long.capacity <= short.capacity


def test_a_thin_pipe_in_short_parts_buckles_in_shear_over_its_whole_span():
    parts = [member(shapes.round_tube(diameter=0.8, thickness=0.004), 1.0)] * 20
    check = checks(run(parts, diagrams(parts, {"vz": 1e3}), code=Code.AISC360_22).members[3])
    f_cr = 1.60 * 199.95e9 / ((20 / 0.8) ** 0.5 * 200**1.25)  # G5-2a
    assert check["shear_major"].working.values["f_cr"] == approx(f_cr, rel=1e-3)


def test_a_z_that_is_free_sideways_bends_about_skew_axes():
    zed = member(shapes.z_section(depth=0.1, width=0.04, thickness=0.003), 2.0, A36)
    s = zed.section
    free, held = (
        checks(check_one(zed, {"my": -500.0}, **holds))["bending_major"].demand
        for holds in ({}, {"top": everywhere(2.0)})
    )
    corner = 1 + abs(s.i_product) / s.i_minor * s.web / s.depth  # at the back of the web
    assert free == approx(500 * corner / (1 - s.i_product**2 / (s.i_major * s.i_minor)))
    assert held == approx(500)


def test_slenderness_fails_a_strut_under_nbr_and_is_advice_under_aisc():
    strut = member(W200, 11.0, role=Role.BRACE)
    check = checks(check_one(strut, {"n": -20e3}))["slenderness"]
    assert (check.demand, check.status) == (approx(1100 / 5.12, rel=0.001), Status.FAIL)
    assert check.working.values == approx({"kl": 11.0, "r": 0.0512}, rel=0.001)
    assert "tension_only" in check.remedy
    findings = run([strut], diagrams([strut], {"n": -20e3}), code=Code.AISC360_22)
    assert "slenderness" not in checks(findings.members[0])
    assert "more slender" in findings.warnings[0].text


def test_a_beam_that_picks_up_a_little_compression_is_not_a_strut():
    found = check_one(member(W410, 8.0), {"n": -2e3, **uniform(3e3, 8.0)})
    assert all(check.status is Status.PASS for check in found.checks)


def test_a_slender_tie_is_only_warned_of():
    tie = member(W200, 16.0, role=Role.BRACE)
    findings = run([tie], diagrams([tie], {"n": 100e3}))
    assert [check.id for check in findings.members[0].checks] == ["tension"]
    assert len(findings.warnings) == 1


def test_a_tension_only_member_given_compression_is_a_gap():
    rod = member(shapes.circle(diameter=0.02), 6.0, role=Role.BRACE, tension_only=True)
    found = check_one(rod, {"n": 30e3}, {"n": -30e3})
    assert "compression" not in checks(found)
    assert "tension-only" in gaps(found)


@pytest.mark.parametrize(("spacing", "status"), [(0.8, Status.PASS), (1.2, Status.FAIL)])
def test_stitches_keep_one_angle_half_as_slender_as_the_pair(spacing, status):
    strut = member(PAIR, 3.192, A36, role=Role.WEB, steel=SteelDetails(stitch_spacing=spacing))
    check = checks(check_one(strut, {"n": -90e3}))["stitches"]
    assert check.capacity == approx(0.5 * 3.192 / 1.92 * 1.24, rel=0.01)  # rx and rz of the tables
    assert check.status is status


@pytest.mark.parametrize(("force", "flagged"), [(-90e3, True), (-10e3, False), (90e3, False)])
def test_stitches_that_are_not_stated_matter_only_if_they_are_needed(force, flagged):
    found = check_one(member(PAIR, 3.192, A36, role=Role.WEB), {"n": force})
    assert ("stitch_spacing" in gaps(found)) is flagged


def test_a_single_angle_brace_is_loaded_through_one_leg():
    angle = shapes.angle(depth=0.0889, width=0.0889, thickness=0.00794)
    found = check_one(member(angle, 3.4, A36, role=Role.BRACE), {"n": -40e3})
    assert checks(found)["compression"].capacity == approx(61.06e3, rel=0.01)  # Fakury 7.8.3c
    assert not found.gaps


def test_an_angle_loaded_across_its_span_also_buckles_about_its_weak_axis():
    angle = shapes.angle(depth=0.0889, width=0.0889, thickness=0.00794)
    found = check_one(member(angle, 3.4, A36, role=Role.BRACE), {"n": -40e3, **uniform(500, 3.4)})
    weak = angle.i_major - abs(angle.i_product)
    euler = np.pi**2 * 200e9 * weak / 3.4**2
    assert checks(found)["compression"].capacity == approx(0.877 * euler / 1.1, rel=0.001)


@pytest.mark.parametrize("moments", [(1e3, 0.0), (0.0, 1e3), (1e3, 1e3), (1e3, -1e3)])
def test_a_bent_angle_is_used_as_its_elastic_stresses_say(moments):
    """Skew bending from Iy, Iz and Iyz, at the heel and the toes. F10 allows 1.5 My.

    The check adds the peak about each principal axis, though they lie at different corners.
    """
    angle, (my, mz) = shapes.angle(depth=0.1, width=0.1, thickness=0.012), moments
    y, z = (np.array([(0, 0), (0.1, 0), (0, 0.1)]) - angle.centroid).T
    matrix = [[angle.i_minor, -abs(angle.i_product)], [-abs(angle.i_product), angle.i_major]]
    per_y, per_z = np.linalg.solve(matrix, [-mz, my])
    elastic = np.abs(per_y * y + per_z * z).max() / (1.5 * 250e6 / 1.1)
    found = check_one(member(angle, 0.3, A36), {"my": my, "mz": mz})
    assert 0.999 * elastic <= max(check.utilisation for check in found.checks) <= 1.3 * elastic


def test_with_no_forces_every_resistance_is_reported():
    found = run([COLUMN], None, line([COLUMN], twist=MIDWAY)).members[0]
    every, record = checks(found), found.records["resistance"].values
    states = "tension compression bending_major bending_minor shear_major shear_minor"
    assert set(every) == set(states.split())
    for name, check in every.items():
        assert (check.status, check.demand) == (Status.NOT_CHECKED, None)
        assert check.capacity == record[name] > 0
    assert record["compression"] == approx(671.0e3, rel=0.001)
    assert record["shear_major"] == approx(0.6 * 0.203 * 0.0072 * 345e6 / 1.1)
    assert gaps(found) == "its forces are not known"


def test_a_member_known_to_carry_nothing_passes():
    found = check_one(COLUMN, {})
    assert [(c.status, c.utilisation) for c in found.checks] == [(Status.PASS, 0.0)]
    assert not found.gaps


@pytest.mark.parametrize("how", ["unknown", "not a number"])
def test_forces_missing_from_one_combination_are_a_gap_and_are_not_used(how):
    forces = diagrams([COLUMN], {"n": -100e3}, {"n": -9000e3})
    if how == "unknown":
        forces.known[1] = False
    else:
        forces.forces[1, 3, 4] = np.nan
    found = run([COLUMN], forces).members[0]
    assert checks(found)["compression"].demand == 100e3
    assert gaps(found) == "its forces are not known in every combination"


def test_cb_is_not_drawn_from_a_neighbour_whose_forces_are_not_known():
    halves = [member(W410, 3.0)] * 2
    forces = diagrams(halves, {"my": lambda x: -30e3 * (x <= 3)})
    forces.known[0, 1] = False
    found = run(halves, forces).members
    assert checks(found[0])["bending_major"].working.values["cb"] == 1.0
    assert all(check.status is Status.NOT_CHECKED for check in found[1].checks)


def test_what_lies_outside_the_standard_gets_no_pass():
    strong = replace(A572, fy=690e6, fu=770e6)
    assert "fy = 450 MPa" in gaps(check_one(member(W200, 3.0, strong), {"n": -10e3}))
    brittle = replace(A572, fu=380e6)
    assert "at least 1.18 fy" in gaps(check_one(member(W200, 3.0, brittle), {"n": -10e3}))
    nameless = check_one(member(W200, 3.0, replace(A572, fy=None)), {"n": -10e3})
    assert nameless.unchecked.setting == "members.grade"
    odd = member(replace(W200, shape=Shape.OTHER), 3.0)
    assert check_one(odd, {"n": -10e3}).unchecked.setting == "members.section"
    assert checks(check_one(odd, {"n": -3000e3}))["compression"].status is Status.FAIL


@pytest.mark.parametrize("code", Code)
@pytest.mark.parametrize(
    ("name", "forces"),
    [
        ("W410x38.8", [uniform(30e3, 6.0), {"n": -200e3}]),
        ("HSS4X4X1/4", [{"n": -400e3, "mz": 4e3}]),
        ("L3X3X1/4", [{"n": -60e3}]),
    ],
)
@pytest.mark.slow
def test_the_suggested_section_is_the_lightest_of_its_family_that_holds(name, forces, code):
    def holds(section):
        found = check_one(member(section, 6.0), *forces, code=code)
        return all(check.status is Status.PASS for check in found.checks)

    catalogue = Catalogue()
    weak = [member(catalogue.find(name), 6.0)]
    given = diagrams(weak, *forces)
    findings = run(weak, given, code=code)
    structure = Structure(members=tuple(weak))
    suggest_sections(structure, given, [line(weak)], code, findings, catalogue.family)
    lightest = next(filter(holds, catalogue.family(weak[0].section)))
    remedies = [c.remedy for c in findings.members[0].checks if c.status is Status.FAIL]
    assert remedies
    assert all(r.startswith(f"{lightest.name} is") and "new analysis" in r for r in remedies)
