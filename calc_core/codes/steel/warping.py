"""Torsion of open sections: NBR 8800 5.5.2.3 and AISC 360-22 H3.3, by the theory of Design Guide 9.

A torque T is carried partly as uniform torsion, Ts = G J θ', and partly by the flanges bending
sideways, as warping torsion. Their opposite moments make the *bimoment*, B = -E Cw θ''.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from calc_core.arrays import Floats
from calc_core.codes.steel.geometry import least_modulus
from calc_core.codes.steel.lateral import E, G
from calc_core.codes.steel.standard import SteelStandard, Value
from calc_core.model.section import Section, Shape
from calc_core.sections.plane import cross
from calc_core.sections.signature import centre_line
from calc_core.sheets import Step

CHANNELS = (Shape.CHANNEL, Shape.LIPPED_CHANNEL)
STEPS = (
    Step("sigma_warping", "abs(bimoment) * w_n / cw"),
    Step("sigma_sd", "sigma_bending + sigma_warping"),
    Step("tau_sd", "tau_bending + tau_uniform + tau_warping"),
)


def clause(standard: SteelStandard) -> str:
    if standard.name.startswith("AISC"):
        return f"{standard.name} H3.3"
    return f"{standard.name if '8800' in standard.name else 'NBR 8800:2008'} 5.5.2.3"


class Warping(NamedTuple):
    """All zero for an angle or a tee, whose walls meet at one point and do not warp."""

    a: float  # √(E Cw / G J): the length over which a bimoment dies away
    w_n: float  # the greatest sectorial coordinate
    s_w: float  # the greatest warping statical moment, in a flange


@lru_cache(maxsize=1024)
def warping_of(section: Section, e: float = E, g: float = G) -> Warping:
    if section.shape not in (Shape.I, Shape.Z, *CHANNELS) or not (section.cw and section.j):
        return Warping(0.0, 0.0, 0.0)
    a = math.sqrt(e * section.cw / (g * section.j))
    if section.shape is Shape.I:
        below = section.centroid[1] + section.shear_centre[1]
        flanges = (
            (section.width, section.flange, section.depth - below),
            (section.bottom_width, section.bottom_flange, below),
        )
        tips = [(b / 2 * (arm - t / 2), b * t / 4) for b, t, arm in flanges]
        return Warping(a, max(w for w, _ in tips), max(w * quarter for w, quarter in tips))
    points = centre_line(section) - section.shear_centre
    chords = np.diff(points, axis=0)
    areas = np.hypot(*chords.T) * np.where(chords[:, 0] == 0, section.web, section.flange)
    swept = np.concatenate([[0.0], np.cumsum(cross(points[:-1], points[1:]))])
    swept -= areas @ (swept[:-1] + swept[1:]) / (2 * areas.sum())
    statical = np.cumsum(areas * (swept[:-1] + swept[1:]) / 2)
    return Warping(a, float(np.abs(swept).max()), float(np.abs(statical).max()))


def web_from_shear_centre(section: Section) -> float:
    """The arm of a load in the plane of a channel's web."""
    if section.shape not in CHANNELS:
        return 0.0
    return section.web / 2 - section.centroid[0] - section.shear_centre[0]


def split_torque(
    x: Floats, torque: Floats, a: float, *, fixed: tuple[bool, bool] = (False, False)
) -> tuple[Floats, Floats]:
    """The bimoment and the uniform torque, from Ts - a² Ts'' = T. Arrays are (cases, stations).

    It is exact for a torque that is linear between stations. An end warps freely unless ``fixed``.
    """
    if not a:
        return np.zeros_like(torque), torque
    xi = (x - x[:, :1]) / a
    step = np.maximum(np.diff(xi, axis=1), 1e-12)
    decay, whole = np.exp(-step), -np.expm1(-step)
    far = whole / step - decay
    ahead, behind = np.zeros_like(torque), np.zeros_like(torque)  # ∫ T e^-|ξ - s| ds, on each side
    gained_forwards = (whole - far) * torque[:, 1:] + far * torque[:, :-1]
    gained_backwards = (whole - far) * torque[:, :-1] + far * torque[:, 1:]
    for k in range(step.shape[1]):
        behind[:, k + 1] = behind[:, k] * decay[:, k] + gained_forwards[:, k]
        ahead[:, -2 - k] = ahead[:, -1 - k] * decay[:, -1 - k] + gained_backwards[:, -1 - k]
    first, last = (-1.0 if held else 1.0 for held in fixed)
    across = np.exp(-np.maximum(xi[:, -1:], 1e-6))
    at_start, at_end = ahead[:, :1] / 2, behind[:, -1:] / 2
    start = first * (at_start + last * at_end * across) / (1 - first * last * across**2)
    from_start = start * np.exp(-xi)
    from_end = last * (at_end + start * across) * np.exp(xi - xi[:, -1:])
    bimoment = -a * ((ahead - behind) / 2 - from_start + from_end)
    return bimoment, (ahead + behind) / 2 + from_start + from_end


def stresses(
    section: Section, warping: Warping, forces: Floats, *, bimoment: Floats, uniform: Floats
) -> dict[str, Value]:
    """The elastic stresses at a flange's tip, and the shear in the flange or the web, whichever is
    greater. ``forces`` are N, Vy, Vz, T, My and Mz."""
    n, vy, vz, torque, my, mz = np.abs(forces)
    bending = n / section.area + my / least_modulus(section) + mz / section.w_minor
    per_cw = 1 / section.cw if warping.a else 0.0
    tf, tw = max(section.flange, section.bottom_flange), section.web
    outstand = (section.width - tw) / (2 if section.shape in (Shape.I, Shape.TEE) else 1)
    in_flange = (
        vz * outstand * (section.depth - tf) / (2 * section.i_major)
        + 0.75 * vy / (section.width * tf),
        np.abs(uniform) * tf / section.j,
        np.abs(forces[3] - uniform) * warping.s_w * per_cw / tf,
    )
    in_web = (
        vz * section.z_major / (2 * section.i_major * tw),
        np.abs(uniform) * tw / section.j,
        np.zeros_like(uniform),
    )
    web_governs = sum(in_web) > sum(in_flange)
    taus = [
        np.where(web_governs, web, flange) for web, flange in zip(in_web, in_flange, strict=True)
    ]
    sigma_warping = np.abs(bimoment) * warping.w_n * per_cw
    return {
        "t_sd": torque,
        "t_uniform": np.abs(uniform),
        "bimoment": np.abs(bimoment),
        "a_warping": warping.a,
        "w_n": warping.w_n,
        "s_w": warping.s_w,
        "sigma_bending": bending,
        "sigma_warping": sigma_warping,
        "sigma_sd": bending + sigma_warping,
        **dict(zip(("tau_bending", "tau_uniform", "tau_warping"), taus, strict=True)),
        "tau_sd": taus[0] + taus[1] + taus[2],
    }


def limits(standard: SteelStandard, fy: float) -> tuple[float, float]:
    """The design normal and shear stresses: fy and 0.6 fy, times φ or over γa1."""
    return standard.yield_factor * fy, standard.yield_factor * 0.6 * fy
