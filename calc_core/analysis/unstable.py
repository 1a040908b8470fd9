"""What does not stand loses its own forces, and the rest is analysed.

A *region* is a set of members that can pass forces to one another. In the combinations that it
cannot carry, what *falls* is analysed as if it could not buckle or go slack: it still weighs on
what is under it, but it has no results.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from calc_core.analysis.frame import Frame
from calc_core.analysis.local_buckling import buckled_alone
from calc_core.analysis.solution import Buckling, Fall
from calc_core.analysis.state import State
from calc_core.arrays import Bools, Floats, Ints
from calc_core.geometry.groups import components
from calc_core.geometry.joints import is_simply_supported
from calc_core.model.member import Role
from calc_core.model.structure import Structure

_MOST_MODES = 50  # in one search: each costs a buckling analysis
_MOST_ANALYSES = 6
_STURDY = 4.0  # a buckling factor above what any check asks for
_MOVES, _SWINGS = 0.1, 0.7  # of the greatest movement in a mode


def find_regions(structure: Structure) -> Ints:
    """(members,): a label that joints and rigid floors pass on, but a fixed support does not."""
    count = len(structure.members)
    fixed = {support.node for support in structure.supports if min(support.stiffness) == np.inf}
    pairs = [
        (index, count + joint.node)
        for index, member in enumerate(structure.members)
        for joint in member.joints
        if member.excluded is None and joint.node not in fixed
    ]
    pairs += [(count + floor[0], count + node) for floor in structure.diaphragms for node in floor]
    return components(count + len(structure.nodes), np.array(pairs, dtype=np.intp))[:count]


def rests_under_floor(structure: Structure) -> Bools:
    """(members,): the simply supported beams of rigid floors, to which sway gives no force."""
    held = set[int]().union(*structure.diaphragms)
    return np.array(
        [is_simply_supported(m) and held >= {j.node for j in m.joints} for m in structure.members],
        dtype=bool,
    )


class Unstable:
    """What cannot carry some combinations, as it is found by analysing them again and again.

    With ``singly``, members that buckle by themselves are told from a frame that does.
    """

    def __init__(self, *, singly: bool = False) -> None:
        self._singly, self._analyses = singly, 0
        self.buckled: list[Buckling] = []
        self.falls: list[Fall] = []

    def set_apart(self, frame: Frame) -> Frame:
        """The frame in which what has been found no longer keeps the rest from standing."""
        straight = [member for mode in self.buckled for member in mode.members]
        return (frame.kept_straight(straight) if straight else frame).with_falls(self.falls)

    def found_more(self, frame: Frame, state: State, least: Buckling | None) -> bool:
        """Take in an analysis and its least mode. True if another would give more forces."""
        self._analyses += 1
        buckles = least is not None and least.factor < 1
        if state.stable.all() and not buckles:
            return False
        if self._analyses == _MOST_ANALYSES:
            everything = frame.mesh.members_of(np.ones(len(frame.mesh), dtype=bool))
            unstable = tuple(state.combinations[c] for c in np.flatnonzero(~state.stable))
            self.falls += [Fall(everything, unstable, least if buckles else None)] * bool(unstable)
            return False
        regions, buckled = find_regions(frame.structure), len(self.buckled)
        for region, own, mode in _weakest_regions(frame, state, least, below=1.0):
            self._take_mode(frame, own, mode, region)
        if len(self.buckled) > buckled:
            return True
        unexplained = ~state.stable & ~self._newly_fallen(frame, state).any(axis=0)
        for region, columns in _without_equilibrium(frame, state, unexplained, regions):
            self._fall(frame, state, region, columns)
        fallen = frame.with_falls(self.falls).fallen(state.combinations)
        return not fallen[:, ~state.stable].all()

    def _newly_fallen(self, frame: Frame, state: State) -> Bools:
        before = frame.fallen(state.combinations)
        return frame.with_falls(self.falls).fallen(state.combinations) & ~before

    def _take_mode(self, frame: Frame, own: State, least: Buckling, region: Bools) -> None:
        """What moves in a region's first mode falls. If the rest buckles too, all of it does."""
        again = any(fall.mode and region[fall.mode.members[0]] for fall in self.falls)
        kept = any(region[mode.members[0]] for mode in self.buckled)
        if self._singly and not (again or kept) and (modes := buckled_alone(frame, own, least)):
            self.buckled += modes
            return
        columns = ~frame.verified(replace(own, stable=~own.stable)).stable & ~own.stable
        if again:
            self._fall(frame, own, region, columns)
        else:
            moving = region & _moving(frame, least, _MOVES)
            self._fall(frame, own, moving, columns, _of_its_chords(frame, least))

    def _fall(
        self, frame: Frame, state: State, lost: Bools, columns: Bools, mode: Buckling | None = None
    ) -> None:
        if columns.any():
            lost = lost & ~rests_under_floor(frame.structure)
            lost[list(mode.members) if mode else []] = True
            combinations = tuple(state.combinations[c] for c in np.flatnonzero(columns))
            self.falls.append(Fall(tuple(np.flatnonzero(lost).tolist()), combinations, mode))


