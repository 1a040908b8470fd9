"""How a workbook's axes lie in the model's: a building is often turned on its site."""

from collections.abc import Sequence

import numpy as np

from calc_core.arrays import Floats
from calc_core.model.member import Member
from ifc_adapters.forces.saf import SourceMember

_SPREAD = 0.25  # m: members nearer together in plan show no direction
_ALIKE = 0.95  # correlation between the two plans
_SQUARE = 0.05  # rad: a smaller turn comes from centre lines that differ a little


def turn_on_site(pairs: Sequence[tuple[SourceMember, Member]]) -> Floats | None:
    """The turn about the vertical that lays the workbook's plan on the model's, for row vectors.

    None if the middles of the members do not show it: they coincide in plan, or the plans differ.
    """
    middles = [(s.middle, np.add(m.start, m.end) / 2) for s, m in pairs if s.middle is not None]
    if not middles:
        return None
    plans = np.array(middles)[..., :2] @ [1, 1j]
    theirs, ours = (plans - plans.mean(axis=0)).T
    overlap = np.vdot(theirs, ours)
    if np.abs(ours).max() < _SPREAD or not (
        abs(overlap) > _ALIKE * np.linalg.norm(theirs) * np.linalg.norm(ours)
    ):
        return None
    angle = np.angle(overlap)
    quarter = np.round(angle / (np.pi / 2)) * np.pi / 2
    angle = quarter if abs(angle - quarter) < _SQUARE else angle
    cos, sin = np.cos(angle), np.sin(angle)
    return np.array([[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]])
