"""Random frames against PyNite, which cuts each member up to find its bowing."""

import numpy as np
import pytest

from benchmarks import pynite
from benchmarks.measuring import mismatch
from calc_core.analysis.frame import Frame
from tests.builders.frames import along
from tests.builders.random_frames import random_frame


def compare(seed, *, second_order):
    """The mismatch in displacements, reactions, and each member's peak or end moments."""
    # Once a member is cut up, PyNite's own linear answer to a partial trapezoid moves by 4%.
    structure = random_frame(seed, uniform=second_order)
    (combination,) = structure.combinations
    ours = Frame(structure, shear_deformation=False).solve([combination], second_order=second_order)
    model = pynite.build(structure, [combination], pieces=5 if second_order else 1)
    (model.analyze_PDelta if second_order else model.analyze_linear)(check_stability=False)

    feet = [model.nodes[str(support.node)] for support in structure.supports]
    reactions = [[getattr(n, f"Rxn{a}{b}")["U"] for a in "FM" for b in "XYZ"] for n in feet]
    moments = [along(ours, member)[1][:, 4:] for member in range(len(model.members))]
    if second_order:  # PyNite's diagrams then overshoot its own end forces
        pieces = [list(m.sub_members.values()) for m in model.members.values()]
        theirs = np.array([(-own[0].f("U")[4:6, 0], own[-1].f("U")[10:, 0]) for own in pieces])
        found = [own[[0, -1]] for own in moments]
    else:
        theirs = np.array(
            [
                [max(m.max_moment(axis, "U"), -m.min_moment(axis, "U")) for axis in ("My", "Mz")]
                for m in model.members.values()
            ]
        )
        found = [np.abs(own).max(axis=0) for own in moments]
    return (
        mismatch(ours.displacements[0], pynite.displacements(model, structure, combination)),
        mismatch(ours.reactions[0], reactions),
        np.abs(found - theirs).max() / np.abs(theirs).max(),
    )


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.slow
def test_first_order_agrees_within_a_thousandth(seed):
    assert max(compare(seed, second_order=False)) < 1e-3


@pytest.mark.parametrize("seed", range(4))
def test_second_order_agrees_within_a_hundredth(seed):
    assert max(compare(seed, second_order=True)) < 1e-2
