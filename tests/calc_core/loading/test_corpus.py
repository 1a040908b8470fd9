"""Floor loads on real buildings, against slab areas from IfcOpenShell's own meshes."""

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest

from tests.builders.jobs import check, named


def floor_area(path):
    """The plan area of the slabs that lie at or above the lowest beam."""
    file, settings = ifcopenshell.open(path), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)

    def triangles(element):
        mesh = ifcopenshell.geom.create_shape(settings, element).geometry
        return np.reshape(mesh.verts, (-1, 3))[np.reshape(mesh.faces, (-1, 3))]

    lowest = min(triangles(beam)[..., 2].min() for beam in file.by_type("IfcBeam"))
    slabs = [triangles(slab) for slab in file.by_type("IfcSlab") if slab.Representation]
    faces = np.concatenate([slab for slab in slabs if slab[..., 2].max() > lowest + 0.01])
    return np.abs(np.cross(faces[:, 1] - faces[:, 0], faces[:, 2] - faces[:, 0])[:, 2]).sum() / 4


@pytest.mark.slow
@pytest.mark.parametrize("name", ["revit-steel-dtv", "revit-ten-storey", "revit-br-rc-frame"])
def test_the_live_load_in_the_reactions_is_pressure_times_area(corpus, tmp_path, name):
    path = corpus / "ifc" / f"{name}.ifc"
    only_slabs = '[floors]\nlive = "2 kN/m2"\n[bays]\nopen = true'
    live = named(check(path, tmp_path, only_slabs)["load_cases"], "Live")
    total = sum(reaction["force"][2] for reaction in live["reactions"])
    assert total == pytest.approx(2e3 * floor_area(path), rel=0.01)
