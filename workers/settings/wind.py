"""The keys of ``[wind]``."""

from typing import Annotated, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    model_validator,
)

from calc_core.messages import say
from workers.settings.quantities import (
    POSITIVE,
    Force,
    Length,
    Pressure,
    Speed,
)
from workers.settings.tables import Table, listed, one_of


def _roman(value: object) -> object:
    numerals = {"1": "I", "2": "II", "3": "III", "4": "IV", "5": "V"}
    return numerals.get(str(value), str(value).upper())


Heading = Literal["x", "y", "+x", "-x", "+y", "-y"]
Terrain = Annotated[Literal["I", "II", "III", "IV", "V"], BeforeValidator(_roman)]
BasicSpeed = Annotated[Speed, Field(gt=0, le=120)]
WindFactor = Annotated[float, Field(ge=0.5, le=3)]
Drag = Annotated[float, Field(gt=0, le=5)]
Cpi = Annotated[float, Field(ge=-2, le=2)]


class Wind(Table):
    """Wind along the building's own axes: from `v0` to NBR 6123, a `pressure`, or `forces`."""

    v0: BasicSpeed | None = None
    """The basic wind speed."""
    terrain: Terrain = "II"
    """The terrain category, from I (open water) to V (city centre)."""
    s1: WindFactor = 1.0
    """The topographic factor."""
    s3: WindFactor = 1.0
    """The statistical factor."""
    drag: Drag | None = None
    """The drag coefficient. With `v0`, by default the standard's chart or, on a hall, its table
    for walls (2.0 if `open`). With `pressure`, 1."""
    drag_y: Drag | None = None
    """The drag coefficient for wind along y, if it differs."""
    pressure: Annotated[Pressure, POSITIVE] | None = None
    """A pressure on the whole face of the building, in place of `v0`."""
    forces: dict[Heading, tuple[Force, ...]] | None = Field(None, min_length=1)
    """Storey forces from the first floor up, by direction: `{ x = ["20 kN", "10 kN"] }`."""
    directions: Annotated[tuple[Heading, ...], BeforeValidator(listed), Field(min_length=1)] = (
        "x",
        "y",
    )
    """Where the wind blows to, with `v0` or `pressure`. "x" is both "+x" and "-x"."""
    roof_suction: Annotated[float, Field(ge=0, le=5)] | None = None
    """One net uplift on every roof, over the dynamic pressure, in place of the standard's zones."""
    open: bool = False
    """There are no walls: the wind acts on each member's own width, and a roof is a canopy."""
    width: Annotated[Length, POSITIVE] | None = None
    """The width that takes the wind, if not the model's: the spacing of plane frames."""
    ground: Length | None = None
    """The elevation of the ground, if not that of the base."""
    case: Annotated[str, Field(min_length=1)] | None = None
    """The name of the load case, to which the direction is added if there are several."""
    openings: Literal["two-walls", "four-walls", "sealed", "dominant"] | None = None
    """What sets the internal pressure: two opposite permeable walls, four equally permeable ones,
    none, or a dominant opening such as a large door."""
    opening_wall: Literal["+x", "-x", "+y", "-y"] | None = None
    """The way that the wall with the dominant opening, or one of the two, faces. By default any."""
    opening_ratio: Annotated[float, Field(ge=1)] = 6.0
    """The area of the dominant opening over that of all the others under suction."""
    cpi: Annotated[tuple[Cpi, ...], BeforeValidator(listed)] = ()
    """The internal pressure coefficients, in place of `openings`."""
    obstructed: bool = False
    """With `open`: goods or vehicles may block the wind under the roof."""
    shape: Literal["nearest", "severest"] | None = None
    """For a shape that the standard has no table for: the coefficients of the nearest that it has,
    or for each zone the most severe in that table."""
    eccentricity: Annotated[float, Field(ge=0, le=0.5)] | None = None
    """Of the drag, over the width of the face: 0.15 among tall neighbours. By default 0.075 on a
    building with storeys that is taller than its shorter side, and none on others."""
    friction: Annotated[float, Field(ge=0, le=0.1)] | None = None
    """Cf on a long building: 0.01 smooth, 0.02 corrugated, 0.04 ribbed across the wind. By default
    0.02 on a hall and 0.01 on others, unless `drag` is given."""
    projections: bool | None = None
    """Whether the wind also acts on what is drawn outside the frame: parapets, tanks, plant and
    signs, and with `open` any wall. It is taken to, and that is asked if something fails."""
    facade: Literal["columns", "floors"] | None = None
    """Where a floor stops short of outer columns and there are no girts: whether the facade spans
    across to the columns, or only up to the floors and the roof. By default both are tried."""

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        one_of(self, "v0", "pressure", "forces")
        stated = self.model_fields_set - (set() if self.roof_suction else {"roof_suction"})
        shape = ("open", "width", "projections", "facade")
        for key in ("drag", "drag_y", "roof_suction", "directions", *shape):
            if self.forces and key in stated:
                raise ValueError(say("{key} goes with v0 or pressure, not with forces", key=key))
        inner = ("openings", "opening_wall", "opening_ratio", "cpi")
        for key in (*inner, "obstructed", "shape", "eccentricity", "friction"):
            if key in stated and self.v0 is None:
                raise ValueError(say("{key} goes with v0", key=key))
        if self.open and (walled := [key for key in inner if key in stated]):
            raise ValueError(
                say("{walled} goes with walls, and open says that there are none", walled=walled[0])
            )
        if self.obstructed and not self.open:
            raise ValueError(say("obstructed goes with open = true"))
        if self.cpi and self.openings:
            raise ValueError(say("give either openings or cpi"))
        if self.opening_wall and self.openings not in ("two-walls", "dominant"):
            raise ValueError(say('opening_wall goes with openings = "two-walls" or "dominant"'))
        if "opening_ratio" in stated and self.openings != "dominant":
            raise ValueError(say('opening_ratio goes with openings = "dominant"'))
        return self


NO_WIND = Wind.model_construct()
"""What ``wind = false`` is read as."""


def _wind_or_none(value: object, read: ValidatorFunctionWrapHandler) -> object:
    if value is True:
        raise ValueError(say("give a [wind] table with v0, or false if there is no wind"))
    return NO_WIND if value is False else read(value)


StatedWind = Annotated[
    Wind | None, WrapValidator(_wind_or_none, json_schema_input_type=Wind | Literal[False] | None)
]
