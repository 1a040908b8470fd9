"""Profiles and materials, on small models in millimetres."""

import math

import ifcopenshell
import numpy as np
import pytest

from calc_core.questions import is_caution
from calc_core.sections.catalogue import Catalogue
from ifc_adapters.reading.model import open_model
from ifc_adapters.reading.profiles import ProfileReader
from tests.builders.sections import DRAWN

IPE = {"OverallWidth": 150, "OverallDepth": 300, "WebThickness": 7.1, "FlangeThickness": 10.7}
FLANGED = {"Depth": 200, "FlangeWidth": 80, "WebThickness": 6, "FlangeThickness": 10}


class Beam:
    def __init__(self, folder, schema):
        self.file, self.path = ifcopenshell.file(schema=schema), folder / "beam.ifc"
        self.add = self.file.create_entity
        units = [
            self.add("IfcSIUnit", UnitType="LENGTHUNIT", Prefix="MILLI", Name="METRE"),
            self.add("IfcSIUnit", UnitType="PRESSUREUNIT", Prefix="MEGA", Name="PASCAL"),
        ]
        self.root("IfcProject", UnitsInContext=self.add("IfcUnitAssignment", units))
        self.product = self.root("IfcBeam")

    def root(self, entity, **values):
        return self.add(entity, GlobalId=ifcopenshell.guid.new(), **values)

    def point(self, x, y):
        return self.add("IfcCartesianPoint", (float(x), float(y)))

    def at(self, x=0, y=0, along=(1.0, 0.0)):
        return self.add("IfcAxis2Placement2D", self.point(x, y), self.add("IfcDirection", along))

    def line(self, *points):
        return self.add("IfcPolyline", [self.point(*p) for p in points])

    def profile(self, kind, name=None, **values):
        values = {k: float(v) if isinstance(v, int) else v for k, v in values.items()}
        return self.add(f"Ifc{kind}ProfileDef", ProfileType="AREA", ProfileName=name, **values)

    def values(self, **values):
        typed = {str: "IfcLabel", float: "IfcPressureMeasure"}
        return [
            self.add("IfcPropertySingleValue", name, None, self.add(typed[type(v)], v))
            for name, v in values.items()
        ]

    def properties(self, name, **values):
        held = self.root("IfcPropertySet", Name=name, HasProperties=self.values(**values))
        self.relate("IfcRelDefinesByProperties", RelatingPropertyDefinition=held)

    def relate(self, relation, **values):
        self.root(relation, RelatedObjects=[self.product], **values)

    def made_of(self, name, **values):
        material = self.add("IfcMaterial", name)
        self.relate("IfcRelAssociatesMaterial", RelatingMaterial=material)
        if self.file.schema == "IFC2X3":
            self.add("IfcMechanicalSteelMaterialProperties", Material=material, **values)
        elif values:
            self.add("IfcMaterialProperties", "Any", None, self.values(**values), material)

    def read(self, profile=None):
        self.file.write(str(self.path))
        model = open_model(self.path)
        self.reader, self.read_back = (
            ProfileReader(model, Catalogue()),
            model.file.by_type("IfcBeam")[0],
        )
        if profile is not None:
            return self.reader.from_profile(model.file.by_id(profile.id()), self.read_back)
        return self.reader.from_name(self.read_back)

    def material(self, profile=None):
        self.read(profile)
        return self.reader.material(self.read_back)


@pytest.fixture
def beam(tmp_path):
    return Beam(tmp_path, "IFC4")


@pytest.fixture(params=["IFC2X3", "IFC4", "IFC4X3"])
def any_beam(tmp_path, request):
    return Beam(tmp_path, request.param)


