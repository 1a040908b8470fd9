"""The names and units of the values in bracing records."""

from collections.abc import Mapping

from calc_core.codes.bracing import Edition, Need

PLANES = ("major", "minor", "twist")
MAJOR, MINOR, TWIST, CONTINUOUS = range(4)  # the last two stand in for planes
_KEYS = {
    ("stiffness", "strength"): ("N/m", "N"),
    ("rotational_stiffness", "moment"): ("N*m/rad", "N*m"),
    ("stiffness_per_length", "moment_per_length"): ("N", "N"),
}
_SUFFIXES = {edition: edition.value.replace("-", "_") for edition in Edition}

UNITS = {
    **dict.fromkeys(("lb", "at", "stiffener_width_needed", "stiffener_thickness"), "m"),
    **dict.fromkeys(("n_sd", "brace_force"), "N"),
    **dict.fromkeys(("m_sd", "brace_moment"), "N*m"),
    **dict.fromkeys(("ho", "brace_spacing"), "m"),
    **dict.fromkeys(("e", "fy"), "Pa"),
    "ei_y": "N*m2",
    "area_needed": "m2",
    "inertia_needed": "m4",
    **{
        name: unit
        for keys, units in _KEYS.items()
        for key, unit in zip(keys, units, strict=True)
        for name in (
            f"required_{key}",
            f"provided_{key}",
            f"own_{key}",
            *(f"{key}_{s}" for s in _SUFFIXES.values()),
        )
    },
}


def _keys(plane: int) -> tuple[str, str]:
    return list(_KEYS)[max(plane - 1, 0)]


def stiffness_keys(plane: int) -> tuple[str, str, str, str]:
    """Required and provided stiffness, then required and provided strength."""
    stiffness, strength = _keys(plane)
    return (
        f"required_{stiffness}",
        f"provided_{stiffness}",
        f"required_{strength}",
        f"provided_{strength}",
    )


def required_by_edition(needs: Mapping[Edition, Need], plane: int) -> dict[str, float]:
    return {
        f"{key}_{_SUFFIXES[edition]}": value
        for edition, need in needs.items()
        for key, value in zip(_keys(plane), (need.stiffness, need.strength), strict=True)
    }
