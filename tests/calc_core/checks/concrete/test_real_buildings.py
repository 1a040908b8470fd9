"""With their questions answered, real concrete buildings get verdicts."""

import pytest

from tests.builders.answering import first_answers
from tests.builders.jobs import check, named

pytestmark = pytest.mark.slow

AS_NEEDED = '[concrete]\nreinforcement = "as_needed"\n'
# The first answers, given at once: each open question would cost further analyses.
ETABS = f"""
loads = [
    {{ case = "EQX", select = "IfcStructuralMember", line = "0 kN/m" }},
    {{ case = "EQY", select = "IfcStructuralMember", line = "0 kN/m" }},
    {{ case = "WIND", select = "IfcStructuralMember", line = "0 kN/m" }},
]
slabs = [{{ select = "IfcStructuralSurfaceMember", span = "by-bay", continuous = false }}]
walls = [{{ select = "IfcStructuralSurfaceMember", spans = true }}]
bays = {{ open = false, span = "by-bay" }}
{AS_NEEDED}"""


def decided(results):
    return (results["summary"]["pass"] + results["summary"]["fail"]) / len(results["members"])


def test_the_precast_example(example, tmp_path):
    precast = example("precast")
    results, _ = first_answers(precast.model, tmp_path, precast.settings, results=precast.results)
    assert results["summary"]["pass"] == len(results["members"]) == 136


def test_ten_precast_storeys(corpus, as_exported, tmp_path):
    model = corpus / "ifc" / "revit-ten-storey.ifc"
    results, _ = first_answers(model, tmp_path, results=as_exported(model).results)
    assert decided(results) >= 0.9
    assert results["summary"]["pass"] >= 0.9 * 459


def test_a_tower_on_a_podium(corpus, tmp_path):
    model = corpus / "ifc" / "etabs-building-large.ifc"
    results, _ = first_answers(model, tmp_path, ETABS)
    assert decided(results) >= 0.9
    members = {member["step_id"]: member for member in results["members"]}
    # A band frames into this girder 1 m from a wall, which twists it only for compatibility.
    assert members[11225]["status"] == "pass"
    # This 20 x 60 beam carries 31 m² of a 175 mm slab under 16 kN/m² of live load.
    shear = named(members[9790]["checks"], "shear_major")
    assert shear["status"] == "fail"
    assert shear["demand"] > 31 * (1.4 * 0.175 * 24e3 + 1.6 * 16e3) / 2 > shear["capacity"]


def test_a_house_is_checked_against_its_own_bars(corpus, tmp_path):
    settings = """wind = false
        floors = { dead = "0 kN/m2", live = "0 kN/m2" }
        slabs = [{ select = "IfcSlab", span = "by-bay", continuous = false }]
        bays = { open = true }
        supports = [{ type = "fixed" }]
        members = [{ select = "IfcBeam, IfcColumn", grade = "C25", sheds_torsion = true }]
    """
    results = check(corpus / "ifc" / "revit-br-rc-frame.ifc", tmp_path, settings)
    members = {member["step_id"]: member for member in results["members"]}
    bases = [member["reinforcement"]["basis"] for member in members.values()]
    assert (bases.count("drawn"), len(bases)) == (35, 36)  # one has no bottom bars
    # Two 6.3 mm bars lie in the bottom of this beam of 6 m, and four of 10 mm in this column.
    beam, column = members[1167], members[83]
    assert beam["reinforcement"]["bottom_provided"] == pytest.approx(0.623e-4, rel=0.01)
    assert column["reinforcement"]["longitudinal_provided"] == pytest.approx(3.14e-4, rel=0.01)
    assert beam["status"] == "fail"
    assert max(each["utilisation"] for each in column["checks"]) < 1
