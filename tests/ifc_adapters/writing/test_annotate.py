"""Results are appended to the model's own text, and replaced by the next check."""

import re
from collections import Counter
from dataclasses import replace

import ifcopenshell
import ifcopenshell.guid
import pytest
from ifcopenshell.util.element import get_pset

from calc_core.results import Record
from examples.authoring.analytical import write_analysis_model
from ifc_adapters.reading.model import open_model
from ifc_adapters.writing.annotate import annotate
from tests.builders import analysis_models as frames
from tests.builders.checked_files import DERIVED, census, checked, errors, only_adds, sets_of
from tests.builders.jobs import named
from tests.builders.small_files import portal, simple_beam
from workers.pipeline import examine
from workers.request import CheckRequest
from workers.settings.schema import Settings

SCHEMAS = ["IFC2X3", "IFC4", "IFC4X3"]
CRUSHED = '[[loads]]\naction = "dead"\nline = "500 kN/m"\nselect = "IfcBeam"\n'


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize("settings", ["", DERIVED], ids=["sets", "derived model"])
def test_the_output_is_the_input_with_valid_lines_added(tmp_path, schema, settings):
    model = portal(tmp_path / "m.ifc", schema=schema, force_unit=None)
    output, results = checked(model, tmp_path, settings)
    assert only_adds(model.read_bytes(), output.read_bytes())
    assert not errors(output)
    file = ifcopenshell.open(output)
    assert max(Counter(root.GlobalId for root in file.by_type("IfcRoot")).values()) == 1
    for member in results["members"]:
        found = get_pset(file.by_id(member["step_id"]), "Esteio_Verification")
        worst = named(member["checks"], found["GoverningCheck"])
        assert (found["Status"], found["Reason"]) == (member["status"], member["reason"])
        assert found["Utilisation"] == pytest.approx(member["utilisation"], rel=1e-4)
        assert (found["Clause"], found["Combination"]) == (worst["clause"], worst["combination"])


@pytest.mark.slow
@pytest.mark.parametrize("schema", SCHEMAS)
def test_no_rule_of_the_schema_is_broken(tmp_path, schema):
    for model in (
        portal(tmp_path / "physical.ifc", schema=schema, force_unit=None),
        write_analysis_model(frames.everything(), tmp_path / "analytical.ifc", schema=schema),
    ):
        output, _ = checked(model, tmp_path, DERIVED)
        assert not errors(output, rules=True)


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace(b"\n", b"\r\n"),
        lambda text: b"\xef\xbb\xbf" + text,
        lambda text: b"ISO-10303-21;\n" + text,
        lambda text: text.replace(b"'Left'", "'Pilar à esquerda'".encode("cp1252")),
        lambda text: text.replace(b"'Left'", b"'ENDSEC; #1=IFCWALL();'"),
        lambda text: text.replace(b"END-ISO", b"/* ENDSEC; */\nEND-ISO"),
        lambda text: text.rstrip(),
    ],
    ids=["CRLF", "BOM", "doubled", "cp1252", "ENDSEC in a name", "comment", "no last line end"],
)
def test_bytes_stay_as_they_were_saved_through_two_checks(tmp_path, save):
    model = portal(tmp_path / "m.ifc")
    model.write_bytes(source := save(model.read_bytes()))
    first, _ = checked(model, tmp_path / "1")
    text = first.read_bytes()
    assert only_adds(source, text)
    assert text.count(b"\r\n") in (0, text.count(b"\n"))
    assert text.count(b"'Esteio_Verification'") == 3
    assert checked(first, tmp_path / "2")[0].read_bytes() == text


def test_a_model_on_one_line_stays_readable(tmp_path):
    model = portal(tmp_path / "m.ifc")
    model.write_bytes(model.read_bytes().replace(b"\n", b""))
    first, _ = checked(model, tmp_path / "1")
    assert ("Beam", "Esteio_Verification") in sets_of(first)
    assert checked(first, tmp_path / "2")[0].read_bytes() == first.read_bytes()


