"""Bars from the model, the settings and Esteio_Input, through the whole product."""

import ifcopenshell
import ifcopenshell.util.element
import pytest

from calc_core.messages import InputError
from tests.builders.answering import answers_that_do_not_close
from tests.builders.jobs import check, named
from tests.builders.reinforced import SETTINGS, SPAN, ReinforcedFrame

AS_NEEDED = SETTINGS + '[concrete]\nreinforcement = "as_needed"\n'


def run(frame, folder, settings=SETTINGS, name="Beam"):
    results = check(frame.project.write(folder / "model.ifc"), folder, settings)
    return named(results["members"], name), [each["kind"] for each in results["questions"]]


@pytest.mark.parametrize("unit", [pytest.param("m", marks=pytest.mark.slow), "mm"])
def test_a_whole_cage_is_checked_and_written_back(tmp_path, unit):
    beam, asked = run(ReinforcedFrame(unit).cage().stirrups(), tmp_path)
    assert (beam["status"], asked) == ("pass", [])
    assert beam["reinforcement"]["bottom_provided"] == pytest.approx(6.03e-4, rel=1e-3)
    assert beam["reinforcement"]["stirrups_provided"] == pytest.approx(4.156e-4, rel=1e-3)
    (path,) = (tmp_path / "out").glob("*.ifc")
    file = ifcopenshell.open(path)
    written = ifcopenshell.util.element.get_psets(file.by_id(beam["step_id"]))[
        "Esteio_Reinforcement"
    ]
    assert written["Basis"] == "drawn"
    assert written["BottomNeeded"] < written["BottomProvided"]
    column = ifcopenshell.util.element.get_psets(file.by_type("IfcColumn")[0])
    assert "steel needed" in column["Esteio_Reinforcement"]["Condition"]


@pytest.mark.slow
def test_too_few_drawn_bars_fail_despite_a_promise(tmp_path):
    beam, _ = run(ReinforcedFrame().cage(bottom=0.010).stirrups(), tmp_path, AS_NEEDED)
    assert named(beam["checks"], "bending_major")["status"] == "fail"


@pytest.mark.slow
@pytest.mark.parametrize(("stop", "status"), [(0.3, "pass"), (1.5, "fail")])
def test_bars_that_stop_count_only_where_they_are_anchored(tmp_path, stop, status):
    frame = ReinforcedFrame().stirrups().bars((-0.055, 0.055), 0.205, 0.010)
    frame.bars((-0.055, 0.055), -0.205, 0.0125)
    frame.bars((-0.02, 0.02), -0.205, 0.016, start=stop, end=SPAN - stop, hook=0)
    beam, _ = run(frame, tmp_path)
    assert named(beam["checks"], "bending_major")["status"] == status


@pytest.mark.slow
def test_stirrups_are_checked_where_they_are(tmp_path):
    heavy = SETTINGS.replace("17 kN/m", "38 kN/m")
    for folder, (middle, ends), status in (("a", (0.25, 0.1), "pass"), ("b", (0.1, 0.25), "fail")):
        frame = ReinforcedFrame().cage(0.020).stirrups(middle, 1.5, 3.5, 0.005)
        frame.stirrups(ends, 0.25, 1.4, 0.005).stirrups(ends, 3.6 + ends / 2, 4.8, 0.005)
        (tmp_path / folder).mkdir()
        beam, _ = run(frame, tmp_path / folder, heavy)
        assert named(beam["checks"], "shear_major")["status"] == status


INCOMPLETE = {
    "no stirrups": lambda frame: frame.cage(),
    "only stirrups": lambda frame: frame.stirrups(),
    "a sample of stirrups": lambda frame: frame.cage().stirrups(end=0.9),
    "starter bars": lambda frame: frame.stirrups().bars((-0.05, 0.05), 0.2, 0.01, end=1.0),
}


@pytest.mark.slow
@pytest.mark.parametrize("drawn", INCOMPLETE)
def test_plainly_incomplete_bars_are_a_question(tmp_path, drawn):
    beam, asked = run(INCOMPLETE[drawn](ReinforcedFrame()), tmp_path)
    assert (beam["status"], asked) == ("partial", ["incomplete_bars"])


@pytest.mark.slow
@pytest.mark.parametrize(
    "frame",
    [
        ReinforcedFrame,
        lambda: ReinforcedFrame().cage(),
        lambda: ReinforcedFrame(beam_name="Viga protendida"),
    ],
)
def test_every_answer_closes_its_question(tmp_path, frame):
    model = frame().project.write(tmp_path / "model.ifc")
    assert not list(answers_that_do_not_close(model, tmp_path, SETTINGS))


@pytest.mark.slow
def test_a_tendon_keeps_it_from_a_verdict(tmp_path):
    frame = ReinforcedFrame().cage().stirrups().bars((0,), -0.1, 0.0127, hook=0, entity="IfcTendon")
    beam, asked = run(frame, tmp_path)
    assert (beam["status"], asked) == ("not_checked", ["prestress"])


@pytest.mark.slow
def test_the_grade_of_drawn_bars_counts(tmp_path):
    frame = ReinforcedFrame().stirrups().bars((-0.055, 0.055), 0.205, 0.010)
    beam, _ = run(frame.bars((-0.055, 0, 0.055), -0.205, 0.016, name="16 CA-25"), tmp_path)
    assert named(beam["checks"], "bending_major")["values"]["fyd"] == pytest.approx(250e6 / 1.15)


def test_stated_bars_override_drawn_ones(tmp_path):
    frame = ReinforcedFrame().cage(bottom=0.010).stirrups()
    bars = {"BottomBars": "3Ø16", "TopBars": "2 x 10 mm", "Stirrups": "φ6,3 c/15"}
    frame.project.property_set([frame.beam], "Esteio_Input", bars)
    beam, _ = run(frame, tmp_path)
    assert (beam["status"], beam["reinforcement"]["basis"]) == ("pass", "stated")
    assert beam["reinforcement"]["bottom_provided"] == pytest.approx(6.03e-4, rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ('bottom_bars = "16"', "such as"),
        ('bottom_bars = "3x160"', "diameter of a bar"),
        ('stirrups = "6.3 @ 150"', "give its unit"),
        ('longitudinal_bars = "2x16"', "at least four"),
        ('longitudinal_bars = "4x16"\ntop_bars = "2x10"', "either"),
    ],
)
def test_bad_bars_are_refused(tmp_path, keys, said):
    with pytest.raises(InputError, match=said):
        run(ReinforcedFrame(), tmp_path, f'[[members]]\nselect = "IfcBeam"\n{keys}')
