"""What stands out from the four sides of a body over a short way, as corbels do."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np
import shapely

from calc_core.model.body import Lug
from ifc_adapters.reading.physical.evidence.lengths import HAIRLINE, Length

_LEAST = 0.02  # m by which a lug stands out
_FAR = 1e3


def lugs_of(drawn: Sequence[Length], plain: Sequence[Length]) -> tuple[Lug, ...]:
    """``plain`` is the body without its details. Its longest length gives the four faces."""
    core = max(plain, key=lambda each: each.long)
    if not core.is_even:
        return ()
    sides = product((0, 1), (False, True))
    return tuple(lug for axis, high in sides for lug in _on_one_side(drawn, core, axis, high))


def _on_one_side(drawn: Sequence[Length], core: Length, axis: int, high: bool) -> Iterator[Lug]:
    beyond = np.array([-_FAR, -_FAR, _FAR, _FAR])  # least y and z, and greatest
    face = core.first.bounds[axis + 2 * high]
    beyond[axis + 2 * (not high)] = face + (_LEAST if high else -_LEAST)
    runs: list[tuple[float, float, list[shapely.Geometry]]] = []
    for each in drawn:
        cuts = [shapely.clip_by_rect(cut.shape, *beyond) for cut in (each.first, each.last)]
        if not (parts := [cut for cut in cuts if not cut.is_empty]):
            continue
        start = each.start
        if runs and start - runs[-1][1] < HAIRLINE:
            start, _, earlier = runs.pop()
            parts += earlier
        runs.append((start, each.end, parts))
    for start, end, parts in runs:
        bounds = shapely.total_bounds(parts).tolist()
        bounds[axis + 2 * (not high)] = float(face)
        left, bottom, right, top = bounds
        yield Lug(start, end, (left, bottom), (right, top))
