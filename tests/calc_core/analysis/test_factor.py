"""The factorisation and its shortcuts, against dense linear algebra."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

from benchmarks.models import Building
from calc_core.analysis import drawing, elements, loading, ordering, slackening, stiffness
from calc_core.analysis.cholesky import Cholesky
from calc_core.analysis.frame import Frame
from calc_core.analysis.slackening import Slackening


def grid(*counts):
    """Points, the springs between neighbours, and their stiffness with a spring to the ground."""
    index = np.arange(np.prod(counts)).reshape(counts)
    pairs = [(np.delete(index, -1, axis), np.delete(index, 0, axis)) for axis in range(3)]
    edges = np.vstack([np.c_[one.ravel(), other.ravel()] for one, other in pairs])
    rows = np.arange(len(edges)).repeat(2)
    stretches = sparse.csr_array((np.tile([1.0, -1.0], len(edges)), (rows, edges.ravel())))
    matrix = (stretches.T @ stretches + 0.01 * sparse.eye_array(index.size)).tocsr()
    return np.argwhere(index >= 0) * (6.0, 5.0, 3.5), edges, stretches, matrix


def factor_of(points, edges, matrix):
    order, tiny = ordering.dissect(points, edges, np.arange(len(points))), np.zeros(len(points))
    return Cholesky(matrix, order, least=tiny, ties=tiny)


def test_diagonal_cuts_give_a_smaller_factor_that_solves_alike(monkeypatch):
    points, edges, stretches, matrix = grid(11, 11, 10)
    diagonal = factor_of(points, edges, matrix)
    monkeypatch.setattr(ordering, "_LARGE", np.inf)
    monkeypatch.setattr(ordering, "_dissected", ordering._dissected.__wrapped__)
    square = factor_of(points, edges, matrix)
    sizes = [sum(front.inverse.size for front in each._fronts) for each in (diagonal, square)]
    assert sizes[0] < 0.9 * sizes[1]
    gauges = stretches[:40]
    moved = np.linalg.solve(matrix.toarray(), gauges.T.toarray())
    for factor in (diagonal, square):
        np.testing.assert_allclose(factor.solve(gauges.T.toarray()), moved, atol=1e-10)
        np.testing.assert_allclose(factor.flexibility(gauges), gauges @ moved, atol=1e-10)


@pytest.mark.parametrize("few", [0, 300])
def test_slack_rods_are_taken_away_without_a_new_factor(monkeypatch, few):
    monkeypatch.setattr(slackening, "_FEW_RODS", few)
    points, edges, stretches, matrix = grid(4, 3, 3)
    factor, rods, random = (
        factor_of(points, edges, matrix),
        stretches[::5],
        np.random.default_rng(1),
    )
    loads, slack = random.normal(size=(len(points), 3)), random.random((rods.shape[0], 3)) < 0.5
    found = Slackening(rods, factor).relieved(factor.solve(loads), slack)
    for column, gone in enumerate(rods[np.flatnonzero(own)] for own in slack.T):
        without = (matrix - gone.T @ gone).toarray()
        assert found[:, column] == pytest.approx(
            np.linalg.solve(without, loads[:, column]), abs=1e-3
        )


def test_load_cases_give_the_same_forces_when_they_are_tabulated_a_few_at_a_time(monkeypatch):
    structure = Building(bays=1, storeys=2).structure()
    whole = Frame(structure).solve(structure.combinations, second_order=True)
    monkeypatch.setattr(loading, "_AT_ONCE", 1)
    apart = Frame(structure).solve(structure.combinations, second_order=True)
    np.testing.assert_allclose(apart.diagrams.forces, whole.diagrams.forces, atol=1e-6)


def test_a_factor_in_single_precision_gives_the_same_forces_and_buckling(monkeypatch):
    structure = Building(bays=2, storeys=4).structure()
    frames = [Frame(structure)]
    monkeypatch.setattr(stiffness, "_LARGE", 0)
    frames.append(Frame(structure))
    assert [frame.stiffness._factor.precision for frame in frames] == [np.float64, np.float32]
    double, single = (frame.solve(structure.combinations, second_order=True) for frame in frames)
    np.testing.assert_allclose(single.diagrams.forces, double.diagrams.forces, rtol=1e-6, atol=0.1)
    state = frames[0].first_order(structure.combinations[:1])
    factor = frames[0].buckling(state).factor
    for share, stands in ((0.99, True), (0.9999, True), (1.0001, False)):
        near = replace(state, axial=share * factor * state.axial)
        assert frames[1].verified(near).stable.tolist() == [stands]


@pytest.mark.parametrize("spring", [0.0, 1e3])
def test_a_mechanism_or_a_very_soft_mode_keeps_double_precision(monkeypatch, spring):
    monkeypatch.setattr(stiffness, "_LARGE", 0)
    structure = Building(bays=2, storeys=3).structure()
    sliding = [replace(s, stiffness=(spring, *s.stiffness[1:])) for s in structure.supports]
    frame = Frame(replace(structure, supports=tuple(sliding)))
    assert frame.stiffness._factor.precision == np.float64
    assert bool(frame.mechanisms) == (spring == 0)


def test_combinations_that_are_added_up_from_their_cases_equal_those_that_are_solved():
    structure = Building(bays=1, storeys=2).structure()
    added = Frame(structure).solve(structure.combinations).diagrams.forces
    solved = Frame(structure).solve(structure.combinations[:3]).diagrams.forces
    np.testing.assert_allclose(added[:3], solved, atol=1e-4)


def test_diagrams_are_the_same_when_drawn_an_element_at_a_time(monkeypatch):
    structure = Building(bays=1, storeys=2).structure()
    whole = Frame(structure).solve(structure.combinations, second_order=True)
    for module in (drawing, elements):
        monkeypatch.setattr(module, "_AT_ONCE", 1)
    apart = Frame(structure).solve(structure.combinations, second_order=True)
    np.testing.assert_allclose(apart.diagrams.forces, whole.diagrams.forces, atol=1e-3)
    np.testing.assert_allclose(apart.deflections, whole.deflections, atol=1e-10)


@pytest.mark.parametrize("times", [1, 25, 60])
def test_one_factorisation_vouches_for_no_more_than_two_would(times):
    structure = Building(bays=1, storeys=12).structure()
    frame = Frame(structure)
    state = frame.first_order(structure.combinations)
    state = replace(state, axial=times * state.axial)
    apart = frame.verified(state)
    together, buckling = frame.verified_with_buckling(state)
    assert together.stable.tolist() == apart.stable.tolist()
    assert buckling.factor == pytest.approx(frame.buckling(apart).factor)
    assert together.stable.all() == (buckling.factor > 1) == (times == 1)
