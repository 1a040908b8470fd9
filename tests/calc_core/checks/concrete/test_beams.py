"""Beams in models, against the books' worked answers and closed forms."""

from dataclasses import replace

import numpy as np
import pytest

from calc_core.checks.concrete.options import ConcreteOptions
from calc_core.checks.concrete.twisting import without_compatibility_torsion
from calc_core.messages import Note
from calc_core.model.loads import Action
from calc_core.model.member import Identity, Role
from calc_core.model.structure import Panel, PanelKind
from calc_core.results import Status
from calc_core.sections.grades import concrete, material_named
from calc_core.sections.plane import Region
from calc_core.sections.properties import other_section
from calc_core.sections.shapes.closed import rectangle
from calc_core.verify import Brief, verify
from tests.builders.concrete import (
    BEAM,
    C20,
    C25,
    C30,
    details,
    factored,
    kinds,
    only,
    simple_beam,
    steel,
    verified,
)
from tests.builders.frames import FIXED, Builder
from tests.builders.outcomes import check_of

FYD = 500e6 / 1.15
FREE = {"deflection_limit": 0}
CAGE = {"bottom_bars": "4x16", "top_bars": "2x10", "stirrups": "6.3 mm @ 15 cm"}


def load_for(design_moment, span):
    return 8 * design_moment / span**2 / 1.4


def test_steel_needed_is_that_of_bastos():
    result = only(
        simple_beam(load_for(140e3, 4), 4, material=C20, fields=FREE, effective_depth=0.47)
    )
    assert result.status is Status.PASS
    assert steel(result)["bottom_needed"] == pytest.approx(8.1e-4, rel=0.01)
    assert steel(result)["top_needed"] == 0
    assert "steel needed" in steel(result)["condition"]


def test_compression_steel_is_that_of_carvalho():
    section = rectangle(depth=0.33, width=0.12)
    frame = simple_beam(
        load_for(63e3, 2.6), 2.6, section, C20, fields=FREE, effective_depth=0.29, cover="16 mm"
    )
    found = steel(only(frame))
    assert found["bottom_needed"] == pytest.approx(5.93e-4, rel=0.02)
    assert found["top_needed"] == pytest.approx(2.43e-4, rel=0.02)


def test_stirrups_are_those_of_bastos():
    section = rectangle(depth=0.5, width=0.14)
    result = only(simple_beam(153e3 / 1.4, 2, section, effective_depth=0.46))
    assert check_of(result, "shear_major").capacity == pytest.approx(279.5e3, rel=0.005)
    assert steel(result)["stirrups_needed"] == pytest.approx(5.73e-4, rel=0.01)
    steep = only(simple_beam(153e3 / 1.4, 2, section, effective_depth=0.46), strut_angle=np.pi / 6)
    assert steel(steep)["stirrups_needed"] == pytest.approx(4.17e-4, rel=0.01)


def test_without_bars_or_a_promise_it_is_a_question():
    found = verified(simple_beam(20e3), as_needed=False)
    assert found.members[0].status is Status.PARTIAL
    assert kinds(found) == {"reinforcement"}
    assert "condition" not in steel(found.members[0])


@pytest.mark.parametrize(
    ("load", "span", "fails"), [(130e3, 5, "bending_major"), (330e3, 2, "shear_major")]
)
def test_it_fails_where_no_legal_steel_would_do(load, span, fails):
    result = only(simple_beam(load, span), as_needed=False)
    assert result.status is check_of(result, fails).status is Status.FAIL


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_it_fails_exactly_when_the_steel_needed_passes_the_limit(seed):
    rng = np.random.default_rng(seed)
    b, h = rng.uniform(0.2, 0.4), rng.uniform(0.4, 0.8)
    section, material = rectangle(depth=h, width=b), concrete("", rng.choice([20, 35, 70]) * 1e6)
    capacity = check_of(only(simple_beam(5e3, 8, section, material)), "bending_major").capacity
    for share in (0.98, 1.02):
        beam = simple_beam(load_for(share * capacity, 8), 8, section, material, fields=FREE)
        result = only(beam)
        assert check_of(result, "bending_major").utilisation == pytest.approx(share, rel=1e-3)
        assert share > 1 or check_of(result, "detailing").utilisation <= 1


