"""Which drawn bolts are taken as a member's end connections."""

import pytest

from calc_core.framing.bars import Bars
from calc_core.framing.fastenings import with_fastenings
from calc_core.model.member import Role
from calc_core.model.structure import Fastener
from tests.builders.physical_models import CHANNEL, Drawing


@pytest.mark.parametrize(("length", "described"), [(0.16, False), (2.0, True)])
def test_the_bolts_of_a_stub_are_not_shared_out_between_its_ends(length, described):
    members = Drawing().bar("cleat", (0, 0, 0), (length, 0, 0), CHANNEL, role=Role.BRACE).members
    bolts = [Fastener((x, 0.0, 0.0), (0.0, 1.0, 0.0), 0.06, 0.016) for x in (0.04, length - 0.04)]
    (member,) = with_fastenings(members, Bars.of(members), bolts)
    assert (member.steel.connection is not None) == described
