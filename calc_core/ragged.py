"""Groups of unequal size, held end to end in one array."""

import math

import numpy as np

from calc_core.arrays import Bools, Floats, Ints


def firsts(counts: Ints) -> Ints:
    """Where each group starts, and where the last one ends."""
    return np.concatenate([[0], np.cumsum(counts)]).astype(np.intp)


def spread(counts: Ints) -> tuple[Ints, Ints]:
    """For every item, its group and its place within that group."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - firsts(counts)[group]


def slices(count: int, most: int) -> list[slice]:
    """So many items, in runs of about equal size and of ``most`` at most."""
    size = max(math.ceil(count / max(math.ceil(count / max(most, 1)), 1)), 1)
    return [slice(start, min(start + size, count)) for start in range(0, count, size)]


def matches(left: Ints, right: Ints) -> tuple[Ints, Ints]:
    """Every pair of places at which the two arrays have the same value."""
    order = np.argsort(right, kind="stable")
    low, high = (np.searchsorted(right[order], left, side) for side in ("left", "right"))
    item, place = spread(high - low)
    return item, order[low[item] + place]


def greatest(groups: Ints, values: Floats, count: int, least: float = 0.0) -> Floats:
    found = np.full(count, least)
    np.maximum.at(found, groups, values)
    return found


def best_of(groups: Ints, values: Floats, count: int) -> Ints:
    """The place of each group's greatest value; -1 for an empty group."""
    order = np.lexsort((values, groups))
    found = np.full(count, -1)
    found[groups[order]] = order
    return found


def marked(places: Ints, count: int) -> Bools:
    return np.bincount(places, minlength=count) > 0
