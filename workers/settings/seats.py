"""What the ends of a precast beam rest on."""

from dataclasses import replace
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from calc_core.checks.concrete.bars.layouts import bar_area
from calc_core.messages import InputError, say
from calc_core.model.member import Member
from calc_core.model.seats import Nib, Pad, Seat
from workers.settings.bars import Bars
from workers.settings.quantities import Length
from workers.settings.tables import Table

Side = Annotated[Length, Field(ge=0.05, le=3)]


class CorbelKeys(Table):
    """A corbel. What is not given is taken from the drawing."""

    width: Side | None = None
    """Across the beam."""
    height: Side | None = None
    """At its root."""
    tie: Bars | None = None
    """The bars of its tie, such as "4x16"."""
    stirrups: Bars | None = None
    """All the legs of its level stirrups within 2d/3 of the tie, such as "6x8"."""

    @model_validator(mode="after")
    def _some_bars(self) -> Self:
        if () in vars(self).values():
            raise ValueError(say('give its bars, such as "4x16", or leave the key out'))
        return self

    def over(self, drawn: Nib) -> Nib:
        stated: dict[str, Any] = {
            key: sum(n * float(bar_area(size)) for n, size in value)
            if isinstance(value, tuple)
            else value
            for key, value in vars(self).items()
            if value is not None
        }
        return replace(drawn, **stated)


class DapKeys(CorbelKeys):
    """A dapped end. What is not given is taken from the drawing."""

    length: Annotated[Length, Field(gt=0, le=2)] | None = None
    """From its root to the centre of the bearing."""
    hangers: Bars | None = None
    """All the legs of the stirrups that hang its load, such as "6x12.5"."""


class SeatKeys(Table):
    bearing: Annotated[Length, Field(ge=-1, le=1.5)] | None = None
    """From a concrete column's face to the centre of a beam's bearing. By default, as drawn."""
    pad: Pad | None = None
    """What the beam bears on. By default a dry joint, unless an elastomeric pad is drawn."""
    corbel: CorbelKeys | None = None
    """The corbels under the beam's ends."""
    dap: DapKeys | None = None
    """The beam's dapped ends."""
    seats_verified: bool | None = None
    """Whether the beam's corbels and dapped ends are verified elsewhere."""

    def apply_seats(self, member: Member) -> Member:
        start, end = map(self._over, member.concrete.seats)
        if (start, end) == member.concrete.seats:
            return member
        sizes = [(each.dap.width, each.dap.height, each.dap.length) for each in (start, end)]
        if any(any(own) and not all(own) for own in sizes):
            text = say(
                "No dapped end is drawn on {member}: give its width, height and length together.",
                member=member.identity.label,
            )
            raise InputError(text)
        return replace(member, concrete=replace(member.concrete, seats=(start, end)))

    def _over(self, drawn: Seat) -> Seat:
        stated: dict[str, Any] = {
            "bearing": self.bearing,
            "pad": self.pad,
            "corbel": self.corbel and self.corbel.over(drawn.corbel),
            "dap": self.dap and self.dap.over(drawn.dap),
            "verified": self.seats_verified,
        }
        stated = {key: value for key, value in stated.items() if value is not None}
        return replace(drawn, **stated) if stated else drawn
