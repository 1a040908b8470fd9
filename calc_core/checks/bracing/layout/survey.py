"""Everything that is known about a structure's bracing before any of it is tested."""

import copy
from collections.abc import Collection
from dataclasses import replace
from typing import Self

import numpy as np

from calc_core.analysis.direct import cracked_factors
from calc_core.analysis.mesh import build_mesh
from calc_core.analysis.solution import Analyses, Diagrams
from calc_core.arrays import Bools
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
        # The factor on each element's EI. Steel keeps all of it, as the clauses assume.
        self.cracked = cracked_factors(structure.members, options)[mesh.member]
        self.slabs, self.light_floors = slab_contacts(structure, choices.slab_connected)
        self.demands = find_demands(layout, forces, self.slabs)
        self.struts = find_strut_lines(layout)
        resting = resting_stations(layout, analyses.cases)
        sturdy = self.second_order and (analyses.buckling_factor or np.inf) > self.divisor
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

    def without(self, members: Collection[int]) -> Self:
        """As if these members gave no stiffness, and asked for none."""
        other, demands = copy.copy(self), self.demands
        other.left_out = np.isin(self.layout.mesh.member, list(members))
        kept = ~other.left_out
        other.demands = replace(
            demands,
            compression=demands.compression * kept,
            tension=demands.tension * kept,
            moments=demands.moments * kept,
        )
        return other
