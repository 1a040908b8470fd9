"""A 9 m bay with W410x38.8 joists at 3 m under 120 mm of C30, on girders, against hand figures.

A joist carries 0.387 + 3 × 3 = 9.387 kN/m of weight, 3 kN/m of finishes and 9 kN/m of live load.
Bare, it resists 736.8 cm³ × 345 MPa / 1.1 = 231 kN·m.
"""

import pytest
from pytest import approx

from calc_core.model.composite_details import CompositeDetails
from calc_core.model.options import Options
from calc_core.questions import question_of
from calc_core.results import Status
from calc_core.sections import shapes
from calc_core.sections.catalogue import Catalogue
from calc_core.sections.grades import material_named
from calc_core.verify import Brief, verify
from tests.builders.answering import answered, answers_that_do_not_close
from tests.builders.buildings import PINNED, Building
from tests.builders.frames import INF, Builder
from tests.builders.jobs import check, named
from tests.builders.physical_models import CONCRETE, STEEL
from tests.builders.sheets import steps_shown

JOIST, GIRDER = map(Catalogue().find, ("W410x38.8", "W610x140"))
PRECAST = material_named("Precast concrete C40")
WEIGHT = 0.387 + 9.0  # kN/m
SETTINGS = f"""
wind = false
[roof]
dead = "1 kN/m2"
live = "3 kN/m2"
[[slabs]]
select = "IfcSlab"
span = "x"
{PINNED}
[[members]]
select = "IfcColumn"
ends = "rigid"
[[members]]
select = "IfcBeam"
deflection_limit = 350
"""
MOMENT = (1.35 * WEIGHT + 1.5 * 3 + 1.5 * 9) * 9**2 / 8  # kN·m


def bay(folder, *, slab=CONCRETE, joist=JOIST, soffit=3):
    building = Building(folder)
    for x in (0, 9):
        for y in (0, 9):
            building.column(x, y, 0, 3)
    for y in (0, 9):
        building.beam(f"girder {y}", (0, y), (9, y), 3, GIRDER)
    for x in (0, 3, 6, 9):
        building.beam(f"joist {x}", (x, 0), (x, 9), 3, joist)
    if slab:
        building.slab(0, 0, 9, 9, soffit, 0.12, slab)
    return building


def composite(keys, select="joist 3"):
    return f"{SETTINGS}[[members]]\nselect = 'Name=\"{select}\"'\ncomposite = {keys}\n"


def verified(building, settings, name="joist 3"):
    """A member's result and its checks by id, as the model is read."""
    building.saved()
    found = verify(building.built(settings), Brief())
    result = next(each for each in found.members if each.member.identity.name == name)
    return result, {each.id: each for each in result.checks}


def asks(result):
    return {question.kind for note in result.notes if (question := question_of(note))}


def test_a_propped_beam_in_full_interaction(tmp_path):
    """A fyd = 1577 kN needs a block of 1577 / (18.21 MPa × 2.25 m) = 38.5 mm, so
    MRd = 1577 × (199.5 + 120 - 19.2) = 473.5 kN·m."""
    result, checks = verified(bay(tmp_path), composite("{ studs = 36, shored = true }"))
    bent = checks["bending_major"]
    assert (bent.demand, bent.capacity) == approx((1e3 * MOMENT, 473.5e3), rel=0.01)
    assert result.records["composite"].values["slab_width"] == approx(2.25, rel=0.01)
    assert "construction" not in checks and result.status is Status.PASS
    for name in ("bending_major", "deflection", "service_stress"):
        assert steps_shown(checks[name], JOIST)


def test_with_no_props_the_steel_takes_the_wet_slab_between_its_ends(tmp_path):
    result, checks = verified(bay(tmp_path), composite("{ studs = 36, shored = false }"))
    wet = checks["construction"]
    assert wet.demand == approx((1.25 * WEIGHT + 1.3 * 3) * 81e3 / 8, rel=0.02)
    assert wet.working.values["lb"] == approx(9) and result.status is Status.FAIL
    bare_sag = 5 * WEIGHT * 1e3 * 9**4 / (384 * 200e9 * JOIST.i_major)
    assert checks["deflection"].working.values["sag_before"] == approx(bare_sag, rel=0.03)


def test_a_deck_holds_the_flange_and_camber_takes_up_no_more_than_the_permanent_sag(tmp_path):
    keys = '{ spacing = "274 mm", ribs = "across", rib_height = "50 mm", camber = "200 mm" }'
    result, checks = verified(bay(tmp_path), composite(keys))
    assert checks["construction"].capacity == approx(231e3, rel=0.01)
    sag = checks["deflection"]
    assert sag.working.values["sag_passing"] < sag.demand < 0.02
    assert result.status is Status.PASS


def test_an_edge_beam_has_slab_on_one_side(tmp_path):
    settings = composite("{ studs = 30, shored = true }", "joist 0")
    result, _ = verified(bay(tmp_path), settings, "joist 0")
    assert result.records["composite"].values["slab_width"] == approx(9 / 8, rel=0.01)


def test_a_girders_studs_must_develop_the_moment_under_each_joist(tmp_path):
    settings = composite("{ studs = 48 }", "girder 0")
    _, checks = verified(bay(tmp_path), settings, "girder 0")
    assert checks["bending_major"].working.values["studs_to_support"] == approx(16, rel=0.01)
    assert checks["construction"].working.values["lb"] == approx(3, rel=0.01)


@pytest.mark.parametrize("studs", ["studs = 10", "studs = 200", 'spacing = "1 m"'])
def test_studs_that_are_too_few_or_badly_spaced_are_not_counted(tmp_path, studs):
    result, checks = verified(bay(tmp_path), composite(f"{{ {studs}, shored = true }}"))
    assert checks["bending_major"].capacity == approx(231e3, rel=0.01)
    assert "studs of 19 mm" in checks["bending_major"].remedy and result.status is Status.FAIL


