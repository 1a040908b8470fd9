"""Steel members from an IFC file and its settings to results.json, and the command line."""

import json

import pytest
from pytest import approx

from calc_core.model.member import Role
from calc_core.sections import shapes
from calc_core.sections.catalogue import Catalogue
from calc_core.sections.grades import material_named
from examples.authoring.analytical import write_analysis_model
from tests.builders.frames import FORK, SLIDING_FORK, Builder
from tests.builders.jobs import check, esteio, named

FIRST_ORDER = 'self_weight = false\n[analysis]\norder = "first"\nimperfections = false\n'
NAMES = (
    "W200x46.1", "VS400x200x6.3x9.5", "C8X11.5", "WT4X15.5", "L4X4X3/8", "2L3X3X1/4X3/8",
    "HSS6X4X1/4", "CHS168.3x5", "FL100x40", "Ø50", "U150x60x4.75", "Ue150x60x20x3", "Z150x60x3",
)  # fmt: skip
GIRDER = {"depth": 1.2, "width": 0.3, "web": 0.006, "flange": 0.016}
UNEQUAL = {**GIRDER, "depth": 0.6, "bottom_width": 0.2, "bottom_flange": 0.016}


def bars(folder, sections, length, *, axial=0.0, load=0.0, grade="A572-50", role=Role.BEAM):
    """Simple spans side by side, each pulled at its sliding end and loaded downwards."""
    frame = Builder()
    for y, given in enumerate(sections):
        section = Catalogue().find(given) if isinstance(given, str) else given
        ends = (0, 2 * y, 0), (length, 2 * y, 0)
        bar = frame.member(*ends, section, material_named(grade), name=f"B{y}", role=role)
        frame.support(ends[0], FORK).support(ends[1], SLIDING_FORK)
        if axial:
            frame.node_load(ends[1], (axial, 0, 0))
        if load:
            frame.line_load(bar, (0, 0, -load))
    if axial or load:
        frame.combination("ULS", {"D": 1.0})
    return write_analysis_model(frame.build(), folder / "bars.ifc")


def keys(text):
    return f'{FIRST_ORDER}[[members]]\nselect = "IfcStructuralCurveMember"\n{text}'


def only(results):
    (member,) = results["members"]
    return member, {each["id"]: each for each in member["checks"]}


@pytest.mark.parametrize("code", ["nbr8800-2008", "aisc360-22"])
def test_every_shape_is_checked_as_a_beam_column(tmp_path, code):
    sections = [*NAMES, shapes.i_section(**GIRDER), shapes.i_section(**UNEQUAL)]
    model = bars(tmp_path, sections, 1.5, axial=-5e3, load=500.0)
    members = check(model, tmp_path, f'code = "{code}"\n')["members"]
    assert len(members) == len(sections)
    for member in members:
        name = member["section"]["name"]
        for state in ("compression", "bending_major", "shear_major", "interaction"):
            assert named(member["checks"], state)["status"] == "pass", (name, state)
        folded = name.startswith(("U", "Z"))
        unsure = folded and code == "aisc360-22"
        assert member["status"] == ("partial" if unsure else "pass"), (name, member["reason"])


def test_the_slides_beam(tmp_path):
    model = bars(tmp_path, ["W410x38.8"], 6.0, load=36e3)
    _, checks = only(check(model, tmp_path, keys("length_top = '3 m'\ncb = 1.299")))
    bending = checks["bending_major"]
    # The catalogue's W16X26 has moduli 1.6% below those of the Brazilian table in the slides.
    assert (bending["demand"], bending["capacity"]) == approx((162e3, 204.87e3), rel=0.02)


def test_uplift_buckles_the_flange_that_the_deck_does_not_hold(tmp_path):
    held = keys("length_top = 0\ndeflection_limit = 0")
    down, up = (
        only(check(bars(tmp_path, ["W410x38.8"], 6.0, load=load), tmp_path, held))
        for load in (30e3, -30e3)
    )
    assert (down[0]["status"], up[0]["status"]) == ("pass", "fail")
    assert up[1]["bending_major"]["values"]["cb"] == approx(1.136, abs=0.002)


def test_the_exercise_tie_with_its_bolts_and_without(tmp_path):
    angle = shapes.angle(depth=0.0381, width=0.0381, thickness=0.0032)
    model = bars(tmp_path, [angle], 1.2, axial=26.7e3, grade="A36")
    bolts = keys("connection.bolts = { diameter = '16 mm', count = 2, pitch = '4 cm' }")
    _, checks = only(check(model, tmp_path, bolts))
    assert checks["tension"]["capacity"] == approx(36.81e3, rel=0.01)
    assert (checks["bolt_shear"]["demand"], checks["block_shear"]["status"]) == (45e3, "fail")

    needed = only(check(model, tmp_path, FIRST_ORDER))[0]["connection"]
    assert (needed["bolt_diameter"], needed["bolts_needed"]) == (
        0.012,
        4,
    )  # 12.8 kN of tearout each
    assert needed["shear_lag_at_rupture"] == approx(1.35 * 250 / (1.1 * 400))


def test_a_grade_in_the_model_or_the_settings_is_lowered_but_a_stated_strength_is_not(tmp_path):
    model = bars(tmp_path, ["HEB300"], 2.0, axial=1e5, grade="S355")
    used = [
        only(check(model, tmp_path, keys(text)))[1]["tension"]["values"]["fy"]
        for text in ("role = 'brace'", "grade = 'S275'", "grade = 'A992'", "fy = '355 MPa'")
    ]
    assert used == [345e6, 265e6, 345e6, 355e6]


@pytest.mark.parametrize("load", [15e3, 60e3])
def test_the_suggested_beam_passes_in_strength_and_deflection(tmp_path, load):
    model = bars(tmp_path, ["W310x38.7"], 7.0, load=load)
    _, checks = only(check(model, tmp_path, keys("length_top = 0")))
    assert checks["deflection"]["status"] == "fail"
    name = checks["deflection"]["remedy"].split()[0]
    assert name.startswith(("W3", "W4", "W5", "W6"))
    member, _ = only(check(model, tmp_path, keys(f"length_top = 0\nsection = '{name}'")))
    assert member["status"] == "pass"


def test_a_model_without_loads_still_has_its_resistances(tmp_path):
    member, _ = only(check(bars(tmp_path, ["W200x46.1"], 6.0), tmp_path))
    assert member["status"] != "pass"
    assert member["resistance"]["compression"] == approx(671e3, rel=0.01)


@pytest.mark.slow
def test_a_calculation_from_the_command_line():
    words = ("section=W200x46.1", "grade=A572-50", "length=12 m", "--json")
    done = esteio("calc", "steel-interaction", *words, "axial=-10 kN")
    values = json.loads(done.stdout)["values"]
    assert values["interaction"] < 0.1
    assert values["utilisation"] == approx(1200 / 5.12 / 200, rel=0.01)
    refused = esteio("calc", "steel-torsion", *words)
    assert (refused.returncode, "does not cover" in refused.stderr) == (2, True)