@pytest.mark.parametrize(
    ("kind", "sizes", "shape", "area"),
    [
        ("IShape", IPE | {"FilletRadius": 15}, "I", 5381),
        ("UShape", FLANGED, "channel", 2680),
        ("TShape", FLANGED, "tee", 1940),
        ("ZShape", FLANGED | {"FlangeThickness": 6}, "Z", 2088),
        ("ZShape", FLANGED, "other", 2680),
        ("LShape", {"Depth": 100, "Thickness": 10}, "angle", 1900),
        (
            "CShape",
            {"Depth": 200, "Width": 75, "WallThickness": 2, "Girth": 20},
            "lipped_channel",
            764,
        ),
        ("Rectangle", {"XDim": 500, "YDim": 200}, "rectangle", 1e5),
        ("RoundedRectangle", {"XDim": 80, "YDim": 80, "RoundingRadius": 40}, "circle", 5027),
        (
            "RectangleHollow",
            {"XDim": 100, "YDim": 60, "WallThickness": 5},
            "rectangular_tube",
            1500,
        ),
        ("Circle", {"Radius": 10}, "circle", 314.2),
        ("CircleHollow", {"Radius": 50, "WallThickness": 4}, "round_tube", 1206),
        ("Ellipse", {"SemiAxis1": 100, "SemiAxis2": 50}, "other", 15708),
        (
            "Trapezium",
            {"BottomXDim": 90, "TopXDim": 50, "YDim": 100, "TopXOffset": -9},
            "other",
            7000,
        ),
    ],
)
def test_parametric_profiles(any_beam, kind, sizes, shape, area):
    placed = any_beam.read(any_beam.profile(kind, Position=any_beam.at(30, 40), **sizes))
    assert (placed.section.shape, placed.section.area) == (shape, pytest.approx(area / 1e6, 1e-3))
    assert np.reshape(placed.bounds, (2, 2)).mean(axis=0) == pytest.approx([0.03, 0.04])


def test_unequal_flanges(any_beam):
    bottom = {"BottomFlangeWidth": 150, "BottomFlangeThickness": 10.7}
    sizes = (
        IPE
        if any_beam.file.schema == "IFC2X3"
        else bottom | {"OverallDepth": 300, "WebThickness": 7.1}
    )
    section = any_beam.read(
        any_beam.profile("AsymmetricIShape", TopFlangeWidth=90, **sizes)
    ).section
    assert (section.width, section.bottom_width, section.flange) == (0.09, 0.15, 0.0107)


def test_a_turned_channel_points_its_toes_along_y(beam):
    placed = beam.read(beam.profile("UShape", Position=beam.at(along=(0.0, 1.0)), **FLANGED))
    assert (*placed.y_axis, *placed.z_axis) == pytest.approx((0, 1, -1, 0))
    toes = 2 * 74 * 10 * 43 + 200 * 6 * 3
    assert placed.centroid == pytest.approx((0, toes / 2680e3 - 0.04))


@pytest.mark.parametrize("gap", [0, 10])
def test_two_mirrored_angles_are_a_double_angle(beam, gap):
    one = beam.profile("LShape", Position=beam.at(30 + gap / 2), Depth=90, Width=60, Thickness=6)
    other = beam.profile("Mirrored", ParentProfile=one)
    assert beam.read(other).mirrored
    placed = beam.read(beam.profile("Composite", Profiles=[one, other]))
    assert (placed.section.shape, placed.section.gap) == ("double_angle", gap / 1000)
    assert placed.z_axis == pytest.approx((0, -1))


def test_a_derived_profile_is_scaled(beam):
    operator = beam.add(
        "IfcCartesianTransformationOperator2DnonUniform", None, None, beam.point(5, 0), 2.0, 3.0
    )
    parent = beam.profile("Rectangle", XDim=100, YDim=100)
    placed = beam.read(beam.profile("Derived", ParentProfile=parent, Operator=operator))
    assert placed.bounds == pytest.approx((-0.095, -0.15, 0.105, 0.15))


def test_a_centre_line_is_thickened(beam):
    line = beam.line((49, 0), (0, 0), (0, 98), (49, 98))
    section = beam.read(beam.profile("CenterLine", Curve=line, Thickness=2)).section
    assert (section.shape, section.fabrication, section.depth) == ("channel", "cold_formed", 0.1)


