"""Reinforced concrete to NBR 6118: bending, shear, torsion, columns, service and anchorage."""

import json
import math
from functools import partial
from pathlib import Path

from scipy.optimize import brentq

from calc_core.codes.nbr6118.service import branson
from tests.builders.precast_frames import calculated
from tests.published.answer import Answer, Case

_SI = {"cm": 1e-2, "mm": 1e-3, "cm2": 1e-4, "cm4": 1e-8, "cm2/m": 1e-4, "kN": 1e3, "kN*cm": 10.0}
_SI |= {"kN*cm2": 0.1, "MPa": 1e6, "deg": math.pi / 180, "kN/m": 1e3, "month": 1.0}
_NOTES = {
    "BEND-14": "Its x is read from a table, as 17.4 cm where 16.2 follows, and is left out.",
    "BEND-17": "The table is that of 2014: ηc and the newer fctm move it by up to 1.6%.",
    "SLS-1": "Its x of stage II is a misprint, 22.58 cm for 23.53, and is left out.",
    "SLS-6": "Its wk is rounded to 0.11 mm from 0.107, and is left out.",
}


def _typed(case, **keys):
    """The inputs that the case has, as a calculation takes them."""
    inputs = case["inputs"]
    found = {
        key: inputs[name]
        for key, name in (keys | {"fck": "fck", "fyk": "fyk"}).items()
        if name in inputs
    }
    return {key: " ".join(map(str, v)) if isinstance(v, list) else v for key, v in found.items()}


def _si(case, name):
    value, unit = case["inputs"][name]
    return value * _SI[unit]


def _bending(case):
    if "d_over_h" in case["inputs"]:
        sizes = {"width": "1 m", "height": "1 m", "depth": "0.8 m", "moment": 0}
        return {
            key: 100 * calculated("concrete-bending", **sizes, fck=f"{key[-2:]} MPa")["least_steel"]
            for key in case["expected"]
        }
    given = _typed(case, width="bw", depth="d", compression_depth="d2", moment="Md", steel="As")
    given |= _typed(case, flange_width="bf", flange_thickness="hf")
    given |= {"height": f"{_si(case, 'd') + 0.04} m"} | (
        {} if "steel" in given else {"moment": 0} | given
    )
    ours = calculated("concrete-bending", **given)
    names = {"x": "neutral_axis", "x_d": "x_over_d", "As": "tension_steel", "MRd": "resistance"}
    names |= {"As2": "compression_steel", "Mlim": "limit_moment"}
    found = {key: ours.get(name) for key, name in names.items()}
    return _web(case) | found | {"Mk": ours.get("resistance", 0) / 1.4}


def _web(case):
    given = _typed(case, width="bw", depth="d", shear="V", strut_angle="theta")
    if "T" in case["inputs"]:
        given = {"depth": "30 cm"} | given
        given |= _typed(case, width="b", height="h", torque="T", corner="c1", wall="he")
    ours = calculated("concrete-shear", **given)
    names = {"VRd2": "v_rd2", "Vc": "v_c", "Vsw": "v_sw", "Asw": "stirrups_for_shear"}
    names |= {"Asw_min": "least_stirrups", "Ae": "tube_area", "ue": "tube_perimeter"}
    names |= {"TRd2": "t_rd2", "A90": "leg_for_torsion", "struts": "strut_ratio"}
    along = {"Asl_per_m": "bars_for_torsion", "Asl_min_per_m": "least_bars_for_torsion"}
    found = {key: ours.get(name, 0) / ours.get("tube_perimeter", 1) for key, name in along.items()}
    return found | {key: ours.get(name) for key, name in names.items()}


def _column(case):
    given = {"fck": "25 MPa", "compression": "100 kN"}
    given |= _typed(case, width="b", height="h", length="le", compression="Nd")
    given |= _typed(case, moment_a="MA", moment_b="MB", lasting_compression="Nsg")
    given |= _typed(case, lasting_moment="Msg", crookedness="ea", creep="phi", eci="E")
    ours = calculated("concrete-second-order", **given)
    names = {"M1d_min": "least_moment", "Md_curvature": "total_by_curvature", "e2": "e_2"}
    names |= {"Md_kappa": "total_by_stiffness", "As_min": "least_steel", "Ne": "euler_load"}
    return ours | {
        key: ours.get(name) for key, name in (names | {"ecc": "creep_eccentricity"}).items()
    }


