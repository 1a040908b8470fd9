"""The membrane method against closed forms, statics and the least strain energy."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import minimize

from calc_core.codes import kwan
from calc_core.codes.kwan import LoadShape
from calc_core.messages import InputError
from tests.builders.tubes import CASE_1, CASE_4, CASE_5

HEIGHT, EI, S = 90.0, 4.6e13, 1.3e10
MOMENTS = {  # by statics, on a unit height
    LoadShape.POINT: lambda z: 1 - z,
    LoadShape.UNIFORM: lambda z: (1 - z) ** 2 / 2,
    LoadShape.TRIANGULAR: lambda z: (1 - z) ** 2 * (2 + z) / 6,
}


def least_energy(shape, m, *, web):
    """The lag at the base and at the top that leaves a membrane with the least strain energy.

    With E, H, EI and the half-width all 1, G is m. The warping is w = φ(z) f(x, lag(z)); a web
    also slides by u' = V/S - φ, and V/S does no work on the warping, as w is fixed at the corners.
    """
    points, weights = np.polynomial.legendre.leggauss(12)
    z, x, step = (points[:, None] + 1) / 2, points[None, :], 1e-4
    rotation = np.vectorize(lambda top: quad(MOMENTS[shape], 0, top)[0])
    phi = {dz: rotation(z + dz) for dz in (-step, 0.0, step)}

    def energy(ends):
        def w(dx, dz):
            lag = ends[0] * (1 - z - dz) ** 2 + ends[1] * (2 * (z + dz) - (z + dz) ** 2)
            at = x + dx
            return phi[dz] * ((1 - lag) * at + lag * at**3 if web else 1 - lag + lag * at**2)

        stretch = (w(0, step) - w(0, -step)) / (2 * step)
        slide = (w(step, 0.0) - w(-step, 0.0)) / (2 * step) - web * phi[0.0]
        return 1e3 * weights @ (stretch**2 + m * slide**2) @ weights

    return minimize(energy, [0.5, 0.5], method="Nelder-Mead", options={"xatol": 1e-6}).x


@pytest.mark.parametrize("m", [0.1, 0.8, 2.8, 10.0, 40.0])
@pytest.mark.parametrize("shape", LoadShape)
def test_the_table_of_shear_lag_minimises_the_strain_energy(shape, m):
    for web, table in ((True, kwan.web_lag), (False, kwan.flange_lag)):
        assert table(shape, np.array(m)) == pytest.approx(
            least_energy(shape, m, web=web), abs=0.005
        )


def test_integration_by_storeys_gives_the_closed_forms():
    z, h = np.array([0, 5, 8, 30, 61.5, HEIGHT]), HEIGHT
    closed = {
        LoadShape.POINT: (h * z**2 / 2 - z**3 / 6) / EI + z / S,
        LoadShape.UNIFORM: (h**2 * z**2 / 4 - h * z**3 / 6 + z**4 / 24) / EI
        + (h * z - z**2 / 2) / S,
        LoadShape.TRIANGULAR: (h**2 * z**2 / 6 - h * z**3 / 12 + z**5 / (120 * h)) / EI
        + (h * z / 2 - z**3 / (6 * h)) / S,
    }
    for shape, u in closed.items():
        ours = kwan.deflection(kwan.overturning(shape, h), z, ei=np.full(5, EI), s=np.full(5, S))
        assert ours == pytest.approx(u, rel=1e-10, abs=0)


def test_a_stepped_cantilever_agrees_with_virtual_work():
    z, ei, s = np.array([0, 30, HEIGHT]), np.array([EI, EI / 3]), np.array([S, S / 2])
    top = (90**3 - 60**3) / (3 * ei[0]) + 60**3 / (3 * ei[1]) + 30 / s[0] + 60 / s[1]
    ours = kwan.deflection(kwan.overturning(LoadShape.POINT, HEIGHT), z, ei=ei, s=s)
    assert ours[-1] == pytest.approx(top, rel=1e-10, abs=0)


def test_the_deflection_over_the_height_follows_the_thesis():
    printed = {9: 7, 15: 12, 21: 18, 27: 23, 30: 25, 36: 30, 42: 34, 48: 38, 54: 41, 60: 43}
    curve = CASE_5.calculated()["curves"]
    ours = 1e3 * np.interp(list(printed), curve["z"], curve["membrane"])
    assert ours == pytest.approx(list(printed.values()), abs=1.0)


def test_loads_add_up():
    loads = {"point": 900, "uniform": -40, "triangular": 150}
    bare = replace(CASE_4, uniform=0)
    parts = [replace(bare, **{key: size}).calculated() for key, size in loads.items()]
    whole = replace(bare, **loads).calculated()
    for table, key in (("curves", "membrane"), ("web", "with_lag"), ("flange", "with_lag")):
        assert whole[table][key] == pytest.approx(np.sum([p[table][key] for p in parts], axis=0))


@pytest.mark.parametrize("variant", ["I", "II"])
@pytest.mark.parametrize("key", ["with_lag", "without_lag"])
@pytest.mark.parametrize("z", [0, 40])
def test_column_forces_carry_the_overturning_moment(variant, key, z):
    """To the 1.5% by which a sum over the columns exceeds the membrane's integral."""
    ours = CASE_1.calculated(variant=variant, at=f"{z} m", flange_column="PS 600x400x25x16")
    web, flange = ours["web"], ours["flange"]
    moment = 2 * np.dot(web[key], web["position"]) + 30 * sum(flange[key][1:-1])
    assert moment == pytest.approx(100e3 * (105 - z) ** 2 / 2, rel=0.015)
    assert web[key][-1] == pytest.approx(flange[key][0])


def test_shear_lag_moves_force_to_the_corners():
    flange = CASE_1.calculated()["flange"]
    plane = 100e3 * 105**2 / 2 * 15 / (2.5 * (4 / 3 * 15**3 + 4 * 15**2 * 20)) * 2.5**2
    assert flange["without_lag"] == pytest.approx([plane] * 17)
    assert flange["with_lag"][8] / flange["with_lag"][0] == pytest.approx(1 - 0.791, rel=0.01)
    assert flange["with_lag"][0] > plane > flange["with_lag"][8]


def test_web_and_flange_faces_may_differ():
    ours = CASE_1.calculated(flange_spandrel="PS 1000x600x25x19")
    assert [ours["g_web"], ours["g_flange"]] == pytest.approx([12.03e9, 14.95e9], rel=1e-3)
    assert [ours["alpha_1"], ours["beta_1"]] == pytest.approx([0.497, 0.744], rel=1e-3)


def test_a_section_may_be_given_by_its_dimensions():
    plates = {"depth": "800 mm", "width": "50 cm", "flange": "31,5 mm", "web": "19 mm"}
    ours = CASE_1.calculated(column={"shape": "I", **plates})
    assert ours["membrane_top"] == pytest.approx(0.0748, rel=1e-3)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"uniform": "0"}, "give a load"),
        ({"at": "106 m"}, "above the top"),
        ({"spacing": "0.7 m"}, "no openings"),
        ({"spacing": "16 m"}, "twice as long"),
        ({"column": "nothing"}, "in no table"),
        ({"storeys": 0}, "storeys"),
        ({"variant": "V"}, "variant"),
    ],
)
def test_impossible_input_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        CASE_1.calculated(**given)
