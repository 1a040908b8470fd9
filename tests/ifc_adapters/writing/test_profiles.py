"""Each shape of section, written to a file and read back."""

from dataclasses import replace

import pytest

from calc_core.sections import shapes
from examples.authoring.analytical import write_analysis_model
from tests.builders.analysis_actions import beam, read

SHEET = {"depth": 0.2, "width": 0.07, "thickness": 0.002}
PLATES = {"depth": 0.3, "width": 0.1, "web": 0.008, "flange": 0.012, "radius": 0.01}
LEGS = {"depth": 0.1, "width": 0.075, "thickness": 0.008}
SECTIONS = {
    "I": shapes.i_section(**PLATES),
    "unequal I": shapes.i_section(**PLATES, bottom_width=0.2, bottom_flange=0.016),
    "channel": shapes.channel(**PLATES),
    "tee": shapes.tee(**PLATES),
    "angle": shapes.angle(**LEGS),
    "double angle": shapes.double_angle(**LEGS, gap=0.01),
    "folded channel": shapes.cold_formed_channel(**SHEET),
    "lipped channel": shapes.lipped_channel(**SHEET, lip=0.02),
    "Z": shapes.z_section(**SHEET),
    "lipped Z": shapes.z_section(**SHEET, lip=0.02),
    "box": shapes.rectangular_tube(**LEGS),
    "pipe": shapes.round_tube(diameter=0.1, thickness=0.004),
    "rectangle": shapes.rectangle(depth=0.3, width=0.1),
    "rod": shapes.circle(diameter=0.02),
}


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize("name", SECTIONS)
def test_a_section_keeps_its_shape_and_properties(tmp_path, name, schema):
    given = beam(section=replace(SECTIONS[name], name="Section"))
    path = write_analysis_model(given, tmp_path / "model.ifc", schema=schema, length_unit="mm")
    (found,), (member,) = read(path).members, given.members
    assert (found.section.shape, found.up) == (member.section.shape, pytest.approx(member.up))
    assert (found.start, found.end) == (member.start, member.end)
    for key in ("area", "i_major", "i_minor", "w_top", "lip"):
        assert getattr(found.section, key) == pytest.approx(getattr(member.section, key), rel=0.01)
    if name in ("folded channel", "Z", "lipped Z", "lipped channel"):
        assert found.section.fabrication == member.section.fabrication
