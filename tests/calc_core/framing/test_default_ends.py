"""Which guessed ends are tried the other way."""

from dataclasses import replace

import pytest

from calc_core.model.member import Role
from tests.builders.buildings import asked
from tests.builders.physical_models import ANGLE, TUBE, truss


@pytest.mark.parametrize(("section", "rivals"), [(TUBE, ["Rigid ends"]), (ANGLE, [])])
def test_truss_webs_are_tried_as_welded_if_they_are_closed(section, rivals):
    drawing = truss()
    webs = {m.identity for m in drawing.frame().members if m.role is Role.WEB}
    drawing.members = [
        replace(m, section=section) if m.identity in webs else m for m in drawing.members
    ]
    frame = drawing.frame()
    web = next(member for member in frame.members if member.role is Role.WEB)
    question = asked(replace(frame, members=(web,)))["ends"]
    assert [answer.label for answer in question.rivals] == rivals
