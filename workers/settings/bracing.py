"""Settings for stability bracing and buckling lengths."""

from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from calc_core.checks.bracing.options import BracingOptions
from calc_core.codes.bracing import Edition
from calc_core.messages import InputError, say
from calc_core.model.member import Member
from calc_core.model.restraint_details import Hold, Stiffener
from workers.settings.quantities import NOT_NEGATIVE, POSITIVE, Length
from workers.settings.tables import Table

_Distance = Annotated[Length, NOT_NEGATIVE]
_Factor = Annotated[float, Field(ge=0.5, le=20)]
_FLANGES = {
    "top": (Hold.TOP,),
    "bottom": (Hold.BOTTOM,),
    "both": (Hold.TOP, Hold.BOTTOM),
    "centre": (),
}
_AS_TYPED = {"length_major", "length_minor", "length_twist", "length_top", "length_bottom"}
_AS_TYPED |= {"k_major", "k_minor", "slab_connected", "joints_held"}
_ROUNDING = 1e-3  # m


class Bracing(Table):
    """How braces are tested and buckling lengths found."""

    code: Edition | None = None
    """The edition that braces are tested to. By default, the code of the members."""
    compare: bool = False
    """Also report what each edition requires of every brace."""
    k_factors: Literal["auto", "alignment"] = "auto"
    """"auto" takes K = 1, and the sway equation where columns sway under first-order or imported
    forces. "alignment" takes every column's K from the braced or the sway equation."""
    slab_connected: bool | None = None
    """Whether slabs are connected to the beams under them. If it is not stated, they are assumed
    to hold the top flange. If it is true, they are also tested as braces against twist."""

    def options(self) -> BracingOptions:
        return BracingOptions(
            edition=self.code,
            compare=self.compare,
            alignment_chart=self.k_factors == "alignment",
            slab_connected=self.slab_connected,
        )


class Restraint(Table):
    """A brace that the model does not show. It is taken on trust."""

    at: _Distance
    """Distance from the member's start."""
    holds: Annotated[list[Hold], Field(min_length=1)]
    """What it prevents: buckling about the "major" or "minor" axis, "twist", or sideways movement
    of the "top" or "bottom" flange."""


class WebStiffener(Table):
    """A transverse stiffener over the depth of the web."""

    width: Annotated[Length, POSITIVE]
    """Width of the plate; for a pair, of both together."""
    thickness: Annotated[Length, POSITIVE]
    """Thickness of the plate."""


class BracingKeys(Table):
    """The keys of ``[[members]]`` that say how a member is held."""

    length_major: _Distance | None = None
    """Buckling length KL about the major axis, instead of the one found. 0 is held all along."""
    length_minor: _Distance | None = None
    """Buckling length KL about the minor axis."""
    length_twist: _Distance | None = None
    """Buckling length KL for twist."""
    length_top: _Distance | None = None
    """Unbraced length of the top flange, for lateral-torsional buckling."""
    length_bottom: _Distance | None = None
    """Unbraced length of the bottom flange."""
    k_major: _Factor | None = None
    """Factor K on the distance between held points, major axis, instead of the one found."""
    k_minor: _Factor | None = None
    """Factor K about the minor axis."""
    restraints: list[Restraint] | None = None
    """Braces that the model does not show: [{ at = "3 m", holds = ["minor", "top"] }]."""
    slab_connected: bool | None = None
    """Whether a slab or deck holds the top flange all along, even one that is not modelled."""
    joints_held: bool | None = None
    """In a plane model, whether something holds all its joints out of that plane."""
    brace_height: Literal["top", "bottom", "both", "centre"] | None = None
    """The flange that this member's lateral braces are fixed to. "centre" holds neither."""
    stiffener: WebStiffener | None = None
    """The web stiffener at each torsional brace: { width = "70 mm", thickness = "9.5 mm" }."""

    def apply_bracing(self, member: Member) -> Member:
        stated = {key: value for key in _AS_TYPED if (value := getattr(self, key)) is not None}
        if self.restraints is not None:
            stated["restraints"] = _along(member, self.restraints)
        if self.brace_height is not None:
            stated["braced_flanges"] = _FLANGES[self.brace_height]
        if self.stiffener is not None:
            stated["stiffener"] = Stiffener(self.stiffener.width, self.stiffener.thickness)
        return replace(member, restraint=replace(member.restraint, **stated)) if stated else member


def _along(member: Member, restraints: list[Restraint]) -> tuple[tuple[float, Hold], ...]:
    farthest = max((restraint.at for restraint in restraints), default=0.0)
    if farthest > member.length + _ROUNDING:
        raise InputError(
            say(
                "members.restraints: {at:g} m is beyond the end of {name}, "
                "which is {length:.3f} m long",
                at=farthest,
                name=member.identity.label,
                length=member.length,
            )
        )
    return tuple((min(r.at, member.length), hold) for r in restraints for hold in r.holds)
