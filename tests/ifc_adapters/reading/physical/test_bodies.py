"""Axes and sections from the kinds of body that exporters write."""

import math

import numpy as np
import pytest

from calc_core.model.section import Shape
from calc_core.sections import shapes
from examples.authoring.physical import Parts, prism
from examples.authoring.project import Project
from ifc_adapters.reading.physical.meshes import Meshes
from tests.builders.bench import PLATES, PLATES_AREA, Bench, box
from tests.builders.physical_models import ANGLE, CHANNEL, CONCRETE, GIRDER, STEEL, TUBE, read


@pytest.fixture
def bench(tmp_path, monkeypatch):
    """With no geometry kernel: attributes must do."""
    monkeypatch.setattr(Meshes, "_by_kernel", lambda self, item: pytest.fail("the kernel ran"))
    return Bench(tmp_path, length_unit="mm")


def stations(member):
    return pytest.approx(sorted((member.start[0], member.end[0])), abs=1e-4)


def doubts(member):
    return " ".join(note.text for note in member.guesses)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize("meshed", [False, True])
@pytest.mark.parametrize("section", [PLATES, CHANNEL, ANGLE, TUBE], ids=lambda s: s.shape)
def test_axis_roll_and_section_of_a_skew_member(tmp_path, section, meshed, schema):
    project, start, end = Project(schema=schema, length_unit="inch"), (1, 2, 3), (4, 6, 15)
    up = np.cross((3, 4, 12), (1, 1, 0)) / np.linalg.norm(np.cross((3, 4, 12), (1, 1, 0)))
    Parts(project, meshed=meshed).member("IfcBeam", "B", start, end, section, STEEL, up=tuple(up))
    (member,) = read(project.write(tmp_path / "m.ifc")).members
    assert np.allclose(sorted((member.start, member.end)), (start, end), atol=2e-3)
    assert member.section.shape is section.shape
    assert member.section.area == pytest.approx(section.area, rel=0.04)
    assert section in (ANGLE, TUBE) or abs(up @ member.up) == pytest.approx(1)


def test_a_mapped_body_that_is_scaled(bench):
    shape = bench.project.representation([bench.extrusion(length=3.0)])
    source = bench.add(
        "IfcRepresentationMap", MappingOrigin=bench.project.axes(), MappedRepresentation=shape
    )
    target = bench.add(
        "IfcCartesianTransformationOperator3DnonUniform",
        LocalOrigin=bench.project.point((0, 0, 1)),
        Scale=1.0,
        Scale2=1.0,
        Scale3=2.0,
    )
    member = bench.member(bench.add("IfcMappedItem", MappingSource=source, MappingTarget=target))
    assert stations(member) == [1, 7]
    assert member.section.area == pytest.approx(PLATES_AREA)


def test_mitred_ends_are_cut_at_the_centroid(bench):
    cuts = bench.half_space((0, 0, 0.5), (0, 1, -1)), bench.half_space((0, 0.1, 5), (0, 1, 1))
    member = bench.member(bench.less(bench.extrusion(), *cuts))
    assert (stations(member), doubts(member)) == ([0.5, 5.1], "")


def test_copes_and_bolt_holes_leave_the_section_whole(bench):
    corners = [bench.project.point(p) for p in (*box(1, 0.4), box(1, 0.4)[0])]
    cope = bench.half_space(
        (0, 0.15, 0),
        (0, 1, 0),
        "IfcPolygonalBoundedHalfSpace",
        Position=bench.project.axes((0, 0, 0), (0, 1, 0), (1, 0, 0)),
        PolygonalBoundary=bench.add("IfcPolyline", Points=corners),
    )
    hole, end = bench.block(1, 0.022, 0.022, (0, 0, 3)), bench.block(1, 1, 1, (0, 0, 5.8))
    member = bench.member(bench.less(bench.extrusion(), cope, hole, end))
    assert (stations(member), doubts(member)) == ([0, 5.8], "")
    assert member.body.is_uniform and not member.body.openings


@pytest.mark.parametrize("as_element", [False, True])
def test_a_web_opening_is_measured(bench, as_element):
    hole = bench.block(1, 0.2, 0.4, (0, 0, 3))
    beam = bench.product(bench.extrusion() if as_element else bench.less(bench.extrusion(), hole))
    if as_element:
        opening = bench.product(hole, entity="IfcOpeningElement", material=None)
        bench.add("IfcRelVoidsElement", RelatingBuildingElement=beam, RelatedOpeningElement=opening)
    (opening,) = bench.member().body.openings
    assert (opening.end - opening.start, opening.top - opening.bottom) == pytest.approx(
        (0.4, 0.2), abs=1e-3
    )


