"""Resistances of one steel member."""

from typing import Annotated, Literal

from calc_core.checks.steel.members.proportions import COMPRESSION_LIMIT, greatest_stitch_spacing
from calc_core.codes import aisc360_22, nbr14762_2010
from calc_core.codes.aisc360_22.angles_and_tees import angle_geometric_axis
from calc_core.codes.aisc360_22.bending import tension_gain
from calc_core.codes.nbr14762_2010.compression import compression as cold_formed_compression
from calc_core.codes.nbr14762_2010.compression import local_buckling_load
from calc_core.codes.steel.curves import least, moment_gradient
from calc_core.codes.steel.elastic import slenderness
from calc_core.codes.steel.geometry import is_monosymmetric
from calc_core.codes.steel.standard import Bar, Lengths, Resistance, SteelStandard, Value
from calc_core.messages import InputError, say
from calc_core.model.section import Shape
from calc_core.results import Record
from workers.calcs.registry import calculation
from workers.calcs.steel_inputs import Span, SteelBar, answer, worked
from workers.settings.quantities import POSITIVE, Force, Moment
from workers.settings.tables import Table


@calculation("steel-tension")
def tension(given: SteelBar) -> Record:
    """Resistance of a steel tie: yield, and rupture if its end connection is given."""
    standard, bar = given.resolved()
    resistance = standard.tension(bar)
    if resistance.gaps:
        raise InputError(resistance.gaps[0].note.text)
    return worked("tension", resistance)


class _Strut(SteelBar):
    length: Span
    """The effective length KL about the major axis. 0 is continuous restraint."""
    length_minor: Span | None = None
    """The same about the minor axis, if it differs."""
    length_twist: Span | None = None
    """The same for twist, if it differs from the minor axis's."""
    one_leg: bool = True
    """Whether a single angle is loaded through one leg, and not at its centroid."""

    def lengths(self) -> Lengths:
        minor = self.length if self.length_minor is None else self.length_minor
        twist = minor if self.length_twist is None else self.length_twist
        return Lengths(self.length, minor, twist, self.one_leg, not self.one_leg)


class _Compression(_Strut):
    effective_section: bool = False
    """For a cold-formed section, use the effective section method and not effective widths."""
    local_buckling_load: Annotated[Force, POSITIVE] | None = None
    """Its elastic local buckling load, for the direct strength method."""


def _proportions(standard: SteelStandard, bar: Bar, lengths: Lengths) -> dict[str, Value]:
    """A strut's slenderness, with the limits that the standard sets beside its resistance."""
    values = {"slenderness": slenderness(bar.section, lengths)}
    if standard.slenderness_clause:
        values["slenderness_utilisation"] = values["slenderness"] / COMPRESSION_LIMIT
    if bar.section.shape is Shape.DOUBLE_ANGLE:
        spacing = greatest_stitch_spacing(standard, bar, values["slenderness"])
        values["greatest_stitch_spacing"] = spacing
    return values


@calculation("steel-compression")
def compression(given: _Compression) -> Record:
    """Resistance of a steel strut to local, flexural, torsional and flexural-torsional buckling."""
    (standard, bar), lengths = given.resolved(), given.lengths()
    if not (given.effective_section or given.local_buckling_load):
        resistance = standard.compression(bar, lengths)
    elif standard is nbr14762_2010.STANDARD:
        n_local = given.local_buckling_load or local_buckling_load(bar.section)
        resistance = cold_formed_compression(bar, lengths, n_local)
    else:
        raise InputError(say("That method is for cold-formed sections only."))
    return worked("compression", resistance, **_proportions(standard, bar, lengths))


class _Bending(SteelBar):
    unbraced_length: Span
    """Lb of the compressed flange. 0 is continuous restraint."""
    axis: Literal["major", "minor", "geometric"] = "major"
    """A single angle's major and minor axes are its principal ones. "geometric" is along a leg."""
    compressed: Literal["top", "bottom"] = "top"
    """The compressed side. About the minor axis, the top of a channel is its toes."""


def _geometric_axis(standard: SteelStandard, bar: Bar, lb: float, cb: float) -> Resistance:
    if bar.section.shape is not Shape.ANGLE or bar.section.depth != bar.section.width:
        raise InputError(say("The geometric axis is for single angles with equal legs only."))
    moments = angle_geometric_axis(bar, lb, cb)
    m_n = least(moments)
    return Resistance(standard.yield_factor * m_n, "AISC 360-22 F10", moments | {"m_n": m_n})


