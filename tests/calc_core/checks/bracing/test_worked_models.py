"""The worked answers, from IFC models with no brace data typed in. Figures are in kN and cm."""

import ifcopenshell
import ifcopenshell.util.element
import pytest
from pytest import approx

from tests.builders import braced_frames as models
from tests.builders.braced_frames import from_ifc, lengths, rod
from tests.builders.jobs import named

TIES = '[[members]]\nselect = "IfcStructuralCurveMember, Name=/Tie.*/"\ntension_only = true\n'
AISC = '[bracing]\ncode = "aisc360-05"\n'
KN, KN_CM, CM2, CM4 = 1e3, 1e5, 1e-4, 1e-8


def close(figure):
    return approx(figure, rel=0.005)


@pytest.mark.parametrize(("code", "stiffness", "area"), [("", 1.92, 0.1169), (AISC, 1.896, 0.1154)])
def test_shed(tmp_path, code, stiffness, area):
    members = from_ifc(models.shed(rod(0.5 * CM2)), tmp_path, code + TIES)
    for x in (0, 5, 10, 15):
        column = members[f"Column {x} 0"]
        check = named(column["checks"], "brace_stiffness")
        assert (column["status"], check["values"]["kind"]) == ("pass", "column-relative")
        assert check["demand"] == close(stiffness * KN_CM)
        assert check["values"]["area_needed"] == close(area * CM2)
        assert named(column["checks"], "brace_strength")["demand"] == close(1.28 * KN)
    for tie in ("Tie 0 0", "Tie 5 0"):
        assert members[tie]["bracing"]["brace_force"] == close(1.722 * KN)
        assert named(members[tie]["checks"], "tension")["demand"] == close(1.722 * KN)


@pytest.mark.parametrize(
    ("code", "stiffness", "inertia"), [("", 9.457, 278.95), (AISC, 18.680, 551.00)]
)
@pytest.mark.parametrize("margin", [0.99, 1.01])
def test_column_held_at_mid_height(tmp_path, code, stiffness, inertia, margin):
    column = from_ifc(models.column_on_a_beam(margin * inertia * CM4), tmp_path, code)["Column"]
    found = column["bracing"]
    assert found["required_stiffness"] == close(stiffness * KN_CM)
    assert found["provided_stiffness"] == close(margin * stiffness * KN_CM)
    assert found["inertia_needed"] == close(inertia * CM4)
    assert found["required_strength"] == close(5.338 * KN)
    assert found["status"] == ("adequate" if margin > 1 else "partly_effective")
    assert lengths(column)[1] == approx(3.048) if margin > 1 else 3.048 < lengths(column)[1] < 4.5


@pytest.mark.parametrize(
    ("code", "stiffness", "area"), [("", 30.156, 4.111), (AISC, 29.783, 4.060)]
)
def test_top_truss(tmp_path, code, stiffness, area):
    """Two trusses share five girders. The book counts only the ties' stretch, which the
    difference between two sizes of tie isolates from that of the struts and girders.
    """
    used = []
    for size in (6.0, 6.25):
        girder = from_ifc(models.top_truss(size * CM2), tmp_path / str(size), code + TIES)[
            "Girder 2"
        ]
        check = named(girder["checks"], "brace_stiffness")
        assert (check["status"], check["values"]["kind"]) == ("pass", "beam-relative")
        assert check["demand"] == close(2 * stiffness * KN_CM)
        assert named(girder["checks"], "brace_strength")["demand"] == close(2 * 21.79 * KN)
        assert girder["resistance"]["length_top"] == approx(4.8768)
        used.append(check["utilisation"])
    assert (used[0] - used[1]) / (1 / 6 - 1 / 6.25) == close(area)


@pytest.mark.parametrize(("code", "needs", "status"), [("", 7.236, "fail"), (AISC, 7.147, "pass")])
def test_footbridge(tmp_path, code, needs, status):
    members = from_ifc(models.footbridge(), tmp_path, code)
    for beam in (members["Beam 0"], members["Beam 1"]):
        check = named(beam["checks"], "brace_stiffness")
        assert beam["status"] == check["status"] == status
        assert (check["demand"], check["capacity"]) == close((needs * KN_CM, 7.196 * KN_CM))
        assert beam["bracing"]["required_strength"] == close(4.575 * KN)
    if status == "pass":
        anchor = named(members["Anchor"]["checks"], "bending_minor")
        assert anchor["demand"] == close(4.575 * KN * 7.3152 / 4)
    else:
        assert "Anchor" in check["remedy"] and "cm⁴" in check["remedy"]


