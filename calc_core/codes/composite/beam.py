"""A simply supported composite beam: its section, with its studs along it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calc_core.arrays import Floats
from calc_core.codes.composite.rules import CompositeRules, Connection
from calc_core.codes.composite.section import CompositeSection, Slab
from calc_core.codes.composite.studs import require_detailing, stud_resistance
from calc_core.codes.steel.standard import Resistance
from calc_core.model.composite_details import CompositeDetails, Ribs
from calc_core.sheets import Step

_STEPS = (Step("stud_force", "studs_to_support * stud_resistance"),)


def slab_of(
    rules: CompositeRules,
    details: CompositeDetails,
    *,
    width: float,
    thickness: float,
    fck: float,
    density: float,
) -> Slab:
    ribs = details.rib_height if details.ribs in (Ribs.ACROSS, Ribs.ALONG) else 0.0
    return Slab(width, thickness - ribs, ribs, fck, rules.slab_modulus(fck, density))


@dataclass(frozen=True)
class CompositeBeam:
    section: CompositeSection
    details: CompositeDetails
    span: float
    marks: Sequence[float]  # distances from the start, with
    counts: Sequence[float]  # the studs up to each

    @cached_property
    def stud(self) -> Resistance:
        rules, slab = self.section.rules, self.section.slab
        fck = min(slab.fck, rules.greatest_fck)
        return stud_resistance(rules, self.details, fck=fck, e_c=slab.e_c)

    @property
    def studs(self) -> float:
        return self.counts[-1]

    @property
    def spacing(self) -> float:
        """The mean, of the rows."""
        return self.span * self.details.per_row / self.studs

    def studs_to_support(self, at: Floats | float) -> Floats:
        """On the side of a section that has fewer."""
        before = np.interp(at, self.marks, self.counts)
        return np.asarray(np.minimum(before, self.studs - before))

    def stud_force(self, at: float) -> float:
        return float(self.studs_to_support(at) * self.stud.value)

    def moment(self, at: float, m_before: float = 0.0) -> Resistance:
        found = self.section.moment(self.stud_force(at), m_before)
        studs = {**self.stud.working, "studs_to_support": float(self.studs_to_support(at))}
        steps = self.stud.steps + _STEPS + found.steps
        return replace(found, working=studs | dict(found.working), steps=steps)

    def least_degree(self, used: float) -> float:
        """``used`` is MSd / MRd."""
        section = self.section
        connection = Connection(
            span=self.span,
            fy=section.fy,
            flange_ratio=section.flange_ratio,
            used=used,
            shored=bool(self.details.shored),
            per_length=self.studs * float(self.stud.value) / self.span,
        )
        return section.rules.least_degree(connection)

    def require_detailing(self) -> None:
        section = self.section
        thickness = section.slab.depth + section.slab.rib_height
        require_detailing(section.rules, self.details, section.steel, self.spacing, thickness)
