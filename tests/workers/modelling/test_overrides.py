"""What users state: settings by selector, and Esteio_Input sets."""

import pytest

from calc_core.messages import InputError
from ifc_adapters.writing.step import Typed
from tests.builders.frames import CONCRETE, STEEL
from tests.builders.jobs import check, named
from tests.builders.small_files import LOADED, UNGRADED, portal, simple_beam


def beam(model, folder, settings=""):
    return named(check(model, folder, settings)["members"], "Beam")


def test_a_selector_overrides_section_grade_and_role(tmp_path):
    settings = (
        '[[members]]\nselect = "IfcBeam"\nsection = "IPE 300"\ngrade = "S275"\nrole = "purlin"'
    )
    found = beam(portal(tmp_path / "p.ifc"), tmp_path, settings)
    assert found["section"]["area"] == pytest.approx(53.8e-4, rel=0.005)
    assert (found["material"]["fy"], found["role"]) == (275e6, "purlin")


def test_pinned_ends_give_the_moment_of_a_simple_beam(tmp_path):
    settings = f'self_weight = false\n{LOADED}\n[[members]]\nselect = "IfcBeam"\nends = "pinned"\n'
    settings += "[[combinations]]\nfactors = { Dead = 1.0 }"
    found = beam(portal(tmp_path / "p.ifc"), tmp_path, settings)
    moment = named(found["checks"], "bending_major")["demand"]
    assert moment == pytest.approx(5e3 * 5**2 / 8, rel=0.005)


def test_steel_grade_fills_only_what_the_model_leaves_open(tmp_path):
    grades = [
        beam(portal(tmp_path / "p.ifc", material=m), tmp_path, 'steel_grade = "S275"')["material"]
        for m in (UNGRADED, STEEL, CONCRETE)
    ]
    assert [grade["fy"] for grade in grades] == [275e6, 345e6, None]


def test_making_concrete_into_steel_is_warned_of(tmp_path):
    model = portal(tmp_path / "p.ifc", material=CONCRETE)
    results = check(model, tmp_path, '[[members]]\nselect = "IfcColumn"\ngrade = "A36"')
    assert any("2 members of another material" in warning for warning in results["warnings"])


def test_an_ignored_member_is_accounted_for(tmp_path):
    settings = '[[members]]\nselect = "IfcBeam"\nignore = true'
    results = check(portal(tmp_path / "p.ifc"), tmp_path, settings)
    assert [member["name"] for member in results["members"]] == ["Left", "Right"]
    assert [item["name"] for item in results["ignored"]] == ["Beam"]


def test_an_input_set_is_read_in_the_files_units_and_the_settings_override_it(tmp_path):
    authored = {"Grade": "S275", "Length Top": Typed("IfcLengthMeasure", 1250.0), "Role": " "}
    model = portal(tmp_path / "p.ifc", authored, length_unit="mm")
    typed = f'{LOADED}\n[[members]]\nselect = "IfcBeam"\ngrade = "S275"\nlength_top = "1.25 m"'
    expected = beam(portal(tmp_path / "plain.ifc"), tmp_path, typed)
    found = beam(model, tmp_path, LOADED)
    assert found["resistance"] == pytest.approx(expected["resistance"])
    overridden = beam(model, tmp_path, '[[members]]\nselect = "IfcBeam"\ngrade = "S355"')
    assert overridden["material"]["fy"] == 355e6


def test_a_misspelt_input_property_names_the_member_and_the_key(tmp_path):
    with pytest.raises(InputError, match=r'Esteio_Input of Beam.*"grade"'):
        check(portal(tmp_path / "p.ifc", {"Grde": "S275"}), tmp_path)


@pytest.mark.parametrize(("live", "status"), [("", "partial"), (", Crane = 0", "pass")])
def test_a_case_that_the_typed_combinations_forget_keeps_members_from_passing(
    tmp_path, live, status
):
    settings = f"""
[[loads]]
action = "live"
case = "Crane"
select = "Name=Beam"
line = "500 kN/m"

[[combinations]]
factors = {{ D = 1.4{live} }}
"""
    results = check(simple_beam(tmp_path / "m.ifc"), tmp_path, settings)
    assert results["status"] == status
    assert "holds these load cases: Crane" in str([results["members"], results["warnings"]])