def test_each_side_names_the_other_in_the_ifc_file(tmp_path):
    from_ifc(models.footbridge(), tmp_path, '[bracing]\ncode = "aisc360-05"\ncompare = true\n')
    checked = ifcopenshell.open(tmp_path / "out" / "model.checked.ifc")
    sets = {
        member.Name: ifcopenshell.util.element.get_pset(member, "Esteio_Bracing")
        for member in checked.by_type("IfcStructuralCurveMember")
    }
    assert "Strut" in sets["Beam 1"]["Braces"] and sets["Beam 1"]["Status"] == "adequate"
    assert "Beam 0" in sets["Strut"]["Holds"] and "Beam 1" in sets["Anchor"]["Holds"]
    ratio = sets["Beam 1"]["StiffnessNbr88002008"] / sets["Beam 1"]["StiffnessAisc36005"]
    assert ratio == approx(1.35 * 0.75)


def test_roof_girder_gets_its_stiffener(tmp_path):
    """The book's 6.774 cm has rigid girders. Real ones also give way under the purlins' shear."""
    girder = from_ifc(models.roof_girders(), tmp_path / "bare")["Girder 0"]
    found, check = girder["bracing"], named(girder["checks"], "brace_stiffness")
    assert (check["status"], found["kind"]) == ("fail", "torsional-nodal")
    assert (check["demand"], found["required_moment"]) == close((353970, 20766))
    assert 0.06774 < found["stiffener_width_needed"] < 0.071
    assert "stiffener" in check["remedy"]

    stiffened = f"""[[members]]
select = "IfcStructuralCurveMember, Name=/Girder.*/"
stiffener = {{ width = "{1.002 * found["stiffener_width_needed"]} m", thickness = "9.5 mm" }}
"""
    girder = from_ifc(models.roof_girders(), tmp_path / "stiffened", stiffened)["Girder 0"]
    assert 0.99 < named(girder["checks"], "brace_stiffness")["utilisation"] < 1
    assert named(girder["checks"], "bending_major")["status"] == "pass"
    assert girder["resistance"]["length_top"] == approx(1.524)


def test_a_beam_at_an_unbraced_level_does_not_shorten_a_tower_leg(tmp_path):
    members = from_ifc(models.tower(), tmp_path, TIES)
    for foot, length in {0: 3, 3: 6, 6: 6, 9: 3}.items():
        leg = members[f"Leg 2 {foot}"]
        assert lengths(leg) == approx((length, length))
        assert leg["resistance"]["length_twist"] == approx(3)
    assert "Beam" in members["Leg 2 3"]["bracing"]["ineffective_braces"]


def test_the_tower_gets_the_k_of_the_alignment_chart(tmp_path):
    members = from_ifc(models.tower(), tmp_path, '[bracing]\nk_factors = "alignment"\n' + TIES)
    assert lengths(members["Leg 0 0"]) == close((0.685 * 3, 0.661 * 3))
    assert lengths(members["Leg 0 3"]) == close((0.955 * 6, 0.886 * 6))
    assert lengths(members["Leg 0 9"]) == close((0.920 * 3, 0.826 * 3))


@pytest.mark.parametrize("knees", [False, True])
def test_purlins_hold_a_truss_only_where_they_are_tied_in(tmp_path, knees):
    """The chords' channels lie flat, so their major axis is against sideways buckling."""
    members = from_ifc(models.roof_trusses(knees=knees), tmp_path, TIES)

    def held(chord):
        return [at for at in chord["lengths"].get("held_major", []) if 2 <= at <= 18]

    for y in (0, 5, 10):
        top, bottom = members[f"Top {y}"], members[f"Bottom {y}"]
        assert held(top) == [2, 6, 10, 14, 18] and lengths(top)[1] == approx(1)
        assert 2 < lengths(top)[0] < 3 if knees else 3.5 < lengths(top)[0] <= 4
        assert lengths(bottom)[0] <= 4 if knees else lengths(bottom)[0] > 4
