"""What an edition of a steel standard provides. Lengths may be arrays, which broadcast."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from calc_core.arrays import Bools, Floats
from calc_core.codes.steel.bolts import is_inch_size
from calc_core.messages import Note, OutOfRangeError, say
from calc_core.model.section import Section, Shape
from calc_core.model.steel_details import Bolts, SteelDetails, Welds
from calc_core.sheets import Steps

Value = float | Floats
STEMMED = (Shape.TEE, Shape.DOUBLE_ANGLE)


@dataclass(frozen=True, slots=True)
class Bar:
    """Everything that a resistance depends on, but for lengths."""

    section: Section
    fy: float
    fu: float
    details: SteelDetails = field(default_factory=SteelDetails)


class Lengths(NamedTuple):
    """Effective lengths in compression. 0 is continuous restraint."""

    major: Value
    minor: Value
    twist: Value
    one_leg: bool | Bools = False  # a single angle may be loaded through one leg
    concentric: bool | Bools = True  # it may be loaded at its centroid; the lesser case counts


class Gap(NamedTuple):
    """Something that a resistance leaves unchecked, and where."""

    note: Note
    where: bool | Bools = True


@dataclass(frozen=True, slots=True)
class Resistance:
    """A design resistance, with the intermediate values that lead to it."""

    value: Value
    clause: str
    working: Mapping[str, Value] = field(default_factory=dict)
    gaps: tuple[Gap, ...] = ()
    steps: Steps = ()  # the formulas that its sheet shows; its value is their ``capacity``
    rider: tuple[str, str] | None = None  # a symbol, and the further clause where that is worked

    def clause_for(self, worked: Mapping[str, object]) -> str:
        """The citation of one member, whose working may lack what others' has."""
        symbol, further = self.rider or ("", "")
        return f"{self.clause}, {further}" if symbol in worked else self.clause


@dataclass(frozen=True, slots=True)
class Fasteners:
    """Design resistances of bolts and welds."""

    hole: Callable[[float], float]  # a standard hole, from the bolt's diameter
    hole_allowance: float  # added to a hole's width in a net area
    bolt_shear: Callable[[Bolts], Resistance]  # one bolt, one plane
    bolt_tension: Callable[[Bolts], Resistance]
    bearing: Callable[..., Resistance]  # (diameter, clear, t, fu): one bolt
    block_shear: Callable[..., Resistance]  # (a_gv, a_nv, a_nt, fy, fu)
    fillet_weld: Callable[..., Resistance]  # (welds, t, fy, fu): one weld
    minimum_force: float
    metric_allowance: float | None = None  # in place of ``hole_allowance``, for a metric bolt

    def net_hole(self, diameter: float) -> float:
        """The width that a hole takes from a net area."""
        metric = None if is_inch_size(diameter) else self.metric_allowance
        return self.hole(diameter) + (metric or self.hole_allowance)


@dataclass(frozen=True, slots=True)
class SteelStandard:
    """One edition. A function raises ``OutOfRangeError`` for what its clause does not cover."""

    name: str
    greatest_fy: float
    least_fu_over_fy: float
    yield_factor: float  # design over nominal resistance
    rupture_factor: float
    tension: Callable[[Bar], Resistance]  # with rupture, if the end connection is described
    compression: Callable[[Bar, Lengths], Resistance]
    bending_major: Callable[[Bar, Value, Value, bool], Resistance]  # Lb, Cb, +z is compressed
    bending_minor: Callable[[Bar, Value, bool], Resistance]  # Lb, +y is compressed
    shear_major: Callable[[Bar, Value], Resistance]  # the span
    shear_minor: Callable[[Bar, Value], Resistance]
    torsion: Callable[[Bar, Value], Resistance]
    interaction: Callable[..., Resistance]  # (section, n, mx, my, v, t), each a ratio
    slenderness_clause: str | None  # None if KL/r <= 200 is only advice
    stitch_clause: str
    stitch_fraction: float  # of a built-up member's slenderness, allowed to one component
    fasteners: Fasteners | None
    # Whether, in reverse curvature, both senses of bending take the weaker one's lateral buckling.
    buckles_as_weaker_side: Callable[[Section], bool] = lambda section: section.shape in STEMMED


def beyond_scope(standard: SteelStandard, fy: float, fu: float | None) -> str | None:
    """Why a standard does not cover a steel, if it does not."""
    if fy > 1.001 * standard.greatest_fy:
        return say(
            "{standard} covers steels only up to fy = {fy:.0f} MPa",
            standard=standard.name,
            fy=standard.greatest_fy / 1e6,
        )
    if fu is not None and fu < 0.999 * standard.least_fu_over_fy * fy:
        return say(
            "{standard} covers only steels whose fu is at least {ratio:.2f} fy",
            standard=standard.name,
            ratio=standard.least_fu_over_fy,
        )
    return None


def not_covered(section: Section, clause: str) -> OutOfRangeError:
    return OutOfRangeError(
        say("{clause} does not cover the shape of {section}", clause=clause, section=section.name)
    )


def require_at_most(ratio: str, value: float, limit: float, clause: str) -> None:
    """Refuse a ratio beyond the range of a clause."""
    if value > limit:
        raise OutOfRangeError(
            say(
                "{ratio} is {value:.3g}, beyond the {limit:.3g} that {clause} covers",
                ratio=ratio,
                value=value,
                limit=limit,
                clause=clause,
            )
        )


def weld_throat(welds: Welds) -> float:
    return 0.707 * welds.leg
