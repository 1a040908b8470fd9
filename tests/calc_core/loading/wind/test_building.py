"""Wind by zones, against hand calculations with NBR 6123's tables.

The shed is Gonçalves's: 40 x 20 m, 8 m to the eaves, 10°, V0 = 40 m/s in terrain IV.
"""

import math
from functools import cache

import numpy as np
import pytest
from pytest import approx

from calc_core.model.member import Role
from tests.builders.floors import asked, case_named, closed_by_every_answer, moment, total
from tests.builders.halls import gable, hall, index_of, monopitch

WIND = {"v0": "40 m/s", "terrain": "IV"}
TAN = math.tan(math.radians(10))
RIDGE = 8 + 10 * TAN
Q_A = 0.613 * (40 * 0.86 * (RIDGE / 10) ** 0.12) ** 2  # on the gable, and on cladding
Q_B = 0.613 * (40 * 0.85 * 0.98 * (RIDGE / 10) ** 0.125) ** 2  # on the long wall
Q_LOW = 0.613 * (40 * 0.86 * 0.5**0.12) ** 2  # up to 5 m
SMALL = {"span": 8, "length": 10}


def shed(**more):
    return hall(gable(20, 8, 10), girts=(2, 4, 6), posts=(6, 14), **more)


@cache
def loaded():
    return shed().loaded(wind=WIND)


def net(structure, wind, inside, name):
    """The force on a member under a wind with one of its companions."""
    member = index_of(structure, name)
    return total(structure, wind, member) + total(structure, f"{wind}, {inside}", member)


def test_totals_follow_the_zones():
    across = [(0.7 + 0.5) * 8 * 40 - (1.2 - 0.4) * 10 * TAN * 40, 0, (1.2 + 0.4) * 10 * 40]
    assert total(loaded(), "Wind +X") == approx(Q_B * np.array(across), abs=5)
    rubbed = 0.02 * (20 + 2 * RIDGE) * (40 - 4 * RIDGE)
    along = [0, (0.7 + 0.3) * 20 * (8 + 5 * TAN) + rubbed, 20 * (0.8 * 10 + 0.6 * 10 + 0.2 * 20)]
    assert total(loaded(), "Wind -Y") == approx(Q_A * np.array(along) * [1, -1, 1], abs=5)


@pytest.mark.parametrize(("case", "cpi"), [("Cpi max", 0.2), ("Cpi min", -0.3)])
def test_inner_pressure_only_lifts_and_local_pressures_leave_the_frames(case, cpi):
    assert total(loaded(), f"Wind +X, {case}") == approx([0, 0, cpi * Q_B * 800], abs=5)
    about = moment(loaded(), f"Wind +X, {case}", about=(10, 20, 0))
    assert about == approx([0, 0, 0], abs=100)


def test_purlins_take_local_suction_in_the_strips_alone():
    def lift(name, inside="Cpi max"):
        return net(loaded(), "Wind +X", inside, name)[2] / (2 * 5 * Q_A)

    assert lift("purlin 16 15") == approx(0.4 + 0.2, rel=1e-3)
    assert lift("purlin 16 15", "Cpi min") == approx(0.4 - 0.3, rel=1e-3)
    assert lift("purlin 12 15") == approx(1.2 + 0.2, rel=1e-3)
    assert lift("purlin 16 0") == approx((1.4 * 3 + 0.4 * 2) / 5 + 0.2, rel=1e-3)


def test_girts_and_posts_take_the_walls():
    assert net(loaded(), "Wind +X", "Cpi min", "girt 0 15 4")[0] == approx(Q_A * 2 * 5)
    at_corner = (1.0 * 4 + 0.8 * 1) / 5 + 0.2
    assert net(loaded(), "Wind +Y", "Cpi max", "girt 0 0 4")[0] == approx(-at_corner * Q_A * 10)
    post = net(loaded(), "Wind +Y", "Cpi min", "column 6 0")[1]
    assert post == approx(Q_A * 7 * (8 + 6 * TAN), rel=0.02)


