"""Everything that is known about a structure's bracing before any of it is tested."""

import copy
from collections.abc import Collection
from dataclasses import replace
from typing import Any, Self

import numpy as np

from calc_core.analysis.direct import cracked_factors
from calc_core.analysis.hinged import HingedModel
from calc_core.analysis.mesh import Mesh, build_mesh
from calc_core.analysis.solution import Analyses, Diagrams
from calc_core.arrays import Bools, Floats
from calc_core.checks.bracing.layout.flanges import find_flanges, turning_supports
from calc_core.checks.bracing.layout.forces import find_demands, resting_stations
from calc_core.checks.bracing.layout.lines import Layout
from calc_core.checks.bracing.layout.pairs import find_pairs
from calc_core.checks.bracing.layout.points import find_points
from calc_core.checks.bracing.layout.strut_lines import find_strut_lines
from calc_core.checks.bracing.options import BracingOptions
from calc_core.codes.bracing import Edition, buckling_divisor
from calc_core.framing.slab_flanges import slab_contacts
from calc_core.model.options import Options
from calc_core.model.structure import Structure

_GONE = 1e-8  # of its stiffness stays with a bar that is left out
_TAUT = 5e6  # Pa: a lone rod that is pulled this hard in every combination also resists a push


class Survey:
    def __init__(
        self,
        structure: Structure,
        analyses: Analyses,
        forces: Diagrams | None,
        options: Options,
        choices: BracingOptions,
    ) -> None:
        self.choices, self.forces = choices, forces
        self.edition = choices.edition or Edition(options.code.value)
        self.plane_normal, self.divisor = analyses.plane_normal, buckling_divisor(self.edition)
        self.editions = tuple(Edition) if choices.compare else (self.edition,)
        self.second_order = options.second_order and forces is analyses.ultimate.diagrams
        push = analyses.first_order_push if self.second_order else None
        self.early_push = np.zeros(len(structure.members)) if push is None else push
        ours = analyses.ultimate.combinations if forces is analyses.ultimate.diagrams else ()
        loads = [combination.factors for combination in ours]  # a notional one repeats another's
        self.notional = [k for k, own in enumerate(loads) if own in loads[:k]]
        mesh = build_mesh(structure, shear_deformation=options.shear_deformation)
        self.layout = layout = Layout(structure, mesh)
        self._cracked = cracked_factors(structure.members, options)[mesh.member]
        self.slabs, self.light_floors = slab_contacts(structure, choices.slab_connected)
        self.demands = find_demands(layout, forces, self.slabs)
        self.struts = find_strut_lines(layout)
        resting = resting_stations(layout, analyses.cases)
        factors = analyses.buckling_factors if self.second_order else None
        sturdy = (0 * layout.at if factors is None else factors[layout.member]) > self.divisor
        about = layout.sideways[::-1]
        feet = layout.takes_moment & [turning_supports(layout, axes) > 0 for axes in about]
        # (planes, stations): a support or another member keeps the line from turning freely
        joined = layout.met_by(layout.arm_fixed[:, layout.arm].any(axis=0))
        self.clamped: Bools = feet | (layout.takes_moment & joined)
        feet &= self.second_order and options.imperfections
        self.points = find_points(
            layout, self.struts, self.demands, resting, self.plane_normal, sturdy, feet
        )
        self.pairs = list(find_pairs(layout, self.points.given, self.points.tested))
        self.lesser = np.zeros_like(self.points.tested)
        for pair in self.pairs:
            self.lesser[pair.plane, pair.lesser] = True
        self.points.tested[self.lesser] = False
        self.flanges = find_flanges(layout, self.struts, self.points, self.demands)
        self.left_out: Bools = np.zeros(len(mesh), dtype=bool)

    def model(self, mesh: Mesh, bending: Floats | float = 1.0, **changes: Any) -> HingedModel:
        """The structure as bracing, with this factor on EI. Steel has its nominal stiffness."""
        kept, shear = np.where(self.left_out, _GONE, 1.0), mesh.shear_flexibility / bending
        ea, ei, gj = (own * kept for own in (mesh.ea, mesh.ei * self._cracked * bending, mesh.gj))
        mesh = replace(mesh, ea=ea, ei=ei, gj=gj, shear_flexibility=shear)
        pulled = self.demands.tension.min(axis=0) > _TAUT * self.demands.area
        return HingedModel(self.layout.structure, mesh, pulled, **changes)

    def without(self, members: Collection[int]) -> Self:
        """As if these members gave no stiffness, and asked for none."""
        other, demands = copy.copy(self), self.demands
        other.left_out = np.isin(self.layout.mesh.member, list(members))
        kept = ~other.left_out
        names = ("compression", "tension", "moments")
        other.demands = replace(demands, **{name: getattr(demands, name) * kept for name in names})
        return other
