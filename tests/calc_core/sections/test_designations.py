import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc_core.sections.catalogue import Catalogue
from calc_core.sections.grades import material_named


@pytest.mark.parametrize(
    ("name", "shape", "depth", "width", "web"),
    [
        ("W10X30", "I", 266.7, 147.6, 7.62),
        ("W 200 x 46,1", "I", 203, 203, 7.2),
        ("W150X13.00", "I", 148, 100, 4.3),
        ("W410×38.8", "I", 399, 140, 6.4),
        ("HP250X62.00", "I", 246, 256, 10.5),
        ("HE  140 A", "I", 133, 140, 5.5),
        ("heb200", "I", 200, 200, 9),
        ("IPE-240", "I", 240, 120, 6.2),
        ("VS400x200x9,5x6,3", "I", 400, 200, 6.3),
        ("VS 400 x 49", "I", 400, 200, 6.3),
        ("CVS500x123", "I", 500, 350, 9.5),
        ("CS 300x76", "I", 300, 300, 8),
        ("UB406*140*46", "I", 403.2, 142.2, 6.8),
        ("UNP200", "channel", 200, 75, 8.5),
        ("C200X17.1", "channel", 203, 57.4, 5.59),
        ("U92X30X2.25", "channel", 92, 30, 2.25),
        ("Ue 200x75x20x2,00", "lipped_channel", 200, 75, 2),
        ("Z170X60X30X2.00", "Z", 170, 60, 2),
        ("L  75X 75X 6", "angle", 75, 75, 6),
        ("L150/100/10", "angle", 150, 100, 10),
        ("L1.1/2''X1/8''", "angle", 38.1, 38.1, 3.175),
        ('L50x1/8"', "angle", 50, 50, 3.175),
        ("L6X3-1/2X3/8", "angle", 152.4, 88.9, 9.525),
        ("2L4X3X1/4X3/8SLBB", "double_angle", 76.2, 101.6, 6.35),
        ("WT8X13", "tee", 199.4, 139.7, 6.35),
        ("HSS6X4X1/4", "rectangular_tube", 152.4, 101.6, 5.92),
        ("K80/4", "rectangular_tube", 80, 80, 4),
        ("150x75x2.0 RHS", "rectangular_tube", 150, 75, 2),
        ("HSS6.625X0.280", "round_tube", 168.3, 168.3, 6.6),
        ("Pipe3-1/2STD", "round_tube", 101.6, 101.6, 5.36),
        ("CHS168.3*5", "round_tube", 168.3, 168.3, 5),
        ("K152,4/12,5", "round_tube", 152.4, 152.4, 12.5),
        ("FE3/8''", "circle", 9.525, 9.525, 0),
        ("Ø16", "circle", 16, 16, 0),
        ("PL10*100", "rectangle", 100, 10, 10),
        ("20x35cm", "rectangle", 350, 200, 200),
    ],
)
def test_designations(name, shape, depth, width, web):
    section = Catalogue().find(name)
    assert section.shape == shape
    found = [1000 * size for size in (section.depth, section.width, section.web)]
    assert found == pytest.approx([depth, width, web], rel=0.008)


@pytest.mark.parametrize(
    "name",
    ["", "C25", "W1", "W410x42", "C800X300", "200x400", "M20X60", "L50x60", "HSS7X7X0.3", "IPE245",
     "1/2IPE300", "W10X30 twice", "PFC200x75x23", "VS400x50", "VS300x28", "S235"],
)  # fmt: skip
def test_what_gives_no_dimensions_is_not_found(name):
    assert Catalogue().find(name) is None


@given(st.text('WLUCKHEABZX*/.,-" 0123456789', max_size=14))
def test_no_text_raises(text):
    section = Catalogue().find(text)
    assert section is None or section.area > 0


def test_a_family_rises_in_weight_and_keeps_its_shape():
    catalogue = Catalogue()
    family = list(catalogue.family(catalogue.find("HE 200 A")))
    assert [section.name for section in family[:2]] == ["HEA 100", "HEA 120"]
    assert {s.shape for s in catalogue.family(catalogue.find("CHS168.3x5"))} == {"round_tube"}


@pytest.mark.parametrize(
    ("metric", "inches", "some"),
    [
        ("W250x49.1", "W8X24", {"W250x49.1", "W460x60", "W360x134"}),
        ("C200x17.1", "C8X11.5", {"C250x22.8"}),
        ("WT100x23.1", "WT4X15.5", set()),
    ],
)
def test_a_family_is_named_in_the_units_of_its_member(metric, inches, some):
    catalogue = Catalogue()
    family, twins = (list(catalogue.family(catalogue.find(name))) for name in (metric, inches))
    assert some <= {section.name for section in family}
    assert inches in {section.name for section in twins}
    for section, twin in zip(family[:120], twins, strict=False):
        assert catalogue.find(section.name).area == pytest.approx(twin.area, rel=0.03)


@pytest.mark.parametrize(
    ("name", "kind", "strength"),
    [
        ("STEEL/S275J0", "steel", 275),
        ("S 235", "steel", 235),
        ("S355J2+N", "steel", 355),
        ("Metal - Steel 43-275", "steel", 275),
        ("A992Fy50", "steel", 345),
        ("A572 GR.50", "steel", 345),
        ("A572-50", "steel", 345),
        ("ASTM A572", "steel", 290),
        ("ASTM_A36", "steel", 250),
        ("Aço AR 350", "steel", 350),
        ("MR250", "steel", 250),
        ("Steel, 345 MPa", "steel", 345),
        ("4000Psi", "concrete", 27.58),
        ("C30/37", "concrete", 30),
        ("Concreto fck=35", "concrete", 35),
        ("Concrete - Cast-in-Place Concrete - 35 MPa", "concrete", 35),
        ("C24", "other", None),
        ("GL28h", "other", None),
        ("STEEL/NEOPRENE", "other", None),
        ("Stainless Steel 304", "other", None),
        ("Concrete Masonry Units", "other", None),
    ],
)
def test_grades(name, kind, strength):
    material = material_named(name)
    assert material.kind == kind
    assert (material.fy or material.fck) == (strength and pytest.approx(strength * 1e6, rel=1e-3))


@pytest.mark.parametrize("name", ["Steel", "Concrete", "A360", "HEA360", "C30x60", "RAL 7016", ""])
def test_what_names_no_grade(name):
    assert material_named(name) is None
