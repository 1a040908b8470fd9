"""The stations of continuous beams, laid end to end, and the places where something bears them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from calc_core.analysis.mesh import is_analysed
from calc_core.analysis.solution import SHEAR_MAJOR, SHEAR_MINOR, Diagrams, Solution
from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.chains import find_chains
from calc_core.geometry.frame import placements
from calc_core.model.member import RIGID, Member, Role
from calc_core.model.structure import Structure
from calc_core.ragged import firsts, spread

MAJOR, MINOR = range(2)
SHEARS = (SHEAR_MAJOR, SHEAR_MINOR)

_RIDGE = math.radians(65)  # the sharpest bend through which a beam still spans as one
_STOREY_PART = 0.3  # m of column below a joint for it to bear, or above for it to be carried
_UPRIGHT = (Role.COLUMN, Role.WALL)
_FIRM = 0.25  # of the greatest shear along the run


@dataclass(frozen=True, slots=True)
class Runs:
    """Each array has an entry for each station, in order along one run after another."""

    station: Ints  # in the diagrams
    member: Ints
    run: Ints
    first: Ints  # (runs + 1,)
    origin: Floats  # distance along the run to the member's start
    sense: Floats  # -1 where the member runs against the run
    axes: Floats  # (stations, 3, 3): the member's x, y and z
    joint: Ints  # (joints,): the first station at each
    joint_end: Ints  # and the last
    joint_node: Ints

    def distances(self, diagrams: Diagrams, combination: int) -> Floats:
        along: Floats = diagrams.x[combination, self.station]
        return self.origin + self.sense * along

    def moved(self, solution: Solution, combination: int) -> Floats:
        """(stations, 3): each one's displacement, in world axes."""
        local = solution.deflections[combination].take(self.station, axis=0)
        return np.asarray(np.einsum("sa,sai->si", local, self.axes))

    def normals(self, plane: int) -> Floats:
        return self.axes[:, 2 - plane]

    def greatest(self, values: Floats) -> Floats:
        """At each station, the greatest value along its run."""
        result: Floats = np.maximum.reduceat(values, self.first[:-1])[self.run]
        return result


@dataclass(frozen=True, slots=True)
class Bearings:
    """One reading of where the runs are borne."""

    at: Bools  # (stations,)
    overhangs: Bools  # (stations,): what lies beyond the outer bearings counts as a cantilever


def lay_out(members: Sequence[Member], chosen: Ints, diagrams: Diagrams) -> Runs:
    """The runs of the chosen members. The chords of a truss run on through their pins."""
    own = [members[index] for index in chosen.tolist()]
    own = [replace(m, ends=(RIGID, RIGID)) if m.role is Role.CHORD else m for m in own]
    chains = find_chains(own, kink=_RIDGE)
    own = [own[index] for chain in chains for index in chain.members]
    index = chosen[[index for chain in chains for index in chain.members]]
    backward = np.array([flag for chain in chains for flag in chain.reversed])
    first, last, up = placements(own)
    along = last - first
    length = np.linalg.norm(along, axis=1)
    along /= length[:, None]
    axes = np.stack([along, np.cross(up, along), up], axis=1)
    origin = np.array([start for chain in chains for start in chain.starts]) + backward * length
    sense, counts = 1.0 - 2 * backward, np.diff(diagrams.first)[index]
    row, rank = spread(counts)
    station = diagrams.first[index[row]] + np.where(backward[row], counts[row] - 1 - rank, rank)
    run = spread(np.array([len(chain.members) for chain in chains]))[0]

    # On one line, with a gap after each run, a search finds the stations at every joint.
    start = origin + np.cumsum([0.0, *(chain.length + 1 for chain in chains)])[run]
    line = np.maximum.accumulate(start[row] + sense[row] * diagrams.x[0, station])
    owner, node, at = np.array([(k, j.node, j.at) for k, m in enumerate(own) for j in m.joints]).T
    owner = owner.astype(np.intp)
    place = start[owner] + sense[owner] * at
    joint, beyond = np.searchsorted(line, [place - 2e-3, place + 2e-3])
    return Runs(
        station=station,
        member=index[row],
        run=run[row],
        first=firsts(np.bincount(run[row])),
        origin=origin[row],
        sense=sense[row],
        axes=axes[row],
        joint=joint[beyond > joint],
        joint_end=beyond[beyond > joint] - 1,
        joint_node=node[beyond > joint].astype(np.intp),
    )


def column_nodes(structure: Structure) -> tuple[Bools, Bools]:
    """The nodes that have a column or wall under them, and those that have one over them."""
    under, over = np.zeros((2, len(structure.nodes)), dtype=bool)
    for member in structure.members:
        if member.role in _UPRIGHT and is_analysed(member):
            length, rising = member.length, member.end[2] > member.start[2]
            least = min(_STOREY_PART, length / 2)
            for joint in member.joints:
                below = joint.at if rising else length - joint.at
                if below > least:
                    under[joint.node] = True
                if length - below > least:
                    over[joint.node] = True
    return under, over


def grounded_nodes(structure: Structure, on_columns: Bools) -> Bools:
    """Those ``on_columns``, and those that a support holds in place."""
    grounded = on_columns.copy()
    grounded[[support.node for support in structure.supports if any(support.stiffness[:3])]] = True
    return grounded


def find_bearings(
    runs: Runs, plane: int, *, forces: Floats, grounded: Bools, shared: Bools, chords: Bools
) -> list[Bearings]:
    """Every joint that holds a run up under ``forces``; those that do so firmly; and the ground.

    A beam has to satisfy each reading, so that a light prop cannot hide the sag of a long span.
    ``grounded`` and ``shared`` are by node, and ``chords`` by station.
    """
    rise = runs.normals(plane)[:, 2]
    shear = forces[runs.station, SHEARS[plane]] * runs.sense * np.sign(rise)
    opens, closes = np.isin(runs.joint, runs.first), np.isin(runs.joint_end + 1, runs.first)
    lift = shear[runs.joint] * ~opens - shear[runs.joint_end] * ~closes
    scale = runs.greatest(np.abs(shear))[runs.joint]
    upheld = np.zeros(len(runs.station))
    upheld[runs.joint[lift > 1e-3 * scale]] = 1.0
    lift *= 2 * runs.greatest(upheld)[runs.joint] - 1  # a run that nothing holds up is held down
    unweighted = (np.abs(rise[runs.joint]) < 0.1) | (scale == 0)
    ground = grounded[runs.joint_node]
    joined = shared[runs.joint_node] & unweighted
    lightly = ground | joined | ~unweighted & (lift > 1e-3 * scale)
    firmly = lightly & (ground | joined | opens | closes | (lift > _FIRM * scale))

    def at_stations(joints: Bools) -> Bools:
        marked = np.zeros(len(runs.station), dtype=bool)
        marked[np.where(closes, runs.joint_end, runs.joint)[joints]] = True
        return marked

    on_columns = chords & (runs.greatest(at_stations(ground) * 1.0) > 0)
    outermost = ground | lightly & (opens | closes) & ~on_columns[runs.joint]
    readings = [Bearings(at_stations(lightly), np.ones(len(chords), dtype=bool))]
    for joints, overhangs in ((firmly, np.zeros_like(chords)), (outermost, on_columns)):
        if (joints != lightly).any():
            readings.append(Bearings(at_stations(joints), overhangs))
    return readings
