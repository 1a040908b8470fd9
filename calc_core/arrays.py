"""Array and vector types shared by the engineering core."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]
Numbers = float | Floats

Vector = tuple[float, float, float]
ZERO: Vector = (0.0, 0.0, 0.0)


def vector(values: Floats) -> Vector:
    """Three array entries as plain floats, for frozen data."""
    x, y, z = values.tolist()
    return (x, y, z)


def as_array(numbers: Iterable[float], *shape: int) -> Floats:
    """Rows of this shape. It is several times quicker than an array made of nested tuples."""
    return np.fromiter(numbers, float).reshape(-1, *shape)


def dot(a: Floats, b: Floats) -> Floats:
    product: Floats = np.einsum("...i,...i->...", a, b)
    return product


def unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.maximum(np.sqrt(dot(vectors, vectors)), 1e-12)[..., None])


def bisected(
    holds: Callable[[float], bool], low: float, high: float, *, rounds: int
) -> tuple[float, float]:
    """The narrow range in which ``holds`` turns true. It is never asked at either end."""
    for _ in range(rounds):
        middle = (low + high) / 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return low, high