@calculation("steel-bending")
def bending(given: _Bending) -> Record:
    """Moment resistance of a steel member, with lateral-torsional and local buckling."""
    (standard, bar), lb, cb = given.resolved(), given.unbraced_length, given.cb or 1.0
    if given.axis == "minor":
        return worked("bending_minor", standard.bending_minor(bar, lb, given.compressed == "top"))
    if given.axis == "geometric":
        return worked("bending_major", _geometric_axis(standard, bar, lb, cb))
    return worked("bending_major", standard.bending_major(bar, lb, cb, given.compressed == "top"))


class _Twisted(SteelBar):
    length: Span | None = None
    """The member's length, which helps only a thin round tube. Very long if left out."""

    def span(self) -> float:
        return self.length or 1e6


class _Shear(_Twisted):
    axis: Literal["major", "minor"] = "major"
    """ "major" is shear along the web."""


@calculation("steel-shear")
def shear(given: _Shear) -> Record:
    """Shear resistance of a steel member."""
    standard, bar = given.resolved()
    resist = standard.shear_major if given.axis == "major" else standard.shear_minor
    return worked(f"shear_{given.axis}", resist(bar, given.span()))


@calculation("steel-torsion")
def torsion(given: _Twisted) -> Record:
    """Torsional resistance of a steel tube or solid bar."""
    standard, bar = given.resolved()
    return worked("torsion", standard.torsion(bar, given.span()))


class _BeamColumn(_Strut):
    axial: Force
    """The design axial force. Tension is positive, and compression negative."""
    moment_major: Moment = 0.0
    """The design moment about the major axis. Positive compresses the top."""
    moment_minor: Moment = 0.0
    """The same about the minor axis. Positive compresses a channel's toes."""
    unbraced_length: Span | None = None
    """Lb of the compressed flange, if it differs from the minor axis's length."""


@calculation("steel-interaction")
def interaction(given: _BeamColumn) -> Record:
    """Utilisation of a steel member under an axial force with bending about both axes."""
    (standard, bar), lengths, cb = given.resolved(), given.lengths(), given.cb or 1.0
    lb = float(lengths.minor) if given.unbraced_length is None else given.unbraced_length
    symmetric = bar.section.shape is Shape.I and not is_monosymmetric(bar.section)
    if standard is aisc360_22.STANDARD and symmetric and given.axial > 0:
        cb *= tension_gain(bar.section, tension=given.axial, lb=lb)
    axial = standard.tension(bar) if given.axial > 0 else standard.compression(bar, lengths)
    major = standard.bending_major(bar, lb, cb, given.moment_major >= 0)
    minor = standard.bending_minor(
        bar, max(given.length, float(lengths.twist)), given.moment_minor >= 0
    )
    forces = {"n": given.axial, "mx": given.moment_major, "my": given.moment_minor}
    resistances = {"n": axial, "mx": major, "my": minor}
    ratios = {key: abs(force) / resistances[key].value for key, force in forces.items()}
    combined = standard.interaction(bar.section, **ratios, v=0.0, t=0.0)
    limits = _proportions(standard, bar, lengths) if given.axial < 0 else {}
    used = (combined.value, *ratios.values(), limits.get("slenderness_utilisation", 0.0))
    values = {
        "utilisation": max(float(ratio) for ratio in used),
        "interaction": combined.value,
        "clause": combined.clause,
        "cb": cb,
        **limits,
    }
    for key, resistance in resistances.items():
        values |= {f"{key}_rd": resistance.value, f"{key}_ratio": ratios[key]}
    return answer(values, *(resistances[key] for key, force in forces.items() if force))


class _Segment(Table):
    greatest: Moment
    """The greatest moment in the unbraced segment. Signs are ignored."""
    quarter: Moment
    """The moment at a quarter of its length."""
    middle: Moment
    """At its middle."""
    three_quarters: Moment
    """At three quarters."""


@calculation("steel-moment-gradient")
def gradient(given: _Segment) -> Record:
    """Cb of an unbraced segment of a doubly symmetric beam."""
    moments = dict(zip(("m_max", "m_a", "m_b", "m_c"), (abs(m) for _, m in given), strict=True))
    if not 0 < max(moments.values()) <= moments["m_max"]:
        raise InputError(say("The greatest moment must not be zero, nor less than the others."))
    clause = "NBR 8800:2008 5.4.2.3; AISC 360-22 F1"
    return answer({"cb": moment_gradient(**moments), "clause": clause, **moments})
