"""What an unstable part holds back: whatever it bears on or leans on, and nothing else."""

from collections import defaultdict

import numpy as np

from calc_core.analysis.solution import Analyses
from calc_core.analysis.unstable import find_regions, rests_under_floor
from calc_core.audit.reach import Reach
from calc_core.messages import Note, first_few, say
from calc_core.model.member import Role
from calc_core.model.structure import Structure
from calc_core.results import Findings


def hold_back(structure: Structure, analyses: Analyses, findings: Findings) -> None:
    """The forces of a region in which something falls lack what its sway would add."""
    if not (analyses.falls or analyses.service_falls):
        return
    regions, reach, joists = find_regions(structure), Reach(structure), _joists(structure)
    for falls in (analyses.falls, analyses.service_falls):
        unstable: defaultdict[int, dict[str, None]] = defaultdict(dict)  # combinations, by region
        causes = {regions[f.mode.members[0]]: f.mode.members[0] for f in falls if f.mode}
        for fall in falls:
            for region in set(regions[list(fall.members)].tolist()):
                unstable[region].update(dict.fromkeys(each.name for each in fall.combinations))
        fallen = {index for fall in falls for index in fall.members}
        for region, names in unstable.items():
            note = Note(
                say("the structure is unstable under {names}", names=first_few([*names], 2))
            )
            if falls is analyses.service_falls:
                note = Note(say("the structure is unstable under a service combination"))
            own = set(np.flatnonzero(regions == region).tolist())
            for index in reach.of(own - (joists - fallen)):
                found = findings.members[index]
                found.gaps.append(note)
                if falls is analyses.falls and causes.get(region, index) != index:
                    found.cause = causes[region]


def steady_members(structure: Structure, analyses: Analyses) -> set[int]:
    """Those of every region in which nothing buckles, snaps, falls or is a mechanism."""
    mechanisms = (mechanism for mechanism in analyses.mechanisms if not mechanism.loose)
    faults = (*mechanisms, *analyses.buckled, *analyses.falls, analyses.snapping)
    regions = find_regions(structure)
    unsteady = regions[[index for fault in faults if fault for index in fault.members]]
    return set(np.flatnonzero(~np.isin(regions, unsteady)).tolist())


def _joists(structure: Structure) -> set[int]:
    """Those that rest under a rigid floor and meet only beams, so that they are no collectors."""
    members = structure.members
    framed = {j.node for m in members if m.role not in (Role.BEAM, Role.PURLIN) for j in m.joints}
    return {
        index
        for index in np.flatnonzero(rests_under_floor(structure)).tolist()
        if framed.isdisjoint(joint.node for joint in members[index].joints)
    }
