"""Whether a frame is stable under its axial forces, and the factor on them at which it buckles."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from calc_core.analysis.elements import Elements, Tangent
from calc_core.analysis.equilibrium import dot
from calc_core.analysis.freedoms import Freedoms
from calc_core.analysis.stiffness import Stiffness
from calc_core.arrays import Bools, Floats, Ints

_GREATEST = 1e6  # a factor beyond this is not reported
_AFFORDABLE = 20_000  # elements times combinations whose factors are each worked out in full
_TOLERANCES = (1e-5, 1e-8, 1e-11)  # of each search for the least mode, until one is confirmed
_CONTENDS = 1.02  # a factor this near the least is refined for as long as any other
_TIES = 1.001  # a factor this near the least, as of a mirror image, adds its drivers
_REMOTE = 10.0  # a greater factor decides nothing, and is not confirmed
_CONFIRMED = 0.995  # the frame must stand at this share of the factor that was found


class Least(NamedTuple):
    factor: float
    combination: int
    drivers: Bools  # (elements,)
    mode: Floats  # (unknowns,): zero where the drivers buckle between their own ends
    all_stand: bool  # every combination was proved to lie below its buckling load


@dataclass(frozen=True, slots=True)
class Stability:
    """``axial`` is (elements, combinations). ``shares`` scales each element's axial stiffness."""

    elements: Elements
    freedoms: Freedoms
    stiffness: Stiffness
    axial: Floats
    shares: Floats

    def stable(self, wanted: Bools) -> Bools:
        """Which of the wanted combinations lie below their buckling load.

        More compression never stiffens a frame, so one factorisation under the worst force of each
        element vouches for a whole group of combinations. A group that fails is halved.
        """
        stable = np.zeros_like(wanted)
        groups = [np.flatnonzero(wanted)] if wanted.any() else []
        while groups:
            group = groups.pop()
            worst = self._envelope(group)
            tangent = worst._tangent(np.ones(1))
            harmless = (worst.axial >= 0).all() and (self.freedoms.levers >= 0).all()
            if harmless or (not tangent.buckled.any() and self.stiffness.is_stable(tangent)):
                stable[group] = True
            elif len(group) > 1:
                groups += np.array_split(group, 2)
        return stable

    def least_factor(self, suspects: Bools, runs: Ints, *, vouching: bool = False) -> Least | None:
        """The elements that share a number in ``runs`` drive its mode together or not at all.

        A search can settle on a higher mode, so a factorisation confirms that none lies lower.
        With ``vouching``, that one first tries to vouch for every combination as well.

        In a large frame the mode under the worst forces ranks the combinations, suspects first,
        and only the leading ones are worked out.
        """
        candidates = np.flatnonzero((self.axial < 0).any(axis=0))
        if not len(candidates):
            return None
        start = self.stiffness.any_shape(0)
        most, mode = max(2, _AFFORDABLE // len(self.axial)), start
        if len(candidates) > most:
            worst = self._envelope(candidates)
            mode = worst._weakest_mode(worst._safe_factors(), start, tolerance=1e-3)
            estimates = self._only(candidates)._estimates(mode)
            candidates = candidates[np.lexsort((estimates, ~suspects[candidates]))[:most]]
        chosen = self._only(candidates)
        for attempt, tolerance in enumerate(_TOLERANCES):
            if attempt:
                mode = start = self.stiffness.any_shape(attempt)
            factors, modes = chosen._search(mode, start, tolerance)
            best = int(np.argmin(factors))
            if factors[best] > 0.99 * _GREATEST:
                return None
            least = chosen._only(np.array([best]))
            below = least._under(_CONFIRMED * factors[best] * least.axial, least.shares)
            remote = factors[best] > _REMOTE
            all_stand = vouching and not remote and factors[best] > 1 and self._stands_with(below)
            if remote or all_stand or below.stable(np.ones(1, dtype=bool))[0]:
                break
        factor, mode = float(factors[best]), modes[:, [best]]
        drivers = least._drivers(factor, mode, runs)
        for tie in np.flatnonzero(factors < min(_TIES * factor, 1.0)).tolist():
            drivers |= chosen._only(np.array([tie]))._drivers(factors[tie], modes[:, [tie]], runs)
        alone = least._tangent(np.array([1.001 * factor])).buckled.any()
        return Least(
            factor, int(candidates[best]), drivers, mode[:, 0] * (not alone), bool(all_stand)
        )

    def _stands_with(self, other: "Stability") -> bool:
        """Under the worst force of each element, in its own combinations and in the other's."""
        both = self._under(
            np.hstack([self.axial, other.axial]), np.hstack([self.shares, other.shares])
        )
        return bool(
            both._envelope(np.arange(both.axial.shape[1])).stable(np.ones(1, dtype=bool))[0]
        )

    def _search(self, mode: Floats, stir: Floats, tolerance: float) -> tuple[Floats, Floats]:
        """The factor and the mode of each combination, from one shape."""
        factors, modes = self._safe_factors(), mode.repeat(self.axial.shape[1], axis=1)
        busy = np.arange(len(factors))
        for _ in range(8):
            some, earlier = self._only(busy), factors[busy]
            stirred = modes[:, busy] + 0.03 * stir * np.abs(modes[:, busy]).max(axis=0, initial=0.0)
            modes[:, busy] = some._weakest_mode(earlier, stirred, tolerance=tolerance)
            factors[busy] = some._roots(modes[:, busy])
            settled = np.abs(factors[busy] - earlier) < 2e-3 * factors[busy]
            if settled.all():
                break
            busy = busy[~settled | (factors[busy] < _CONTENDS * factors.min())]
        return factors, modes

    def _only(self, columns: Ints) -> "Stability":
        return self._under(self.axial[:, columns], self.shares[:, columns])

    def _envelope(self, columns: Ints) -> "Stability":
        least = (part[:, columns].min(axis=1, keepdims=True) for part in (self.axial, self.shares))
        return self._under(*least)

    def _under(self, axial: Floats, shares: Floats) -> "Stability":
        return Stability(self.elements, self.freedoms, self.stiffness, axial, shares)

    def _tangent(self, factors: Floats | None) -> Tangent:
        if factors is None:
            elastic = self.elements.elastic
            tangent = replace(
                elastic, diagonal=elastic.diagonal.repeat(self.axial.shape[1], axis=1)
            )
        else:
            tangent = self.elements.tangent(self.axial * factors)
        tangent.diagonal[: len(self.shares)] *= self.shares
        return tangent

    def _pin_ended(self, wave: int) -> Floats:
        """The factor at which the first element would reach this mode, if it were pin-ended."""
        weakest = (self.elements.bowing / self.elements.critical[wave]).max(axis=0)
        used: Floats = (-self.axial * weakest[:, None]).max(axis=0)
        return 1 / np.maximum(used, 1 / _GREATEST)

    def _safe_factors(self) -> Floats:
        return 0.5 * self._pin_ended(0)

    def _kept(self, modes: Floats) -> Callable[[Floats], Floats]:
        """The share of its stiffness that each mode keeps at a factor: -∞ if an element buckles."""
        strains = np.broadcast_to(
            self.freedoms.strains @ modes, (self.freedoms.strains.shape[0], self.axial.shape[1])
        )
        ties = self.stiffness.ties @ modes[self.stiffness.tied] ** 2
        unloaded = dot(strains, self._tangent(None).forces(strains)) + ties

        def kept(factors: Floats) -> Floats:
            tangent = self._tangent(factors)
            energy = dot(strains, tangent.forces(strains)) + ties
            share = np.where(unloaded > 0, energy / unloaded.clip(1e-300), 1.0)
            return np.where(tangent.buckled.any(axis=0), -np.inf, share)

        return kept

    def _estimates(self, modes: Floats) -> Floats:
        """Of the roots, by a straight line."""
        safe = self._safe_factors()
        return safe / np.maximum(1 - self._kept(modes)(safe), 0.5)

    def _roots(self, modes: Floats) -> Floats:
        """The factors at which these modes lose their stiffness, or an element buckles on its own.

        Secants close in on each, and the bracket is halved wherever one would leave it.
        """
        kept, trial = self._kept(modes), self._safe_factors()
        low, high = 0 * trial, 1.001 * self._pin_ended(1)
        earlier, before, done = low, np.ones_like(trial), np.zeros(len(low), dtype=bool)
        tried, share = np.arange(len(low)), before
        for _ in range(60):
            if 2 * np.count_nonzero(~done) <= len(tried):  # drop those that are found
                tried = np.flatnonzero(~done)
                kept = self._only(tried)._kept(modes[:, tried])
            share = share.copy()
            share[tried] = kept(trial[tried])
            low, high = np.where(share < 0, low, trial), np.where(share < 0, trial, high)
            done |= (np.abs(share) < 1e-5) | (high - low < 1e-5 * high)
            if done.all():
                break
            with np.errstate(all="ignore"):
                secant = trial - share * (trial - earlier) / (share - before)
            inside = (secant > low) & (secant < high)
            earlier, before = trial, share
            trial = np.where(done, trial, np.where(inside, secant, (low + high) / 2))
        return np.where(np.abs(share) < 1e-5, trial, low)

    def _weakest_mode(self, factors: Floats, start: Floats, *, tolerance: float) -> Floats:
        """The movement that keeps the least share of its stiffness at these factors (LOBPCG)."""
        if not len(start):
            return start
        modes, busy = np.empty_like(start), np.arange(start.shape[1])
        with_loads = self._loads_of(factors)
        basis = np.zeros((len(busy), 3, 3, len(start)))  # the mode, its correction, its last step
        basis[:, 0] = with_loads(start)
        for _ in range(150):
            loaded, elastic = (basis[:, :, 0] @ basis[:, :, k].swapaxes(1, 2) for k in (1, 2))
            share, weights = _lowest(loaded, elastic)
            basis[:, 1:] *= weights[:, 1:, None, None]
            basis[:, 2] += basis[:, 1]
            basis[:, 0] *= weights[:, 0, None, None]
            basis[:, 0] += basis[:, 2]
            residual = (basis[:, 0, 1] - share[:, None] * basis[:, 0, 2]).T
            correction = self.stiffness.solve(residual)
            left = ~(dot(residual, correction) <= tolerance * (1 - share) ** 2 + 1e-20)
            if not left.any():
                break
            estimates = factors[busy] / np.maximum(1 - share, 1e-12)
            left |= estimates < _CONTENDS * estimates.min()
            if 3 * np.count_nonzero(left) <= 2 * len(left):  # drop those that are found
                modes[:, busy] = basis[:, 0, 0].T
                busy, basis, correction = busy[left], basis[left], correction[:, left]
                with_loads = self._only(busy)._loads_of(factors[busy])
            basis[:, 1] = with_loads(correction)
        modes[:, busy] = basis[:, 0, 0].T
        return modes

    def _loads_of(self, factors: Floats) -> Callable[[Floats], Floats]:
        """(columns, 3, unknowns): a movement, and what holds it at these factors and at none."""
        tangents = self._tangent(factors), self._tangent(None)

        def with_loads(modes: Floats) -> Floats:
            strains = self.freedoms.strains @ modes
            loads = (self.stiffness.resisting(t.forces(strains), modes) for t in tangents)
            return np.stack([modes, *loads]).transpose(2, 0, 1)

        return with_loads

    def _drivers(self, factor: float, mode: Floats, runs: Ints) -> Bools:
        """The runs that buckle on their own, or else those whose force works most in the mode.

        That work is the rate at which they lose stiffness at this factor, which is the same
        however a run is divided.
        """
        count = len(self.axial)
        alone = self._tangent(np.array([max(1.001 * factor, 1.0)])).buckled[:, 0]
        alone = np.isin(runs, runs[alone])
        if self._tangent(np.array([1.001 * factor])).buckled.any():
            return alone
        strains = self.freedoms.strains @ mode
        before, after = (self._tangent(np.array([f * factor])).forces(strains) for f in (0.999, 1))
        lost = (strains * (before - after))[: 8 * count].reshape(8, count).sum(axis=0)
        lost = np.bincount(runs, lost)[runs]
        drivers: Bools = alone | (lost >= 0.5 * lost.max())
        return drivers


def _lowest(loaded: Floats, elastic: Floats) -> tuple[Floats, Floats]:
    """The lowest eigenpair of each small pencil, whose basis may be dependent."""
    sizes = np.sqrt(np.einsum("cii->ci", elastic).clip(1e-300))[:, :, None]
    amounts, vectors = np.linalg.eigh(elastic / sizes / sizes.swapaxes(1, 2))
    sound = amounts > 1e-10
    vectors = vectors / sizes * (sound / np.sqrt(amounts.clip(1e-10)))[:, None]
    reduced = vectors.swapaxes(1, 2) @ loaded @ vectors
    reduced += (1 + np.abs(reduced).sum(axis=(1, 2), keepdims=True)) * np.eye(3) * ~sound[:, None]
    values, mixes = np.linalg.eigh(reduced)
    return values[:, 0], (vectors @ mixes[:, :, :1])[:, :, 0]
