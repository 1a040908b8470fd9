"""What an analysis model states of its joints and sections without drawing it."""

import ifcopenshell
import numpy as np
import pytest

from calc_core.model.member import RIGID
from calc_core.model.structure import Structure, Support
from tests.builders.analysis_actions import Draft, read
from tests.builders.analysis_models import bar


def edited(draft, path):
    return ifcopenshell.open(draft.project.write(path))


@pytest.mark.parametrize("ends", [1, 2])
def test_an_eccentricity_that_is_only_stated_moves_the_member_off_its_nodes(tmp_path, ends):
    file = edited(Draft(), path := tmp_path / "model.ifc")
    for old in file.by_type("IfcRelConnectsStructuralMember")[:ends]:
        vertex = file.createIfcVertexPoint(file.createIfcCartesianPoint((0.0, 0.0, 0.0)))
        distances = file.createIfcConnectionPointEccentricity(vertex, None, 0.0, 0.0, 0.25)
        file.createIfcRelConnectsWithEccentricity(*old, distances)
        file.remove(old)
    file.write(str(path))
    structure = read(path)
    (member,) = structure.members
    assert (member.start[2], member.end[2]) == pytest.approx((-0.25, -0.25 * (ends - 1)))
    assert [structure.nodes[joint.node] for joint in member.joints] == [(0, 0, 0), (4, 0, 0)]
    assert member.asks("eccentricity")


def test_a_member_of_no_length_joins_the_nodes_at_its_ends(tmp_path):
    nodes = ((0.0, 0.0, 3.0), (3.0, 0.0, 3.0), (3.0, 0.0, 0.0), (3.0, 0.0, 3.0))
    members = (bar("beam", nodes, 0, 1), bar("post", nodes, 2, 3, (1.0, 0.0, 0.0)))
    draft = Draft(Structure(members, nodes, (Support(0, RIGID), Support(2, RIGID))))
    file = edited(draft, path := tmp_path / "model.ifc")
    assert len(read(path).nodes) == 4
    link = file.createIfcStructuralCurveMember(ifcopenshell.guid.new(), Name="link")
    group = file.by_type("IfcStructuralAnalysisModel")[0].IsGroupedBy[0]
    group.RelatedObjects += (link,)
    for node in file.by_type("IfcStructuralPointConnection"):
        if node.AppliedCondition is None:
            file.createIfcRelConnectsStructuralMember(
                ifcopenshell.guid.new(), None, None, None, link, node
            )
    file.write(str(path))
    beam, post = read(path).members
    assert beam.joints[-1].node == post.joints[-1].node


def test_a_set_of_two_profiles_is_one_section(tmp_path):
    file = edited(Draft(), path := tmp_path / "model.ifc")
    (whole,) = file.by_type("IfcMaterialProfileSet")
    at = file.createIfcAxis2Placement2D(file.createIfcCartesianPoint((0.055, 0.0)))
    angle = file.createIfcLShapeProfileDef("AREA", None, at, 0.1, 0.1, 0.01)
    twin = file.createIfcMirroredProfileDef("AREA", None, angle)
    steel = whole.MaterialProfiles[0].Material
    whole.MaterialProfiles = [
        file.createIfcMaterialProfile(None, None, steel, p) for p in (angle, twin)
    ]
    file.write(str(path))
    assert np.isclose(read(path).members[0].section.area, 2 * 0.19 * 0.01)
