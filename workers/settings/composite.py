"""The key of ``[[members]]`` that makes a steel beam composite."""

from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import Field, ValidatorFunctionWrapHandler, WrapValidator, model_validator

from calc_core.messages import say
from calc_core.model.composite_details import CompositeDetails, Ribs
from calc_core.model.member import Member
from workers.settings.quantities import Length, Stress
from workers.settings.tables import Table


class Composite(Table):
    studs: Annotated[int, Field(ge=2, le=2000)] | None = None
    """How many headed studs each member has, evenly spread."""
    spacing: Annotated[Length, Field(ge=0.04, le=3)] | None = None
    """Between the rows of studs, in place of their number."""
    per_row: Annotated[int, Field(ge=1, le=4)] | None = None
    """Studs side by side, or in one rib. 1 if left out."""
    diameter: Annotated[Length, Field(ge=0.01, le=0.03)] | None = None
    """Of a stud's shank. 19 mm if left out."""
    ribs: Literal["none", "across", "along"] | None = None
    """How the ribs of a steel deck lie to the beam. The slab is solid if left out."""
    rib_height: Annotated[Length, Field(ge=0, le=0.3)] | None = None
    """Of the deck. 75 mm if left out."""
    rib_width: Annotated[Length, Field(ge=0.05, le=1)] | None = None
    """The mean width of a rib along the beam. Narrow if left out."""
    strong_position: bool | None = None
    """Whether each stud in a rib across the beam is 50 mm or more from the wall it bears on."""
    shored: bool | None = None
    """Whether the beam is propped until the slab hardens. It is taken as not."""
    camber: Annotated[Length, Field(ge=0, le=0.5)] | None = None
    """The beam's camber. No more of it counts than the permanent load's deflection."""
    slab_thickness: Annotated[Length, Field(ge=0.04, le=1)] | None = None
    """Overall, ribs included. If left out, that of the slab in the model."""
    slab_width: Annotated[Length, Field(ge=0.1, le=20)] | None = None
    """The effective width. If left out, it follows from the span, the beams and the edges."""
    fck: Annotated[Stress, Field(ge=10e6, le=120e6)] | None = None
    """The strength of the slab's concrete. If left out, that of the slab in the model."""

    @model_validator(mode="after")
    def _studs_are_given_once(self) -> Self:
        if self.studs and self.spacing:
            raise ValueError(say("give either studs or spacing"))
        return self

    def over(self, earlier: CompositeDetails | None) -> CompositeDetails:
        """Each key replaces only what it states, so that entries and drawn studs add up."""
        if self is _BARE:
            return CompositeDetails(bare=True)
        details = replace(earlier or CompositeDetails(), bare=False)
        if self.studs or self.spacing:
            details = replace(details, studs=None, spacing=None, drawn=())
        keys = (key for key in Composite.model_fields if key != "ribs")
        stated = {key: value for key in keys if (value := getattr(self, key)) is not None}
        return replace(details, **stated, ribs=Ribs(self.ribs) if self.ribs else details.ribs)


_BARE = Composite.model_construct()  # what ``composite = false`` is read as


def _table_or_false(value: object, read: ValidatorFunctionWrapHandler) -> object:
    if value is True:
        raise ValueError(say("give the studs, as in {{ studs = 30 }}, or false for bare steel"))
    return _BARE if value is False else read(value)


StatedComposite = Annotated[
    Composite | None,
    WrapValidator(_table_or_false, json_schema_input_type=Composite | Literal[False] | None),
]


class CompositeKeys(Table):
    composite: StatedComposite = None
    """The studs that make a beam act with the slab over it, or `false` for bare steel."""

    def apply_composite(self, member: Member) -> Member:
        if self.composite is None:
            return member
        return member.made_composite(self.composite.over(member.composite))
