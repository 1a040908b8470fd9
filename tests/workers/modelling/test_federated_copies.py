"""A copy in another file neither adds to the structure nor takes anything from it."""

import pytest

from calc_core.messages import InputError
from calc_core.questions import question_of
from calc_core.sections.catalogue import Catalogue
from calc_core.sections.grades import material_named
from calc_core.sections.shapes import rectangle
from ifc_adapters.reading.federation import open_models
from tests.builders.federations import SETTINGS, Trades
from workers.modelling.federated import merge_files
from workers.modelling.structure import build_structure, read_structure
from workers.request import Limits
from workers.settings.file import parse_settings

COLUMN = rectangle(depth=0.35, width=0.35)


def built(folder, architect, settings="", architect_first=True):
    engineer = Trades("Engineer").concrete().steel().architecture()
    paths = [architect.write(folder / "architect.ifc"), engineer.write(folder / "engineer.ifc")]
    model = open_models(paths if architect_first else paths[::-1])
    stated = parse_settings((SETTINGS + settings).encode())
    return build_structure(model, stated, Catalogue(), Limits()).structure


def names(structure):
    return {member.identity.name for member in structure.members}


def column(top, material, x=0.0):
    return Trades("Architect").member("IfcColumn", "A", (x, 0, 0), (x, 0, top), COLUMN, material)


@pytest.mark.parametrize("architect_first", [True, False])
@pytest.mark.parametrize("top", [3, 6])
def test_ignoring_a_copy_leaves_the_other_files_members(tmp_path, top, architect_first):
    ignore = '[[members]]\nselect = "IfcColumn, Name=A"\nignore = true'
    structure = built(tmp_path, column(top, "C30"), ignore, architect_first)
    assert names(structure) & {"A", "PC0", "SC0"} == {"PC0", "SC0"}


def test_a_tall_column_of_no_material_gives_way_to_those_of_its_storeys(tmp_path):
    assert names(built(tmp_path, column(6, None))) & {"A", "PC0", "SC0"} == {"PC0", "SC0"}


@pytest.mark.parametrize(("aside", "count"), [(0.25, 1), (0.35, 2)])
def test_columns_that_cut_into_each_other_count_once(tmp_path, aside, count):
    assert len(names(built(tmp_path, column(3, "C30", aside))) & {"A", "PC0"}) == count


def test_what_is_said_of_a_slab_reaches_the_copy_that_is_kept(tmp_path):
    settings = '[[slabs]]\nselect = "IfcSlab, Name=/Again|Roof/"\nweight = "9 kN/m2"'
    structure = built(tmp_path, Trades("A").slab("Again", 3.0, 0.12), settings, False)
    weights = {panel.identity.name: panel.weight for panel in structure.panels}
    assert weights == {"Floor": 9e3, "Roof": 9e3, "Wall": None}


def test_a_load_on_a_copy_of_a_part_of_a_slab_is_refused_and_not_lost(tmp_path):
    architect = Trades("A")
    concrete = architect.project.add("IfcMaterial", Name="C30")
    architect.parts.slab("Archive", [(0, 0), (5, 0), (5, 4), (0, 4)], 3.0, 0.12, concrete)
    load = '[[loads]]\naction = "live"\nselect = "IfcSlab, Name=/Archive|Roof/"\narea = "9 kN/m2"'
    with pytest.raises(InputError, match=r"selects Archive .* a part of Floor"):
        built(tmp_path, architect, load)


def test_a_beam_with_a_web_opening_is_kept_before_its_plain_copy(tmp_path):
    section, ends = Catalogue().find("W310x38.7"), ((0, 0, 3), (6, 0, 3))
    plain = Trades("A").member("IfcBeam", "Plain", *ends, section, "A36")
    holed = Trades("B")
    beam = holed.parts.member("IfcBeam", "Holed", *ends, section, material_named("A36"))
    duct = holed.parts.polygon([(2, -0.2), (2.4, -0.2), (2.4, 0.2), (2, 0.2)])
    opening = holed.project.element(
        "IfcOpeningElement",
        "Duct",
        placement=holed.project.placement((0, 0, 2.92)),
        representations=[holed.project.representation([holed.parts.extrusion(duct, 0.16)])],
    )
    holed.project.add(
        "IfcRelVoidsElement", RelatingBuildingElement=beam, RelatedOpeningElement=opening
    )
    model = open_models([plain.write(tmp_path / "a.ifc"), holed.write(tmp_path / "b.ifc")])
    read = read_structure(model, "auto", Catalogue()).structure
    assert names(merge_files(read, model, parse_settings(b""))[0]) == {"Holed"}


@pytest.mark.parametrize(("foot", "answers"), [(0, 2), (3, 1)])
def test_a_double_is_offered_only_if_it_would_leave_no_gap(tmp_path, foot, answers):
    other = rectangle(depth=0.3, width=0.3)
    whole = column(6, "C30").write(tmp_path / "whole.ifc")
    part = Trades("B").member("IfcColumn", "B", (0, 0, foot), (0, 0, 6), other, "C30")
    model = open_models([whole, part.write(tmp_path / "part.ifc")])
    (kept,) = build_structure(model, parse_settings(b""), Catalogue(), Limits()).structure.members
    (question,) = (question_of(note) for note in kept.guesses if note.kind == "doubles")
    assert len(question.answers) == answers
