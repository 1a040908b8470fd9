"""Where a load goes: the vertical force at each end of each span, by a first-order analysis."""

from dataclasses import replace

import numpy as np

from calc_core.analysis.frame import Frame as Analysis
from calc_core.analysis.loading import each_case
from calc_core.analysis.solution import AXIAL, SHEAR_MAJOR, SHEAR_MINOR
from calc_core.analysis.standing import first_order_forces
from calc_core.arrays import Floats
from calc_core.geometry.frame import Frame
from calc_core.model.loads import LoadCase

AT_A_JOINT = 1e-6  # m


def end_forces(frame: Frame, case: LoadCase) -> Floats:
    """(spans, 2): the upward force that the node at each end puts on the span.

    A point load at a joint counts as the node's.
    """
    analysis = Analysis(replace(frame.structure, cases=(case,), combinations=()))
    diagrams = first_order_forces(analysis, each_case([case]))
    owner = np.repeat(np.arange(len(frame.length)), np.diff(diagrams.first))
    sideways = np.cross(frame.up, frame.axis)
    local = diagrams.forces[0]
    upward = local[:, AXIAL] * frame.axis[owner, 2] + local[:, SHEAR_MAJOR] * frame.up[owner, 2]
    upward += local[:, SHEAR_MINOR] * sideways[owner, 2]
    offset = np.cumsum(frame.length + 1.0) - frame.length  # lays the members end to end
    along, ends = offset[owner] + diagrams.x[0], offset[frame.member, None] + frame.at
    first = np.searchsorted(along, ends[:, 0] + AT_A_JOINT) - 1
    last = np.searchsorted(along, ends[:, 1] - AT_A_JOINT)
    return np.column_stack([-upward[first], upward[last]])
