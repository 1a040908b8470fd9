"""Workbooks of several sheets, turned sites, and the answers that close each doubt."""

from dataclasses import replace

import numpy as np
import openpyxl
import pytest

from calc_core.model.member import Joint
from calc_core.sections import shapes
from ifc_adapters.forces.table import read_forces
from tests.builders.analysis_actions import beam
from tests.builders.force_tables import HEADER, imported, rows, saved, table_of, text
from tests.builders.frames import Builder
from tests.builders.outcomes import said
from workers.settings.forces import Forces

HEAD = HEADER.split(",")


def workbook(folder, sheets, hidden=()):
    book = openpyxl.Workbook()
    for name, content in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in content:
            sheet.append(row)
    book.save(folder / "forces.xlsx")
    return folder / "forces.xlsx"


def answered(path, structure, note, choice=0):
    keys = note.question.answers[choice].settings["forces"]
    everyone = {member.identity.step_id for member in structure.members}
    return read_forces(path, structure, Forces(**keys).statements(lambda _: everyone))


@pytest.mark.parametrize(
    "name", ["Quase permanente", "Rara", "Combinação frequente 2", "Característica", "CQP1", "Dead"]
)
def test_forces_that_are_not_factored_cannot_pass(tmp_path, name):
    assert said(imported(tmp_path, text(rows(combination=name))).gaps[0], "not factored")


def test_every_sheet_is_read_and_hidden_ones_are_named(tmp_path):
    sheets = {"A": [HEAD, *rows()], "Notes": [["Job", 12]], "Old": [HEAD, *rows(q=30)]}
    forces = read_forces(workbook(tmp_path, sheets, hidden=["Old"]), beam())
    assert forces.diagrams.names == ("ULS 1", "ULS 1 [Old]")
    assert table_of(forces.diagrams, result=1)[2, 5] == -30 * 4**2 / 8
    assert said(forces.warnings, "Hidden sheets of the workbook were read: Old")
    assert not forces.gaps


def test_a_sheets_name_tells_service_forces(tmp_path):
    sheets = {"ELU": [HEAD, *rows(combination="C1")], "ELS": [HEAD, *rows(combination="C2")]}
    assert read_forces(workbook(tmp_path, sheets), beam()).diagrams.names == ("C1",)


def test_a_sheet_of_figures_with_no_header_is_a_question(tmp_path):
    path = workbook(tmp_path, {"A": [HEAD, *rows()], "B": rows(q=30)})
    (note,) = read_forces(path, beam()).gaps[0]
    assert note.kind == "forces_sheets"
    assert not answered(path, beam(), note).gaps


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (text(rows(combination="Rara")), "factored"),
        (text(rows(combination="Envelope")), "envelope"),
        (text(rows()[:3]), "stations"),
        (text(rows()[::4]), "stations"),
        (text([row[:-1] for row in rows()], HEADER.rpartition(",")[0]), "columns"),
        (text(rows(), HEADER.replace("N [kN]", "Fx [kN]")), "axial_sign"),
        (text(rows() + rows(member="")), "complete"),
    ],
)
def test_each_answer_closes_its_question(tmp_path, content, kind):
    path = saved(tmp_path, content)
    (note,) = read_forces(path, beam()).gaps[0]
    assert note.kind == f"forces_{kind}"
    for choice in range(len(note.question.answers)):
        forces = answered(path, beam(), note, choice)
        assert (forces.gaps, forces.unused) == ({}, None)


def test_a_table_does_not_show_which_way_a_lopsided_member_runs(tmp_path):
    member = beam().members[0]
    joints = (member.joints[0], Joint(0, 1.0), member.joints[-1])
    structure = replace(beam(), members=(replace(member, joints=joints),))
    path = saved(tmp_path, text([["B", "U", x, 0, 0, 2, 0, 2 * x, 0] for x in (0, 4)]))
    (note,) = read_forces(path, structure).gaps[0]
    forces = answered(path, structure, note, choice=1)
    assert table_of(forces.diagrams)[:, 5].tolist() == [-8, 0]
    assert not forces.gaps


@pytest.mark.parametrize("degrees", [0, 37, 90, 180, -90])
@pytest.mark.parametrize("columns", [1, 2])
def test_a_building_turned_on_its_site_keeps_its_moments_on_their_axes(tmp_path, degrees, columns):
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    tube, frame = shapes.rectangular_tube(depth=0.25, width=0.1, thickness=0.008), Builder()
    xyz = [f"Coordinate {axis} [m]" for axis in "XYZ"]
    nodes, members, results = [["Name", *xyz]], [["Name", "Nodes", "LCS", *xyz]], [HEAD]
    for k in range(columns):
        x, y = 100 + 4 * k * cos, 4 * k * sin
        frame.member((x, y, 0), (x, y, 3), tube, name=f"C{k}", up=(cos, sin, 0))
        nodes += [[f"A{k}", 4 * k, 0, 0], [f"B{k}", 4 * k, 0, 3]]
        members.append([f"C{k}", f"A{k};B{k}", "Z by vector", 1, 0, 0])
        results += [[f"C{k}", "U", at, 0, 0, 0, 0, 0, 75] for at in (0, 3)]
    sheets = {"StructuralPointConnection": nodes, "StructuralCurveMember": members}
    path = workbook(tmp_path, sheets | {"ResultInternalForce1D": results})
    forces = read_forces(path, frame.build())
    if columns == 1 and degrees % 180:  # one column does not show how the site is turned
        assert [note.kind for note in forces.gaps[0]] == ["forces_turned"]
    else:
        assert np.abs(table_of(forces.diagrams)[0, 5:]) == pytest.approx([0, 75], abs=1e-6)
        assert not forces.gaps