def test_a_beam_split_along_its_length_is_a_tee(tmp_path):
    bench = Bench(tmp_path)
    member = bench.member(bench.less(bench.extrusion(), bench.half_space((0, 0, 0), (0, -1, 0))))
    assert member.section.shape is Shape.TEE
    assert member.section.area == pytest.approx(PLATES_AREA / 2)


def test_a_swept_disk_is_a_rod(tmp_path):
    bench = Bench(tmp_path, length_unit="mm")
    line = bench.add("IfcPolyline", Points=[bench.project.point((0, 0, z)) for z in (0, 4)])
    member = bench.member(bench.add("IfcSweptDiskSolid", Directrix=line, Radius=10.0))
    assert (member.section.shape, stations(member)) == (Shape.CIRCLE, [0, 4])
    assert member.section.depth == pytest.approx(0.02, rel=0.01)


def test_a_bar_extruded_sideways(bench):
    side = bench.parts.extrusion(bench.parts.polygon(box(1.056, 0.09)), 0.09)
    member = bench.member(side, entity="IfcMember")
    assert (member.length, member.section.area) == pytest.approx((1.056, 0.0081))


def test_two_solids_along_one_beam_are_one_section(bench):
    plate = bench.block(0.2, 0.01, 6.0, (0, 0.205, 0))
    member = bench.member(bench.extrusion(), plate)
    assert member.section.area == pytest.approx(PLATES_AREA + 0.002)
    assert member.start[2] == pytest.approx(0.002 * 0.205 / (PLATES_AREA + 0.002), abs=1e-4)


def test_a_tapered_beam_is_measured_from_end_to_end(bench):
    deep = shapes.i_section(depth=0.8, width=0.2, web=0.008, flange=0.016)
    solid = bench.add(
        "IfcExtrudedAreaSolidTapered",
        SweptArea=bench.project.profile(PLATES),
        Position=bench.project.axes(),
        ExtrudedDirection=bench.project.direction((0, 0, 1)),
        Depth=bench.project.length(6.0),
        EndSweptArea=bench.project.profile(deep),
    )
    member = bench.member(solid)
    assert member.section.depth == pytest.approx(0.6, abs=0.01)
    (taper,) = member.body.stretches
    assert (taper.first.depth, taper.last.depth) == pytest.approx((0.4, 0.8), abs=1e-3)


def test_a_curved_beam_gets_no_verdict(bench):
    turns, ring = np.linspace(-0.6, 0.6, 13).tolist(), box(0.1, 0.2)
    points = [(x, (5 + y) * math.cos(a), (5 + y) * math.sin(a)) for a in turns for x, y in ring]
    sides = [(i, (i + 1) % 4) for i in range(4)]
    faces = [[k + i, k + j, k + j + 4, k + i + 4] for k in range(0, 48, 4) for i, j in sides]
    member = bench.member(bench.parts.mesh(points, [*faces, [3, 2, 1, 0], [48, 49, 50, 51]]))
    assert "curved" in member.unchecked.text


def test_any_other_outline_has_its_properties(bench):
    cross = [(1, 3), (-1, 3), (-1, 1), (-3, 1), (-3, -1), (-1, -1)]
    ring = [(0.02 * k * x, 0.02 * k * y) for k in (1, -1) for x, y in cross]
    section = bench.member(bench.parts.mesh(*prism([ring], 3.0))).section
    assert (section.shape, section.area) == (Shape.OTHER, pytest.approx(20 * 0.02**2))


def test_a_lattice_joist_drawn_as_one_beam_is_not_sheeting(bench):
    chords = [bench.block(0.1, 0.006, 12, (0, y, 0)) for y in (-0.35, 0.35)]
    assert bench.member(*chords).section.area == pytest.approx(0.0012)


def test_a_short_deep_beam_lies_and_a_squat_column_stands(bench):
    bench.product(bench.block(0.2, 1.0, 0.55, (0, 0, 0)), material=CONCRETE)
    bench.product(bench.block(0.4, 0.5, 0.9, (5, 0, 0)), entity="IfcColumn", material=CONCRETE)
    beam, column = bench.read().members
    assert (beam.length, column.length) == pytest.approx((0.55, 0.5))


def test_a_member_with_no_body_is_still_listed(bench):
    bench.product()
    assert "no body" in bench.member().excluded.text


