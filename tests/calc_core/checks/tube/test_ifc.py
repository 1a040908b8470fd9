"""Framed tubes from IFC files, through the whole pipeline."""

import math
from dataclasses import replace

import ifcopenshell
import ifcopenshell.util.element
import pytest

from examples.authoring.analytical import write_analysis_model
from examples.authoring.physical import write_physical_model
from tests.builders.jobs import check, named
from tests.builders.tubes import SMALL
from tests.published.tube import CENTRE_LINE, WORKED

RIGID_FLOORS = '[analysis]\ndiaphragms = "rigid"\n'


def physical(building, folder, settings="", **options):
    """The file has bodies alone, and the settings give the load as storey forces."""
    model = write_physical_model(building.structure(), folder / "tube.ifc", **options)
    forces = ", ".join(f'"{force} N"' for force in building.floor_forces())
    return check(model, folder, f'{RIGID_FLOORS}{settings}\n[wind.forces]\n"+x" = [{forces}]')


def analytical(building, folder, **options):
    model = write_analysis_model(building.structure(), folder / "tube.ifc", **options)
    return check(model, folder, RIGID_FLOORS)


def tops(results):
    values = named(results["structure"]["checks"], "tube_deflection")["values"]
    return values["membrane_top"], values["frame_top"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("number", "run", "options"),
    [
        (1, analytical, {}),
        (3, analytical, {"schema": "IFC2X3", "length_unit": "mm", "force_unit": "kN"}),
        (4, analytical, {"rotation": math.radians(33), "origin": (120.0, -45.0, 7.0)}),
        (5, analytical, {}),
        (4, physical, {"length_unit": "mm"}),
        (5, physical, {"rotation": math.radians(-20), "origin": (300.0, 80.0, 0.0)}),
    ],
)
def test_the_worked_tubes_hold_from_ifc(number, run, options, tmp_path):
    building, g, _, top, _ = WORKED[number]
    results = run(building, tmp_path, **options)
    assert tops(results) == pytest.approx((top / 1e3, CENTRE_LINE[number][0] / 1e3), rel=0.02)
    assert results["structure"]["tube"]["g_web"] == pytest.approx(g * 1e9, rel=0.02)


def test_the_results_reach_the_building_and_the_json(tmp_path):
    results = physical(SMALL, tmp_path, length_unit="mm")
    membrane, frame = tops(results)
    assert membrane == pytest.approx(SMALL.calculated()["membrane_top"], rel=1e-4)
    (curves,) = (case["curves"] for case in results["structure"]["tube"]["cases"])
    assert {len(curve) for curve in curves.values()} == {7}
    assert (curves["membrane"][-1], curves["frame"][-1]) == (membrane, frame)

    written = ifcopenshell.open(tmp_path / "out" / "tube.checked.ifc")
    tube = ifcopenshell.util.element.get_pset(written.by_type("IfcBuilding")[0], "Esteio_Tube")
    assert [tube["MembraneTop"], tube["FrameTop"]] == pytest.approx([1e3 * membrane, 1e3 * frame])
    assert [tube["Height"], tube["Limit"], tube["SpacingX"]] == pytest.approx([18e3, 45, 2500])
    assert (tube["Storeys"], tube["Direction"], tube["Status"]) == (6, "x", "pass")


@pytest.mark.slow
def test_the_size_of_the_joints_is_a_setting(tmp_path):
    sways = [tops(physical(SMALL, tmp_path, f"joint_size = {share}")) for share in (0, 0.5, 1)]
    membranes, frames = zip(*sways, strict=True)
    assert membranes == pytest.approx([membranes[0]] * 3)
    assert frames[0] > frames[1] > frames[2]


@pytest.mark.slow
def test_the_example_is_a_tube_that_holds_both_ways(example):
    results = example("tube").results
    tube = results["structure"]["tube"]
    assert (tube["storeys"], tube["varies_with_height"]) == (16, True)
    assert [tube["length_x"], tube["length_y"]] == pytest.approx([18, 24])
    assert sorted(case["direction"] for case in tube["cases"]) == list("xxyy")
    assert all(0.6 < case["ratio"] < 1 and case["status"] == "pass" for case in tube["cases"])
    assert results["status"] == "pass"


def test_floor_loads_that_find_no_floor_keep_members_from_passing(tmp_path):
    """The tube is drawn with its perimeter alone, too wide for a floor to be assumed."""
    stated = '[floors]\nlive = "2 kN/m2"\n[[supports]]\ntype = "fixed"'
    results = physical(replace(SMALL, web=15), tmp_path, stated)
    assert all("No slab or framed floor" in member["reason"] for member in results["members"])
