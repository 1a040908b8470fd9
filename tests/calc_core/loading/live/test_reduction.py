"""NBR 6120's table by use, and its reduction on columns."""

from dataclasses import replace

import pytest
from pytest import approx

from calc_core.messages import InputError
from calc_core.model.member import PINNED, Role
from tests.builders.floors import Model, case_named, total
from tests.builders.outcomes import said

AREA = 6 * 4


def block(storeys):
    model = Model().grid([0, 6], [0, 4], [3 * k for k in range(1, storeys + 1)], slabs=True)
    pinned = (PINNED, PINNED)
    model.members = [replace(m, ends=pinned) if m.role is Role.BEAM else m for m in model.members]
    return model


def test_the_table_gives_the_load_and_its_factors():
    loaded = block(1).loaded(floors={"occupancy": "storeroom"})
    assert total(loaded, "Live")[2] == approx(-7.5e3 * AREA)
    assert case_named(loaded, "Live").psi == (0.8, 0.7, 0.6)
    assert not loaded.guesses


def test_a_stated_load_under_the_table_is_named():
    loaded = block(1).loaded(floors={"occupancy": "shop", "live": "2 kPa"})
    assert total(loaded, "Live")[2] == approx(-2e3 * AREA)
    assert said(loaded.assumptions, "less than the 4 kN/m²")


def test_floors_below_the_third_are_reduced_on_the_columns_alone():
    loaded = block(8).loaded(floors={"live": "2 kPa", "reduce": True})
    spared = 0.2 + 0.4 + 0.6 + 0.6  # of the seven floors under the roof
    assert total(loaded, "Live reduction")[2] == approx(spared * 2e3 * AREA)
    assert not case_named(loaded, "Live reduction").line_loads
    live, less = (loaded.cases.index(case_named(loaded, n)) for n in ("Live", "Live reduction"))
    assert all(f.get(live) == f.get(less) for f in (dict(c.factors) for c in loaded.combinations))


@pytest.mark.parametrize("floors", [{"use": "garage", "live": "3 kPa"}, {"occupancy": "classroom"}])
def test_crowds_and_goods_are_not_reduced(floors):
    with pytest.raises(InputError, match="does not reduce"):
        block(5).loaded(floors={**floors, "reduce": True})
