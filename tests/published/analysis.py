"""Second-order benchmarks of the AISC Commentary, and the amplifier B2."""

from dataclasses import replace
from functools import partial

import numpy as np

from calc_core.analysis.frame import Frame
from calc_core.analysis.solution import MOMENT_MAJOR
from tests.builders.frames import BALL, INF, STEEL, W200, Builder, along
from tests.builders.outcomes import calculated
from tests.published.answer import Answer, Case

INCH, KIP = 0.0254, 4448.2216152605
KSI, HEIGHT = KIP / INCH**2, 336 * INCH
W14X48 = replace(
    W200,
    name="W14X48",
    area=14.1 * INCH**2,
    i_major=484 * INCH**4,
    shear_area_major=4.692 * INCH**2,
)


def _benchmark(pinned, shear, figures):
    """One member, held out of its plane as the Commentary has it."""
    answers, base, top = [], (0, 0, 0), (0, 0, HEIGHT)
    for load, moment, deflection in figures:
        frame = Builder()
        column = frame.member(base, top, W14X48, replace(STEEL, e=29000 * KSI, g=11200 * KSI))
        frame.node_load(top, (0 if pinned else KIP, 0, -load * KIP))
        if pinned:
            frame.support(base, BALL).support(top, (INF, INF, 0, 0, 0, 0))
            frame.line_load(column, (0.2 * KIP / (12 * INCH), 0, 0))
        else:
            frame.support(base)
        structure = frame.build(plane_normal=(0, 1, 0))
        solved = Frame(structure, shear_deformation=shear).solve(
            structure.combinations[:1], second_order=True
        )
        _, forces, deflections = along(solved, column)
        greatest = np.abs(forces[:, MOMENT_MAJOR]).max() / (KIP * INCH)
        answers += [
            Answer(f"M at P = {load} kip", moment, greatest, "kip·in"),
            Answer(f"Δ at P = {load} kip", deflection, deflections[:, 2].max() / INCH, "in"),
        ]
    return answers


def _aisc_b2():
    loads = {"vertical": "288 kip", "on_moment_frames": "144 kip", "shear": "1.21 kip"}
    given = {"code": "aisc360-22", "height": "240 in", "drift": "0.304 in", **loads}
    found = calculated("b2", given)
    return [Answer("Pe story", 884, found["n_e"] / KIP, "kip"), Answer("B2", 1.48, found["b2"])]


def _nbr_b2():
    given = {"vertical": "1353.6 kN", "shear": "22.5 kN", "height": "300 cm", "drift": "0.35 cm"}
    return [Answer("B2", 1.09, calculated("b2", given)["b2"])]


_BENCHMARKS = {
    (1, True): ((0, 235, 0.202), (150, 270, 0.230), (300, 316, 0.269), (450, 380, 0.322)),
    (1, False): ((0, 235, 0.197), (150, 269, 0.224), (300, 313, 0.261), (450, 375, 0.311)),
    (2, True): ((0, 336, 0.907), (100, 470, 1.34), (150, 601, 1.77), (200, 856, 2.60)),
    (2, False): ((0, 336, 0.901), (100, 469, 1.33), (150, 598, 1.75), (200, 848, 2.56)),
}

CASES = [
    Case(
        f"AISC-Comm-C2-case{number}-{'shear' if shear else 'noshear'}",
        f"AISC 360 Commentary to C2, benchmark {number} (second-hand)",
        partial(_benchmark, number == 1, shear, figures),
    )
    for (number, shear), figures in _BENCHMARKS.items()
] + [
    Case("AISC-C.1C", "AISC Design Examples v16.0, Example C.1C (second-hand)", _aisc_b2),
    Case("NBR-CBCA-B2", "Bellei and Bellei, CBCA manual, 4th ed., p. 40 (second-hand)", _nbr_b2),
]
