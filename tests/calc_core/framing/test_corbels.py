"""Seats are found from the bodies, and what lies on a taper is joined to it."""

import pytest

from calc_core.model.seats import Pad, Seat
from calc_core.sections.grades import material_named
from calc_core.sections.shapes.closed import rectangle
from examples.authoring.physical import Parts
from examples.authoring.project import Project
from tests.builders.jobs import check
from tests.builders.seated import CORBEL, DAP, FACE, GAP, PAD_AT, members_read, portal


@pytest.mark.parametrize("unit", ["mm", "m"])
@pytest.mark.parametrize("corbels", ["solid", "IfcBeam", "IfcMember", "IfcBuildingElementProxy"])
def test_a_corbel_is_a_seat_however_it_is_exported(tmp_path, corbels, unit):
    members = members_read(portal(tmp_path / "m.ifc", corbels=corbels, unit=unit))
    assert set(members) == {"A", "B", "Beam"}
    for seat in members["Beam"].concrete.seats:
        assert seat.bearing == pytest.approx(PAD_AT - FACE, abs=1e-3)
        assert seat.pad is Pad.ELASTOMER
        sizes = seat.corbel.width, seat.corbel.height
        assert sizes == pytest.approx((CORBEL["wide"], CORBEL["high"]), abs=3e-3)


@pytest.mark.slow
@pytest.mark.parametrize("corbels", ["IfcBeam", "IfcBuildingElementProxy"])
def test_a_separate_corbel_is_listed_and_its_weight_is_not_asked(tmp_path, corbels):
    results = check(portal(tmp_path / "m.ifc", corbels=corbels), tmp_path)
    assert sum("it is a corbel" in each["reason"] for each in results["ignored"]) == 2
    assert "omitted_body" not in {question["kind"] for question in results["questions"]}


def test_with_no_pad_it_bears_in_the_middle_of_the_overlap(tmp_path):
    beam = members_read(portal(tmp_path / "m.ifc", pads=False, grade="C40"))["Beam"]
    for seat in beam.concrete.seats:
        assert seat.bearing == pytest.approx((GAP + CORBEL["long"]) / 2, abs=1e-3)
        assert seat.pad is None
    assert beam.material.precast  # though its material does not say so


def test_no_corbel_is_no_seat(tmp_path):
    beam = members_read(portal(tmp_path / "m.ifc", corbels=None, pads=False, grade="C40"))["Beam"]
    assert beam.concrete.seats == (Seat(), Seat())
    assert not beam.material.precast


def test_a_dapped_end_is_measured(tmp_path):
    for seat in members_read(portal(tmp_path / "m.ifc", dapped=True))["Beam"].concrete.seats:
        to_root = FACE + GAP + DAP["long"] - PAD_AT
        sizes = seat.dap.width, seat.dap.height, seat.dap.length
        assert sizes == pytest.approx((0.3, DAP["high"], to_root), abs=3e-3)
        assert seat.bearing == pytest.approx(PAD_AT - FACE, abs=1e-3)


def test_purlins_sit_on_a_double_tapered_beam(tmp_path):
    project = Project("Shed")
    parts, concrete = Parts(project), material_named("Precast C40")
    side = [(-0.2, 6.0), (16.2, 6.0), (16.2, 6.6), (8.0, 7.83), (-0.2, 6.6)]
    for y in (0.0, 5.0):
        solid = parts.extrusion(
            parts.polygon(side), 0.25, project.axes((0, y + 0.125, 0), (0, -1, 0), (1, 0, 0))
        )
        body, at = [project.representation([solid])], project.placement((0, 0, 0))
        project.element("IfcBeam", "Roof", placement=at, representations=body, material=concrete)
        for x in (0.0, 16.0):
            parts.member(
                "IfcColumn", "P", (x, y, 0), (x, y, 6), rectangle(depth=0.4, width=0.4), concrete
            )
    for x in (1.0, 4.0, 7.5, 8.5, 12.0, 15.0):
        z = 7.83 - 0.15 * abs(x - 8) + 0.135
        parts.member(
            "IfcBeam", "Purlin", (x, 0, z), (x, 5, z), rectangle(depth=0.25, width=0.12), concrete
        )
    settings = "wind = false\n[concrete]\ncurve = false\nfactors = 'nbr9062'"
    results = check(project.write(tmp_path / "m.ifc"), tmp_path, settings)
    assert [member["joined"] for member in results["members"]] == [True] * 12
