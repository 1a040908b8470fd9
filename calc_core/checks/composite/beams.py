"""A span with its slab and its studs, and the fewest studs with which it would hold."""

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from calc_core.checks.composite.slabs import Overhead
from calc_core.checks.composite.spans import Span
from calc_core.codes.composite.beam import CompositeBeam, slab_of
from calc_core.codes.composite.rules import CompositeRules
from calc_core.codes.composite.section import LEAST_FCK, CompositeSection
from calc_core.codes.composite.studs import WIDEST_SPACING, closest_spacing
from calc_core.model.composite_details import CompositeDetails

_SPACING_STEP = 0.01  # m


def composite_beam(
    rules: CompositeRules, span: Span, overhead: Overhead, details: CompositeDetails | None = None
) -> CompositeBeam:
    """With these details all along it, or else with those of its members."""
    each = [details or member.composite or CompositeDetails() for member in span.members]
    first = each[0]
    slab = slab_of(
        rules,
        first,
        width=first.slab_width or overhead.width,
        thickness=first.slab_thickness or overhead.thickness,
        fck=first.fck or overhead.fck or LEAST_FCK,
        density=overhead.density,
    )
    section = CompositeSection(rules, span.section, span.fy, slab)
    return CompositeBeam(section, first, span.line.length, *_studs_along(span, each))


def _studs_along(span: Span, each: list[CompositeDetails]) -> tuple[list[float], list[float]]:
    """Distances along the span, and the studs up to each."""
    start, end = span.ends
    marks, added = [0.0], [0.0]
    for member, details, origin in zip(span.members, each, span.line.starts, strict=True):
        if details.studs or details.spacing:
            marks += [origin, origin + member.length]
            added += [
                0.0,
                details.studs or details.per_row * member.length / (details.spacing or 1),
            ]
        elif details.drawn:
            along = np.subtract(details.drawn, start) @ (end - start) / math.dist(start, end)
            for at in np.sort(along).tolist():
                marks += [max(at - 1e-6, marks[-1]), max(at + 1e-6, marks[-1])]
                added += [0.0, 1.0]
    return marks, np.cumsum(added).tolist()


def fewest_studs(
    details: CompositeDetails, thickness: float, holds: Callable[[CompositeDetails], bool]
) -> CompositeDetails | None:
    """These details with the widest spacing that holds, in one row or else in two."""
    widest = math.floor(min(8 * thickness, WIDEST_SPACING) / _SPACING_STEP + 1e-6)
    closest = math.ceil(closest_spacing(details) / _SPACING_STEP)
    for per_row in (1, 2):
        layouts = [
            replace(details, studs=None, drawn=(), spacing=steps * _SPACING_STEP, per_row=per_row)
            for steps in range(widest, closest - 1, -1)
        ]
        if layouts and holds(layouts[-1]):
            return layouts[bisect_left(layouts, True, key=holds)]
    return None
