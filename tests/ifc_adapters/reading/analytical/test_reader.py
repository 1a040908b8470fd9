"""Members, joints, supports, plane models and the links to physical members."""

import math
from dataclasses import replace

import ifcopenshell
import numpy as np
import pytest
from ifcopenshell.util.element import get_pset

from calc_core.model.loads import Action, LoadCase, NodeLoad
from calc_core.model.member import RIGID
from calc_core.model.structure import Support
from calc_core.sections.grades import steel
from examples.authoring.analytical import write_analysis_model
from examples.authoring.physical import Parts
from ifc_adapters.writing.step import Typed
from tests.builders.analysis_actions import Draft, beam, read, resultant
from tests.builders.analysis_models import I_BEAM, STEEL, TUBE, bar, everything, portal
from tests.builders.frames import FORK, INF
from tests.builders.jobs import check, named
from tests.builders.outcomes import said

FIRST_ORDER = '[analysis]\norder = "first"\nimperfections = false\nshear_deformation = false\n'
EI = STEEL.e * I_BEAM.i_major


@pytest.mark.parametrize(
    "options",
    [
        {"schema": "IFC2X3", "length_unit": "inch", "force_unit": "kip"},
        {"schema": "IFC4", "length_unit": "mm", "force_unit": "kN"},
        {"schema": "IFC4X3"},
    ],
    ids=lambda options: options["schema"],
)
def test_everything_comes_back_as_it_was_written(tmp_path, options):
    given = everything()
    found = read(write_analysis_model(given, tmp_path / "model.ifc", **options))
    assert not found.guesses
    np.testing.assert_allclose(found.nodes, given.nodes, atol=1e-9)
    for ours, theirs in zip(found.members, given.members, strict=True):
        for field in ("start", "end", "up", "ends"):
            np.testing.assert_allclose(getattr(ours, field), getattr(theirs, field), atol=1e-9)
        assert [(j.node, pytest.approx(j.at), j.hinged) for j in ours.joints] == [
            (j.node, j.at, j.hinged) for j in theirs.joints
        ]
        assert (ours.tension_only, ours.guesses) == (theirs.tension_only, ())
        assert ours.section.i_major == pytest.approx(theirs.section.i_major)
    for ours, theirs in zip(found.supports, given.supports, strict=True):
        np.testing.assert_allclose(ours.stiffness, theirs.stiffness)
        np.testing.assert_allclose(ours.axes or 0, theirs.axes or 0, atol=1e-9)
    for ours, theirs in zip(found.cases, given.cases, strict=True):
        assert (ours.action, ours.self_weight, ours.gaps) == (theirs.action, theirs.self_weight, ())
        assert resultant(found, ours) == pytest.approx(resultant(given, theirs))
        assert ours.thermal_loads == theirs.thermal_loads
        assert [p.intensity[2] for p in ours.panel_loads] == pytest.approx(
            [p.intensity[2] for p in theirs.panel_loads]
        )
    assert found.combinations == given.combinations
    assert [(p.kind, pytest.approx(p.thickness)) for p in found.panels] == [
        (p.kind, p.thickness) for p in given.panels
    ]


def reactions(draft, folder):
    case = named(check(draft.write(folder), folder, FIRST_ORDER)["load_cases"], "Dead")
    return sorted(case["reactions"], key=lambda reaction: reaction["at"])


@pytest.mark.parametrize("in_support", [False, True])
def test_end_springs_give_the_closed_form_moment(tmp_path, in_support):
    """M = (q L² / 12) / (1 + 2 E I / (k L))."""
    spring = (INF, INF, INF, INF, 3e6, INF)
    held = spring if in_support else RIGID
    structure = beam(ends=(RIGID, RIGID) if in_support else (spring, spring))
    draft = Draft(replace(structure, supports=(Support(0, held), Support(1, held))))
    draft.case("Dead", draft.uniform())
    moment = 1000 * 16 / 12 / (1 + 2 * EI / (3e6 * 4))
    assert [r["moment"][1] for r in reactions(draft, tmp_path)] == pytest.approx([-moment, moment])


def test_an_eccentric_tie_is_bent_by_its_offset(tmp_path):
    nodes = beam().nodes
    member = bar("B", nodes, 0, 1, start=(0.0, 0.0, -0.2), end=(4.0, 0.0, -0.2))
    pull = LoadCase("Dead", Action.PERMANENT, node_loads=(NodeLoad(1, (10e3, 0.0, 0.0)),))
    supports = (Support(0, FORK), Support(1, (0.0, *FORK[1:])))
    draft = Draft(replace(beam(), members=(member,), supports=supports, cases=(pull,)))
    settings = FIRST_ORDER + "[[combinations]]\nfactors = { Dead = 1.4 }"
    (result,) = check(draft.write(tmp_path), tmp_path, settings)["members"]
    assert named(result["checks"], "bending_major")["demand"] == pytest.approx(1.4 * 10e3 * 0.2)