def test_a_beam_with_rigid_ends_is_bare_steel(tmp_path):
    settings = composite("{ studs = 36, shored = true }", "joist 0") + 'ends = "rigid"\n'
    assert "composite" not in verified(bay(tmp_path), settings, "joist 0")[0].records


def test_uplift_is_left_to_the_steel(tmp_path):
    lift = '[[loads]]\naction = "wind"\nline = "-40 kN/m"\nselect = \'Name="joist 3"\'\n'
    settings = composite("{ studs = 36, shored = true }").replace("wind = false", "") + lift
    result, checks = verified(bay(tmp_path), settings)
    assert checks["bending_major"].working.values["top_compressed"] is False
    assert result.status is Status.FAIL


def test_a_slender_web_stays_elastic_and_keeps_the_stress_of_the_wet_slab(tmp_path):
    deep = shapes.i_section(depth=0.6, width=0.2, web=0.005, flange=0.0125)
    propped, wet = (
        verified(bay(tmp_path, joist=deep), composite(f"{{ studs = 50, shored = {each} }}"))[1]
        for each in ("true", "false")
    )
    bent = wet["bending_major"]
    assert deep.w_bottom * 345e6 / 1.1 < bent.capacity < propped["bending_major"].capacity
    assert "m_steel_yields" in {step.key for step in steps_shown(bent, deep)}


@pytest.mark.slow
def test_a_beam_that_would_hold_with_studs_is_suspect_and_either_answer_settles_it(tmp_path):
    model = bay(tmp_path).saved()
    results = check(model, tmp_path, SETTINGS)
    joist = named(results["members"], "joist 3")
    assert (joist["status"], joist["suspect"]) == ("partial", True)
    assert "studs of 19 mm" in joist["reason"]
    question = next(q for q in results["questions"] if joist["step_id"] in q["members"])
    verdicts = [
        named(check(model, tmp_path, answered(SETTINGS, answer))["members"], "joist 3")["status"]
        for answer in question["answers"]
    ]
    assert verdicts == ["pass", "fail"]


@pytest.mark.parametrize(
    "change", [{"slab": PRECAST}, {"joist": Catalogue().find("W200x15")}], ids=["planks", "light"]
)
def test_a_beam_that_studs_could_not_save_just_fails(tmp_path, change):
    result, _ = verified(bay(tmp_path, **change), SETTINGS)
    assert result.status is Status.FAIL and "composite" not in asks(result)


def with_studs(building, entity, *, sunk=0.0):
    stud = shapes.circle(diameter=0.019)
    for k in range(44):
        foot, head = ((3, 0.2 + 0.2 * k, z) for z in (3 - sunk, 3.1))
        building.parts.member(entity, "Stud", foot, head, stud, STEEL)
    return building


@pytest.mark.parametrize("entity", ["IfcMechanicalFastener", "IfcMember"])
def test_studs_that_are_drawn_are_counted(tmp_path, entity):
    result, _ = verified(with_studs(bay(tmp_path), entity), composite("{ shored = true }"))
    record = result.records["composite"].values
    assert (record["stud_count"], record["stud_diameter"]) == approx((44, 0.019), rel=0.01)


def test_a_bolt_through_the_flange_is_no_stud(tmp_path):
    building = with_studs(bay(tmp_path), "IfcMechanicalFastener", sunk=0.03)
    assert "composite" not in verified(building, composite("{ shored = true }"))[0].records


@pytest.mark.slow
def test_every_answer_closes_its_question(tmp_path):
    model = with_studs(bay(tmp_path), "IfcMechanicalFastener").saved()
    assert not list(answers_that_do_not_close(model, tmp_path, 'code = "aisc360-22"' + SETTINGS))


def test_a_beam_that_carries_a_post_fails_with_studs_as_its_remedy(tmp_path):
    building = bay(tmp_path)
    building.column(3, 4.5, 3, 5, "post")
    result, checks = verified(building, SETTINGS)
    assert "composite" not in asks(result) and "studs" in checks["bending_major"].remedy


def test_a_slab_that_is_drawn_between_the_flanges_is_not_taken_to_be_over_them(tmp_path):
    result, _ = verified(bay(tmp_path, soffit=2.88), composite("{ studs = 36, shored = true }"))
    assert "composite" not in result.records and "composite_slab" in asks(result)


@pytest.mark.parametrize("up", [1, -1])
def test_a_span_of_two_members_is_one_beam_whichever_way_they_are_drawn(up):
    """The beam of the first test, with no slab in the model and its studs by their spacing."""
    details = CompositeDetails(
        spacing=0.25, shored=True, slab_thickness=0.12, slab_width=2.25, fck=30e6
    )
    frame = Builder()
    for start, way in (((0, 0, 0), 1), ((9, 0, 0), up)):
        index = frame.member(start, (4, 0, 0), JOIST, STEEL, up=(0, 0, way), composite=details)
        frame.line_load(index, (0, 0, -30e3)).support(start, (INF, INF, INF, INF, 0.0, 0.0))
    for result in verify(frame.build(), Brief(Options(plane=False))).members:
        checks = {each.id: each for each in result.checks}
        bent, sag = checks["bending_major"], checks["deflection"]
        assert (bent.demand, bent.capacity) == approx((30e3 * 81 / 8, 473.5e3), rel=0.02)
        inertia = sag.working.values["i_lasting"]
        assert sag.demand == approx(5 * 30e3 * 9**4 / (384 * 200e9 * inertia), rel=0.03)
