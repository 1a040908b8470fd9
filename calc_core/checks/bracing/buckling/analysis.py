"""Buckling lengths from an elastic buckling analysis of the real structure.

AISC 360-22 Appendix 6.1(b) and E3. Whatever braces a span has its stiffness divided by 2/φ (2γ in
NBR 8800). The span itself keeps what its column curve leaves it. Tension steadies.
"""

import math
from dataclasses import replace

import numpy as np
from scipy import sparse

from calc_core.analysis.freedoms import matrix
from calc_core.analysis.modes import Gauges, Modes, buckling_modes
from calc_core.analysis.remesh import on_centre_lines
from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.bracing.buckling.factors import LONGEST_FACTOR
from calc_core.checks.bracing.buckling.spans import Spans
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.codes.bracing import column_stiffness
from calc_core.ragged import marked

_DRIVES = 0.5  # a span that does this share of the work of a mode's chief span buckles in it
_ACCURACY = 0.005


class BucklingAnalysis:
    def __init__(self, survey: Survey, spans: Spans, sways: Bools) -> None:
        """``sways`` marks the bays, by their first station, that only frame action holds."""
        self._survey, self.spans, layout = survey, spans, survey.layout
        self._inside = inside = spans.of >= 0
        divisor, mesh = survey.divisor, layout.mesh
        force = survey.demands.compression.max(axis=0)
        strain = layout.over(force / mesh.ea, *spans.ends)
        yields = [(m.material.fy or np.inf) / m.material.e for m in layout.structure.members]
        squash_load = mesh.ea * np.array(yields)[mesh.member]
        # A span with stiffness to spare is bracing too, and offers the spare part divided.
        own = np.minimum(
            1 / divisor + (1 - 1 / divisor) * spans.used,
            column_stiffness(layout.over(force / squash_load, *spans.ends)),
        )
        halved = np.asarray((inside & (mesh.span > 0.6 * spans.bay)).any(axis=0))
        stiffer = np.where(inside, divisor * own[spans.of], 1.0)  # than the bracing
        real = replace(on_centre_lines(mesh), ea=mesh.ea * np.maximum(stiffer.max(axis=0), 1.0))
        self.model = survey.model(real, stiffer, hinges=self._hinges(sways), halved=halved)

        bows, moves = divisor * self._worst_ratios()
        self.sway_ratios: Floats = moves  # (spans,): required over provided stiffness
        ratio = np.where(spans.bounded, bows, moves)
        found = math.pi * np.sqrt((own * ratio / strain)[spans.of] * mesh.ei / mesh.ea)
        length = layout.at[spans.ends[1]] - layout.at[spans.ends[0]]
        weakest = -layout.over(-mesh.ei, *spans.ends)[spans.plane, np.arange(len(spans))]
        whole = length[spans.of] * np.sqrt(mesh.ei / weakest[spans.of])
        unaided = whole * np.where(spans.bounded, 1.0, 2.0)[spans.of]
        found = np.clip(
            found, spans.bay, whole * np.where(spans.bounded, 1.0, LONGEST_FACTOR)[spans.of]
        )
        found = np.where(np.isclose(found, unaided, rtol=_ACCURACY), unaided, found)
        self.lengths: Floats = np.where(inside, found, 0.0)  # (planes, elements)
        self.helped: Bools = marked(spans.of[inside & (found < unaided)], len(spans)) | spans.leans

    def _hinges(self, sways: Bools) -> Bools:
        """A straight span between held points takes no help from its ends, as with K = 1."""
        spans, layout = self.spans, self._survey.layout
        plain = spans.bounded & ~spans.curved
        plain &= ~sways[spans.plane, spans.ends[0]]
        needy = (self._inside & (~spans.bounded | spans.curved)[spans.of]).any(axis=0)
        free = ~marked(layout.mesh.nodes[needy].ravel(), len(layout.mesh.points))[layout.node]
        free &= ~layout.is_end | layout.upright | layout.supported[layout.node]
        stations, ends = layout.element_stations, spans.ends[:, spans.of, None]
        at_end = (stations == ends).any(axis=0) & free[stations]
        return np.asarray(at_end & (self._inside & plain[spans.of])[..., None])

    def _gauges(self) -> tuple[Gauges, Bools]:
        """The turn of every element's chord, and in the spans its bow; and which are the turns.

        A slope that varies by ±a along an element adds N L a²/3 to the work of its force.
        """
        layout, demands, model = self._survey.layout, self._survey.demands, self.model
        mesh, count, span = model.mesh, len(model.mesh), self.spans.of[:, model.whole].ravel()
        bowed = np.flatnonzero(span >= 0)
        row = np.r_[np.arange(2 * count), bowed]
        element, turn = row % count, np.arange(len(row)) < 2 * count
        whole, line = model.whole[element], layout.element_line[model.whole[element]]
        near = marked(layout.mesh.nodes[self._inside.any(axis=0)].ravel(), len(layout.mesh.points))
        steadies = marked(layout.line[near[layout.node]], len(layout.chains))[line]
        thrust = (demands.compression - demands.tension)[:, whole]
        others = len(self.spans) + 2 * line + row // count
        gauges = Gauges(
            movement=sparse.vstack([model.freedoms.chords, model.bows(bowed)], format="csr"),
            softening=thrust * mesh.length[element] * np.where(turn, 1.0, 1 / 3),
            group=np.where(span[row] >= 0, span[row], others),
            part=layout.part[layout.mesh.nodes[whole, 0]],
            place=mesh.points[mesh.nodes[element, 0]],
            wanted=(span[row] >= 0) | (steadies & (thrust < 0).any(axis=0)),
        )
        return gauges, turn

    def _worst_ratios(self) -> Floats:
        """(2, spans): over the modes in which each bows, and in which it bows or sways."""
        gauges, turn = self._gauges()
        worst = np.zeros((2, len(self.spans)))
        for modes in buckling_modes(self.model.factor, gauges):
            groups, group = np.unique(gauges.group[modes.gauges], return_inverse=True)
            work = _work(modes, group, turn[modes.gauges])
            part = np.minimum(work / (_DRIVES * work[1].max(axis=0)), 1.0)
            # Modes of like ratio mix at will, so its parts in each and in all worse ones add up.
            above = np.minimum(np.cumsum(part[..., ::-1], axis=2)[..., ::-1], 1.0)
            found, ours = above @ np.diff(modes.ratios, prepend=0.0), groups < len(self.spans)
            worst[:, groups[ours]] = np.maximum(worst[:, groups[ours]], found[:, ours])
        return worst


def _work(modes: Modes, group: Ints, turn: Bools) -> Floats:
    """(2, groups, modes): that of the compression on each span's bow, and on its whole movement."""
    size = group.max() + 1, len(group)
    pushes = matrix(modes.softening.clip(0), group, np.arange(len(group)), size)
    whole = pushes @ modes.shapes**2
    leaning = (pushes @ (modes.shapes * turn[:, None])) ** 2 / (pushes @ turn).clip(1e-300)[:, None]
    return np.array([whole - leaning, whole])
