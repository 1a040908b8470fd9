"""Elastic buckling of bars, which every standard takes from the same theory."""

import math

import numpy as np

from calc_core.codes.steel.geometry import ROUND, is_monosymmetric, principal_axes
from calc_core.codes.steel.standard import Lengths, Value
from calc_core.model.section import Section, Shape
from calc_core.sheets import Step, Steps

_CENTRED = 1e-4  # a shear centre this near an axis, as a share of r0, is on it
_NO_WARPING = 1e-30  # m6


def over(numerator: Value, denominator: Value) -> Value:
    """A quotient that is infinite for a length of zero."""
    with np.errstate(divide="ignore"):
        quotient: Value = np.divide(numerator, denominator)
    return quotient


def euler_load(*, e: float, inertia: float, length: Value) -> Value:
    return over(math.pi**2 * e * inertia, length**2)


def polar_radius(section: Section) -> float:
    """r0, about the shear centre."""
    y0, z0 = section.shear_centre
    return math.sqrt((section.i_major + section.i_minor) / section.area + y0**2 + z0**2)


def torsional_load(section: Section, *, e: float, g: float, length: Value) -> Value:
    """Nez. A section that is held against twist all along does not twist, whatever its Cw."""
    warping = euler_load(e=e, inertia=max(section.cw, _NO_WARPING), length=length)
    return (warping + g * section.j) / polar_radius(section) ** 2


def _flexural_lengths(section: Section, lengths: Lengths) -> tuple[Value, Value]:
    """Skew principal axes are each held only where the section is held both ways."""
    if principal_axes(section).angle:
        longer = np.maximum(lengths.major, lengths.minor)
        return longer, longer
    return lengths.major, lengths.minor


def slender_axis(section: Section, lengths: Lengths) -> tuple[Value, Value]:
    """KL and r about the principal axis that has the greater KL/r."""
    axes, (major, minor) = principal_axes(section), _flexural_lengths(section, lengths)
    strong, weak = (math.sqrt(inertia / section.area) for inertia in (axes.i_strong, axes.i_weak))
    about_strong = major / strong > minor / weak
    return np.where(about_strong, major, minor), np.where(about_strong, strong, weak)


def slenderness(section: Section, lengths: Lengths) -> Value:
    """The greatest KL/r."""
    length, radius = slender_axis(section, lengths)
    return length / radius


def _coupled(loads: list[Value], coupling: list[list[Value]]) -> Value:
    """The least root. In terms of 1/N it is a symmetric eigenproblem, where a held mode is zero."""
    roots = np.sqrt(over(1.0, np.stack(np.broadcast_arrays(*loads), axis=-1)))
    matrix = roots[..., :, None] * np.array(coupling) * roots[..., None, :]
    return over(1.0, np.abs(np.linalg.eigvalsh(matrix)[..., -1]))


def buckling_steps(section: Section) -> Steps:
    if section.shape in (Shape.ANGLE, Shape.DOUBLE_ANGLE, Shape.Z):  # skew axes, or stitched
        return ()
    flexural = (
        Step("n_ex", "pi**2 * e * i_major / (kl_major)**2"),
        Step("n_ey", "pi**2 * e * i_minor / (kl_minor)**2"),
    )
    if section.shape is not Shape.I or is_monosymmetric(section):
        return flexural
    twist = "(pi**2 * e * cw / (kl_twist)**2 + g * j) * area / (i_major + i_minor)"
    return (*flexural, Step("n_ez", twist))


def buckling_loads(section: Section, lengths: Lengths, *, e: float, g: float) -> dict[str, Value]:
    """Nex, Ney and Nez, and Ne: the least root of the flexural-torsional equation."""
    axes, (major, minor) = principal_axes(section), _flexural_lengths(section, lengths)
    n_ex = euler_load(e=e, inertia=axes.i_strong, length=major)
    n_ey = euler_load(e=e, inertia=axes.i_weak, length=minor)
    if section.shape in (*ROUND, Shape.RECTANGULAR_TUBE):
        return {"n_ex": n_ex, "n_ey": n_ey, "n_e": np.minimum(n_ex, n_ey)}
    n_ez = torsional_load(section, e=e, g=g, length=lengths.twist)
    x0, y0 = (float(offset) / polar_radius(section) for offset in axes.turn(*section.shear_centre))
    loads = {"n_ex": n_ex, "n_ey": n_ey, "n_ez": n_ez}
    if abs(x0) < _CENTRED and abs(y0) < _CENTRED:
        return loads | {"n_e": np.minimum(np.minimum(n_ex, n_ey), n_ez)}
    if abs(x0) < _CENTRED:
        n_eyz = _coupled([n_ey, n_ez], [[1, y0], [y0, 1]])
        return loads | {"n_eyz": n_eyz, "n_e": np.minimum(n_ex, n_eyz)}
    if abs(y0) < _CENTRED:
        n_exz = _coupled([n_ex, n_ez], [[1, x0], [x0, 1]])
        return loads | {"n_exz": n_exz, "n_e": np.minimum(n_ey, n_exz)}
    return loads | {"n_e": _coupled([n_ex, n_ey, n_ez], [[1, 0, x0], [0, 1, y0], [x0, y0, 1]])}


def tee_moment(section: Section, *, modulus: float, lb: Value, stem_in_tension: bool) -> Value:
    """Mcr = modulus √(Iy J) (B + √(1 + B²)) / Lb, in a form that holds as Lb tends to zero."""
    stiffness = modulus * math.sqrt(section.i_minor * section.j)
    b = 2.3 * section.depth * math.sqrt(section.i_minor / section.j)
    reach = b + np.hypot(lb, b)
    return over(stiffness * reach, lb**2) if stem_in_tension else over(stiffness, reach)
