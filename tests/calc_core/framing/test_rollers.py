"""Which way a roller slides where several members meet on it."""

import math

import pytest

from calc_core.framing.supports import Fixity, Place, SupportRule, restate_supports
from calc_core.model.member import Role
from calc_core.sections.shapes.closed import rectangle
from tests.builders.floors import Model


@pytest.mark.parametrize("role", [Role.CHORD, Role.BEAM])
def test_a_roller_slides_along_its_own_member_and_not_a_stouter_cross_beam(role):
    model = Model()
    own = model.member((0, 0, 1), (12, 0, 1), role=role)
    model.member((12, 0, 1), (12, 2, 1), section=rectangle(depth=0.5, width=0.3))
    ids = frozenset({model.members[own].identity.step_id})
    rule = SupportRule(Fixity.ROLLER, ids, Place.END)
    (roller,) = restate_supports(model.structure(), [rule]).supports
    assert roller.stiffness[:3] == (0, math.inf, math.inf)
    assert roller.axes[0] == pytest.approx((1, 0, 0))
