"""The section and steel that every steel calculation is given."""

from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calc_core.calculations.steel_bar import governing_standard, strengths
from calc_core.codes.steel.standard import Bar, SteelStandard
from calc_core.messages import InputError, say
from calc_core.model.options import Code
from calc_core.model.section import Section
from calc_core.model.steel_details import SteelDetails
from calc_core.sections.by_shape import SHAPES
from calc_core.sections.catalogue import Catalogue
from workers.settings.quantities import (
    NOT_NEGATIVE,
    POSITIVE,
    Area,
    Inertia,
    Length,
    Modulus,
    Stress,
    Warping,
)
from workers.settings.steel import SteelKeys
from workers.settings.tables import Table

Span = Annotated[Length, Field(ge=0, le=500)]
_Size = Annotated[Length, Field(ge=0.0003, le=10)]
_Strength = Annotated[Stress, Field(ge=150e6, le=1200e6)]


class Dimensions(Table):
    shape: Literal[
        "I", "channel", "tee", "angle", "double_angle", "rectangular_tube", "round_tube",
        "rectangle", "circle", "cold_formed_channel", "lipped_channel", "Z",
    ]  # fmt: skip
    """The kind of section."""
    depth: _Size | None = None
    """Overall, along the web."""
    width: _Size | None = None
    """Of the top flange, or of one leg."""
    diameter: _Size | None = None
    """Outside, of a round section."""
    web: _Size | None = None
    """The web's thickness."""
    flange: _Size | None = None
    """The top flange's thickness."""
    thickness: _Size | None = None
    """Of an angle, a tube or a cold-formed section."""
    bottom_width: _Size | None = None
    """Of an I whose flanges differ."""
    bottom_flange: _Size | None = None
    """That flange's thickness."""
    radius: Annotated[Length, NOT_NEGATIVE] | None = None
    """The root fillet, or the inner radius of a corner."""
    lip: _Size | None = None
    """Overall, of a cold-formed section."""
    gap: Annotated[Length, Field(ge=0, le=1)] | None = None
    """Between the backs of a double angle."""

    def section(self) -> Section:
        build, needs, may_have = SHAPES[self.shape]
        needed, optional = needs.split(), may_have.split()
        if self.shape == "rectangular_tube":  # here it may be a box, with thicker flanges
            optional.append("flange")
        given = {key: value for key, value in self if value is not None and key != "shape"}
        if not set(needed) <= set(given) <= {*needed, *optional}:
            keys = ", ".join([*needed, *(f"[{key}]" for key in optional)])
            raise InputError(say('The shape "{shape}" takes {keys}.', shape=self.shape, keys=keys))
        return build(**given)


class Properties(Table):
    area: Annotated[Area, POSITIVE] | None = None
    """The gross area."""
    i_major: Annotated[Inertia, POSITIVE] | None = None
    """Ix."""
    i_minor: Annotated[Inertia, POSITIVE] | None = None
    """Iy."""
    j: Annotated[Inertia, POSITIVE] | None = None
    """The torsion constant."""
    cw: Annotated[Warping, NOT_NEGATIVE] | None = None
    """The warping constant."""
    w_major: Annotated[Modulus, POSITIVE] | None = None
    """The least elastic modulus about the major axis."""
    w_minor: Annotated[Modulus, POSITIVE] | None = None
    """The same about the minor axis."""
    z_major: Annotated[Modulus, POSITIVE] | None = None
    """The plastic modulus about the major axis."""
    z_minor: Annotated[Modulus, POSITIVE] | None = None
    """The same about the minor axis."""
    web_height: _Size | None = None
    """h: the flat depth of the web."""

    def over(self, section: Section) -> Section:
        given = {key: value for key, value in self if value is not None}
        if least := given.pop("w_major", None):
            scale = least / min(section.w_top, section.w_bottom)
            given |= {"w_top": scale * section.w_top, "w_bottom": scale * section.w_bottom}
        return replace(section, **given)


class _SectionAndSteel(Table):
    code: Code = Code.NBR8800_2008
    """The standard. Cold-formed sections follow NBR 14762:2010 under either."""
    section: Annotated[str, Field(max_length=80)] | None = None
    """A designation, such as "W200x46.1" or "Ue 127x50x17x2"."""
    dimensions: Dimensions | None = None
    """The section by its dimensions, in place of a designation."""
    properties: Properties | None = None
    """Tabulated properties, in place of those computed for the section."""
    grade: Annotated[str, Field(max_length=80)] | None = None
    """A steel grade, such as "A572-50". Some are weaker in thick plates."""
    fy: _Strength | None = None
    """The yield strength, in place of a grade."""
    fu: _Strength | None = None
    """The tensile strength. 1.18 fy if left out."""


class SteelBar(SteelKeys, _SectionAndSteel):
    @model_validator(mode="after")
    def _one_of_each(self) -> Self:
        if (self.section is None) == (self.dimensions is None):
            raise ValueError(say("give either section or dimensions"))
        if (self.grade is None) == (self.fy is None):
            raise ValueError(say("give either grade or fy"))
        if self.fu and self.fy and self.fu < self.fy:
            raise ValueError(say("fu is less than fy"))
        return self

    def resolved(self) -> tuple[SteelStandard, Bar]:
        section = (
            self.dimensions.section() if self.dimensions else Catalogue().find(self.section or "")
        )
        if section is None:
            text = say(
                'The section "{name}" is in no catalogue: give its dimensions.', name=self.section
            )
            raise InputError(text)
        section = self.fabricated(self.properties.over(section) if self.properties else section)
        fy, fu = strengths(section, grade=self.grade, fy=self.fy, fu=self.fu)
        bar = Bar(section, fy, fu, self.steel_details(SteelDetails()))
        return governing_standard(bar, Code(self.code)), bar
