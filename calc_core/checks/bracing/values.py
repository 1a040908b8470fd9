"""The planes in which a line is held, and the names and units of the values in its records."""

from collections.abc import Mapping

from calc_core.codes.bracing import Edition, Need

PLANES = ("major", "minor", "twist")
MAJOR, MINOR, TWIST, CONTINUOUS = range(4)  # the last two stand in for planes
_AMOUNTS = {  # the stiffness and the strength of each kind of brace, with their units
    MAJOR: {"stiffness": "N/m", "strength": "N"},
    MINOR: {"stiffness": "N/m", "strength": "N"},
    TWIST: {"rotational_stiffness": "N*m/rad", "moment": "N*m"},
    CONTINUOUS: {"stiffness_per_length": "N", "moment_per_length": "N"},
}
SUFFIXES = {edition: edition.value.replace("-", "_") for edition in Edition}
_FORMS = ("required_{}", "provided_{}", "own_{}", *(f"{{}}_{s}" for s in SUFFIXES.values()))

UNITS = {
    **dict.fromkeys(("lb", "at", "stiffener_width_needed", "stiffener_thickness"), "m"),
    **dict.fromkeys(("n_sd", "brace_force"), "N"),
    **dict.fromkeys(("m_sd", "brace_moment"), "N*m"),
    **dict.fromkeys(("ho", "brace_spacing"), "m"),
    **dict.fromkeys(("e", "fy"), "Pa"),
    "ei_y": "N*m2",
    "area_needed": "m2",
    "inertia_needed": "m4",
    **{f.format(k): unit for own in _AMOUNTS.values() for k, unit in own.items() for f in _FORMS},
}


def stiffness_keys(plane: int) -> tuple[str, ...]:
    """Required and provided stiffness, then required and provided strength."""
    return tuple(f"{kind}_{key}" for key in _AMOUNTS[plane] for kind in ("required", "provided"))


def by_edition(needs: Mapping[Edition, Need], plane: int) -> dict[str, float]:
    return {
        f"{key}_{SUFFIXES[edition]}": value
        for edition, need in needs.items()
        for key, value in zip(_AMOUNTS[plane], (need.stiffness, need.strength), strict=True)
    }
