"""The working of one corbel or dapped end. Calculations and models share this."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calc_core.codes.nbr6118.materials import FYK, Concrete
from calc_core.codes.nbr9062 import corbels
from calc_core.model.seats import Nib, Pad

UNITS = {
    **dict.fromkeys(("seat_reaction", "f_d", "h_d", "capacity"), "N"),
    **dict.fromkeys(("lever", "nib_width", "nib_depth", "seat_at"), "m"),
    **dict.fromkeys(("fcd", "fyd", "greatest_shear_stress"), "Pa"),
    **dict.fromkeys(("tie_for_load", "least_tie"), "m2"),
    **{
        f"{bars}_{how}": "m2"
        for bars in ("tie", "nib_stirrups", "hangers")
        for how in ("needed", "provided")
    },
}


@dataclass(frozen=True, slots=True)
class Loaded:
    reaction: float  # its design value
    gamma_n: float
    pad: Pad
    lever: float  # a: to the column's face, or to the hangers of a dapped end
    width: float
    depth: float  # effective
    fck: float
    fyk: float = FYK
    hung: bool = False  # a dapped end, or a corbel that is loaded from below
    friction: float = corbels.FRICTION["monolithic"]


def working(nib: Loaded) -> tuple[float, dict[str, Any]]:
    """The force that its concrete resists, and the values that lead to it and to its steel."""
    fd, share = nib.gamma_n * nib.reaction, corbels.HORIZONTAL_SHARE[nib.pad]
    beta = corbels.INDIRECT if nib.hung else 1.0
    sizes = {"a": nib.lever, "b": nib.width, "d": nib.depth}
    found = corbels.corbel(
        fd, share * fd, **sizes, fck=nib.fck, fyk=nib.fyk, beta=beta, mu=nib.friction
    )
    values = {
        "seat_reaction": nib.reaction,
        "gamma_n": nib.gamma_n,
        "f_d": fd,
        "horizontal_ratio": share,
        "h_d": share * fd,
        "lever": nib.lever,
        "nib_width": nib.width,
        "nib_depth": nib.depth,
        "nib_model": found.regime,
        "fcd": Concrete(nib.fck).fcd,
        "fyd": corbels.design_yield(nib.fyk),
        **{"short": {"strut_factor": beta}, "very_short": {"friction_factor": nib.friction}}.get(
            found.regime, {}
        ),
        "greatest_shear_stress": found.capacity / (nib.width * nib.depth),
        "tie_for_load": found.tie_for_load,
        "least_tie": found.least_tie,
        "tie_needed": found.tie,
        "nib_stirrups_needed": found.stirrups,
    }
    if nib.hung:
        values["hangers_needed"] = corbels.hangers(fd, fyk=nib.fyk)
    return found.capacity, values


def stated_steel(bars: Nib, values: Mapping[str, Any]) -> dict[str, float | None]:
    """The area that is stated of each kind of bar that it needs."""
    areas = {"tie": bars.tie, "nib_stirrups": bars.stirrups, "hangers": bars.hangers}
    return {name: area for name, area in areas.items() if f"{name}_needed" in values}
