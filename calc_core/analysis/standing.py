"""Forces in whatever stands, though another part of the model may not."""

from collections.abc import Sequence
from typing import NamedTuple

from calc_core.analysis.frame import Frame
from calc_core.analysis.solution import Diagrams, Fall, Solution
from calc_core.analysis.state import State
from calc_core.analysis.unstable import Unstable
from calc_core.model.loads import Combination


class Standing(NamedTuple):
    frame: Frame
    state: State
    falls: tuple[Fall, ...]

    def solution(self) -> Solution:
        return self.frame.solution(self.state)


def solve_standing(
    frame: Frame, combinations: Sequence[Combination], *, second_order: bool, verified: bool
) -> Standing:
    """The forces of whatever stands, and what does not. ``verified`` also seeks buckling."""
    unstable = Unstable()
    while True:
        state = frame.first_order(combinations)
        state = frame.second_order(state) if second_order else state
        state = frame.verified(state) if verified else state
        buckles = (second_order or verified) and not state.stable.all()
        if not unstable.found_more(frame, state, frame.buckling(state) if buckles else None):
            return Standing(frame, state, tuple(unstable.falls))
        frame = unstable.set_apart(frame)


def first_order_forces(frame: Frame, combinations: Sequence[Combination]) -> Diagrams:
    return (
        solve_standing(frame, combinations, second_order=False, verified=False).solution().diagrams
    )