def test_stated_bars_resist_what_bastos_finds():
    result = only(
        simple_beam(20e3, 5, material=C20, effective_depth=0.46, **CAGE | {"top_bars": "none"}),
        as_needed=False,
    )
    assert check_of(result, "bending_major").capacity == pytest.approx(1.4 * 96.5e3, rel=0.01)
    assert result.status is Status.PASS
    assert steel(result)["stirrups_provided"] == pytest.approx(2 * 0.3117e-4 / 0.15, rel=1e-3)


@pytest.mark.parametrize(
    ("load", "bars", "fails"),
    [
        (36e3, {}, "bending_major"),
        (30e3, {"stirrups": "4.2 mm @ 25 cm"}, "shear_major"),
        (2e3, {"bottom_bars": "2x6.3"}, "detailing"),
        (5e3, {"stirrups": "10 mm @ 35 cm"}, "detailing"),
    ],
)
def test_stated_bars_that_are_too_few_fail_despite_a_promise(load, bars, fails):
    assert check_of(only(simple_beam(load, **CAGE | bars)), fails).status is Status.FAIL


def test_a_face_that_is_not_stated_is_asked_for_only_if_it_is_needed():
    bars = {"bottom_bars": "4x16", "stirrups": "6.3 mm @ 15 cm"}
    assert only(simple_beam(20e3, **bars), as_needed=False).status is Status.PASS
    frame = Builder().support((0, 0, 0)).support((5, 0, 0))
    frame.line_load(
        frame.member((0, 0, 0), (5, 0, 0), BEAM, C25, concrete=details(**bars)), (0, 0, -20e3)
    )
    result = only(factored(frame), as_needed=False)
    assert result.status is Status.PARTIAL
    assert steel(result)["top_needed"] == pytest.approx(3.16e-4, rel=0.02)


def test_long_term_deflection_is_that_of_bastos():
    material = replace(C20, e=25545e6 / 0.85)
    bars = CAGE | {"bottom_bars": "4x20", "top_bars": "none", "effective_depth": 0.77}
    result = only(simple_beam(13e3, 10, rectangle(depth=0.8, width=0.2), material, **bars))
    check = check_of(result, "deflection")
    assert check.working.values["immediate"] == pytest.approx(0.0157, rel=0.01)
    assert (check.demand, check.capacity) == pytest.approx((0.0364, 0.04), rel=0.01)


def test_steel_needed_grows_to_hold_the_deflection_and_then_it_fails():
    section = rectangle(depth=0.35, width=0.2)
    free = only(simple_beam(9e3, 6.5, section, fields=FREE))
    held = only(simple_beam(9e3, 6.5, section))
    assert held.status is Status.PASS
    assert steel(held)["bottom_needed"] > 1.1 * steel(free)["bottom_needed"]
    assert check_of(only(simple_beam(7e3, 9, section)), "deflection").status is Status.FAIL


def test_masonry_tightens_the_limit():
    bars = CAGE | {"bottom_bars": "3x16"}
    assert only(simple_beam(16e3, 5.5, **bars)).status is Status.PASS
    check = check_of(only(simple_beam(16e3, 5.5, masonry=True, **bars)), "deflection")
    assert (check.status, check.capacity) == (Status.FAIL, 0.010)


def test_cracks_follow_the_frequent_load_and_the_exposure():
    frame = simple_beam(
        25e3, live=5e3, material=concrete("", 40e6), exposure="IV", **CAGE | {"bottom_bars": "2x25"}
    )
    check = check_of(only(frame), "crack_width")
    assert check.working.values["service_moment"] == pytest.approx(27e3 * 25 / 8)
    assert check.working.values["steel_stress"] == pytest.approx(84.4e3 / 9.82e-4 / 0.39, rel=0.03)
    assert check.capacity == 0.2e-3


def test_a_beam_on_its_side_has_its_bottom_steel_underneath():
    wide = rectangle(depth=0.6, width=0.3)
    for up in ((0, 1, 0), (0, -1, 0)):
        result = only(simple_beam(load_for(60e3, 4), 4, wide, up=up))
        assert steel(result)["bottom_needed"] == pytest.approx(5.85e-4, rel=0.01)
        assert steel(result)["top_needed"] == 0
        assert check_of(result, "bending_minor").demand == pytest.approx(60e3)


