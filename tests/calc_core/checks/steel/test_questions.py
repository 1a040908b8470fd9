"""Each answer closes the question that a steel member raises."""

from dataclasses import replace

import pytest

from calc_core.checks.spans import Held
from calc_core.model.options import Code
from calc_core.results import Status
from calc_core.sections import shapes
from calc_core.sections.catalogue import Catalogue
from calc_core.sections.grades import material_named
from tests.builders.steel_members import A572, W200, W410, check_one, member, uniform
from workers.settings.members import MemberSettings

FOLDED = shapes.cold_formed_channel(depth=0.1, width=0.04, thickness=0.003)
THIN_PIPE = shapes.round_tube(diameter=0.6, thickness=0.002)
PAIR = shapes.double_angle(depth=0.076, width=0.076, thickness=0.0064, gap=0.008)
THICK = shapes.rectangle(depth=0.3, width=0.12)


@pytest.mark.parametrize(
    ("kind", "one", "forces", "more"),
    [
        ("uncovered", member(THIN_PIPE, 3.0), {"n": -1e5}, {}),
        ("uncovered", member(W200, 3.0, replace(A572, fy=690e6, fu=800e6)), {"n": 1e5}, {}),
        ("unheld", member(W200, 3.0), {"n": -1e5}, {"minor": Held()}),
        ("pushed_tie", member(W200, 3.0, tension_only=True), {"n": -1e5}, {}),
        ("thick_plate", member(THICK, 3.0, material_named("S355")), {"n": 1e5}, {}),
        ("cold_formed_standard", member(FOLDED, 1.0), {"n": -1e4}, {"code": Code.AISC360_22}),
        ("stitches", member(PAIR, 3.0), {"n": -1e5}, {}),
        ("load_position", member(W410, 6.0), uniform(11e3, 6.0), {}),
    ],
)
def test_each_answer_closes_its_question(kind, one, forces, more):
    (note,) = check_one(one, forces, **more).gaps
    assert note.kind == kind
    for answer in note.question.answers:
        stated = MemberSettings(**answer.settings["members"][0]).apply(one, Catalogue())
        found = check_one(stated, forces, **more)
        assert not found.gaps
        assert all(check.status in (Status.PASS, Status.FAIL) for check in found.checks)
