"""The structure that was analysed, and its reactions, as native entities."""

import ifcopenshell
import pytest

from tests.builders.checked_files import DERIVED, checked
from tests.builders.frames import STEEL, W200
from tests.builders.jobs import check
from tests.builders.small_files import portal

LOADED = '[[loads]]\naction = "live"\nline = "6 kN/m"\nselect = "IfcBeam"\n'


def test_it_is_written_only_on_request(tmp_path):
    output, _ = checked(portal(tmp_path / "m.ifc"), tmp_path)
    assert b"IFCSTRUCTURAL" not in output.read_bytes()


def test_members_are_linked_and_reactions_are_in_the_files_units(tmp_path):
    model = portal(tmp_path / "m.ifc", length_unit="mm", force_unit="kN")
    output, results = checked(model, tmp_path, LOADED + DERIVED)
    file = ifcopenshell.open(output)
    links = {
        (relation.RelatingProduct.Name, relation.RelatedObjects[0].Name)
        for relation in file.by_type("IfcRelAssignsToProduct")
    }
    assert links == {(name, name) for name in ("Left", "Right", "Beam")}
    (analysis,) = file.by_type("IfcStructuralAnalysisModel")
    vertical = {
        group.ResultForLoadGroup.Name: [
            reaction.AppliedLoad.ForceZ for reaction in group.IsGroupedBy[0].RelatedObjects
        ]
        for group in analysis.HasResults
    }
    names = {each["name"] for each in (*results["load_cases"], *results["combinations"])}
    assert vertical.keys() >= names
    span = next(member["length"] for member in results["members"] if member["name"] == "Beam")
    assert vertical["Live"] == pytest.approx([6 * span / 2] * 2)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_read_as_anyones_model_it_gives_the_same_reactions(tmp_path, schema):
    model = portal(tmp_path / "m.ifc", schema=schema, origin=(3e5, 0.0, 10.0), rotation=0.5)
    output, first = checked(model, tmp_path / "1", LOADED + DERIVED)
    output.write_bytes(output.read_bytes().replace(b"'Esteio derived model'", b"$"))
    second = check(output, tmp_path / "2")
    for ours, theirs in zip(first["load_cases"], second["load_cases"], strict=True):
        for a, b in zip(ours["reactions"], theirs["reactions"], strict=True):
            assert a["at"] + a["force"] + a["moment"] == pytest.approx(
                b["at"] + b["force"] + b["moment"], rel=0.01, abs=0.01
            )
    weight = sum(reaction["force"][2] for reaction in second["load_cases"][0]["reactions"])
    assert weight == pytest.approx(11 * W200.area * STEEL.unit_weight, rel=0.04)


def test_it_is_never_read_as_the_users_own(tmp_path):
    output, first = checked(portal(tmp_path / "m.ifc"), tmp_path / "1", DERIVED)
    second = check(output, tmp_path / "2")
    assert (second["members"], second["ignored"]) == (first["members"], [])
