"""A framed tube whose storeys are all alike, from its sizes instead of a model."""

from dataclasses import dataclass

import numpy as np

from calc_core.checks.tube.membrane import (
    UNITS,
    Bars,
    Face,
    Loads,
    Membranes,
    Tube,
    Variant,
    in_plane,
    top_by_variant,
)
from calc_core.codes.kwan import METHOD
from calc_core.model.section import Section
from calc_core.results import Record
from calc_core.sections.grades import UNKNOWN_STEEL


@dataclass(frozen=True, slots=True, kw_only=True)
class RegularFace:
    length: float
    spacing: float
    column: Section
    spandrel: Section


@dataclass(frozen=True, slots=True, kw_only=True)
class RegularTube:
    storeys: int
    storey_height: float
    web: RegularFace
    flange: RegularFace
    corner: Section
    e: float
    g: float | None = None  # None: in steel's proportion to e

    def tube(self) -> Tube:
        return Tube(
            z=self.storey_height * np.arange(self.storeys + 1.0),
            web=self._face(self.web),
            flange=self._face(self.flange),
            corner=self.e * self._bars(self.corner).area,
        )

    def _face(self, face: RegularFace) -> Face:
        return Face(face.length, face.spacing, self._bars(face.column), self._bars(face.spandrel))

    def _bars(self, section: Section) -> Bars:
        g = self.g or self.e * UNKNOWN_STEEL.g / UNKNOWN_STEEL.e
        return Bars(*np.outer(in_plane(section, self.e, g), np.ones(self.storeys)))


def tube_response(regular: RegularTube, loads: Loads, variant: Variant, *, at: float) -> Record:
    """Its deflection, and the forces in its columns at the height ``at``."""
    tube = regular.tube()
    membranes = Membranes(tube, variant)
    curves = membranes.curves(loads)
    values = {
        "method": METHOD,
        "variant": variant.value,
        "membrane_top": curves["membrane"][-1],
        **membranes.properties(loads),
        "variants": top_by_variant(tube, loads),
        "curves": curves,
        **membranes.column_forces(loads, at),
    }
    return Record(values, UNITS)
