"""A steel I that acts with the slab over it. Depths are measured down from the top of the steel.

NBR 8800:2008 O.1.2 and O.2.3, and AISC 360-22 I3.2 with its commentary.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from calc_core.codes.composite.rules import CompositeRules
from calc_core.codes.steel.geometry import web_height
from calc_core.codes.steel.standard import Resistance, not_covered, require_at_most
from calc_core.messages import OutOfRangeError, say
from calc_core.model.section import Section, Shape
from calc_core.sheets import Step

LEAST_FCK = 20e6
_THINNEST_SLAB, _HIGHEST_RIB = 0.05, 0.0765
_SHARED_STEPS = (
    Step("full_force", "min(a_g * design_fy, slab_stress * slab_width * slab_depth)"),
    Step("slab_force", "min(full_force, stud_force)"),
    Step("degree", "slab_force / full_force"),
    Step("capacity", "phi * m_composite"),
)
_PLASTIC_STEPS = (
    Step("block_depth", "slab_force / (slab_stress * slab_width)"),
    Step("slab_lever", "rib_height + slab_depth - block_depth / 2"),
    Step("compressed_area", "(a_g - slab_force / design_fy) / 2"),
    Step(
        "m_composite",
        "slab_force * slab_lever + design_fy * (a_g * steel_centroid - 2 * compressed_moment)",
    ),
)
_ELASTIC_STEPS = (
    Step("w_effective", "w + sqrt(degree) * (w_transformed - w)"),
    Step("m_steel_yields", "m_before + (design_fy - m_before / w) * w_effective"),
    Step("m_slab_crushes", "m_before + slab_stress * w_slab"),
    Step("m_composite", "min(m_steel_yields, m_slab_crushes)"),
)


def effective_half_width(*, span: float, to_next_beam: float, to_edge: float) -> float:
    """On one side of the beam's axis: O.2.2.1 and I3.1a."""
    return min(span / 8, to_next_beam / 2, to_edge)


@dataclass(frozen=True, slots=True)
class Slab:
    """The concrete in a deck's ribs is left out."""

    width: float  # effective
    depth: float  # above the ribs
    rib_height: float
    fck: float
    e_c: float


class Transformed(NamedTuple):
    """The uncracked part of the slab, as steel, with the steel."""

    inertia: float
    w_bottom: float
    w_slab: float  # moment over the concrete's stress at its top


