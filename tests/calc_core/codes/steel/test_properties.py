"""What must hold for every shape, grade and length."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st

from calc_core.codes.steel.editions import standard_for
from calc_core.codes.steel.standard import Bar, Lengths
from calc_core.messages import OutOfRangeError
from calc_core.model.options import Code
from calc_core.model.section import Fabrication
from calc_core.sections import shapes
from tests.builders.outcomes import checks
from tests.builders.steel_members import check_one, member

LENGTHS = np.concatenate([[0.0], np.geomspace(0.02, 60, 250)])
NO_SHRINKING = (Phase.explicit, Phase.generate)  # shrinking four floats takes a minute
PURE_NUMBERS = ("lambda", "chi", "q", "cb", "cv", "kv", "k_pg", "gamma", "phi", "top_compressed")


def welded(section):
    return replace(section, fabrication=Fabrication.WELDED)


def plates(d, b, t):
    return {"depth": d, "width": b, "web": t, "flange": 1.6 * t}


def walls(d, b, t):
    return {"depth": d, "width": b, "thickness": t}


SHAPES = {
    "I": lambda *size: shapes.i_section(**plates(*size)),
    "welded I": lambda *size: welded(shapes.i_section(**plates(*size))),
    "girder": lambda d, b, t: welded(shapes.i_section(**plates(3 * d, b, t))),
    "unequal I": lambda d, b, t: welded(
        shapes.i_section(**plates(2 * d, b, t), bottom_width=0.6 * b, bottom_flange=1.6 * t)
    ),
    "channel": lambda d, b, t: shapes.channel(**plates(d, b / 2, t)),
    "tee": lambda *size: shapes.tee(**plates(*size)),
    "angle": lambda *size: shapes.angle(**walls(*size)),
    "double angle": lambda *size: shapes.double_angle(**walls(*size), gap=0.01),
    "tube": lambda *size: shapes.rectangular_tube(**walls(*size)),
    "pipe": lambda d, b, t: shapes.round_tube(diameter=d, thickness=t),
    "flat": lambda d, b, t: shapes.rectangle(depth=d, width=t),
    "rod": lambda d, b, t: shapes.circle(diameter=4 * t),
    "folded channel": lambda *size: shapes.cold_formed_channel(**walls(*size)),
    "lipped channel": lambda d, b, t: shapes.lipped_channel(**walls(d, b, t), lip=0.2 * b + 2 * t),
    "Z": lambda d, b, t: shapes.z_section(**walls(d, b, t), lip=0.2 * b + 2 * t),
}
sizes = st.builds(
    lambda d, aspect, ratio: (d, aspect * d, d / ratio),
    st.floats(0.08, 0.6),
    st.floats(0.4, 1.0),
    st.floats(20, 110),
)


def curves(standard, bar, cb):
    """Every resistance that depends on a length, over the whole range of lengths."""
    attempts = {
        "compression": lambda: standard.compression(bar, Lengths(LENGTHS, LENGTHS, LENGTHS)),
        "major": lambda: standard.compression(bar, Lengths(LENGTHS, 1.5, 1.5)),
        "minor": lambda: standard.compression(bar, Lengths(1.5, LENGTHS, 1.5)),
        "twist": lambda: standard.compression(bar, Lengths(1.5, 1.5, LENGTHS)),
        "one leg": lambda: standard.compression(bar, Lengths(*[LENGTHS] * 3, True, False)),
        "sagging": lambda: standard.bending_major(bar, LENGTHS, cb, True),
        "hogging": lambda: standard.bending_major(bar, LENGTHS, cb, False),
        "toes": lambda: standard.bending_minor(bar, LENGTHS, True),
        "back": lambda: standard.bending_minor(bar, LENGTHS, False),
        "shear": lambda: standard.shear_major(bar, LENGTHS),
        "torsion": lambda: standard.torsion(bar, LENGTHS),
    }
    found = {}
    for name, attempt in attempts.items():
        with suppress(OutOfRangeError), np.errstate(all="ignore"):
            found[name] = attempt().value + 0 * LENGTHS
    return found


@pytest.mark.parametrize("shape", SHAPES)
@settings(max_examples=25, phases=NO_SHRINKING)
@example(size=(0.1856, 0.1696, 0.0041), fy=258e6, code=Code.AISC360_22, cb=1.0)  # λr of E7
@example(size=(0.35, 0.193, 0.0033), fy=358e6, code=Code.NBR8800_2008, cb=1.0)  # slender toes
@given(size=sizes, fy=st.floats(230e6, 450e6), code=st.sampled_from(Code), cb=st.floats(1, 3))
def test_no_resistance_rises_with_length_or_passes_the_plastic_one(shape, size, fy, code, cb):
    section = SHAPES[shape](*size)
    found = curves(standard_for(section, code), Bar(section, fy, 1.3 * fy), cb)
    plastic = dict.fromkeys(("sagging", "hogging"), 1.5 * section.z_major)
    plastic |= dict.fromkeys(("toes", "back"), section.z_minor)
    if shape != "angle":  # its major axis is a principal one, and stronger
        plastic |= dict.fromkeys(("sagging", "hogging"), section.z_major)
    for name, values in found.items():
        assert np.all(values > 0), name
        assert np.all(np.diff(values) <= 1e-9 * values[1:]), name
        assert values.max() <= fy * plastic.get(name, section.area), name


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("code", Code)
def test_every_shape_has_every_limit_state_with_its_units(shape, code):
    forces = {"n": -2e3, "vy": 1e3, "vz": 1e3, "my": 100.0, "mz": 50.0}
    opposite = {name: -force for name, force in forces.items()}
    one = member(SHAPES[shape](0.2, 0.15, 0.01), 2.0)
    for combination in (forces, opposite):
        found = checks(check_one(one, combination, code=code))
        axial = "compression" if combination is forces else "tension"
        states = "bending_major bending_minor shear_major shear_minor interaction"
        assert {axial, *states.split()} <= set(found)
        for check in found.values():
            assert check.capacity > 0
            assert check.clause.startswith(("NBR 8800:20", "NBR 14762:2010", "AISC 360-22"))
            bare = set(check.working.values) - set(check.working.units)
            assert all(key.startswith(PURE_NUMBERS) or key.endswith("_ratio") for key in bare), bare


@pytest.mark.parametrize("shape", SHAPES)
@settings(max_examples=5, phases=NO_SHRINKING)
@given(size=sizes, code=st.sampled_from(Code), scale=st.floats(1.01, 50))
def test_more_load_never_lowers_a_utilisation(shape, size, code, scale):
    one = member(SHAPES[shape](*size), 3.0)

    def utilisations(factor):
        forces = {"n": -5e3 * factor, "my": lambda x: 300 * factor * (x - 1), "mz": 90 * factor}
        found = checks(check_one(one, forces, code=code))
        return {name: check.utilisation for name, check in found.items() if check.utilisation}

    light, heavy = utilisations(1.0), utilisations(scale)
    assert all(heavy[name] >= used for name, used in light.items())