def test_an_inverted_tee_of_any_outline_is_compressed_in_its_web():
    corners = [
        (0, 0),
        (0.7, 0),
        (0.7, 0.2),
        (0.45, 0.2),
        (0.45, 0.5),
        (0.25, 0.5),
        (0.25, 0.2),
        (0, 0.2),
    ]
    section = other_section(Region.of([np.array(corners, dtype=float)]))
    result = only(simple_beam(load_for(140e3, 4), 4, section, C20, effective_depth=0.47))
    assert steel(result)["bottom_needed"] == pytest.approx(8.1e-4, rel=0.01)
    assert check_of(result, "shear_major").working.values["b_w"] == pytest.approx(0.2)


def test_a_tie_needs_steel_for_its_pull():
    frame = simple_beam(1.0).node_load((5, 0, 0), (500e3 / 1.4, 0, 0))
    assert steel(only(frame))["longitudinal_needed"] == pytest.approx(500e3 / FYD, rel=0.01)
    weak = simple_beam(1.0, **CAGE).node_load((5, 0, 0), (500e3 / 1.4, 0, 0))
    assert only(weak).status is Status.FAIL


def under_a_slab(material, slab_material=C20, left=-3.0):
    frame = simple_beam(load_for(210e3, 4), 4, material=material, fields=FREE, effective_depth=0.45)
    outline = tuple((x, y, 0.21) for x, y in ((0, left), (4, left), (4, 3), (0, 3)))
    return frame.build(panels=(Panel(Identity(99), PanelKind.SLAB, outline, 0.08, slab_material),))


def test_a_cast_beam_takes_its_flange_from_the_slab():
    found = steel(only(under_a_slab(C20)))
    assert found["flange_width"] == pytest.approx(1.0)
    assert found["bottom_needed"] == pytest.approx(11.23e-4, rel=0.01)  # Bastos
    assert steel(only(under_a_slab(C20, left=-0.1)))["flange_width"] == pytest.approx(0.6)


def test_precast_work_has_no_flange():
    precast = replace(C20, precast=True)
    assert "flange_width" not in steel(only(under_a_slab(precast)))
    assert "flange_width" not in steel(only(under_a_slab(C20, precast)))


def girder_with(arm):
    """A 20 x 50 girder with fixed ends, and a 5 m beam or a 1.5 m cantilever from its middle."""
    frame = Builder().support((0, 0, 0), FIXED).support((3, 0, 0), FIXED)
    frame.member((0, 0, 0), (3, 0, 0), BEAM, C25, via=[(0.4, 0, 0)])
    other = frame.member((0.4, 0, 0), (0.4, arm, 0), BEAM, C25)
    if arm > 2:
        frame.support((0.4, arm, 0), (*FIXED[:3], 0, 0, 0))
    return factored(frame.line_load(other, (0, 0, -25e3)))


def test_compatibility_torsion_is_shed_and_the_span_takes_it():
    girder, beam = verified(girder_with(5)).members
    assert girder.status is beam.status is Status.PASS
    assert check_of(beam, "bending_major").demand > 0.95 * 1.4 * 25e3 * 25 / 8


def test_equilibrium_torsion_is_kept_and_checked():
    girder, _ = verified(girder_with(1.5)).members
    torsion = check_of(girder, "torsion")
    assert torsion.demand == pytest.approx(1.4 * 25e3 * 1.5**2 / 2 * 2.6 / 3, rel=0.01)
    assert torsion.status is Status.FAIL


@pytest.mark.parametrize("in_wall", [True, False])
def test_a_precast_beam_sheds_torsion_only_to_a_wall_that_it_lies_in(in_wall):
    frame, stations = girder_with(5), [(0, 0, 0), (0.4, 0, 0), (3, 0, 0)]
    frame.members[0] = replace(frame.members[0], material=replace(C25, precast=True))
    for top in stations if in_wall else ():
        foot = (top[0], 0, -3)
        frame.support(foot, FIXED).member(foot, top, BEAM, C25, role=Role.WALL)
    girder = without_compatibility_torsion(frame.build()).members[0]
    assert (girder.concrete.torsion_factor < 1) == in_wall


