"""How a member's ends are connected."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from calc_core.codes import nbr9062
from calc_core.framing.restating import with_connections
from calc_core.messages import say
from calc_core.model.concrete_details import Bars, Connection
from calc_core.model.member import Member
from workers.settings.quantities import (
    NOT_NEGATIVE,
    POSITIVE,
    Area,
    Length,
    RotationalStiffness,
    Stress,
)
from workers.settings.tables import Table

_WAYS = ("alpha_r", "fixity", "stiffness", "bars")
_BAR_MODELS = ({"depth", "embedded", "zone"}, {"depth", "k", "led"})


def _share(value: object) -> float:
    """50, "50%" and 0.5 are all a half."""
    text = str(value).strip()
    try:
        number = float(text.removesuffix("%").replace(",", "."))
    except ValueError:
        raise ValueError(
            say('expected a percentage, such as "50%", not "{text}"', text=text[:40])
        ) from None
    share = number / 100 if text.endswith("%") or number > 1 else number
    if not 0 <= share <= 1:
        raise ValueError(say("{text} is not between 0% and 100%", text=text))
    return share


Fixity = Annotated[
    float,
    BeforeValidator(_share),
    WithJsonSchema({"type": ["string", "number"], "examples": ["50%"]}),
]
AlphaR = Annotated[float, Field(ge=0, le=1)]
BarStrength = Annotated[Stress, Field(ge=200e6, le=700e6)]


class End(Table):
    """A connection's restraint in bending: by `alpha_r`, `fixity`, `stiffness` or `bars`."""

    alpha_r: AlphaR | None = None
    """The restraint factor αR, on the secant EI of the span: 0 is pinned and 1 is rigid."""
    fixity: Fixity | None = None
    """The end moment as a share of that of a fixed end: "50%"."""
    stiffness: Annotated[RotationalStiffness, NOT_NEGATIVE] | None = None
    """The secant stiffness."""
    bars: Annotated[Area, POSITIVE] | None = None
    """The area of the continuity bars. Give `depth`, and `embedded` and `zone` or `k` and `led`."""
    depth: Annotated[Length, POSITIVE] | None = None
    """The effective depth d of the bars at the support. Without `bars`, for the bars needed."""
    embedded: Annotated[Length, NOT_NEGATIVE] | None = None
    """Ferreira's le: the bars' length in the column, or half of it with beams on both sides."""
    zone: Annotated[Length, POSITIVE] | None = None
    """Ferreira's lp: the length of the connection zone in the beam."""
    k: Annotated[float, Field(gt=0, le=2)] | None = None
    """NBR 9062:2017's coefficient k."""
    led: Annotated[Length, POSITIVE] | None = None
    """NBR 9062:2017's effective length of deformation Led."""
    fyk: BarStrength | None = None
    """The yield strength of the bars, if not 500 MPa."""

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        given = {key for key in End.model_fields if getattr(self, key) is not None}
        if len(given & set(_WAYS)) != 1:
            raise ValueError(say("give exactly one of alpha_r, fixity, stiffness and bars"))
        details = given - set(_WAYS)
        if (self.bars is not None or details) and details - {"fyk"} not in _BAR_MODELS:
            raise ValueError(say("bars need depth, and either embedded and zone, or k and led"))
        return self

    def connection(self) -> Connection:
        keys = ("fyk", "embedded", "zone", "k", "led")
        details = {key: value for key in keys if (value := getattr(self, key)) is not None}
        bars = Bars(self.bars or 0.0, self.depth, **details) if self.depth else None
        if self.bars is not None:
            return Connection(bars=bars)
        if self.fixity is not None:
            return Connection(alpha_r=nbr9062.alpha_r_of_fixity(self.fixity), layout=bars)
        return Connection(alpha_r=self.alpha_r, stiffness=self.stiffness, layout=bars)


def _both_ends(value: object) -> object:
    ends = value if isinstance(value, list | tuple) else [value, value]
    if len(ends) != 2:
        raise ValueError(say("give one condition for both ends, or a list of two"))
    return [_named(end) if isinstance(end, str) else end for end in ends]


def _named(name: str) -> dict[str, float]:
    alpha_r = {"pinned": 0.0, "rigid": 1.0}.get(name.strip().lower())
    if alpha_r is None:
        raise ValueError(
            say(
                '"{name}" is not "pinned", "rigid" or a table such as {{ alpha_r = 0.4 }}',
                name=name,
            )
        )
    return {"alpha_r": alpha_r}


Ends = Annotated[tuple[End, End], BeforeValidator(_both_ends)]


def with_ends(member: Member, ends: tuple[End, End]) -> Member:
    return with_connections(member, (ends[0].connection(), ends[1].connection()))