@pytest.mark.parametrize(
    ("schema", "values", "expected"),
    [
        ("IFC2X3", (-1, -1, -1, 0, 0, None), (INF, INF, INF, 0, 0, 0)),
        ("IFC2X3", (1e10, 1e10, 500, 0, 20, 0), (INF, INF, 5e5, 0, 2e4, 0)),
        ("IFC2X3", (0, 0, 0, 0, 0, 0), None),
        ("IFC4", (True, False, True, None, True, False), (INF, 0, INF, 0, INF, 0)),
    ],
)
def test_ways_of_writing_a_support(tmp_path, schema, values, expected):
    draft = Draft(schema=schema, force_unit="kN")
    kinds = ("Linear" if schema == "IFC2X3" else "Translational", "Rotational")
    names = [f"{kind}Stiffness{axis}" for kind in kinds for axis in "XYZ"]
    values = [Typed("IfcBoolean", v) if isinstance(v, bool) else v for v in values]
    condition = draft.add("IfcBoundaryNodeCondition", **dict(zip(names, values, strict=True)))
    at = draft.shapes.vertex((1, 0, 0))
    draft.add("IfcStructuralPointConnection", AppliedCondition=condition, **at)
    added = [support.stiffness for support in draft.read(tmp_path).supports[2:]]
    assert added == ([expected] if expected else [])


def test_a_member_released_in_torsion_at_both_ends_is_no_mechanism(tmp_path):
    ball = (INF, INF, INF, 0.0, 0.0, 0.0)
    draft = Draft(beam(ends=(ball, ball)))
    draft.case("Dead", draft.uniform())
    assert check(draft.write(tmp_path), tmp_path)["status"] == "pass"


def test_a_connection_that_slips_is_a_guess(tmp_path):
    draft = Draft()
    draft.add(
        "IfcRelConnectsStructuralMember",
        RelatingStructuralMember=draft.member,
        RelatedStructuralConnection=draft.items.nodes[0],
        AdditionalConditions=draft.add("IfcSlippageConnectionCondition", SlippageX=0.01),
    )
    assert said(draft.read(tmp_path).members[0].guesses, "slip")


def test_a_column_with_no_axis_has_a_guessed_roll(tmp_path):
    path = write_analysis_model(portal(), tmp_path / "model.ifc")
    file = ifcopenshell.open(path)
    for member in file.by_type("IfcStructuralCurveMember"):
        member.Axis = None
    file.write(path)
    assert [said(m.guesses, "no Axis") for m in read(path).members] == [True, False, True]


def pinned_portal(**fields):
    ball = (INF, INF, INF, 0.0, 0.0, 0.0)
    return replace(portal(), supports=(Support(0, ball), Support(3, ball)), **fields)


def test_a_plane_model_is_held_out_of_its_plane(tmp_path):
    path = write_analysis_model(pinned_portal(plane_normal=(0, 1, 0)), tmp_path / "model.ifc")
    results = check(path, tmp_path)
    assert named(results["structure"]["checks"], "stability")["status"] == "pass"
    (case,) = results["load_cases"]
    assert [r["force"][2] for r in case["reactions"]] == pytest.approx([30e3, 30e3])


def test_a_flat_model_that_does_not_say_so_is_a_guess(tmp_path):
    path = write_analysis_model(pinned_portal(), tmp_path / "model.ifc")
    path.write_bytes(path.read_bytes().replace(b".LOADING_3D.", b".NOTDEFINED."))
    structure = read(path)
    assert np.abs(structure.plane_normal) == pytest.approx([0, 1, 0])
    assert said(structure.guesses, "plane frame")


def test_a_load_out_of_a_models_plane_is_not_swallowed(tmp_path):
    path = write_analysis_model(pinned_portal(plane_normal=(0, 1, 0)), tmp_path / "model.ifc")
    push = '[[loads]]\ncase = "Dead"\npoint = "9 kN"\ndirection = "+y"\n'
    results = check(path, tmp_path, push + 'position = ["0 m", "0 m", "4 m"]')
    assert all("out of the plane" in member["reason"] for member in results["members"])