@pytest.mark.parametrize("schema", SCHEMAS)
def test_checking_again_gives_what_a_first_check_would(tmp_path, schema):
    model = portal(tmp_path / "m.ifc", schema=schema, force_unit=None)
    stale, _ = checked(model, tmp_path / "stale", CRUSHED + DERIVED)
    assert sets_of(stale)["Beam", "Esteio_Verification"]["Status"] == "fail"
    settings = '[[members]]\nselect = "Name=Beam"\nignore = true'
    again, fresh = (checked(m, tmp_path / m.stem, settings)[0] for m in (stale, model))
    assert again.read_bytes() == fresh.read_bytes()
    assert ("Beam", "Esteio_Verification") not in sets_of(again)


def renumbered(file):
    """Saved as a BIM tool might: other ids, and another order."""
    top = max(entity.id() for entity in file) + 1
    return re.sub(r"#(\d+)", lambda found: f"#{top - int(found[1])}", file.to_string())


@pytest.mark.parametrize("schema", SCHEMAS)
def test_only_our_sets_are_replaced_after_another_program_saved_the_file(tmp_path, schema):
    model = portal(tmp_path / "m.ifc", {"Grade": "A36"}, schema=schema)
    fresh, _ = checked(model, tmp_path / "fresh")
    file = ifcopenshell.open(checked(model, tmp_path / "stale", CRUSHED + DERIVED)[0])
    (beam,) = file.by_type("IfcBeam")
    ours = file.by_id(get_pset(beam, "Esteio_Verification")["id"])
    head = {"OwnerHistory": ours.OwnerHistory}
    theirs = file.createIfcPropertySet(
        ifcopenshell.guid.new(), Name="Esteio_Notes", HasProperties=ours.HasProperties[:1], **head
    )
    file.createIfcRelDefinesByProperties(
        ifcopenshell.guid.new(), RelatedObjects=[beam], RelatingPropertyDefinition=theirs, **head
    )
    (tmp_path / "saved.ifc").write_text(renumbered(file))
    again, _ = checked(tmp_path / "saved.ifc", tmp_path / "again")
    found = sets_of(again)
    assert found.pop(("Beam", "Esteio_Notes")) == {"Status": "fail"}
    assert found == {
        place: {k: pytest.approx(v) if isinstance(v, float) else v for k, v in values.items()}
        for place, values in sets_of(fresh).items()
    }
    # Equal values share an entity, so their count can turn on a last digit: none may be orphaned.
    expected = census(fresh) + Counter(["IfcPropertySet", "IfcRelDefinesByProperties"])
    file = ifcopenshell.open(again)
    values = file.by_type("IfcPropertySingleValue")
    expected["IfcPropertySingleValue"] = sum(map(bool, map(file.get_total_inverses, values)))
    assert census(again) == expected
    assert not errors(again)


def test_an_owner_history_that_only_we_refer_to_is_still_the_users(tmp_path):
    file = ifcopenshell.open(portal(tmp_path / "m.ifc"))
    for root in file.by_type("IfcRoot"):
        root.OwnerHistory = None
    file.by_type("IfcApplication")[0].ApplicationIdentifier = "theirs"
    file.write(tmp_path / "m.ifc")
    first, _ = checked(tmp_path / "m.ifc", tmp_path / "1")
    assert checked(first, tmp_path / "2")[0].read_bytes() == first.read_bytes()


def test_members_that_share_a_global_id_each_get_their_own_result(tmp_path):
    file = ifcopenshell.open(portal(tmp_path / "m.ifc"))
    for element in file.by_type("IfcElement"):
        element.GlobalId = "0" * 22
    file.write(tmp_path / "m.ifc")
    output, results = checked(tmp_path / "m.ifc", tmp_path)
    for member in results["members"]:
        found = sets_of(output)[member["name"], "Esteio_Verification"]
        assert found["Utilisation"] == pytest.approx(member["utilisation"], rel=1e-4)


