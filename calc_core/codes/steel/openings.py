"""Web openings that need no further check: NBR 8800:2008 Annex I, and F.3 of 2024.

AISC 360-22 has no such rule of its own, so the same limits serve under it.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

from calc_core.codes.steel.geometry import outstands, web_height
from calc_core.codes.steel.lateral import E
from calc_core.codes.steel.standard import Bar, SteelStandard
from calc_core.messages import say
from calc_core.model.body import Opening
from calc_core.model.section import Shape

SHEAR_SHARE = 0.5  # of VRd, at the supports
_DRAWN = 1e-3  # m


def clause(standard: SteelStandard) -> str:
    return "NBR 8800:2024 F.3" if standard.name.endswith("2024") else "NBR 8800:2008 Annex I"


def why_not_small(bar: Bar, openings: Sequence[Opening], span: float) -> str | None:
    """What puts the openings of a simple span outside the rule, if anything in their sizes does."""
    section, s = bar.section, math.sqrt(E / bar.fy)
    if section.shape is not Shape.I or not all(each.in_web and each.round for each in openings):
        return say("they are not all round holes in the web of an I")
    stocky_flanges = all(b / t <= 0.38 * s for b, t in outstands(section))
    if web_height(section) / section.web > 3.76 * s or not stocky_flanges:
        return say("the section is not compact")
    middle, reach = section.depth / 2 - section.centroid[1], section.depth / 6 + _DRAWN
    if any(max(each.top - middle, middle - each.bottom) > reach for each in openings):
        return say("one is not within the middle third of the depth")
    if any(min(each.start, span - each.end) < span / 4 - _DRAWN for each in openings):
        return say("one is not within the middle half of the span")
    for a, b in pairwise(sorted(openings, key=lambda each: each.start)):
        apart = (b.start + b.end - a.start - a.end) / 2
        if apart < 2.5 * max(a.end - a.start, b.end - b.start) - _DRAWN:
            return say("two are less than 2.5 diameters apart")
    return None