def test_arcs_of_every_kind(beam):
    corners = beam.add(
        "IfcCartesianPointList2D", [(50.0, 0.0), (0.0, 50.0), (-50.0, 0.0), (0.0, -50.0)]
    )
    arcs = [beam.add("IfcArcIndex", through) for through in ((1, 2, 3), (3, 4, 1))]
    bore, degrees = beam.add("IfcCircle", beam.at(), 45.0), beam.add("IfcParameterValue", 180.0)
    halves = [
        beam.add("IfcTrimmedCurve", bore, [beam.point(45, 0)], [degrees], sense, "UNSPECIFIED")
        for sense in (True, False)
    ]
    segments = [beam.add("IfcCompositeCurveSegment", "CONTINUOUS", True, half) for half in halves]
    profile = beam.add(
        "IfcArbitraryProfileDefWithVoids",
        OuterCurve=beam.add("IfcIndexedPolyCurve", corners, arcs),
        InnerCurves=[beam.add("IfcCompositeCurve", segments)],
    )
    assert beam.read(profile).section.area == pytest.approx(math.pi * (0.05**2 - 0.045**2))


def test_damaged_profiles_give_no_section(beam):
    crossed = beam.line((0, 0), (100, 100), (100, 0), (0, 60), (0, 0))
    looped = beam.profile("Mirrored")
    looped.ParentProfile = looped
    for profile in (
        beam.profile("Rectangle", XDim=0, YDim=100),
        beam.profile("IShape", OverallDepth=300),
        beam.profile("ArbitraryClosed", OuterCurve=crossed),
        beam.profile("ArbitraryClosed", OuterCurve=beam.line((0, 0), (1, 1))),
        beam.profile("ArbitraryClosed"),
        looped,
    ):
        assert beam.read(profile) is None


def test_loops_cut_from_a_body(beam):
    beam.read()
    section, region = DRAWN["double angle"]
    placed = beam.reader.from_outline([ring + 7 for ring in region.outers], [], beam.read_back)
    assert placed.section.i_minor == pytest.approx(section.i_minor)
    assert placed.centroid == pytest.approx(np.add(section.centroid, 7))


@pytest.mark.parametrize("attribute", ["Name", "Description", "ObjectType"])
def test_a_name_that_agrees_adds_the_fillets(beam, attribute):
    setattr(beam.product, attribute, "IPE beams:IPE 300:41203")
    placed = beam.read(beam.profile("IShape", **IPE))
    assert (placed.section.radius, placed.section.fabrication) == (0.015, "rolled")
    assert not placed.notes
    assert not beam.reader.warnings


def test_a_british_name_is_confirmed_by_its_mass(beam):
    plates = dict(zip(IPE, (142.2, 403.2, 6.8, 11.2), strict=True))
    section = beam.read(beam.profile("IShape", "UB406*140*46", **plates)).section
    assert section.area == pytest.approx(58.6e-4, rel=2e-3)


def test_an_hss_drawn_with_its_nominal_wall_gets_the_design_wall(beam):
    tube = beam.profile("RectangleHollow", "HSS6X6X1/2", XDim=152.4, YDim=152.4, WallThickness=12.7)
    assert beam.read(tube).section.area == pytest.approx(9.74 * 0.0254**2, rel=5e-3)


@pytest.mark.parametrize(("name", "doubted"), [("IPE400", False), ("IPE200", True)])
def test_geometry_rules_over_a_name_that_disagrees(beam, name, doubted):
    placed = beam.read(beam.profile("IShape", name, **IPE))
    assert (placed.section.depth, not all(map(is_caution, placed.notes))) == (0.3, doubted)
    assert name in beam.reader.warnings[0].text