def buckling_factors(frame: Frame, state: State, least: Buckling | None) -> Floats:
    """(members,): that of each one's region. Above `_STURDY`, it is only known to be above."""
    factors = np.full(len(frame.structure.members), max(_STURDY, least.factor) if least else np.inf)
    found = list(_weakest_regions(frame, state, least, below=_STURDY))
    if len(found) == _MOST_MODES:
        factors[:] = found[-1][2].factor
    for region, _, mode in found:
        factors[region] = mode.factor
    return factors


def _weakest_regions(
    frame: Frame, state: State, least: Buckling | None, *, below: float
) -> Iterator[tuple[Bools, State, Buckling]]:
    """Each whose factor is below this, with only its own axial forces, and its least mode."""
    regions = None
    for _ in range(_MOST_MODES):
        if least is None or least.factor >= below:
            return
        regions = find_regions(frame.structure) if regions is None else regions
        region = regions == regions[least.members[0]]
        inside = region[frame.mesh.member, None]
        own = replace(state, axial=state.axial * inside)
        mode = least if region[list(least.members)].all() else frame.buckling(own)
        if mode is not None and mode.factor < below:
            yield region, own, mode
        state = replace(state, axial=state.axial * ~inside)
        least = frame.buckling(state)


def _of_its_chords(frame: Frame, mode: Buckling) -> Buckling:
    """Webs that push a chord aside only lean on it. It is the chord that lacks bracing."""
    roles = np.array([member.role for member in frame.structure.members])
    chords = np.flatnonzero((roles == Role.CHORD) & _moving(frame, mode, _SWINGS))
    leaning = len(chords) and (roles[list(mode.members)] == Role.WEB).all()
    return replace(mode, members=tuple(chords.tolist())) if leaning else mode


def _moving(frame: Frame, mode: Buckling, share: float) -> Bools:
    """(members,): a straight bar moves as one between its joints, however it is split."""
    assert mode.shape is not None
    member, movement = mode.shape[:, 0], np.linalg.norm(mode.shape[:, 2:], axis=1)
    runs = frame.runs[np.isin(frame.mesh.member, member[movement > share])]
    moving = frame.mesh.member[np.isin(frame.runs, runs)]
    return np.isin(np.arange(len(frame.structure.members)), moving)


def _without_equilibrium(
    frame: Frame, state: State, columns: Bools, regions: Ints
) -> Iterator[tuple[Bools, Bools]]:
    """Each region that finds none in some of these combinations, and those. It halves the rest."""
    suspects = [(np.unique(regions[frame.mesh.member]), columns)] if columns.any() else []
    while suspects:
        labels, columns = suspects.pop()
        if len(labels) == 1:
            yield regions == labels[0], columns
            continue
        for half in np.array_split(labels, 2):
            others = np.flatnonzero(~np.isin(regions, half)).tolist()
            lost = columns.copy()
            lost[columns] = ~_stands_without(others, frame, state, np.flatnonzero(columns))
            suspects += [(half, lost)] if lost.any() else []


def _stands_without(others: Sequence[int], frame: Frame, state: State, columns: Ints) -> Bools:
    combinations = tuple(state.combinations[c] for c in columns)
    frame = frame.with_falls([*frame.falls, Fall(tuple(others), combinations)])
    trial = frame.first_order(combinations, state.tilts[columns])
    return (frame.verified(frame.second_order(trial)) if state.second_order else trial).stable
