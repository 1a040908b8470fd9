"""Internal pressure coefficients Cpi, NBR 6123:2023 6.3.2. Each value is a load case."""

import numpy as np

CLAUSE = "NBR 6123:2023 6.3.2"

FOUR_WALLS = (0.0, -0.3)  # equally permeable
SEALED = (0.0, -0.2)


def two_walls(*, wind_onto_one: bool) -> float:
    """Two opposite walls are permeable, and the others are not."""
    return 0.2 if wind_onto_one else -0.3


def windward_opening(*, ratio: float) -> float:
    """A dominant opening, by its area over that of all the openings under suction."""
    return float(np.interp(ratio, (1.0, 1.5, 2.0, 3.0, 6.0), (0.1, 0.3, 0.5, 0.6, 0.8)))


def opening_in_local_strip(*, ratio: float) -> float:
    """A dominant opening under high suction, by its area over that of the others under suction.

    Elsewhere on a leeward or side wall, Cpi is the Ce of that place.
    """
    ratios = (0.25, 0.5, 0.75, 1.0, 1.5, 3.0)
    return float(np.interp(ratio, ratios, (-0.4, -0.5, -0.6, -0.7, -0.8, -0.9)))
