"""Resistances of one steel member."""

from typing import Annotated, Literal

from calc_core.calculations import steel_members
from calc_core.calculations.steel_bar import worked
from calc_core.codes.steel.standard import Lengths
from calc_core.results import Record
from workers.calcs.registry import calculation
from workers.calcs.steel_inputs import Span, SteelBar
from workers.settings.quantities import POSITIVE, Force, Moment
from workers.settings.tables import Table


@calculation("steel-tension")
def tension(given: SteelBar) -> Record:
    """Resistance of a steel tie: yield, and rupture if its end connection is given."""
    return steel_members.tie(*given.resolved())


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


@calculation("steel-compression")
def compression(given: _Compression) -> Record:
    """Resistance of a steel strut to local, flexural, torsional and flexural-torsional buckling."""
    (standard, bar), lengths = given.resolved(), given.lengths()
    if given.effective_section or given.local_buckling_load:
        n_local = given.local_buckling_load
        return steel_members.strut_by_effective_section(standard, bar, lengths, n_local)
    return steel_members.strut(standard, bar, lengths)


class _Bending(SteelBar):
    unbraced_length: Span
    """Lb of the compressed flange. 0 is continuous restraint."""
    axis: Literal["major", "minor", "geometric"] = "major"
    """A single angle's major and minor axes are its principal ones. "geometric" is along a leg."""
    compressed: Literal["top", "bottom"] = "top"
    """The compressed side. About the minor axis, the top of a channel or angle is its toes."""
    reverses: bool = False
    """Whether the moment changes sign in that length, which weakens a tee or an unequal I."""


@calculation("steel-bending")
def bending(given: _Bending) -> Record:
    """Moment resistance of a steel member, with lateral-torsional and local buckling."""
    lb, top = given.unbraced_length, given.compressed == "top"
    standard, bar = given.resolved()
    return steel_members.beam(
        standard, bar, axis=given.axis, lb=lb, top=top, reverses=given.reverses
    )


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
    lengths = given.lengths()
    lb = float(lengths.minor) if given.unbraced_length is None else given.unbraced_length
    forces = steel_members.SectionForces(given.axial, given.moment_major, given.moment_minor)
    return steel_members.beam_column(*given.resolved(), lengths, lb, forces)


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
    return steel_members.gradient(
        m_max=given.greatest, m_a=given.quarter, m_b=given.middle, m_c=given.three_quarters
    )