def test_a_king_post_takes_no_wind_from_the_wall_under_its_tie():
    roof = gable(8, 4, 20)
    model = hall(roof, **SMALL)
    model.member((0, 0, 4), (4, 0, 4), (8, 0, 4), name="tie")
    model.member((4, 0, 4), (4, 0, roof(4)), role=Role.COLUMN, name="king post")
    structure, bare = (each.loaded(wind=WIND) for each in (model, hall(roof, **SMALL)))
    corner, alone = (total(s, "Wind +Y", index_of(s, "column 0 0"))[1] for s in (structure, bare))
    assert corner == approx(alone, rel=0.01)  # half of the wall up to the eaves
    assert total(structure, "Wind +Y") == approx(total(bare, "Wind +Y"), rel=0.01, abs=5)


@pytest.mark.slow
def test_the_building_may_lie_at_any_angle():
    cos, sin = math.cos(0.5), math.sin(0.5)
    turned = hall(gable(8, 4, 10), girts=(2,), angle=0.5, origin=(300, -90), **SMALL)
    x, y, z = total(hall(gable(8, 4, 10), girts=(2,), **SMALL).loaded(wind=WIND), "Wind +X")
    assert total(turned.loaded(wind=WIND), "Wind +X") == approx([x * cos, x * sin + y, z], abs=5)


@pytest.mark.parametrize("wind", [WIND, {"pressure": "1 kPa"}])
@pytest.mark.slow
def test_a_mezzanine_and_a_canopy_change_nothing_on_the_walls(wind):
    def small():
        return hall(gable(8, 6, 10), posts=(4,), **SMALL)

    model = small().grid([1, 3], [0, 4], [3], slabs=True)
    for y in (0, 5):
        model.members.pop(index_of(model, f"column 8 {y}"))
        model.member((8, y, 0), (8, y, 3.5), (8, y, 6), role=Role.COLUMN, name=f"column 8 {y}")
        model.member((8, y, 3.5), (10.5, y, 3.5))
    model.member((10.5, 0, 3.5), (10.5, 5, 3.5))
    changed, plain = model.loaded(wind=wind), small().loaded(wind=wind)
    posts = (total(s, "Wind +Y", index_of(s, "column 4 0")) for s in (changed, plain))
    assert next(posts) == approx(next(posts), abs=1)
    assert not total(changed, "Wind +Y", index_of(changed, "column")).any()


def test_a_monopitch_has_its_own_table():
    roof = hall(monopitch(4, 15), **SMALL).loaded(wind=WIND)
    q = 0.613 * (40 * 0.86 * ((4 + 8 * math.tan(math.radians(15))) / 10) ** 0.12) ** 2
    lifts = [total(roof, f"Wind {way}")[2] / (q * 80) for way in ("+X", "-X", "+Y")]
    assert lifts == approx([(1.0 + 0.3) / 2, (0.9 + 0.5) / 2, 0.4 * 1.0 + 0.6 * 0.5])


def test_a_roof_with_no_walls_takes_net_coefficients():
    roof = hall(gable(8, 4, 10), **SMALL).loaded(wind={**WIND, "open": True})
    q = 0.613 * (40 * 0.86 * 0.5**0.12) ** 2
    down, up = (2.4 * TAN + 0.6 + 3 * TAN - 0.5) / 2, (0.74 - 0.6 * TAN + 1) / 2
    lifts = [total(roof, f"Wind +X, canopy {way}")[2] / (q * 80) for way in ("down", "up")]
    assert lifts == approx([-down, up])
    purlin = total(roof, "Wind +Y, canopy up", index_of(roof, "purlin 2 0"))
    assert purlin[2] == approx(2.0 * q * 10)


def test_a_canopy_shelters_its_purlins_behind_the_first():
    roof = hall(gable(8, 4, 10), **SMALL).loaded(wind={**WIND, "open": True})
    drags = [total(roof, "Wind +X", index_of(roof, f"purlin {x} 0"))[0] for x in (0, 2, 8)]
    depth = roof.members[index_of(roof, "purlin 0 0")].section.depth
    assert drags == approx([2.0 * Q_LOW * depth * 5, 0, 0])


