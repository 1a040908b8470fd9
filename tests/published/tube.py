"""Framed tubes: the membrane method, and our frame analysis of the same buildings."""

from functools import partial

from calc_core.analysis.frame import Frame
from calc_core.analysis.loading import each_case
from tests.builders.tubes import CASE_1, CASE_3, CASE_4, CASE_5
from tests.published.answer import Answer, Case

_THESIS = "An MSc thesis on the lateral deflection of steel framed tubes, example {}"
_KEYS = ("m_web", "m_flange", "alpha_1", "alpha_2", "beta_1", "beta_2")
# The building, G in GPa, the values of _KEYS, the top's sway in mm, and a note.
WORKED = {
    1: (CASE_1, 12.03, (2.808, 1.579, 0.497, 0.072, 0.791, 0.428), 74.8, ""),
    3: (CASE_3, 14.95, (3.487, 1.962, 0.437, 0.053, 0.744, 0.363), 64.9, ""),
    4: (
        CASE_4,
        10.02,
        (1.717, 1.193, 0.641, 0.136, 0.850, 0.519),
        58.9,
        "The columns' depth is misprinted as 500 mm. It is 750 mm.",
    ),
    5: (
        CASE_5,
        9.54,
        (1.136, 0.789, 0.700, 0.233, 0.901, 0.662),
        43.5,
        "The web's height is misprinted as 637 mm. It is 587 mm.",
    ),
}
# OpenSees on centre lines, in mm, with and without shear deformation.
CENTRE_LINE = {1: (100.1, 51.5), 3: (88.9, 45.8), 4: (79.5, 41.3), 5: (60.5, 34.2)}


def _membrane(number):
    building, g, figures, top, _ = WORKED[number]
    ours = building.calculated()
    return [
        Answer("G of the membrane", g, ours["g_web"] / 1e9, "GPa"),
        *(Answer(key, figure, ours[key]) for key, figure in zip(_KEYS, figures, strict=True)),
        Answer("sway at the top", top, 1e3 * ours["membrane_top"], "mm"),
    ]


def _variants():
    return [
        Answer(f"variant {v}", top, 1e3 * CASE_1.calculated(variant=v)["membrane_top"], "mm")
        for v, top in {"II": 69.6, "III": 104.9, "IV": 111.7}.items()
    ]


def _frame(number):
    structure, answers = WORKED[number][0].structure(), []
    for shear, top in zip((True, False), CENTRE_LINE[number], strict=True):
        frame = Frame(structure, shear_deformation=shear)
        moved = frame.solution(frame.first_order(each_case(structure.cases))).displacements
        sway = moved[0, list(structure.levels[-1].nodes), 0].mean()
        quantity = f"sway at the top, {'with' if shear else 'without'} shear deformation"
        answers.append(Answer(quantity, top, 1e3 * sway, "mm", 0.02))
    return answers


CASES = [
    *(
        Case(f"tube-{number}-membrane", _THESIS.format(number), partial(_membrane, number), row[-1])
        for number, row in WORKED.items()
    ),
    Case("tube-1-variants", _THESIS.format(1), _variants),
    *(
        Case(
            f"tube-{number}-frame",
            f"OpenSees, on the centre lines of the thesis's example {number}",
            partial(_frame, number),
        )
        for number in CENTRE_LINE
    ),
]