@dataclass(frozen=True, slots=True)
class CompositeSection:
    rules: CompositeRules
    steel: Section
    fy: float
    slab: Slab

    def __post_init__(self) -> None:
        clause, slab = self.rules.bending_clause, self.slab
        if self.steel.shape is not Shape.I:
            raise not_covered(self.steel, clause)
        require_at_most("h/tw", self._web_slenderness, 5.70 * self._root, clause)
        require_at_most("Af,bottom/Af,top", self.flange_ratio, 3.0, clause)
        require_at_most("hF (mm)", 1e3 * slab.rib_height, 1e3 * _HIGHEST_RIB, clause)
        if min(slab.depth, slab.width) < 0.999 * _THINNEST_SLAB or slab.fck < LEAST_FCK:
            raise OutOfRangeError(
                say("{clause} needs 50 mm of concrete of fck 20 MPa or more", clause=clause)
            )

    @property
    def _root(self) -> float:
        return math.sqrt(self.rules.e / self.fy)

    @property
    def _web_slenderness(self) -> float:
        return web_height(self.steel) / self.steel.web

    @property
    def _centroid(self) -> float:
        return self.steel.depth - self.steel.centroid[1]

    @property
    def _design_fy(self) -> float:
        return self.fy / self.rules.gamma_steel

    @property
    def _slab_stress(self) -> float:
        return self.rules.slab_stress(min(self.slab.fck, self.rules.greatest_fck))

    @property
    def flange_ratio(self) -> float:
        steel = self.steel
        return steel.bottom_width * steel.bottom_flange / (steel.width * steel.flange)

    @property
    def full_force(self) -> float:
        """Fhd: what the studs pass in full interaction."""
        crushing = self._slab_stress * self.slab.width * self.slab.depth
        return min(self.steel.area * self._design_fy, crushing)

    def degree(self, stud_force: float) -> float:
        return min(stud_force / self.full_force, 1.0)

    def _block(self, force: float) -> tuple[float, float]:
        """The depth of concrete that carries this force, and the height of its centre."""
        depth = force / (self._slab_stress * self.slab.width)
        return depth, self.slab.rib_height + self.slab.depth - depth / 2

    def moment(self, stud_force: float, m_before: float = 0.0) -> Resistance:
        """MRd where the studs up to the nearer support resist ``stud_force``.

        It is plastic if the web is compact. Otherwise it is elastic, and the moment that the bare
        steel took, ``m_before``, leaves its stress there.
        """
        force, slab = min(stud_force, self.full_force), self.slab
        working = {
            "a_g": self.steel.area,
            "fy": self.fy,
            "design_fy": self._design_fy,
            "slab_width": slab.width,
            "slab_depth": slab.depth,
            "rib_height": slab.rib_height,
            "slab_stress": self._slab_stress,
            "full_force": self.full_force,
            "stud_force": stud_force,
            "slab_force": force,
            "degree": self.degree(force),
            "phi": self.rules.phi,
        }
        compact = self._web_slenderness <= 3.76 * self._root
        working |= self._plastic(force) if compact else self._elastic(force, m_before)
        steps = _SHARED_STEPS + (_PLASTIC_STEPS if compact else _ELASTIC_STEPS)
        value = self.rules.phi * working["m_composite"]
        return Resistance(value, self.rules.bending_clause, working, steps=steps)

    def _plastic(self, force: float) -> dict[str, float]:
        steel, stress, (block, lever) = self.steel, self._design_fy, self._block(force)
        area = max(steel.area - force / stress, 0.0) / 2
        in_flange = min(area, steel.width * steel.flange)
        flange_depth, web_depth = in_flange / steel.width, (area - in_flange) / steel.web
        first_moment = in_flange * flange_depth / 2 + (area - in_flange) * (
            flange_depth + web_depth / 2
        )
        return {
            "block_depth": block,
            "slab_lever": lever,
            "compressed_area": area,
            "plastic_axis": flange_depth + web_depth,
            "compressed_moment": first_moment,
            "steel_centroid": self._centroid,
            "m_composite": force * lever
            + stress * (steel.area * self._centroid - 2 * first_moment),
        }

    def _elastic(self, force: float, m_before: float) -> dict[str, float]:
        w, w_effective = self.steel.w_bottom, self.modulus(force, lasting=True)
        w_slab = self.transformed().w_slab
        yields = m_before + (self._design_fy - m_before / w) * w_effective
        crushes = m_before + self._slab_stress * w_slab
        return {
            "w": w,
            "w_transformed": self.transformed(lasting=True).w_bottom,
            "w_effective": w_effective,
            "w_slab": w_slab,
            "m_before": m_before,
            "m_steel_yields": yields,
            "m_slab_crushes": crushes,
            "m_composite": min(yields, crushes),
        }

    def transformed(self, *, lasting: bool = False) -> Transformed:
        steel, slab = self.steel, self.slab
        ratio = self.rules.e / slab.e_c * ((self.rules.creep or 1.0) if lasting else 1.0)
        width, below = slab.width / ratio, slab.depth + slab.rib_height + self._centroid
        # The neutral axis, down from the slab's top: in the slab, or else under it.
        axis = (math.sqrt(steel.area**2 + 2 * width * steel.area * below) - steel.area) / width
        depth = min(axis, slab.depth)
        axis = (width * depth**2 / 2 + steel.area * below) / (width * depth + steel.area)
        concrete = width * depth * (depth**2 / 12 + (axis - depth / 2) ** 2)
        inertia = steel.i_major + steel.area * (below - axis) ** 2 + concrete
        overall = slab.depth + slab.rib_height + steel.depth
        return Transformed(inertia, inertia / (overall - axis), ratio * inertia / axis)

    def modulus(self, stud_force: float, *, lasting: bool = False) -> float:
        """Wef, to the bottom of the steel."""
        bare, whole = self.steel.w_bottom, self.transformed(lasting=lasting).w_bottom
        return bare + math.sqrt(self.degree(stud_force)) * (whole - bare)

    def inertia(self, stud_force: float, *, lasting: bool = False) -> float:
        """Ief, or AISC's lower bound."""
        steel = self.steel
        if self.rules.creep is None:
            force = min(stud_force, self.full_force)
            slab_area, arm = force / self.fy, self._centroid + self._block(force)[1]
            return steel.i_major + steel.area * slab_area * arm**2 / (steel.area + slab_area)
        whole = self.transformed(lasting=lasting).inertia
        return steel.i_major + math.sqrt(self.degree(stud_force)) * (whole - steel.i_major)
