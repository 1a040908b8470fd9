"""The formulas on the sheets of brace checks give the figures beside them."""

import pytest

from calc_core.checks.bracing.clauses.torsional import SlabHold
from calc_core.checks.bracing.report.working import slab_workings
from calc_core.codes import bracing
from calc_core.codes.bracing import Edition
from calc_core.results import OF_ITS_BRACES, Check, Status
from tests.builders import braced_frames as models
from tests.builders.frames import STEEL, W200, Builder
from tests.builders.sheets import steps_shown


@pytest.mark.parametrize("edition", [Edition.NBR8800_2008, Edition.AISC360_22])
def test_each_kind_of_brace_shows_what_one_member_needs_and_then_all(edition):
    frames = (models.shed(), models.column_on_a_beam(9e-6), models.top_truss(5e-4))
    kinds = set()
    for frame in (*frames, models.roof_girders()):
        for result in models.in_memory(frame, edition=edition).members:
            for check in (each for each in result.checks if each.id in OF_ITS_BRACES):
                own, whole = steps_shown(check, result.member.section)
                assert (own.key[:4], whole.key) == ("own_", "demand")
                kinds.add(check.working.values["kind"])
    assert kinds >= {"column-relative", "column-nodal", "beam-relative", "torsional-nodal"}


def test_four_equal_columns_on_one_braced_bay_count_as_four():
    column = models.member(models.in_memory(models.shed()), "Column 15 0")
    check = next(each for each in column.checks if each.id == "brace_stiffness")
    assert check.working.values["sharing_factor"] == pytest.approx(4, rel=0.01)


@pytest.mark.parametrize("edition", Edition)
def test_a_slab_shows_what_is_needed_and_what_the_web_gives(edition):
    frame = Builder()
    beam = frame.members[frame.member((0, 0, 0), (6, 0, 0))]
    need = bracing.slab_as_brace(edition, W200, STEEL, m_sd=120e3)
    given = bracing.web_under_slab(W200, STEEL)
    workings = slab_workings(edition, SlabHold(0, {edition: need}, given, 120e3, 0), beam)
    assert list(workings) == ["stiffness", "strength"]
    for amount, working in workings.items():
        figures = getattr(need, amount), getattr(given, amount)
        check = Check(f"brace_{amount}", "", None, *figures, None, Status.PASS, "N", working)
        assert [step.key for step in steps_shown(check, W200)] == ["demand", "capacity"]
