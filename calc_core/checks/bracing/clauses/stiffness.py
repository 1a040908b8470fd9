"""Required over provided stiffness, for all the braces at once.

This is Winter's model. Each brace takes its required stiffness away from the structure, which must
still stand. So demands on the same bracing add up, in whichever senses are worst.
"""

import numpy as np

from calc_core.analysis.hinged import HingedModel
from calc_core.analysis.modes import Gauges, buckling_modes
from calc_core.arrays import Floats
from calc_core.checks.bracing.clauses.requirements import Braces
from calc_core.checks.bracing.layout.lines import Layout

_TAKES_PART = 0.25  # a brace that moves half as far as those that drive a mode has its whole ratio


def stiffness_ratios(layout: Layout, model: HingedModel, braces: Braces) -> Floats:
    node, ratios = layout.node[braces.bays[0]], np.zeros(len(braces))
    gauges = Gauges(
        movement=braces.movement @ model.node_map,
        softening=braces.stiffness[None],
        group=braces.group,
        part=layout.part[node],
        place=layout.mesh.points[node],
        wanted=np.ones(len(braces), dtype=bool),
    )
    for modes in buckling_modes(model.factor, gauges):
        work = modes.softening[:, None] * modes.shapes**2
        slope = (modes.shapes / braces.lb[modes.gauges, None]) ** 2
        usual = (work * slope).sum(axis=0) / work.sum(axis=0)
        part = np.maximum(slope / usual, work / work.max(axis=0))
        worst = (modes.ratios * np.minimum(part / _TAKES_PART, 1.0)).max(axis=1)
        ratios[modes.gauges] = np.maximum(ratios[modes.gauges], worst)
    return ratios + braces.web
