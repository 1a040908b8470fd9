"""Faults that real files have, each on a small file of its own."""

import re
import struct
import zipfile
import zlib

import inflate64
import pytest

from calc_core.messages import InputError
from calc_core.sections import shapes
from calc_core.sections.grades import TIMBER
from ifc_adapters.reading.model import open_model
from ifc_adapters.reading.sniff import read_source
from tests.builders.buildings import Building
from tests.builders.checked_files import checked
from tests.builders.physical_models import CONCRETE, read
from tests.builders.small_files import simple_beam

BATTEN = shapes.rectangle(depth=0.12, width=0.07)


def zipped(path, text, method=9, checksum=None):
    """``zipfile`` stores the compressed bytes, and then the headers are told what they are."""
    deflater = inflate64.Deflater()
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("model.ifc", deflater.deflate(text) + deflater.flush())
    data = bytearray(path.read_bytes())
    for start in (8, data.rindex(b"PK\x01\x02") + 10):
        struct.pack_into("<H", data, start, method)
        struct.pack_into("<I", data, start + 6, checksum or zlib.crc32(text))
        struct.pack_into("<I", data, start + 14, len(text))
    path.write_bytes(data)
    return path


def test_deflate64_is_read_and_checked(tmp_path):
    text = simple_beam(tmp_path / "beam.ifc").read_bytes()
    assert read_source(zipped(tmp_path / "a.ifczip", text)) == text
    with pytest.raises(InputError, match="damaged"):
        read_source(zipped(tmp_path / "b.ifczip", text, checksum=1))
    with pytest.raises(InputError, match="unknown method"):
        read_source(zipped(tmp_path / "c.ifczip", text, method=98))


def renumbered(folder, last):
    text = simple_beam(folder / "beam.ifc").read_text()
    shift = last - max(map(int, re.findall(r"#(\d+)", text)))
    (folder / "high.ifc").write_text(re.sub(r"#(\d+)", lambda m: f"#{int(m[1]) + shift}", text))
    return folder / "high.ifc"


def test_ids_beyond_the_greatest_are_refused_by_name(tmp_path):
    with pytest.raises(InputError, match="#2147483648"):
        open_model(renumbered(tmp_path, 2**31))


def test_no_id_is_appended_beyond_the_greatest(tmp_path):
    path, _ = checked(renumbered(tmp_path, 2**31 - 4), tmp_path)
    model = open_model(path)
    assert max(model.step_ids) == 2**31 - 1
    assert any(each.Name.startswith("Esteio_") for each in model.by_type("IfcPropertySet"))


def layered(building, slab, *layers):
    add, project = building.project.add, building.project
    made = [
        add("IfcMaterialLayer", Material=add("IfcMaterial", Name=name), LayerThickness=depth)
        for name, depth in layers
    ]
    whole = add("IfcMaterialLayerSet", MaterialLayers=made)
    project.add("IfcRelAssociatesMaterial", RelatedObjects=[slab], RelatingMaterial=whole)
    (panel,) = read(building.saved()).panels
    return panel


@pytest.mark.parametrize(
    ("layers", "weight", "sure"),
    [
        ((("Insulation", 0.14), ("Air", 0.05), ("Plasterboard", 0.01)), 140 + 100, True),
        ((("Screed", 0.05), ("Concrete C30/37", 0.15)), 1050 + 3750, True),
        ((("Insulation", 0.1), ("Secret", 0.1)), 100 + 2500, False),
    ],
)
def test_a_layered_roof_weighs_what_its_layers_do(tmp_path, layers, weight, sure):
    building = Building(tmp_path).frame([0, 4], [0, 4], 3.0)
    panel = layered(building, building.slab(0, 0, 4, 4, 3.0, 0.2, None), *layers)
    assert panel.weight == pytest.approx(weight)
    assert bool(panel.guesses) != sure


def test_finishes_and_joinery_are_no_members(tmp_path):
    building = Building(tmp_path)
    parts, project = building.parts, building.project

    def post(name, x, material, bears):
        column = parts.member("IfcColumn", name, (x, 0, 0), (x, 0, 3), BATTEN, material)
        project.property_set([column], "Pset_ColumnCommon", {"LoadBearing": bears})
        return column

    post("timber", 0, TIMBER, True)
    post("concrete", 1, CONCRETE, False)
    post("finish", 2, None, False)
    pane = building.slab(3, 0, 4, 1, 1.0, 0.02, None, "Glass", entity="IfcPlate")
    frame = project.element("IfcElementAssembly", "A1")
    stile = post("stile", 3, TIMBER, True)
    project.add("IfcRelAggregates", RelatingObject=frame, RelatedObjects=[stile, pane])
    structure = read(building.saved())
    assert [member.identity.name for member in structure.members] == ["timber", "concrete"]
    assert [item.identity.name for item in structure.ignored] == ["finish", "stile"]


def test_a_body_whose_faces_cross_does_not_end_the_run(tmp_path):
    building = Building(tmp_path).frame([0, 4], [0, 4], 3.0)
    bow_tie = [(0, 0), (0.3, 0.3), (0.3, 0), (0, 0.3), (0.4, 0.1), (-0.1, 0.2)]
    for entity in ("IfcBeam", "IfcBuildingElementProxy", "IfcStairFlight"):
        building.parts.slab("knot", bow_tie, 9.0, 3.0, CONCRETE, entity=entity)
    structure = read(building.saved())
    assert sum(member.excluded is None for member in structure.members) >= 8


def test_hollow_core_beams_are_planks(tmp_path):
    building = Building(tmp_path).frame([0, 4], [0, 6], 3.0)
    plank, more = shapes.rectangle(depth=1.2, width=0.2), {"PredefinedType": "HOLLOWCORE"}
    ends = ((2, 0, 3.1), (2, 6, 3.1))
    building.parts.member("IfcBeam", "plank", *ends, plank, CONCRETE, up=(1, 0, 0), **more)
    (panel,) = read(building.saved()).panels
    assert (panel.thickness, panel.weight) == pytest.approx((0.2, 5e3))
    assert abs(panel.span[1]) == pytest.approx(1)


def test_a_grid_placement_turns_with_its_first_axis(tmp_path):
    project = Building(tmp_path).project

    def axis(*ends):
        line = project.add("IfcPolyline", Points=[project.point(end) for end in ends])
        return project.add("IfcGridAxis", AxisCurve=line, SameSense=True)

    axes = [axis((2, 0), (2, 9)), axis((0, 3), (9, 3))]
    crossing = project.add(
        "IfcVirtualGridIntersection", IntersectingAxes=axes, OffsetDistances=[0.0, 0.0]
    )
    placement = project.add("IfcGridPlacement", PlacementLocation=crossing)
    model = open_model(project.write(tmp_path / "grid.ifc"))
    matrix = model.placement(model.file.by_id(placement))
    assert [*matrix[:2, 0], *matrix[:2, 3]] == pytest.approx([0, 1, 2, 3])
