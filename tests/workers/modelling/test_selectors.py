"""Any product can be selected, and the selectors that Esteio writes pick just what they mean."""

import random

import pytest

from calc_core.messages import InputError
from calc_core.sections.catalogue import Catalogue
from examples.authoring.physical import Parts
from examples.authoring.project import Project
from ifc_adapters.reading.model import IfcModel
from tests.builders.frames import STEEL, W200
from workers.modelling.selectors import Selectors
from workers.modelling.structure import read_structure

NAMES = ("Viga", "Viga 2", "V1, V2 + V3", 'FE3/8"', "#7", "", "Terça (1.5)", "W:200:1", "IfcBeam")


@pytest.fixture(scope="module")
def beams(tmp_path_factory):
    """A model with awkward names and with shared, malformed and missing GlobalIds."""
    project = Project()
    for n, name in enumerate(NAMES * 4):
        kind = ("IfcBeam", "IfcMember")[n % 7 == 0]
        Parts(project).member(kind, name, (0, 2 * n, 0), (5, 2 * n, 0), W200, STEEL)
    source = project.write(tmp_path_factory.mktemp("beams") / "beams.ifc").read_bytes()
    ids = [beam.GlobalId.encode() for beam in IfcModel(source).by_type("IfcBeam")]
    for old, new in zip(ids[1:], (ids[0], b"C3A574B3C9B149548E9611", b"", b"a-b"), strict=False):
        source = source.replace(old, new)
    model = IfcModel(source)
    return model, read_structure(model, "auto", Catalogue()).structure


def test_every_label_selects_its_member(beams):
    model, structure = beams
    assert len(structure.members) == 4 * len(NAMES)
    for member in structure.members:
        assert model.select(member.identity.label) == {member.identity.step_id}


@pytest.mark.parametrize("seed", range(12))
def test_a_written_selector_picks_exactly_its_subjects(beams, seed):
    model, structure = beams
    draw = random.Random(seed)
    everyone = [member.identity for member in structure.members]
    subjects = tuple(draw.sample(everyone, draw.randint(1, len(everyone))))
    query = Selectors(model, structure).of(subjects)
    assert model.select(query) == {each.step_id for each in subjects}


def test_a_shared_global_id_selects_all_that_have_it_or_is_refused(beams):
    model, _ = beams
    first, second = model.by_type("IfcBeam")[:2]
    assert model.select(first.GlobalId) == {first.id(), second.id()}
    with pytest.raises(InputError, match="2 products share the GlobalId"):
        model.select(f"IfcBeam, ! {first.GlobalId}")


def test_a_label_of_another_revision_is_refused(beams):
    model, structure = beams
    with pytest.raises(InputError, match="Step ids change"):
        model.select(f"Pilar #{structure.members[0].identity.step_id}")


def test_a_plus_inside_a_name_or_a_pattern_joins_nothing(beams):
    model, structure = beams
    wanted = {m.identity.step_id for m in structure.members if m.identity.name == NAMES[2]}
    assert model.select(f'Name="{NAMES[2]}"') == model.select("Name=/V1.+V3/") == wanted
