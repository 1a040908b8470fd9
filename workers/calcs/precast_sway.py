"""Sway frames by formula: γz and α from a table of storeys, slenderness, wind shares and ties."""

from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from calc_core.calculations import storey_table
from calc_core.calculations.storey_table import UNITS, Floors
from calc_core.codes import sway_frames
from calc_core.messages import say
from calc_core.results import Record
from workers.calcs.precast_beams import Size
from workers.calcs.registry import calculation
from workers.settings.ends import AlphaR
from workers.settings.quantities import (
    NOT_NEGATIVE,
    POSITIVE,
    Area,
    Force,
    ForcePerLength,
    Length,
    Stress,
)
from workers.settings.tables import Table

Load = Annotated[Force, Field(ge=0, le=1e12)]
StoreyLoads = Annotated[tuple[Load, ...], Field(min_length=1, max_length=100)]


class Storeys(Table):
    """Every list runs from the first floor up."""

    heights: Annotated[tuple[Size, ...], Field(min_length=1, max_length=100)]
    """The height of each storey, from the first up. One stands for all."""
    horizontal: StoreyLoads
    """The design horizontal load on each floor."""
    vertical: StoreyLoads
    """The design vertical load on each floor."""

    @model_validator(mode="after")
    def _a_row_for_each(self) -> Self:
        count = len(self.horizontal)
        if len(self.vertical) != count or len(self.heights) not in (1, count):
            raise ValueError(
                say("give vertical and heights for the {count} floors of horizontal", count=count)
            )
        if not (any(self.horizontal) and any(self.vertical)):
            raise ValueError(say("horizontal and vertical each need a load above zero"))
        return self

    def floors(self, gamma_f: float) -> Floors:
        elevations = np.cumsum(np.resize(self.heights, len(self.horizontal))).tolist()
        return Floors(
            elevations=tuple(elevations),
            horizontal=self.horizontal,
            vertical=self.vertical,
            gamma_f=gamma_f,
        )


class SwayedStoreys(Storeys):
    sways: tuple[Annotated[Length, NOT_NEGATIVE], ...]
    """The first-order sway of each floor under those loads, with cracked stiffness."""
    uncracked_sway: Size | None = None
    """For α: the sway of the top under the same loads, with Ecs and gross sections."""
    gamma_f: Annotated[float, Field(ge=1, le=3)] = 1.4
    """For α: the factor that the vertical loads include."""
    bracing: Literal["frames", "walls", "both"] = "frames"
    """For the limit of α: what resists the sway."""

    @model_validator(mode="after")
    def _a_sway_for_each(self) -> Self:
        if len(self.sways) != len(self.horizontal):
            raise ValueError(
                say(
                    "give sways for the {horizontal} floors of horizontal",
                    horizontal=len(self.horizontal),
                )
            )
        return self


@calculation("gamma-z")
def gamma_z(given: SwayedStoreys) -> Record:
    """γz, its class and α, from the loads and sways of each floor, to NBR 6118."""
    floors = given.floors(given.gamma_f)
    values = storey_table.gamma_z_of(floors, given.sways)
    if given.uncracked_sway:
        frames, walls = given.bracing != "walls", given.bracing != "frames"
        values |= storey_table.alpha_of(
            floors, sway=given.uncracked_sway, frames=frames, walls=walls
        )
    return Record(values, UNITS)


class Portal(Table):
    height: Size
    """The height Lp of the columns."""
    column_depth: Size
    """Their depth hp in the plane of the frame."""
    stiffness_ratio: Annotated[float, NOT_NEGATIVE]
    """EI / L of the beam over that of a column."""
    alpha_r: AlphaR
    """The restraint factor of the beam's ends."""


@calculation("precast-portal")
def precast_portal(given: Portal) -> Record:
    """Sway, base moment and column slenderness of a fixed-base portal with semi-rigid joints."""
    return storey_table.portal(
        height=given.height,
        column_depth=given.column_depth,
        ratio=given.stiffness_ratio,
        alpha_r=given.alpha_r,
    )


class SwayStorey(Table):
    height: Size
    """The height Lp of the storey."""
    force: Annotated[Force, POSITIVE]
    """The horizontal force that it carries."""
    drift: Size
    """Its drift under that force."""
    area: Annotated[Area, POSITIVE]
    """The area of all its columns."""
    modulus: Annotated[Stress, POSITIVE]
    """The columns' modulus in the analysis that gave the drift."""


@calculation("storey-slenderness")
def storey_slenderness(given: SwayStorey) -> Record:
    """The slenderness of the columns of a sway storey, from its drift."""
    found = sway_frames.storey_slenderness(
        ea=given.modulus * given.area, drift=given.drift, force=given.force, height=given.height
    )
    return Record({"source": sway_frames.SOURCE, "slenderness": found})


class Frames(Table):
    stiffnesses: Annotated[tuple[Annotated[ForcePerLength, POSITIVE], ...], Field(min_length=1)]
    """Top force over top sway of each frame."""
    force: Load | None = None
    """The wind to be shared."""


@calculation("wind-shares")
def wind_shares(given: Frames) -> Record:
    """Each frame's share of the wind, under a rigid floor that does not turn."""
    shares = sway_frames.wind_shares(given.stiffnesses)
    forces = None if given.force is None else [given.force * share for share in shares]
    return Record({"source": sway_frames.SOURCE, "shares": shares, "forces": forces}, UNITS)


class Tie(Table):
    spans: Annotated[tuple[Size, ...], Field(min_length=1, max_length=2)]
    """The floor span beside a peripheral tie, or the two beside an internal one."""
    joint_shear: Annotated[ForcePerLength, NOT_NEGATIVE] | None = None
    """The design shear along a joint between hollow-core slabs, per length."""
    joint_depth: Size | None = None
    """The depth of that joint."""

    @model_validator(mode="after")
    def _whole_joint(self) -> Self:
        if (self.joint_shear is None) != (self.joint_depth is None):
            raise ValueError(say("give joint_shear and joint_depth together"))
        return self


@calculation("precast-ties")
def precast_ties(given: Tie) -> Record:
    """The force in a floor's tie, and the shear in its hollow-core joints."""
    values: dict[str, Any] = {"source": sway_frames.SOURCE}
    values["tie"] = sway_frames.tie_kind(given.spans)
    values["tie_force"] = sway_frames.tie_force(given.spans)
    if given.joint_shear is not None and given.joint_depth:
        values |= storey_table.hollow_core_joint(shear=given.joint_shear, depth=given.joint_depth)
    return Record(values, UNITS)