def test_an_axis_and_a_name_stand_in_for_a_body(bench):
    line = bench.add("IfcPolyline", Points=[bench.project.point((x, 0, 3)) for x in (0, 6)])
    axis = bench.project.representation([line], "Curve3D", "Axis")
    bench.project.element("IfcBeam", "W460x60", representations=[axis], material=STEEL)
    member = bench.member()
    assert (member.length, member.section.area) == pytest.approx((6, GIRDER.area))
    assert "no body" in doubts(member)


@pytest.mark.parametrize("assembled", [False, True])
def test_a_girder_drawn_as_three_plates_is_one_member(bench, assembled):
    flanges = [bench.product(bench.block(0.2, 0.016, 6, (0, y, 0))) for y in (-0.192, 0.192)]
    web = bench.block(0.008, 0.368, 6, (0, 0, 0))
    plates = [*flanges, bench.product(web, entity="IfcPlate" if assembled else "IfcBeam")]
    if assembled:
        whole = bench.product(entity="IfcElementAssembly", material=None)
        bench.add("IfcRelAggregates", RelatingObject=whole, RelatedObjects=plates)
    structure = bench.read()
    (girder,) = structure.members
    assert (girder.section.shape, girder.section.area) == (Shape.I, pytest.approx(PLATES_AREA))
    assert {item.verified_as for item in structure.ignored} == {(girder.identity.step_id,)}


def test_slabs_and_walls_have_their_openings_and_duties(bench):
    parts, project = bench.parts, bench.project
    slab = parts.slab("floor", box(8, 6), 3.0, 0.2, CONCRETE)
    hole = parts.slab("hole", box(2, 1), 3.5, 1.0, None, entity="IfcOpeningElement")
    bench.add("IfcRelVoidsElement", RelatingBuildingElement=slab, RelatedOpeningElement=hole)
    project.property_set([slab], "Pset_SlabCommon", {"LoadBearing": False})
    parts.slab("deck", box(8, 6), 6.0, 0.1, STEEL, entity="IfcRoof")
    parts.wall("core", (0, 0, 0), (4, 0, 0), 3, 0.2, CONCRETE, load_bearing=True)
    parts.wall("railing", (0, 3, 3), (4, 3, 3), 1, 0.05, None, load_bearing=True)
    floor, deck, core, railing = bench.read().panels
    assert (len(floor.holes), floor.thickness) == (1, pytest.approx(0.2))
    assert [p.load_bearing for p in (floor, core, railing)] == [None, True, False]
    assert (deck.weight, len(deck.guesses), len(railing.guesses)) == (500, 1, 1)


def volume(panels):
    rings = [np.array(panel.outline) for panel in panels]
    areas = [np.linalg.norm(np.cross(r, np.roll(r, -1, axis=0)).sum(axis=0)) / 2 for r in rings]
    return sum(area * panel.thickness for area, panel in zip(areas, panels, strict=True))


@pytest.mark.parametrize(
    ("outline", "pieces", "thickness"),
    [
        ([(-4, 0), (0, 3), (4, 0), (4, 0.25), (0, 3.25), (-4, 0.25)], 2, 0.2),
        (
            [(-4, 0), (-0.5, 0), (-0.5, -0.4), (0.5, -0.4), (0.5, 0), (4, 0), (4, 0.2), (-4, 0.2)],
            1,
            0.25,
        ),
    ],
    ids=["pitched", "with a downstand"],
)
def test_a_slab_that_is_not_flat_keeps_its_weight(tmp_path, outline, pieces, thickness):
    bench = Bench(tmp_path)
    bench.product(bench.parts.extrusion(bench.parts.polygon(outline), 10), entity="IfcSlab")
    panels = bench.read().panels
    assert [panel.thickness for panel in panels] == pytest.approx([thickness] * pieces, rel=1e-3)
    assert volume(panels) == pytest.approx(20, rel=1e-3)


def test_a_curved_wall_keeps_its_weight(tmp_path):
    bench, turns = Bench(tmp_path), np.linspace(0, 2, 17).tolist()
    ring = [
        (r * math.cos(a), r * math.sin(a)) for r, k in ((5.1, 1), (4.9, -1)) for a in turns[::k]
    ]
    bench.parts.slab("wall", ring, 3.0, 3.0, CONCRETE, entity="IfcWall")
    panels = bench.read().panels
    assert volume(panels) == pytest.approx(10 * 0.2 * 3, rel=0.01)
    assert panels[0].thickness == pytest.approx(0.2, rel=0.05)


def test_a_slab_that_cannot_be_read_is_a_missing_load(bench):
    bench.product(bench.parts.mesh([(0, 0, 0), (1, 0, 0)], [[0, 1, 7]]), entity="IfcSlab")
    assert "cannot be read" in bench.read().guesses[0].text
