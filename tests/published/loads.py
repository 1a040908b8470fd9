"""Published wind factors and pressures."""

from tests.builders.outcomes import calculated
from tests.published.answer import Answer, Case


def _wind(height, terrain):
    given = {"v0": "45 m/s", "terrain": terrain, "height": f"{height} m", "size": "50 m"}
    return calculated("wind-pressure", given)


def _s2():
    table = {10: 0.98, 20: 1.04, 100: 1.21}
    return [Answer(f"S2 at {z} m", s2, _wind(z, "II")["s2"], "", 0.005) for z, s2 in table.items()]


def _profile():
    table = {16: 0.923, 20: 0.991, 24: 1.051, 28: 1.104, 32: 1.153, 36: 1.196}
    at_12 = _wind(12, "V")["q"]
    return [
        Answer(f"pressure at {z} m over that at 12 m", w / 0.841, _wind(z, "V")["q"] / at_12)
        for z, w in table.items()
    ]


CASES = [
    Case(
        "wind-s2-terrain-ii-class-b", "NBR 6123:1988, Table 2, as secondary sources quote it", _s2
    ),
    Case(
        "wind-profile-nine-storeys",
        "Jeremias Jr., Análise da estabilidade de estruturas pré-moldadas de concreto, Table 5.8",
        _profile,
        note="The source gives neither V0 nor the terrain, so only the shape of the profile is "
        "compared, with category V inferred from it. Its figures at 4 and 8 m continue the curve "
        "below 10 m, where the standard's table holds S2 constant.",
    ),
]
