"""A regular plane frame of concrete, analysed as a model is."""

from dataclasses import replace
from typing import Annotated, Self

from pydantic import Field, model_validator

from calc_core.calculations.regular_frame import PlaneFrame, frame_stability
from calc_core.messages import say
from calc_core.results import Record
from calc_core.sections.grades import concrete
from workers.calcs.precast_beams import Concrete, LoadFactor, Size
from workers.calcs.precast_sway import Storeys
from workers.calcs.registry import calculation
from workers.settings.concrete import StiffnessFactor
from workers.settings.ends import End
from workers.settings.quantities import POSITIVE, RotationalStiffness


class RegularFrame(End, Concrete, Storeys):
    bays: Annotated[tuple[Size, ...], Field(min_length=1, max_length=20)]
    """The span of each bay, between centre lines."""
    column: tuple[Size, Size]
    """The columns' width, and their depth in the plane of the frame."""
    beam: tuple[Size, Size]
    """The beams' width and height."""
    beam_stiffness: StiffnessFactor = 0.4
    """The factor on the EI of the beams."""
    column_stiffness: StiffnessFactor | None = None
    """That of the columns. By default 0.8, or 0.5 if the beams are pinned."""
    base_stiffness: Annotated[RotationalStiffness, POSITIVE] | None = None
    """The stiffness of each column base, if it is not fixed."""
    gamma_f: LoadFactor = 1.4
    """For α: the factor that the vertical loads include."""

    @model_validator(mode="after")
    def _is_a_frame(self) -> Self:
        lengths, sizes = (*self.heights, *self.bays), (*self.column, *self.beam)
        if not 1 <= min(lengths) <= max(lengths) <= 100:
            raise ValueError(say("heights and bays must lie between 1 m and 100 m"))
        if not 0.05 <= min(sizes) <= max(sizes) <= 20:
            raise ValueError(say("the sizes of column and beam must lie between 5 cm and 20 m"))
        return self


@calculation("precast-frame")
def precast_frame(given: RegularFrame) -> Record:
    """γz of a regular plane frame, γz against αR, and the least αR for 1.10, 1.20 and 1.30."""
    frame = PlaneFrame(
        floors=given.floors(given.gamma_f),
        bays=given.bays,
        column=given.column,
        beam=given.beam,
        material=replace(concrete("", given.fck), e=given.modulus),
        connection=given.connection(),
        beam_stiffness=given.beam_stiffness,
        column_stiffness=given.column_stiffness,
        base_stiffness=given.base_stiffness,
    )
    return frame_stability(frame)
