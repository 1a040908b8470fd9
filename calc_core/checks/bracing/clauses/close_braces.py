"""Point braces of a flange that are too soft for their spacing, but will do for a longer length.

The clauses let the unbraced length Lq that a beam is checked over stand for Lb. Esteio takes Lq as
a whole number of bays.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from calc_core.arrays import Bools
from calc_core.checks.bracing.clauses.lateral import Lateral
from calc_core.checks.bracing.layout.survey import Survey

_WORTH_IT = 0.75  # of the span, since Lq takes no Cb


class LongerLength(NamedTuple):
    flange: int  # 0 for the line's top
    span: tuple[int, int]  # the stations at which the flange is fully held
    length: float
    braces: list[int]  # among those of ``Lateral``


def longer_lengths(survey: Survey, lateral: Lateral, held: Bools) -> list[LongerLength]:
    """``held`` is (top and bottom, stations)."""
    braces, at, found = lateral.braces, survey.layout.at, []
    lq = np.ceil(lateral.ratios) * braces.lb
    short = (braces.point >= 0) & (braces.plane == 1) & (lateral.ratios > 1)
    short &= braces.moment.any(axis=0) & ~lateral.unsteady[1, braces.point]
    for flange, reached in enumerate(survey.flanges.reached & ~held):
        before, after = survey.layout.neighbours(held[flange])
        by_span = defaultdict(list)
        for k in np.flatnonzero(short & reached[braces.point]).tolist():
            by_span[int(before[braces.point[k]]), int(after[braces.point[k]])].append(k)
        for (start, end), inside in by_span.items():
            best = LongerLength(flange, (start, end), _WORTH_IT * (at[end] - at[start]), [])
            for allowed in np.unique(lq[inside]).tolist() if min(start, end) >= 0 else ():
                kept = [k for k in inside if lq[k] <= allowed]
                length = max(allowed, np.diff(at[[start, *braces.point[kept], end]]).max())
                if length < best.length:
                    best = best._replace(length=float(length), braces=kept)
            found += [best] if best.braces else []
    return found
