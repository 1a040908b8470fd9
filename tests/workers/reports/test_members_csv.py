import codecs
import csv

import ifcopenshell
import pytest
from ifctester import ids

from examples.authoring.physical import write_physical_model
from tests.builders.jobs import check
from tests.builders.posts import FIRST_ORDER, HEAVY, HOSTILE, LIGHT, ROOT, checked_posts, posts

IDS = ROOT / "docs" / "esteio.ids"


@pytest.mark.parametrize(("language", "delimiter", "mark"), [("en", ",", "."), ("pt-BR", ";", ",")])
def test_the_table_is_as_excel_expects_it_in_each_language(tmp_path, language, delimiter, mark):
    loads = {"Pilar nº 1; térreo": 123.5e3, HOSTILE: HEAVY, " @SUM(A1)": LIGHT}
    path = checked_posts(tmp_path, loads, f'language = "{language}"') / "members.csv"
    assert path.read_bytes().startswith(codecs.BOM_UTF8)
    with path.open(encoding="utf-8-sig", newline="") as file:
        sound, hostile, spaced = csv.DictReader(file, delimiter=delimiter)
    assert (sound["name"], sound["status"]) == ("Pilar nº 1; térreo", "pass")
    assert hostile["name"].startswith("'=1+1 </script>")
    assert hostile["name"].isprintable()
    assert spaced["name"] == "'@SUM(A1)"
    assert (hostile["status"], hostile["demand"], hostile["unit"]) == ("fail", "760", "kN")
    assert float(hostile["capacity"].replace(mark, ".")) == pytest.approx(671, rel=0.005)
    assert mark in hostile["utilisation"]


def outcomes(path):
    """Whether each specification is met, and the names that fail the first."""
    specifications = ids.open(str(IDS), validate=True)
    specifications.validate(ifcopenshell.open(path))
    met = [specification.status for specification in specifications.specifications]
    return met, {entity.Name for entity in specifications.specifications[0].failed_entities}


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_ifctester_picks_out_the_failing_member(tmp_path, schema):
    structure = posts({"Sound": 0, "Weak": 0}, held=False)
    model = write_physical_model(structure, tmp_path / "posts.ifc", schema=schema)
    settings = """
        loads = [
            { action = "dead", point = "20 kN", select = "IfcColumn" },
            { action = "live", point = "500 kN", select = "IfcColumn, Name=Weak" },
        ]
        supports = [{ type = "fixed" }]
        members = [{ select = "IfcColumn", ends = "rigid" }]
    """
    results = check(model, tmp_path, settings + FIRST_ORDER)
    short = {member["name"] for member in results["members"] if member["status"] != "pass"}
    assert "Weak" in short
    assert outcomes(tmp_path / "out" / "posts.checked.ifc") == ([False, True], short)


def test_a_passing_model_meets_the_ids_and_an_unchecked_one_does_not(tmp_path):
    out = checked_posts(tmp_path, {"Sound": LIGHT})
    assert outcomes(out / "posts.checked.ifc") == ([True, True], set())
    assert outcomes(tmp_path / "posts.ifc")[0] == [False, False]
