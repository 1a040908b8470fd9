"""Second-order effects by hand: the amplifiers B1 and B2."""

from dataclasses import dataclass

from calc_core.analysis.sway import sway_class
from calc_core.codes import amplifiers
from calc_core.model.options import Code
from calc_core.results import Record

_UNITS = {"n_e": "N"}


def bowing(code: Code, *, n: float, ei: float, length: float, ratio: float | None) -> Record:
    """B1. ``ratio`` is M1/M2, or None if a load acts between the ends."""
    c_m = 1.0 if ratio is None else amplifiers.uniform_moment_factor(ratio)
    n_e = amplifiers.euler_load(ei=ei, length=length)
    values = {"c_m": c_m, "n_e": n_e, "b1": amplifiers.b1(c_m=c_m, n=n, n_e=n_e)}
    return Record({"clause": amplifiers.CLAUSES[code], **values}, _UNITS)


@dataclass(frozen=True, slots=True)
class Storey:
    vertical: float
    shear: float
    drift: float  # of first order, under that shear
    height: float
    on_moment_frames: float | None = None  # the part of the vertical load; None is all


def sway(code: Code, storey: Storey) -> Record:
    """B2."""
    share = 1.0 if storey.on_moment_frames is None else storey.on_moment_frames / storey.vertical
    r = amplifiers.bowing_factor(code, share)
    n_e = amplifiers.storey_buckling_load(
        r=r, shear=storey.shear, height=storey.height, drift=storey.drift
    )
    factor = amplifiers.b2(n=storey.vertical, n_e=n_e)
    values = {"clause": amplifiers.CLAUSES[code], "r_s": r, "n_e": n_e, "b2": factor}
    if code.is_nbr:
        values["sway_class"] = sway_class(factor)
    return Record(values, _UNITS)
