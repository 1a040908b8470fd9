"""Real analysis models: the reactions, against loads summed straight from each file."""

import math
from collections import defaultdict

import ifcopenshell
import numpy as np
import pytest

from tests.builders.analysis_actions import read
from tests.builders.jobs import check, named
from tests.builders.outcomes import said


def size(file, product):
    """The length of its edge, the area of its face, or 1."""
    parts = file.traverse(product.Representation)
    if loops := [part for part in parts if part.is_a("IfcEdgeLoop")]:
        corners = [
            (e.EdgeElement.EdgeStart if e.Orientation else e.EdgeElement.EdgeEnd)[0].Coordinates
            for e in loops[0].EdgeList
        ]
        return np.linalg.norm(np.cross(corners, np.roll(corners, 1, axis=0)).sum(axis=0)) / 2
    edge = next(part for part in parts if part.is_a("IfcEdge"))
    return math.dist(edge.EdgeStart[0].Coordinates, edge.EdgeEnd[0].Coordinates)


def downward_loads(path):
    """By the name of the group that holds them, in the file's unit of force."""
    file, totals = ifcopenshell.open(path), defaultdict(float)
    for relation in file.by_type("IfcRelConnectsStructuralActivity"):
        action = relation.RelatedStructuralActivity
        if action.AppliedLoad.is_a().endswith("Force"):
            loads = [action.AppliedLoad, *getattr(action, "SubsequentAppliedLoads", ())]
            shape = action if action.Representation else relation.RelatingElement
            extent = 1.0 if action.is_a("IfcStructuralPointAction") else size(file, shape)
            name = action.HasAssignments[0].RelatingGroup.Name
            totals[name] -= extent * np.mean([load[3] or 0.0 for load in loads])
    return totals


@pytest.mark.parametrize(
    ("name", "newtons"),
    [("etabs-building-small", 1.0), ("etabs-building-large", 1.0), ("axisvm-steel-frame", 1e3)],
)
@pytest.mark.slow
def test_every_load_of_the_file_reaches_the_supports(corpus, as_exported, name, newtons):
    path = corpus / "ifc" / f"{name}.ifc"
    results, totals = as_exported(path).results, downward_loads(path)
    assert len(totals) >= 2
    for case, total in totals.items():
        reactions = named(results["load_cases"], case)["reactions"]
        assert sum(r["force"][2] for r in reactions) == pytest.approx(total * newtons, rel=1e-3)


@pytest.mark.slow
def test_empty_wind_and_earthquake_cases_are_said(corpus):
    cases = read(corpus / "ifc" / "etabs-building-large.ifc").cases
    assert [case.name for case in cases if said(case.gaps, "is empty")] == ["EQX", "EQY", "WIND"]


def test_a_varying_load_whose_stations_coincide_is_said(corpus):
    (case,) = read(corpus / "ifc" / "axisvm-shell-joint.ifc").cases
    assert said(case.gaps, "distribution is not understood")


@pytest.mark.slow
def test_an_empty_first_model_does_not_hide_the_second(corpus):
    assert any(member.joints for member in read(corpus / "ifc" / "homemaker-house.ifc").members)


def test_a_cantilever_with_mapped_topology_carries_its_weight(corpus, tmp_path):
    (case,) = check(corpus / "ifc" / "blenderbim-cantilever.ifc", tmp_path)["load_cases"]
    (reaction,) = case["reactions"]
    weight = 0.2 * 0.4 * 3 * 7800 * 9.80665
    assert (reaction["force"][2], reaction["moment"][1]) == pytest.approx(
        (weight, -1.5 * weight), rel=1e-3
    )


@pytest.mark.slow
def test_floors_of_solid_steel_are_pointed_out(corpus, tmp_path):
    warnings = check(corpus / "ifc" / "bim2fem-steel-frame.ifc", tmp_path)["warnings"]
    assert said(warnings, "solid steel up to 300 mm")
