"""Sorting things into groups: by their links, their labels or their values."""

import numpy as np

from calc_core.arrays import Bools, Floats, Ints


def components(count: int, pairs: Ints) -> Ints:
    """A label for each of ``count`` things, shared by those that the pairs link.

    Labels count up in the order of their first things. Each round joins every group to the
    earliest that it is linked to, so there are few.
    """
    one, other = pairs.reshape(-1, 2).T.astype(int)
    first = np.arange(count)  # of the group that each thing is in
    while (one != other).any():
        np.minimum.at(first, np.maximum(one, other), np.minimum(one, other))
        while ((earlier := first[first]) != first).any():
            first = earlier
        one, other = first[one], first[other]
    return np.asarray((np.cumsum(first == np.arange(count)) - 1)[first])


def groups(labels: Ints) -> list[Ints]:
    """The indices that bear each label, by rising label."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(order) else []


def clusters(values: Floats, gap: float) -> list[Ints]:
    """The indices of values that lie within ``gap`` above the least of their group, rising."""
    order = np.argsort(values, kind="stable")
    rising, first = values[order], 0
    found: list[Ints] = []
    while first < len(order):
        last = int(np.searchsorted(rising, rising[first] + gap, side="right"))
        found.append(order[first:last])
        first = last
    return found


def best_in_group(group: Ints, score: Floats, tolerance: float = 1e-3) -> Bools:
    """The rows that have their group's highest score, ties included."""
    best = np.full(group.max(initial=-1) + 1, -np.inf)
    np.maximum.at(best, group, score)
    return np.asarray(score >= best[group] - tolerance)


def distinct(values: Ints) -> Ints:
    """Sorted distinct values: on millions of integers, far faster than ``np.unique``'s hashing."""
    ordered = np.sort(values)
    return np.asarray(ordered[np.diff(ordered, prepend=-1) != 0])