def _section(*, b, h, d1, steel, fck, grid, nd, mx=1.0, my=0.0):
    """``grid`` are the bars' places, from -1 to 1 across and up."""
    placed = [
        [f"{y * (b / 2 - d1)} m", f"{z * (h / 2 - d1)} m", f"{steel / len(grid):.9f} m2"]
        for y, z in grid
    ]
    forces = {
        "compression": f"{nd:.1f} N",
        "moment_x": f"{mx:.1f} N*m",
        "moment_y": f"{my:.1f} N*m",
    }
    sizes = {"width": f"{b} m", "height": f"{h} m", "fck": f"{fck / 1e6} MPa"}
    return calculated("concrete-column", **sizes, **forces, placed=placed)


def _pressed(case):
    inputs, corners = case["inputs"], [(y, z) for y in (-1, 1) for z in (-1, 1)]
    if "nu" in inputs:  # a chart, for any square of C20
        fcd, fyd = 20e6 / 1.4, 500e6 / 1.15
        square = {"b": 1.0, "h": 1.0, "d1": inputs["d1_over_h"], "fck": 20e6, "grid": corners}
        forces = {"nd": inputs["nu"] * fcd, "mx": inputs["mu"] * fcd}

        def spare(omega):
            return _section(**square, **forces, steel=omega * fcd / fyd)["reserve"] - 1

        return {"omega": brentq(spare, 0.5, 1.3, xtol=1e-3)}
    given = {key: _si(case, key) for key in ("b", "h", "d1", "fck")}
    given |= {"steel": _si(case, "As"), "nd": _si(case, "Nd")}
    if "Mx" not in inputs:
        return {"MRd": _section(**given, grid=corners)["resistance"]}
    eight = [*corners, (0, 1), (0, -1), (1, 0), (-1, 0)]
    ours = _section(**given, grid=eight, mx=_si(case, "Mx"), my=_si(case, "My"))
    return {
        "reserve": ours["reserve"],
        "angle": ours["neutral_axis_angle"],
        "x": ours["neutral_axis"],
    }


def _service(case):
    inputs = case["inputs"]
    given = {"width": "20 cm", "depth": "50 cm", "steel": "5 cm2", "moment": "1 kN*m"}
    given |= _typed(case, width="b", depth="d", steel="As", moment="Ma", ecs="Ecs")
    given |= _typed(case, compression_steel="As2", compression_depth="d2")
    given |= {"height": f"{_si(case, 'd') + 0.05 if 'd' in inputs else 0.55} m"} | _typed(
        case, height="h"
    )
    more = _typed(case, span="L") | ({"loading_age": _si(case, "t0")} if "t0" in inputs else {})
    ours = calculated("concrete-deflection", **given | more)
    found = {
        "Mr": ours["cracking_moment"],
        "x_II": ours["neutral_axis"],
        "I_II": ours["cracked_inertia"],
    }
    found |= {"EI": ours["equivalent_stiffness"]}
    if "Ic" in inputs:  # the book gives the rib's own Ic and Mr, and not its shape
        stated = {"mr": _si(case, "Mr"), "ma": _si(case, "Ma"), "gross": _si(case, "Ic")}
        softer = found["EI"] / _si(case, "Ecs") / branson(**stated, cracked=found["I_II"])
        found |= {key: ours[key] * softer for key in ("immediate", "total")}
    if "sig" in inputs:
        more = _typed(case, bar="phi_bar", stress="sig", ratio="rho")
        cracks = calculated("concrete-crack-width", **given | more)
        found |= {"wk": cracks["crack_width"], "w1": cracks["w_1"]}
    return ours | found


def _anchorage(case):
    given = _typed(case, bar="phi_bar", good_bond="good_bond")
    return {"lb": calculated("concrete-anchorage", **given)["anchorage_length"]}


_BY_PREFIX = {"BEND": _bending, "SHEAR": _web, "TORS": _web, "COL": _column, "NM": _pressed}
_BY_PREFIX |= {"NMM": _pressed, "SLS": _service, "ANCH": _anchorage}


def _answers(case):
    ours, answers = _BY_PREFIX[case["id"].split("-")[0]](case), []
    for key, expected in case["expected"].items():
        value, unit = expected if isinstance(expected, list) else (expected, "")
        answers.append(
            Answer(key, value, float(ours[key]) / _SI.get(unit, 1), unit, tolerance=0.02)
        )
    return answers


CASES = [
    Case(case["id"], case["source"], partial(_answers, case), _NOTES.get(case["id"], ""))
    for case in json.loads(Path(__file__).with_suffix(".json").read_text("utf-8"))
]
