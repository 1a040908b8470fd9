"""ABNT NBR 8800:2024: rolled and welded steel members and their connections."""

from calc_core.codes.nbr8800_2024.composite import COMPOSITE
from calc_core.codes.nbr8800_2024.standard import FRAME_RULES, STANDARD

__all__ = ["COMPOSITE", "FRAME_RULES", "STANDARD"]
