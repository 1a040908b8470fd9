"""The properties of one cross-section."""

from typing import Annotated

from calc_core.calculations.section import properties_of
from calc_core.messages import InputError, say
from calc_core.model.section import Section
from calc_core.results import Record
from calc_core.sections.by_shape import recipe_for
from calc_core.sections.catalogue import Catalogue
from workers.calcs.registry import calculation
from workers.settings.quantities import NOT_NEGATIVE, POSITIVE, Length
from workers.settings.tables import Table

_Size = Annotated[Length, POSITIVE] | None
_Optional = Annotated[Length, NOT_NEGATIVE] | None


class SectionInputs(Table):
    name: str | None = None
    """A designation, such as "W200x46.1", "HEA 140" or "Ue200x75x20x2". Or give a shape."""
    shape: str | None = None
    """I, welded_I, channel, cold_formed_channel, lipped_channel, Z, angle, double_angle, tee,
    rectangular_tube, round_tube, rectangle or circle."""
    depth: _Size = None
    """Overall, along the web."""
    width: _Size = None
    """Of a flange, or of one outstanding leg."""
    web: _Size = None
    """The web's thickness, for an I, channel or tee."""
    flange: _Size = None
    """The flange's thickness, for an I, channel or tee."""
    thickness: _Size = None
    """Of an angle, a tube or a cold-formed shape."""
    diameter: _Size = None
    """Outside."""
    radius: _Optional = None
    """The root fillet, or the inside of a corner."""
    lip: _Optional = None
    """Overall, of a lipped channel or a Z."""
    gap: _Optional = None
    """Between the backs of a double angle."""
    bottom_width: _Size = None
    """Of an I whose flanges differ."""
    bottom_flange: _Size = None
    """Its thickness, for an I whose flanges differ."""

    def section(self) -> Section:
        sizes = {k: v for k, v in self if v is not None and k not in ("name", "shape")}
        if self.shape is not None:
            return recipe_for(self.shape, sizes, name=self.name or "").build()
        if self.name is None or sizes:
            raise InputError(say("give either a name alone, or a shape and its dimensions"))
        if found := Catalogue().find(self.name):
            return found
        raise InputError(
            say('"{name}" is in no table: give its shape and dimensions', name=self.name)
        )


@calculation("section")
def section_properties(given: SectionInputs) -> Record:
    """Properties of a cross-section, from its designation or its dimensions."""
    return properties_of(given.section())
