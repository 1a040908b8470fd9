"""The steel that a member needs where it is designed more than once."""

from collections.abc import Mapping
from typing import Any


def most_needed(record: Mapping[str, Any], earlier: Mapping[str, Any]) -> dict[str, float]:
    """Each steel that ``record`` needs, or that which ``earlier`` does if it is more."""
    needed = (key for key in record if key.endswith("_needed"))
    return {key: max(record[key], earlier.get(key, 0.0)) for key in needed}