@pytest.mark.parametrize(
    "name",
    [
        "it's",
        "C:\\X2\\new\\",
        "');\\S\\#9=IFCWALL('x",
        "/* ENDSEC; ",
        "ação 梁 🏗",
        "{0} %s",
        "x" * 300,
    ],
)
def test_names_stay_text(tmp_path, name):
    frame = frames.portal()
    frame = replace(frame, combinations=(replace(frame.combinations[0], name=name),))
    model = write_analysis_model(frame, tmp_path / "m.ifc")
    output, _ = checked(model, tmp_path / "1")
    assert output.read_bytes().isascii()
    assert sets_of(output)["B1", "Esteio_Verification"]["Combination"].startswith(name)
    assert checked(output, tmp_path / "2")[0].read_bytes() == output.read_bytes()


VALUES = {"force": 5e3, "length": 2.0, "moment": 7e3, "area": 3e-3, "spring": 4e6, "ei": 9e6}
UNITS = {"force": "N", "length": "m", "moment": "N*m", "area": "m2"}
UNITS |= {"spring": "N*m/rad", "ei": "N*m2"}


def with_record(model, output, record):
    """Annotate a model with this record under every topic."""
    request = CheckRequest(model, output.parent)
    opened, verification, _ = examine(request, Settings(), "", lambda *_: None)
    records = dict.fromkeys(("resistance", "bracing", "connection", "forces"), record)
    members = tuple(replace(result, records=records) for result in verification.members)
    whole = dict.fromkeys(("stability", "tube"), record)
    annotate(opened, replace(verification, members=members, records=whole), output)
    return output


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize(
    ("length", "force", "expected"),
    [
        ("mm", "kN", (5.0, 2000.0, 7000.0)),
        ("inch", "kip", (1.12404, 78.7402, 61.9552)),
        ("mm", None, (5e3, 2000.0, 7e3)),
    ],
)
def test_measures_are_typed_and_in_the_files_units(tmp_path, schema, length, force, expected):
    model = simple_beam(tmp_path / "m.ifc", schema=schema, length_unit=length, force_unit=force)
    record = Record(VALUES | {"lost": float("nan"), "holds": True}, UNITS)
    output = with_record(model, tmp_path / "out.ifc", record)
    assert not errors(output)
    opened = open_model(output)
    (beam,) = opened.by_type("IfcStructuralCurveMember")
    written = opened.file.by_id(get_pset(beam, "Esteio_Resistance")["id"]).HasProperties
    assert [(p.NominalValue.is_a(), p.Unit is not None) for p in written] == [
        ("IfcForceMeasure", force is None),
        ("IfcLengthMeasure", False),
        ("IfcTorqueMeasure", force is None),
        ("IfcAreaMeasure", True),
        ("IfcRotationalStiffnessMeasure", force is None),
        ("IfcReal", True),
        ("IfcBoolean", False),
    ]
    assert [p.NominalValue[0] for p in written[:3]] == pytest.approx(expected, rel=1e-5)
    si = opened.properties(beam)["Esteio_Resistance"]
    assert [si[key.title()] for key in VALUES] == pytest.approx(list(VALUES.values()))


def test_a_line_load_and_a_spring_are_different_measures(tmp_path):
    values = {"uniform": 1.0, "required_stiffness": 2.0}
    record = Record(values, dict.fromkeys(values, "N/m"))
    text = with_record(simple_beam(tmp_path / "m.ifc"), tmp_path / "out.ifc", record).read_text()
    assert "('Uniform',$,IFCLINEARFORCEMEASURE(1.),$)" in text
    assert "('RequiredStiffness',$,IFCLINEARSTIFFNESSMEASURE(2.),$)" in text


def test_every_kind_of_set_is_replaced(tmp_path):
    model, record = simple_beam(tmp_path / "m.ifc"), Record(VALUES, UNITS)
    first = with_record(model, tmp_path / "1.ifc", record)
    assert {("Example", "Esteio_Stability"), ("Beam", "Esteio_Forces")} <= sets_of(first).keys()
    assert with_record(first, tmp_path / "2.ifc", record).read_bytes() == first.read_bytes()