def test_a_section_known_only_by_a_property_is_a_guess(beam):
    beam.properties("Fabrication", Profile="W150X13.0")
    placed = beam.read()
    assert placed.section.area == pytest.approx(16.6e-4, rel=0.01)
    assert [note.setting for note in placed.notes] == ["members.section"]


def test_profile_properties_stand_in_for_geometry(tmp_path):
    beam = Beam(tmp_path, "IFC2X3")
    stated = {"CrossSectionArea": 5e3, "MomentOfInertiaY": 8e7, "MomentOfInertiaZ": 6e6}
    properties = beam.add("IfcStructuralProfileProperties", **stated)
    beam.relate("IfcRelAssociatesProfileProperties", RelatingProfileProperties=properties)
    section = beam.read().section
    assert (section.area, section.i_major) == pytest.approx((5e-3, 8e-5))


def test_stated_values_come_before_the_name(any_beam):
    any_beam.made_of("S355", YoungModulus=210e3, YieldStress=335.0, UltimateStress=480.0)
    material, notes = any_beam.material()
    assert (material.e, material.fy, material.fu, notes) == (210e9, 335e6, 480e6, ())


def test_implausible_values_are_set_aside_and_said(any_beam):
    any_beam.made_of("ASTM A36", YoungModulus=0.2, YieldStress=36.0)
    material, _ = any_beam.material()
    assert (material.e, material.fy) == (200e9, 250e6)
    assert ["not plausible" in note.text for note in any_beam.reader.warnings] == [True, True]


def test_a_strength_above_the_named_grade_is_doubted(beam):
    beam.made_of("S235", YieldStress=355.0)
    assert "S235" in beam.material()[1][0].text


@pytest.mark.parametrize(
    ("material", "attribute", "text", "strength", "guessed"),
    [
        ("Steel", "Description", "Mark:M1 Material:A572 GR.50", 345, False),
        ("Steel", "Name", "S355", 250, True),
        ("Concrete", "ObjectType", "Beam 200x400-C30", 30, False),
        ("Concrete", "Name", "C40", 25, True),
        ("Concrete", "Description", "M40 socket, S355", 25, True),
    ],
)
def test_a_grade_in_another_name_counts_but_a_mark_does_not(
    beam, material, attribute, text, strength, guessed
):
    beam.made_of(material)
    setattr(beam.product, attribute, text)
    found, notes = beam.material()
    assert (found.fy or found.fck) == strength * 1e6
    assert [note.setting for note in notes] == ["members.grade"] * guessed


def test_a_nameless_material_is_steel_only_in_a_thin_section(beam):
    material, notes = beam.material(beam.profile("IShape", **IPE))
    assert (material.kind, material.fy, len(notes)) == ("steel", 250e6, 1)
    assert beam.material(beam.profile("Rectangle", XDim=200, YDim=400))[0].kind == "unknown"


def test_our_own_results_are_not_read_back_as_facts(beam):
    beam.made_of("Steel")
    beam.properties("Esteio_Resistance", Fy=250.0, Grade="A36")
    assert beam.material()[1]


def test_precast_concrete(beam):
    beam.made_of("C40/50")
    beam.properties("Pset_ConcreteElementGeneral", ConstructionMethod="Precast")
    material, _ = beam.material()
    assert material.precast
    assert material.e == pytest.approx(35.42e9, rel=1e-3)


@pytest.mark.parametrize(
    ("file", "e", "warnings"),
    [("constructivity-portal", 199.948e9, 0), ("constructivity-portal-2011", 200e9, 2),
     ("ifc2ca-beam-grid", 210e9, 2)],
)  # fmt: skip
def test_moduli_of_real_files(corpus, file, e, warnings):
    model = open_model(corpus / "ifc" / f"{file}.ifc")
    reader = ProfileReader(model, Catalogue())
    material, _ = reader.material(model.by_type("IfcStructuralCurveMember")[0])
    assert (material.e, len(reader.warnings)) == (pytest.approx(e, rel=1e-5), warnings)
