"""What members that are designed together have in common: section, materials and bars."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from calc_core.checks.concrete.bars.cage import USUAL_STIRRUP, Cage
from calc_core.checks.concrete.cuts import Turn
from calc_core.checks.concrete.options import ConcreteOptions
from calc_core.checks.concrete.section.face import Face
from calc_core.checks.concrete.section.outline import (
    ACROSS,
    UP,
    as_polygon,
    from_polygon,
    region_of,
    torsion_tube,
    web_width,
)
from calc_core.codes.nbr6118.materials import DURABILITY, FYK, GAMMA_S, Concrete
from calc_core.codes.nbr6118.torsion import Tube
from calc_core.model.concrete_details import Exposure, Reinforcement
from calc_core.model.material import Material
from calc_core.model.section import Section, Shape
from calc_core.sections.plane import Region

_TO_THE_BARS = 0.020  # from the cover to the centre of bars that are not known
_STRICT_CONTROL = 0.005  # less cover on precast members, NBR 9062:2017 9.2.1


class Flange(NamedTuple):
    """The slab that works with a beam. Its overhangs run from the faces of the beam."""

    left: float = 0.0
    right: float = 0.0
    thickness: float = 0.0
    rise: float = 0.0  # of its top above the beam's


NO_FLANGE = Flange()


@dataclass(frozen=True)
class Kind:
    section: Section
    material: Material
    turn: Turn
    stated: Reinforcement
    options: ConcreteOptions
    flange: Flange = NO_FLANGE
    effective_depth: float | None = None

    @cached_property
    def concrete(self) -> Concrete:
        assert self.material.fck is not None
        return Concrete(self.material.fck)

    @property
    def ecs(self) -> float:
        return self.concrete.secant_share * self.material.e

    @property
    def exposure(self) -> Exposure:
        """Unless it is stated, urban; or rural for a class that is allowed nowhere else."""
        usual = self.concrete.fck >= DURABILITY[Exposure.II].least_fck
        stated = self.stated.exposure or self.options.exposure
        return stated or (Exposure.II if usual else Exposure.I)

    @property
    def cover(self) -> float:
        usual = DURABILITY[self.exposure].cover - _STRICT_CONTROL * self.material.precast
        return self.stated.cover or self.options.cover or usual

    @property
    def inset(self) -> float:
        """From a face to the inside of the stirrups."""
        return self.cover + USUAL_STIRRUP

    def c1(self, axis: int = UP) -> float:
        """From a face to the centre of bars that are not known. A thin section has thin bars."""
        size = float(self.web.size[axis])
        return min(self.cover + _TO_THE_BARS, max(0.2 * size, self.cover + 0.010), 0.35 * size)

    def axis_name(self, axis: int) -> str:
        """The axis of the section about which it bends, when it bends across or up."""
        return "major" if self.turn[axis][1] else "minor"

    @property
    def is_rectangle(self) -> bool:
        return self.section.shape is Shape.RECTANGLE

    @cached_property
    def own(self) -> Region:
        region = region_of(self.section)
        assert region is not None
        return region.mapped(np.array(self.turn))

    @cached_property
    def web(self) -> Region:
        """The section, carried up through the slab or topping that is cast on it."""
        topped = (self.effective_depth or 0.0) + self.cover + _TO_THE_BARS - self.own.size[UP]
        rise = max(self.flange.rise, topped if topped > self.cover + _TO_THE_BARS else 0.0)
        if rise <= 0:
            return self.own
        left, right, top = _top_of(self.own)
        return _joined(self.own, shapely.box(left, top - 0.02, right, top + rise))

    @cached_property
    def flanged(self) -> Region:
        if not (self.flange.left or self.flange.right):
            return self.web
        (left, right, top), slab = _top_of(self.web), self.flange
        box = shapely.box(left - slab.left, top - slab.thickness, right + slab.right, top)
        return _joined(self.web, box)

    @cached_property
    def bare_faces(self) -> dict[tuple[int, int], Face]:
        """By axis and sense, without the overhangs of a flange."""
        pairs = ((axis, sense) for axis in (ACROSS, UP) for sense in (1, -1))
        return {pair: Face(self.web, self.concrete, *pair) for pair in pairs}

    @cached_property
    def faces(self) -> dict[tuple[int, int], Face]:
        """A flange counts only where it is compressed."""
        if self.flanged is self.web:
            return self.bare_faces
        return self.bare_faces | {(UP, 1): Face(self.flanged, self.concrete, UP, 1)}

    @cached_property
    def web_widths(self) -> tuple[float, float]:
        return web_width(self.web, ACROSS), web_width(self.web, UP)

    @cached_property
    def tube(self) -> Tube:
        return torsion_tube(self.web, c1=self.c1(int(self.web.size.argmin())))

    def fyk(self, cage: Cage) -> float:
        return self.stated.fyk or cage.fyk or FYK

    def fyd(self, cage: Cage) -> float:
        return self.fyk(cage) / GAMMA_S

    def fywk(self, cage: Cage) -> float:
        return self.stated.fywk or cage.fywk or FYK


def _top_of(region: Region) -> tuple[float, float, float]:
    """Its left and right edges just under its top, and the level of that top."""
    top = float(region.starts[:, UP].max())
    edges = region.crossings(UP, top - 0.02) or [0.0]
    return edges[0], edges[-1], top


def _joined(region: Region, box: shapely.Polygon) -> Region:
    return from_polygon(as_polygon(region).union(box, grid_size=1e-6).simplify(1e-5))
