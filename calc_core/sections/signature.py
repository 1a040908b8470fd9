"""The local and distortional buckling of a cold-formed channel or Z, from its signature curve."""

import math
from collections.abc import Callable
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from calc_core.arrays import Floats
from calc_core.model.section import Section, Shape
from calc_core.sections.strips import POISSON, Strips

_STEP = 1.3  # between the half-wavelengths that are tried
_STRIPS_IN = {"lip": 2, "flange": 3, "half web": 3, "corner": 2}


class Loading(StrEnum):
    COMPRESSION = "compression"
    MAJOR = "major"  # a Z is held so that it bends in the plane of its web
    MINOR = "minor"  # the toes, and their lips, are compressed


class Mode(NamedTuple):
    stress: float  # at the most compressed point of the wall's centre line
    load: float  # the force or the moment
    half_wave: float


def centre_line(section: Section) -> Floats:
    """(points, 2): y and z from the centroid, from the bottom flange's edge to the top's."""
    t, zed = section.web, section.shape is Shape.Z
    z, r = (section.depth - t) / 2, section.radius + t / 2 if section.radius else 0.0
    turns = np.linspace(0, np.pi / 2, _STRIPS_IN["corner"] + 1)[1:] if r else np.empty(0)
    half = [np.zeros((1, 2))]

    def flat(part: str, to: tuple[float, float]) -> None:
        if math.dist(half[-1][-1], to) > t / 10:
            half.append(np.linspace(half[-1][-1], to, _STRIPS_IN[part] + 1)[1:])

    flat("half web", (0.0, z - r))
    half += [np.c_[r - r * np.cos(turns), z - r + r * np.sin(turns)]] if r else []
    if section.lip:
        y = section.width - t
        flat("flange", (y - r, z))
        half += [np.c_[y - r + r * np.sin(turns), z - r + r * np.cos(turns)]] if r else []
        flat("lip", (y, section.depth / 2 - section.lip))
    else:
        flat("flange", (section.width - t / 2, z))
    top = np.vstack(half)
    points = np.vstack([top[:0:-1] * (-1 if zed else 1, -1), top])
    return points if zed else points - (section.centroid[0] - t / 2, 0.0)


def distortional_half_wave(section: Section, loading: Loading) -> float:
    """Where the flange and its lip turn most easily about the web's edge: AISI S100 Appendix 2."""
    t, h = section.web, section.depth
    b, d = section.width - t, section.lip - t / 2
    n = b + d
    i_x = t * (t**2 * b * n + 4 * b * d**3 + d**4) / (12 * n)
    i_y, i_xy = t * b**3 * (b + 4 * d) / (12 * n), t * b**2 * d**2 / (4 * n)
    warping, plate = b**2 * (i_x - i_xy**2 / i_y), t**3 / (12 * (1 - POISSON**2))
    if loading is Loading.MAJOR:
        return float(math.pi * (warping * h / (3 * plate) + h**4 / 720) ** 0.25)
    return float(math.pi * (warping * h / (2 * plate)) ** 0.25)


@lru_cache(maxsize=16)
def _curve(section: Section, loading: Loading) -> tuple[Callable[[float], float], float]:
    """The stress over E at a half-wavelength, and the load that gives a unit of that stress."""
    points = centre_line(section)
    unit_stresses = {
        Loading.COMPRESSION: np.full(len(points), 1 / section.area),
        Loading.MAJOR: points[:, 1] / section.i_major,
        Loading.MINOR: points[:, 0] / section.i_minor,
    }[loading]
    peak, strips = float(unit_stresses.max()), _strips(section)
    softening = strips.softening(unit_stresses / peak)
    return lambda half_wave: strips.factor(softening, half_wave), 1 / peak


@lru_cache(maxsize=16)
def _strips(section: Section) -> Strips:
    return Strips(centre_line(section), section.web)


def _minima(curve: Callable[[float], float], low: float, high: float) -> list[float]:
    """The half-wavelengths of the troughs, each from a parabola through the points round it."""
    logs = np.arange(math.log(low), math.log(high * _STEP), math.log(_STEP))
    values = np.log([curve(length) for length in np.exp(logs)])
    before, at, after = values[:-2], values[1:-1], values[2:]
    troughs = (at < before) & (at <= after)
    shifts = (before - after)[troughs] / (2 * (before - 2 * at + after)[troughs])
    return [float(x) for x in np.exp(logs[1:-1][troughs] + shifts * math.log(_STEP))]


def _mode(section: Section, loading: Loading, half_wave: float, e: float) -> Mode:
    curve, per_stress = _curve(section, loading)
    stress = e * curve(half_wave)
    return Mode(stress, stress * per_stress, half_wave)


@lru_cache(maxsize=1024)
def local_mode(section: Section, loading: Loading, e: float) -> Mode:
    """The curve's first trough, or its value at the longest half-wave that a wall can take."""
    longest = max(section.depth, section.width * (1 if section.lip else 3))
    found = _minima(_curve(section, loading)[0], 0.2 * min(section.width, longest), 1.3 * longest)
    return _mode(section, loading, found[0] if found else longest, e)


@lru_cache(maxsize=1024)
def distortional_mode(section: Section, loading: Loading, e: float) -> Mode:
    """The trough near the distortional half-wave. A deep web in compression can hide it in the
    slope from local buckling; the curve is then read at that half-wave itself."""
    expected = distortional_half_wave(section, loading)
    found = _minima(_curve(section, loading)[0], expected / _STEP**2, expected * _STEP**1.9)
    return _mode(section, loading, found[-1] if found else expected, e)
