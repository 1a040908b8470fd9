"""Sparse Cholesky factorisation by dense fronts, which also finds where a matrix is singular."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import get_blas_funcs, get_lapack_funcs
from scipy.linalg.blas import dtrsm

from calc_core.arrays import Floats, Ints

Ordering = tuple[Ints, Ints]
"""The unknowns in the order of elimination, and where each block of them starts."""

_FEW = 3  # columns of loads: so few are quicker one at a time than as a matrix

_Front = tuple[slice, Ints, Floats, Floats]  # its unknowns, the later ones it touches, L11, L21


class _Sweep(NamedTuple):
    """A front, ready for solving by products alone, which are quicker than substitution."""

    own: slice
    later: Ints
    touched: Ints  # its own unknowns, then the later ones
    inverse: Floats  # (touched, own): L11⁻¹ over -L21 L11⁻¹


class Cholesky:
    """The factor of a positive semi-definite matrix, in that matrix's precision.

    An unknown whose pivot is below ``least`` is tied down by a spring of stiffness ``ties``.
    ``tied`` maps each such unknown to the pivot that it had. Without ties, it raises LinAlgError.
    """

    def __init__(
        self, matrix: sparse.csr_array, ordering: Ordering, *, least: Floats, ties: Floats | None
    ) -> None:
        self._order, self._least, self._ties = ordering[0], least[ordering[0]], ties
        self.precision = matrix.dtype
        self.tied: dict[int, float] = {}
        self._fronts = [
            _sweep(*front) for front in _eliminate(matrix, ordering, self._factor_block)
        ]

    def solve(self, loads: Floats) -> Floats:
        """The solution for each column."""
        if not loads.size:
            return np.zeros(loads.shape)
        apart = loads.shape[1] <= _FEW
        ordered = loads.take(self._order, axis=0)
        x = np.ascontiguousarray(ordered.T[..., None] if apart else ordered[None], self.precision)
        for own, later, _, inverse in self._fronts:
            moved = inverse @ x[:, own]
            x[:, own], passed = moved[:, : inverse.shape[1]], moved[:, inverse.shape[1] :]
            passed += x.take(later, axis=1)
            x[:, later] = passed
        for own, _, touched, inverse in reversed(self._fronts):
            x[:, own] = inverse.T @ x.take(touched, axis=1)
        result = np.empty(loads.shape)
        result[self._order] = x[..., 0].T if apart else x[0]
        return result

    def flexibility(self, movements: sparse.csr_array) -> Floats:
        """M K⁻¹ Mᵀ. Only the fronts that a row of M reaches are visited for it."""
        rows = movements[:, self._order].tocoo()
        stirred, fronts = np.bincount(rows.col, minlength=rows.shape[1]) > 0, []
        for front in self._fronts:
            if stirred[front.own].any():
                stirred[front.touched] = True
                fronts.append(front)
        place = np.cumsum(stirred) - 1
        x, found = np.zeros((stirred.sum(), rows.shape[0])), np.zeros((rows.shape[0],) * 2)
        x[place[rows.col], rows.row] = rows.data
        for own, later, _, inverse in fronts:
            size, onward = inverse.shape[1], place[later]
            loads = x[place[own.start] : place[own.start] + size]
            reached = np.flatnonzero(loads.any(axis=0))
            if 3 * len(reached) > len(found):
                moved = inverse @ loads
                x[onward] += moved[size:]
                found += moved[:size].T @ moved[:size]
            elif len(reached):
                moved = inverse @ loads[:, reached]
                x[np.ix_(onward, reached)] += moved[size:]
                found[np.ix_(reached, reached)] += moved[:size].T @ moved[:size]
        return found

    def _factor_block(self, block: Floats, start: int) -> Floats:
        size = len(block)
        while True:
            factor, failed = _dense_factor(block)
            pivots = factor.diagonal() ** 2
            if failed:
                pivots[failed - 1 :] = 0.0
            weak = np.flatnonzero(~(pivots > self._least[start : start + size]))
            if not len(weak):
                return factor
            if self._ties is None:
                raise np.linalg.LinAlgError("the stiffness matrix is singular")
            if size > 48:
                return self._factor_halves(block, start)
            first = int(weak[0])
            unknown = int(self._order[start + first])
            if unknown in self.tied:
                raise np.linalg.LinAlgError("the stiffness matrix is not positive")
            self.tied[unknown] = float(pivots[first])
            block[first, first] += self._ties[unknown]

    def _factor_halves(self, block: Floats, start: int) -> Floats:
        half = len(block) // 2
        factor = np.zeros_like(block, order="F")
        factor[:half, :half] = top = self._factor_block(block[:half, :half], start)
        factor[half:, :half] = side = dtrsm(
            1.0, top, block[half:, :half], side=1, lower=1, trans_a=1
        )
        factor[half:, half:] = self._factor_block(block[half:, half:] - side @ side.T, start + half)
        return factor


def _dense_factor(block: Floats) -> tuple[Floats, int]:
    """And the number of the first pivot that is not positive, or 0."""
    factor, failed = get_lapack_funcs("potrf", (block,))(block, lower=1)
    return factor, failed


def _sweep(own: slice, later: Ints, diagonal: Floats, below: Floats) -> _Sweep:
    size = len(diagonal)
    inverse = np.empty((size + len(later), size), diagonal.dtype, order="F")
    inverse[:size] = top = get_lapack_funcs("trtri", (diagonal,))(diagonal, lower=1)[0]
    if len(later):
        inverse[size:] = get_blas_funcs("trmm", (top,))(
            -1.0, top, below, side=1, lower=1, overwrite_b=1
        )
    touched = np.concatenate([np.arange(own.start, own.stop), later])
    return _Sweep(own, touched[size:], touched, inverse)


def is_positive_definite(matrix: sparse.csr_array, ordering: Ordering) -> bool:
    """Whether the factorisation goes through. The factor is not kept."""

    def factor_block(block: Floats, _: int) -> Floats:
        factor, failed = _dense_factor(block)
        if failed:
            raise np.linalg.LinAlgError
        return factor

    try:
        for _ in _eliminate(matrix, ordering, factor_block):
            pass
    except np.linalg.LinAlgError:
        return False
    return True


def _eliminate(
    matrix: sparse.csr_array, ordering: Ordering, factor_block: Callable[[Floats, int], Floats]
) -> Iterator[_Front]:
    """Eliminate block after block. Only lower triangles mean anything."""
    order, starts = ordering
    lower = sparse.tril(matrix[order][:, order], format="csc")
    trsm, syrk = get_blas_funcs(("trsm", "syrk"), dtype=matrix.dtype)
    columns = np.arange(len(order)).repeat(np.diff(lower.indptr))
    place = np.empty(len(order), dtype=np.intp)
    waiting: defaultdict[int, list[tuple[Ints, Floats]]] = defaultdict(list)
    for number, (start, stop) in enumerate(pairwise(starts.tolist())):
        entries = slice(lower.indptr[start], lower.indptr[stop])
        rows, updates = lower.indices[entries], waiting.pop(number, [])
        touched = np.unique(np.concatenate([rows, *(unknowns for unknowns, _ in updates)]))
        later, size = touched[touched >= stop].astype(np.intp), stop - start
        place[start:stop] = np.arange(size)
        place[later] = np.arange(size, size + len(later))
        panel = np.zeros((size + len(later), size), matrix.dtype, order="F")
        rest = np.zeros((len(later), len(later)), matrix.dtype, order="F")
        panel[place[rows], columns[entries] - start] = lower.data[entries]
        while updates:
            unknowns, update = updates.pop()
            _add_update(panel, rest, place[unknowns], update)
        diagonal, below = factor_block(panel[:size], start), np.empty((0, size))
        if len(later):
            below = trsm(1.0, diagonal, panel[size:], side=1, lower=1, trans_a=1)
            rest = syrk(-1.0, below, beta=1.0, c=rest, lower=1, overwrite_c=1)
            waiting[int(np.searchsorted(starts, later[0], side="right")) - 1].append((later, rest))
        yield slice(start, stop), later, diagonal, below


def _add_update(panel: Floats, rest: Floats, places: Ints, update: Floats) -> None:
    """Add a child's update to a front, by runs of consecutive places."""
    size = panel.shape[1]
    breaks = np.flatnonzero((np.diff(places) != 1) | (places[1:] == size)) + 1
    runs = [(a, b, int(places[a])) for a, b in pairwise([0, *breaks.tolist(), len(places)])]
    long_runs = len(places) > 16 * len(runs)
    for number, (a, b, column) in enumerate(runs):
        target, shift = (panel, 0) if column < size else (rest, size)
        strip, source = target[:, column - shift : column - shift + b - a], update[:, a:b]
        if long_runs:
            for c, d, row in runs[number:]:
                strip[row - shift : row - shift + d - c] += source[c:d]
        else:
            strip[places[a:] - shift] += source[a:]