def test_a_load_on_a_member_with_no_section_holds_back_the_rest(tmp_path):
    frame = portal()
    members = (frame.members[0], replace(frame.members[1], section=None), frame.members[2])
    path = write_analysis_model(replace(frame, members=members), tmp_path / "model.ifc")
    statuses = [member["status"] for member in check(path, tmp_path)["members"]]
    assert statuses == ["partial", "not_checked", "partial"]


def checked(draft, folder):
    results = check(draft.write(folder), folder)
    return results, ifcopenshell.open(folder / "out" / "model.checked.ifc")


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_a_physical_member_carries_the_worst_result_of_its_links(tmp_path, schema):
    nodes = ((0.0, 0.0, 0.0), (4.0, 0.0, 0.0), (8.0, 0.0, 0.0))
    members = (bar("Light", nodes, 0, 1), bar("Heavy", nodes, 1, 2))
    supports = tuple(Support(node, RIGID) for node in range(3))
    draft = Draft(replace(beam(), members=members, nodes=nodes, supports=supports), schema=schema)
    heavy = draft.action("LinearAction", draft.load("LinearForce", z=-3e5), draft.items.members[1])
    draft.case("Dead", draft.uniform(), heavy)
    girder = Parts(draft.project).member("IfcBeam", "Girder", nodes[0], nodes[2], I_BEAM, STEEL)
    for member in draft.items.members.values():
        if schema == "IFC2X3":
            ends = {"RelatingElement": girder, "RelatedStructuralMember": member}
            draft.add("IfcRelConnectsStructuralElement", **ends)
        else:
            draft.add("IfcRelAssignsToProduct", RelatedObjects=[member], RelatingProduct=girder)
    results, file = checked(draft, tmp_path)
    light, heavy, whole = (
        get_pset(file.by_id(int(ref)), "Esteio_Verification") | {"id": 0}
        for ref in (*draft.items.members.values(), girder)
    )
    assert (light["Status"], heavy["Status"]) == ("pass", "fail")
    assert whole == heavy
    assert [entry["step_id"] for entry in results["ignored"]] == [girder]


@pytest.mark.parametrize(
    ("y", "section", "grade", "status"),
    [
        (0.0, I_BEAM, STEEL, "pass"),
        (0.0, TUBE, STEEL, "not_checked"),
        (0.0, I_BEAM, steel("A36", 250e6, 400e6), "not_checked"),
        (2.0, I_BEAM, STEEL, "not_checked"),
    ],
    ids=["along it", "another section", "a lower grade", "elsewhere"],
)
def test_an_unlinked_physical_member_must_be_alike(tmp_path, y, section, grade, status):
    draft = Draft()
    draft.case("Dead", draft.uniform())
    Parts(draft.project).member("IfcBeam", "Real", (0.1, y, -0.15), (3.9, y, -0.15), section, grade)
    _, file = checked(draft, tmp_path)
    assert get_pset(file.by_type("IfcBeam")[0], "Esteio_Verification", "Status") == status


def test_a_model_far_away_and_turned_has_the_same_utilisations(tmp_path):
    def utilisations(**options):
        path = write_analysis_model(portal(), tmp_path / "model.ifc", **options)
        return [m["utilisation"] for m in check(path, tmp_path, FIRST_ORDER)["members"]]

    far = utilisations(origin=(3e5, -2e5, 80.0), rotation=math.radians(37), length_unit="mm")
    assert far == pytest.approx(utilisations(), rel=1e-5)


def test_mapped_edges_and_vertices_are_moved_and_scaled(tmp_path):
    file = ifcopenshell.open(Draft(length_unit="mm").write(tmp_path))
    origin = file.createIfcAxis2Placement3D(file.createIfcCartesianPoint((0.0, 0.0, 0.0)))
    target = file.createIfcCartesianTransformationOperator3D(
        Axis1=file.createIfcDirection((0.0, 1.0, 0.0)),
        LocalOrigin=file.createIfcCartesianPoint((1000.0, 0.0, 500.0)),
        Scale=2.0,
    )
    for item in file.by_type("IfcStructuralItem"):
        (own,) = item.Representation.Representations
        mapped = file.createIfcMappedItem(file.createIfcRepresentationMap(origin, own), target)
        item.Representation.Representations = [
            file.createIfcShapeRepresentation(
                own.ContextOfItems, "Reference", "MappedRepresentation", [mapped]
            )
        ]
    file.write(tmp_path / "mapped.ifc")
    found = read(tmp_path / "mapped.ifc")
    (member,) = found.members
    np.testing.assert_allclose([member.start, member.end], [(1, 0, 0.5), (1, 8, 0.5)], atol=1e-9)
    assert sorted(s.node for s in found.supports) == [joint.node for joint in member.joints]
