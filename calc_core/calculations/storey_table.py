"""Sway frames by formula: γz and α from a table of storeys, and a portal with semi-rigid joints."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from calc_core.codes import nbr6118, nbr9062, sway_frames
from calc_core.results import Record

UNITS = {
    **dict.fromkeys(("overturning_moment", "added_moment"), "N*m"),
    **dict.fromkeys(("horizontal_load", "least_horizontal_load", "forces", "tie_force"), "N"),
    **dict.fromkeys(("joint_stress", "joint_limit"), "Pa"),
    "buckling_length": "m",
    "cantilever_stiffness": "N*m2",
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Floors:
    """From the first floor up, with their design loads."""

    elevations: tuple[float, ...]
    horizontal: tuple[float, ...]
    vertical: tuple[float, ...]
    gamma_f: float  # the factor that the vertical loads include


def gamma_z_of(floors: Floors, sways: tuple[float, ...]) -> dict[str, Any]:
    """From the first-order sway of each floor, with cracked stiffness."""
    m1 = float(np.dot(floors.horizontal, floors.elevations))
    delta_m = float(np.dot(floors.vertical, sways))
    gamma = nbr6118.gamma_z(delta_m, m1)
    return {
        "clause": nbr6118.GAMMA_Z_CLAUSE,
        "overturning_moment": m1,
        "added_moment": delta_m,
        "gamma_z": gamma,
        "gamma_z_class": nbr6118.gamma_z_class(gamma),
        "enough_storeys": len(floors.elevations) >= nbr6118.LEAST_STOREYS,
        "amplification": nbr6118.amplification(gamma, share=nbr6118.REDUCED_AMPLIFICATION),
        "full_amplification": nbr6118.amplification(gamma, share=1.0),
        "horizontal_load": sum(floors.horizontal),
        "least_horizontal_load": nbr9062.LEAST_HORIZONTAL * sum(floors.vertical),
    }


def alpha_of(floors: Floors, *, sway: float, frames: bool, walls: bool) -> dict[str, Any]:
    """From the ``sway`` of the top, with Ecs and gross sections."""
    top, nk = floors.elevations[-1], sum(floors.vertical) / floors.gamma_f
    ei = nbr6118.cantilever_stiffness(
        forces=np.array(floors.horizontal), heights=np.array(floors.elevations), top=top, sway=sway
    )
    storeys = len(floors.elevations)
    return {
        "alpha_clause": nbr6118.ALPHA_CLAUSE,
        "cantilever_stiffness": ei,
        "alpha": nbr6118.instability_parameter(height=top, nk=nk, ei=ei),
        "alpha_limit": nbr6118.instability_limit(storeys, frames=frames, walls=walls),
    }


def portal(*, height: float, column_depth: float, ratio: float, alpha_r: float) -> Record:
    """With fixed bases and rectangular columns. ``ratio`` is the beam's EI / L over a column's."""
    delta = sway_frames.portal_sway(ratio, alpha_r)
    length = 2 * height * delta**0.5
    values = {
        "source": sway_frames.SOURCE,
        "sway_over_pinned": delta,
        "base_moment_ratio": sway_frames.portal_base_moment(ratio, alpha_r),
        "buckling_length": length,
        "slenderness": length / column_depth * 12**0.5,
    }
    return Record(values, UNITS)


def hollow_core_joint(*, shear: float, depth: float) -> dict[str, Any]:
    stress, limit = shear / depth, sway_frames.JOINT_SHEAR
    return {"joint_stress": stress, "joint_limit": limit, "joint_holds": stress <= limit}
