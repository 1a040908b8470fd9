"""What a connection needs under its design moments. Calculations and models share this."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from calc_core.codes import nbr6118, nbr9062
from calc_core.model.concrete_details import Bars

FYK = 500e6  # of reinforcement, unless it is stated

END_UNITS = {
    "stiffness": "N*m/rad",
    "free_rotation": "rad",
    **dict.fromkeys(("hogging", "sagging", "fixed_end_moment", "end_moment"), "N*m"),
    **dict.fromkeys(("beam_line_moment", "yield_moment"), "N*m"),
    **dict.fromkeys(("support_steel", "least_support_steel", "bars", "bars_for_target"), "m2"),
}

Values = dict[str, Any]


@dataclass(frozen=True, slots=True)
class BeamEnd:
    spring: float
    ei: float  # secant, on the initial modulus
    span: float
    width: float
    ecs: float
    bars: Bars | None = None
    layout: Bars | None = None  # where bars would lie, at an end that is not given by them
    secant_share: float = 1.0  # Ecs / Eci

    def alpha_r(self, share: float = 1.0) -> float:
        """With this share of its EI."""
        return nbr9062.restraint_factor(self.spring, ei=share * self.ei, span=self.span)


def restraint(end: BeamEnd) -> Values:
    alpha_r = end.alpha_r()
    return {
        "alpha_r": alpha_r,
        "stiffness": end.spring,
        "fixity": nbr9062.fixity(alpha_r),
        "class": nbr9062.connection_class(alpha_r),
        "zone": nbr9062.zone(alpha_r),
    }


def beam_line(near: BeamEnd, far: BeamEnd, fixed: tuple[float, float]) -> Values:
    """``fixed`` are the fixed-end moments, near and far. The line itself is drawn with Ecs."""
    share = near.secant_share
    met = nbr9062.end_moment(near.alpha_r(share), far.alpha_r(share), *fixed)
    values: Values = {
        "fixed_end_moment": fixed[0],
        "end_moment": nbr9062.end_moment(near.alpha_r(), far.alpha_r(), *fixed),
        "beam_line_moment": met,
        "free_rotation": nbr9062.free_rotation(fixed[0], ei=share * near.ei, span=near.span),
    }
    if near.bars:
        values["ductile"] = met <= nbr9062.yield_moment(near.bars)
    return values


@lru_cache(maxsize=1024)
def continuity_bars(end: BeamEnd, target: float) -> tuple[tuple[str, float | None], ...]:
    """What its bars are, and how many would give the ``target`` fixity."""
    if (like := end.bars or end.layout) is None:
        return ()
    r = nbr9062.spring(nbr9062.alpha_r_of_fixity(target), ei=end.ei, span=end.span)
    needed = ("bars_for_target", nbr9062.bars_for(r, like, b=end.width, ecs=end.ecs))
    if end.bars is None:
        return (needed,)
    return (("bars", end.bars.area), ("yield_moment", nbr9062.yield_moment(end.bars)), needed)


def support_steel(end: BeamEnd, *, hogging: float, fixed: float, d: float, fck: float) -> Values:
    """For the whole fixed-end moment, and for the least share of it; never for less than acts."""
    like = end.bars or end.layout
    d, fyk = (like.depth, like.fyk) if like else (d, FYK)
    shares = {"support_steel": 1.0, "least_support_steel": nbr9062.LEAST_ELASTIC_SHARE}
    return {
        key: nbr6118.bending_steel(max(hogging, share * fixed), b=end.width, d=d, fck=fck, fyk=fyk)
        for key, share in shares.items()
    }
