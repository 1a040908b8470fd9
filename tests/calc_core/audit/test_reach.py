"""A doubt reaches every member whose forces it changes, by analysis, and few others."""

import numpy as np
import pytest

from calc_core.analysis.frame import Frame
from calc_core.audit.reach import Reach
from tests.builders.frames import FIXED, PINS, THIN_ROD, Builder, along


def storey(rigid_floors):
    """Two girders with a joist between them, and a braced frame that stands apart."""
    frame = Builder()
    for y in (0, 4):
        for x in (0, 6, 10, 14):
            frame.member((x, y, 0), (x, y, 3), name=f"column {x} {y}")
            frame.support((x, y, 0), FIXED).node_load((x, y, 3), (1e3, 0, -50e3))
        frame.member((0, y, 3), (6, y, 3), ends=PINS, via=[(3, y, 3)], name=f"girder {y}")
        frame.member((10, y, 3), (14, y, 3), ends=PINS, name=f"strut {y}")
        frame.member((10, y, 0), (14, y, 3), THIN_ROD, ends=PINS, name=f"brace {y}")
    frame.member((3, 0, 3), (3, 4, 3), ends=PINS, name="joist")
    return frame, {"floors": (0, 3), "rigid_floors": rigid_floors}


def reached(structure, name):
    names = [member.identity.name for member in structure.members]
    return {names[index] for index in Reach(structure).of([names.index(name)])}


@pytest.mark.parametrize("rigid_floors", [False, True])
def test_every_member_whose_forces_change_is_reached(rigid_floors):
    frame, options = storey(rigid_floors)
    before = frame.build(**options)
    after = frame.line_load(len(frame.members) - 1, (0, 0, -100e3)).build(**options)
    one, other = (Frame(s).solve(s.combinations[:1], second_order=True) for s in (before, after))
    peaks = [
        [np.abs(along(solution, k)[1]).max(axis=0) for solution in (one, other)]
        for k in range(len(frame.members))
    ]
    changed = {
        m.identity.name
        for m, (a, b) in zip(frame.members, peaks, strict=True)
        if np.abs(a - b).max() > 1
    }
    assert "column 0 4" in changed and ("brace 0" in changed) == rigid_floors
    assert changed <= reached(before, "joist")
    assert ("brace 0" in reached(before, "joist")) == rigid_floors


def test_a_doubt_does_not_climb_into_what_only_rests_on_it():
    frame, options = storey(rigid_floors=True)
    assert not {"joist", "girder 4", "strut 0"} & reached(frame.build(**options), "girder 0")


def test_a_beam_is_a_strut_where_no_rigid_floor_takes_its_place():
    frame, options = storey(rigid_floors=False)
    assert reached(frame.build(**options), "brace 0") == {
        "brace 0",
        "strut 0",
        "column 10 0",
        "column 14 0",
    }
