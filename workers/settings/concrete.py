"""Settings for concrete and precast frames."""

import math
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from calc_core.checks.concrete.options import ConcreteOptions
from calc_core.checks.precast.options import FactorSet, PrecastOptions
from calc_core.codes.nbr6118 import REDUCED_AMPLIFICATION
from calc_core.messages import say
from calc_core.model.concrete_details import Cracking, Exposure
from calc_core.model.member import Member
from workers.settings.bars import BarKeys, Cover
from workers.settings.ends import Fixity
from workers.settings.quantities import NOT_NEGATIVE, POSITIVE, Angle, Area, Force, Length, Moment
from workers.settings.seats import SeatKeys
from workers.settings.tables import Table

StiffnessFactor = Annotated[float, Field(gt=0, le=1.2)]
Amplification = Literal["reduced", "full"]
SHARE_OF_GAMMA_Z = {"reduced": REDUCED_AMPLIFICATION, "full": 1.0}
_DETAILS = (
    "prestressed",
    "masonry",
    "sheds_torsion",
    "carries_all",
    "effective_depth",
    "erection_depth",
)


def check_strut_angle(angle: float | None) -> None:
    if angle is not None and not 29.99 <= math.degrees(angle) <= 45.01:
        raise ValueError(say("strut_angle must lie between 30 and 45 deg"))


class Concrete(Table):
    reinforcement: Literal["as_needed"] | None = None
    """Members whose bars are not known will get the steel that they need, and pass on that."""
    exposure: Exposure | None = None
    """The class of aggressiveness, for cover, cracks and the least class. By default II."""
    cover: Cover | None = None
    """To the stirrups. By default that of the exposure, and 5 mm less if precast."""
    strut_angle: Angle | None = None
    """θ of model II for shear and torsion, from 30° to 45°. By default, model I."""
    column_method: Literal["stiffness", "curvature"] = "stiffness"
    """For local second order in rectangular columns. Other shapes take the curvature."""
    loading_age: Annotated[float, Field(ge=0.1, le=70)] = 1.0
    """In months, when the lasting load comes on: for creep in beams."""
    flat_slabs: Literal["pinned"] | None = None
    """Slabs without beams only load and tie their columns: the frame must stand without them."""
    beam_stiffness: StiffnessFactor = 0.4
    """The factor on the EI of beams in ultimate combinations."""
    column_stiffness: StiffnessFactor = 0.8
    """The factor on the EI of columns and walls. Unless given, 0.5 on cantilever columns."""
    factors: FactorSet = "nbr6118"
    """The factors that are not given: NBR 6118's, 0.7 on everything, or NBR 9062:2017's."""
    amplification: Amplification = "reduced"
    """The factor on horizontal loads in amplified forces: 0.95 γz, or the full γz."""
    two_stages: bool = True
    """Whether self-weight acts before the connections of precast beams are made."""
    erection_storeys: Annotated[int, Field(ge=0)] | None = None
    """How many storeys stand at once before their connections are made. 0: they are braced."""
    target_fixity: Fixity = 0.5
    """The fixity for which the continuity bars needed are given."""
    curve: bool = True
    """Whether γz is worked out against αR, which takes several more analyses. State it to have
    the curve of a frame that is cast in one piece."""

    @model_validator(mode="after")
    def _angle_in_range(self) -> Self:
        check_strut_angle(self.strut_angle)
        return self

    def member_options(self) -> ConcreteOptions:
        return ConcreteOptions(
            as_needed=self.reinforcement is not None,
            exposure=self.exposure,
            cover=self.cover,
            strut_angle=self.strut_angle,
            by_curvature=self.column_method == "curvature",
            loading_age=self.loading_age,
            flat_slabs_pinned=self.flat_slabs is not None,
        )

    def options(self) -> PrecastOptions:
        return PrecastOptions(
            factors=self.factors,
            beams_stated="beam_stiffness" in self.model_fields_set,
            columns_stated="column_stiffness" in self.model_fields_set,
            amplification=SHARE_OF_GAMMA_Z[self.amplification],
            two_stages=self.two_stages,
            erection_storeys=self.erection_storeys,
            target_fixity=self.target_fixity,
            curve=self.curve,
            curve_stated="curve" in self.model_fields_set,
            factors_stated="factors" in self.model_fields_set,
            as_needed=self.reinforcement is not None,
        )


class CrackingKeys(Table):
    """What Branson's formula needs besides the section."""

    steel: Annotated[Area, POSITIVE]
    """The area of the tension steel at mid-span, tendons included."""
    moment: Annotated[Moment, NOT_NEGATIVE] | None = None
    """The greatest moment in service. By default it comes from an analysis."""
    prestress: Annotated[Force, NOT_NEGATIVE] = 0.0
    """The prestressing force after losses."""
    eccentricity: Annotated[Length, NOT_NEGATIVE] = 0.0
    """How far the tendons lie below the centroid."""


class ConcreteKeys(SeatKeys, BarKeys):
    precast: bool | None = None
    """Whether it is precast, if its material does not say."""
    prestressed: bool | None = None
    """Whether it is prestressed. If so, it is analysed but not verified."""
    masonry: bool | None = None
    """Whether a concrete beam carries a wall that could crack. By default, if one is drawn."""
    sheds_torsion: bool | None = None
    """Whether a concrete beam cracks and sheds the torsion that equilibrium does not need. By
    default, if it is cast in place and another beam frames into it."""
    carries_all: bool | None = None
    """Whether a concrete beam must carry the whole load of a slab that could share it."""
    stiffness_factor: StiffnessFactor | None = None
    """The factor on its EI in ultimate combinations, in place of those of `[concrete]`."""
    cracking: CrackingKeys | None = None
    """Take that factor from Branson's formula instead."""
    effective_depth: Annotated[Length, POSITIVE] | None = None
    """The depth d of a concrete beam's bars. By default, 5 cm less than the section's."""
    erection_depth: Annotated[Length, POSITIVE] | None = None
    """The same during erection, before a topping adds to it."""

    @model_validator(mode="after")
    def _one_stiffness(self) -> Self:
        if self.stiffness_factor is not None and self.cracking is not None:
            raise ValueError(say("give either stiffness_factor or cracking"))
        return self

    def apply_concrete(self, member: Member) -> Member:
        member = self.apply_seats(member)
        if self.precast is not None:
            member = replace(member, material=replace(member.material, precast=self.precast))
        stated: dict[str, Any] = {k: v for k in _DETAILS if (v := getattr(self, k)) is not None}
        if self.prestressed is not None:
            stated["prestress_stated"] = True
        if (bars := self.over(member.concrete.reinforcement)) != member.concrete.reinforcement:
            stated["reinforcement"] = bars
        if self.stiffness_factor is not None or self.cracking is not None:
            cracking = Cracking(**vars(self.cracking)) if self.cracking else None
            stated |= {"stiffness_factor": self.stiffness_factor, "cracking": cracking}
        return replace(member, concrete=replace(member.concrete, **stated)) if stated else member
