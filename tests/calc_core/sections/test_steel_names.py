"""Strengths are those of the product standards: ASTM, EN 10149-2, EN 10346 and EN 10025."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc_core.sections.doubts import unsure_name
from calc_core.sections.grades import material_named


@pytest.mark.parametrize(
    ("name", "fy", "fu", "asks"),
    [
        ("fu=400 MPa fy=250 MPa", 250, 400, ""),
        ("Steel Fu = 450MPa, Fy = 345MPa", 345, 450, ""),
        ("Aço fy=250 fu=400 MPa", 250, 400, ""),
        ("Aço ruptura 40 kN/cm2, escoamento 25 kN/cm2", 250, 400, ""),
        ("Steel 250/400 MPa", 250, 400, ""),
        ("Steel 58 ksi 36 ksi", 248.2, 399.9, ""),
        ("Steel, 345 MPa", 345, 407.1, ""),
        ("Steel 400 MPa", 400, 472, "grade_reading"),
        ("A500 cold formed Grade B", 290, 400, ""),
        ("ASTM A500 Cold-Formed Gr. C", 317, 400, ""),
        ("A500GrBRect", 317, 400, ""),
        ("A500GrB42", 290, 400, ""),
        ("A500 carbon steel", 228, 310, "weakest_grade"),
        ("A53 black pipe", 205, 330, "weakest_grade"),
        ("A53GrB", 240, 415, ""),
        ("A572 high strength, grade 50", 345, 450, ""),
        ("A572-50/A36", 250, 400, "weakest_grade"),
        ("S355 fy=275 MPa", 275, 324.5, "weakest_grade"),
        ("S355MC", 355, 430, ""),
        ("S450GD+Z", 450, 510, ""),
        ("S420GD", 420, 480, ""),
        ("S275NH", 275, 360, ""),
        ("S355J2H", 355, 470, ""),
        ("S355XY", 355, 470, "grade_reading"),
    ],
)
def test_a_name_gives_its_strengths_or_a_question(name, fy, fu, asks):
    material = material_named(name)
    assert (material.fy, material.fu) == pytest.approx((fy * 1e6, fu * 1e6), rel=1e-3)
    assert "".join(note.kind for note in unsure_name(material, name)) == asks


@pytest.mark.parametrize("name", ["Steel fu=400 MPa", "Steel, tensile strength 450 MPa"])
def test_a_tensile_strength_alone_is_no_grade(name):
    assert material_named(name) is None


@given(
    st.lists(st.sampled_from([*"AS/ =,", "fy", "fu", "MPa", "ksi", "500", "355", "36", "Gr", "C"]))
)
def test_no_name_raises_or_puts_fu_below_fy(parts):
    material = material_named("Steel " + "".join(parts))
    assert material is None or material.fu >= material.fy