def test_a_deep_beam_does_not_pass():
    result = only(simple_beam(300e3, 1.8, rectangle(depth=1.2, width=0.25)))
    assert result.status is Status.PARTIAL
    assert "deep beams" in result.reason


def test_a_precast_beam_that_sags_may_be_prestressed():
    material, section = material_named("Precast C40"), rectangle(depth=0.4, width=0.3)
    found = verified(simple_beam(8e3, 11.5, section, material))
    assert (found.members[0].status, found.members[0].suspect) == (Status.PARTIAL, True)
    assert kinds(found) == {"prestress"}
    for prestressed, status in ((False, Status.FAIL), (True, Status.NOT_CHECKED)):
        frame = simple_beam(8e3, 11.5, section, material)
        stated = replace(frame.members[0].concrete, prestressed=prestressed, prestress_stated=True)
        frame.members[0] = replace(frame.members[0], concrete=stated)
        assert only(frame).status is status


def test_imported_forces_are_checked_without_loads():
    forces = verified(simple_beam(20e3)).design_forces
    bare = replace(
        simple_beam(20e3, fields=FREE).build(), guesses=(Note("no loads", "loads", "loads"),)
    )
    (result,) = verify(bare, Brief(concrete=ConcreteOptions(as_needed=True)), forces).members
    assert check_of(result, "bending_major").demand == pytest.approx(87.5e3)
    cracks = check_of(result, "crack_width").working.values
    x = cracks["position"]
    assert cracks["service_moment"] == pytest.approx(14e3 * x * (5 - x) / 1.35)


def test_live_load_is_patterned_in_service():
    """Two spans, with the load lifted off one: 0.0092 q L⁴ / EI, where both loaded give 0.0054."""
    frame = Builder().support((0, 0, 0), (*FIXED[:4], 0, 0))
    for x in (6, 12):
        frame.support((x, 0, 0), (0, *FIXED[:3], 0, 0))
    beam = frame.member((0, 0, 0), (12, 0, 0), BEAM, C25, via=[(6, 0, 0)])
    frame.case("L", Action.LIVE, psi=(0.5, 0.4, 0.3)).line_load(beam, (0, 0, -5e3), case="L")
    frame.case("Off", Action.LIVE, derived=True, pattern=True)
    frame.line_load(beam, (0, 0, 5e3), start=6, case="Off").combination("All", {"L": 1.4})
    elastic = check_of(only(factored(frame)), "deflection").working.values["elastic"]
    assert elastic == pytest.approx(0.00915 * 5e3 * 6**4 / (C25.e * BEAM.i_major), rel=0.01)


def test_the_steel_of_two_stages_adds():
    """All of its load acts while its depth is 30 cm: 8.0 cm², where 45 cm would need 4.9."""

    def topped(**bars):
        frame = simple_beam(20e3, fields=FREE, **bars)
        frame.cases["D"] = replace(frame.cases["D"], erection=True)
        stated = replace(frame.members[0].concrete, erection_depth=0.3)
        frame.members[0] = replace(frame.members[0], concrete=stated, material=C30)
        return only(frame)

    assert steel(topped())["bottom_needed"] == pytest.approx(8.0e-4, rel=0.01)
    assert topped(**CAGE | {"bottom_bars": "3x16"}).status is Status.FAIL


def test_a_cantilever_has_its_own_steel_where_the_moment_jumps():
    """It runs on behind its column, unloaded, so one side of the joint needs no steel."""

    def deflection(way):
        frame, knee = Builder().support((0, 0, 0), FIXED), (0, 0, 1)
        frame.member((0, 0, 0), knee, rectangle(depth=0.8, width=0.4), C25)
        beam = frame.member(*((-1, 0, 1), (1.5, 0, 1))[::way], BEAM, C25, via=[knee])
        frame.point_load(beam, 2.5 * (way > 0), (0, 0, -40e3))
        return check_of(verified(factored(frame)).members[beam], "deflection")

    forwards, backwards = deflection(1), deflection(-1)
    assert forwards.status is backwards.status is Status.PASS
    assert forwards.demand == pytest.approx(backwards.demand, rel=0.01)
    assert forwards.working.values["tension_steel"] > 1.4 * 60e3 / (0.5 * FYD)
