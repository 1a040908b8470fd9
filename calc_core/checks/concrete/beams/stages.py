"""Precast beams that carry their own weight at one depth, and later loads at a greater one."""

import numpy as np

from calc_core.checks.concrete.beams.bending import SAGGING
from calc_core.checks.concrete.beams.strength import Beams
from calc_core.checks.concrete.cuts import Rated
from calc_core.checks.concrete.detailing import rule
from calc_core.codes.nbr6118.beams import CLAUSE
from calc_core.messages import Note, say
from calc_core.model.structure import Structure
from calc_core.results import Findings, Record


def add_stages(structure: Structure, design: Beams, findings: Findings) -> list[Rated]:
    """The steel of the two stages adds, as the connection's record has worked out."""
    cuts = design.cuts
    early = [structure.members[index].concrete.erection_depth for index in cuts.members.tolist()]
    if not any(early):
        return []
    steel = np.zeros(len(early))
    for number in np.flatnonzero(list(map(bool, early))).tolist():
        found = findings.members[int(cuts.members[number])]
        values = found.records.get("connection", Record()).values
        if "span_steel" in values:
            steel[number] = values["span_steel"]
        else:
            found.gaps.append(Note(say("the steel of its two stages could not be worked out")))
    cut = cuts.peak(design.needed[SAGGING])
    design.needed[SAGGING][cut] = np.maximum(design.needed[SAGGING][cut], steel)
    if design.upright[SAGGING].provided is None:
        return []
    text = say("Give it the steel needed, or enlarge it")
    return [rule("two stages", CLAUSE, steel, design.steel(SAGGING)[cut], "m2", text)]
