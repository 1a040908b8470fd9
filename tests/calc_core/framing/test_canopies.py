"""Level purlins below the top of the frame are told from joists by what is over them."""

import pytest

from calc_core.sections import shapes
from calc_core.sections.catalogue import Catalogue
from calc_core.sections.grades import material_named
from examples.authoring.physical import Parts
from examples.authoring.project import Project
from tests.builders.jobs import check, named

LIPPED = shapes.lipped_channel(depth=0.2, width=0.06, lip=0.02, thickness=0.0025)


@pytest.mark.slow
def test_a_canopy_has_purlins_and_a_mezzanine_and_a_balcony_joists(tmp_path):
    parts, find, steel = Parts(Project()), Catalogue().find, material_named("A36")
    frame = find("W250x32.7")
    for y in (0, 5):
        for x in (0, 4):
            parts.member("IfcColumn", "C", (x, y, 0), (x, y, 6), frame, steel)
        for start, end, z in ((0, 4, 5.87), (-2, 0, 3), (0, 4, 3), (4, 6, 3)):
            parts.member("IfcBeam", "B", (start, y, z), (end, y, z), frame, steel)
    rails = {"canopy": (5, LIPPED), "mezzanine": (2, LIPPED), "balcony": (-1, find("W200x15"))}
    for name, (x, section) in rails.items():
        parts.member("IfcBeam", name, (x, 0, 3.23), (x, 5, 3.23), section, steel)
    members = check(parts.project.write(tmp_path / "m.ifc"), tmp_path)["members"]
    assert [named(members, name)["role"] for name in rails] == ["purlin", "beam", "beam"]