def test_a_parapet_on_girts_takes_the_wind_of_a_fascia():
    model = hall(gable(8, 3.5, 0), girts=(2,), **SMALL)
    for x in (0, 8):
        for y in (0, 5, 10):
            model.member((x, y, 3.5), (x, y, 5), role=Role.COLUMN)
        for y in (0, 5):
            top = {"role": Role.PURLIN, "name": f"top {x} {y}", "up": (1, 0, 0)}
            model.member((x, y, 5), (x, y + 5, 5), **top)
    blown = model.loaded(wind=WIND)
    walls, parapets = (0.7 + 0.4) * 3.5, (1.3 + 0.8) * 1.5
    assert total(blown, "Wind +X")[0] == approx(Q_LOW * 10 * (walls + parapets), rel=0.01)
    assert "girt_wind" not in asked(blown)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"openings": "four-walls"}, (0, -0.3)),
        ({"openings": "two-walls", "opening_wall": "+y"}, (-0.3, -0.3)),
        ({"openings": "dominant"}, (0.8, -0.8)),
        ({"openings": "dominant", "opening_wall": "-x", "opening_ratio": 2}, (0.5, -0.3)),
        ({"openings": "dominant", "opening_wall": "+x"}, (0, -0.4)),
        ({"cpi": [0.3, -0.5]}, (0.3, -0.5)),
    ],
)
@pytest.mark.slow
def test_openings_set_the_inner_pressure(keys, expected):
    roof = hall(gable(8, 4, 10), **SMALL).loaded(wind={**WIND, **keys, "directions": "+x"})
    (wind,) = roof.load_tables[0].values["buildings"][0]["winds"]
    lifts = [total(roof, f"Wind +X, Cpi {way}")[2] / (wind["q"] * 80) for way in ("max", "min")]
    assert lifts == approx(expected, abs=1e-6)
    assert "wind_openings" not in asked(roof)


def test_a_stated_drag_sets_the_sum_on_the_walls():
    roof = hall(gable(8, 4, 0), **SMALL).loaded(wind={**WIND, "drag": 1.4})
    assert total(roof, "Wind +X")[0] == approx(1.4 * 0.613 * (40 * 0.86 * 0.5**0.12) ** 2 * 40)


def two_spans(x):
    return 5 + 0.3 * min(x % 8, 8 - x % 8)


@pytest.mark.parametrize(
    ("model", "kind", "bounded"),
    [
        (lambda: hall(gable(8, 4, 10), **SMALL), "wind_openings", True),
        (lambda: hall(gable(12, 4, 10), span=12, length=5), "wind_shape", True),
        (lambda: hall(gable(4, 4, 10), span=4, length=20), "wind_shape", True),
        (lambda: hall(two_spans, span=16, length=20, bay=10), "wind_shape", False),
        (lambda: hall(monopitch(4, 35), **SMALL), "wind_shape", False),
    ],
)
@pytest.mark.slow
def test_openings_and_odd_shapes_are_questions(model, kind, bounded):
    settings = {"wind": {**WIND, "directions": "+x"}}
    assert asked(model().loaded(**settings))[kind].exhaustive is bounded
    assert closed_by_every_answer(model().structure(), settings, kind)


def test_a_tabulated_shape_is_no_question():
    assert set(asked(loaded())) & {"wind_shape", "wind_drag", "girt_wind"} == set()


def test_combinations_that_name_the_plain_cases_get_the_inner_pressure():
    given = [
        {"name": "Across", "factors": {"Self-weight": 1, "Wind +X": 1.4, "Roof suction": 1.4}},
        {"name": "Uplift", "factors": {"Self-weight": 1, "Roof suction": 1.4}},
    ]
    wind = {**WIND, "directions": "x"}
    roof = hall(gable(8, 4, 10), **SMALL).loaded(wind=wind, combinations=given)
    terms = {c.name: {roof.cases[k].name: f for k, f in c.factors} for c in roof.combinations}
    assert (
        terms["Across"]["Wind +X, Cpi max"] == terms["Across (Cpi min)"]["Wind +X, Cpi min"] == 1.4
    )
    assert terms["Uplift (Wind -X)"]["Wind -X, Cpi max"] == 1.4
    assert case_named(roof, "Roof suction").is_empty
    assert "idle_cases" not in asked(roof)
