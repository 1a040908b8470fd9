"""Grades that are weaker in thick plates. The figures are those of EN 10025-2, Table 7."""

from dataclasses import replace

import pytest
from pytest import approx

from calc_core.checks.steel.suggestions import suggest_sections
from calc_core.messages import InputError
from calc_core.model.options import Code
from calc_core.model.structure import Structure
from calc_core.sections import shapes
from calc_core.sections.grades import material_named
from tests.builders.outcomes import checks, gaps
from tests.builders.steel_members import check_one, diagrams, line, member, run
from workers.calcs.registry import find_calculation

S355 = material_named("S355J2")


def column(flange):
    return shapes.i_section(depth=0.5, width=0.4, web=0.012, flange=flange)


@pytest.mark.parametrize(
    ("grade", "section", "fy"),
    [
        ("S355", column(0.016), 355e6),
        ("S355", column(0.019), 345e6),
        ("S235JR", column(0.040), 225e6),
        ("S275", column(0.070), 245e6),
        ("S355", shapes.circle(diameter=0.05), 335e6),
        ("S355", shapes.rectangle(depth=0.2, width=0.01), 355e6),
        ("S355", shapes.round_tube(diameter=0.3, thickness=0.01), 355e6),
        ("A992", column(0.110), 345e6),
    ],
)
def test_the_thickest_wall_sets_the_yield_strength(grade, section, fy):
    found = check_one(member(section, 1.0, material_named(grade)), {"n": 10e3})
    assert checks(found)["tension"].capacity == approx(section.area * fy / 1.1)
    assert found.records["resistance"].values["fy"] == fy
    assert not found.gaps


def test_the_reduction_is_said_and_never_raises_a_stated_strength():
    thick = [member(column(0.03), 1.0, S355)]
    assumptions = run(thick, diagrams(thick, {"n": 10e3})).assumptions
    assert any("lowered for thick walls" in note.text for note in assumptions)
    found = check_one(member(column(0.03), 1.0, replace(S355, fy=330e6)), {"n": 10e3})
    assert found.records["resistance"].values["fy"] == 330e6


def test_a_wall_beyond_the_table_is_a_gap():
    assert "members.fy" in gaps(check_one(member(column(0.11), 1.0, S355), {"n": 10e3}))


def test_a_suggested_section_has_the_strength_of_its_own_thickness():
    family = [column(flange) for flange in (0.012, 0.020, 0.025)]
    weak = [member(family[0], 1.0, S355)]
    forces = diagrams(weak, {"n": family[1].area * 350e6 / 1.1})
    findings = run(weak, forces)
    structure, code = Structure(members=tuple(weak)), Code.NBR8800_2008
    suggest_sections(structure, forces, [line(weak)], code, findings, lambda _: family)
    assert checks(findings.members[0])["tension"].remedy.startswith(family[2].name)


def test_a_calculation_lowers_a_grade_but_not_a_stated_strength():
    tension = find_calculation("steel-tension").run
    assert tension({"section": "HEB300", "grade": "S355"}).values["fy"] == 345e6
    assert tension({"section": "HEB300", "fy": "355 MPa"}).values["fy"] == 355e6
    with pytest.raises(InputError, match="give fy"):
        tension({"dimensions": {"shape": "circle", "diameter": "120 mm"}, "grade": "S355"})
