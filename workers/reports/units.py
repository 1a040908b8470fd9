"""The units that engineers read, for each SI base unit of the results."""

import math

from calc_core.messages import say, with_decimal_mark

ENGINEERING_UNITS = {
    "N": ("kN", 1e-3),
    "Pa": ("MPa", 1e-6),
    "N*m": ("kN·m", 1e-3),
    "m2": ("cm²", 1e4),
    "m2/m": ("cm²/m", 1e4),
    "m3": ("cm³", 1e6),
    "m4": ("cm⁴", 1e8),
    "m6": ("cm⁶", 1e12),
    "N/m": ("kN/m", 1e-3),
    "N/m2": ("kN/m²", 1e-3),
    "N*m/rad": ("kN·m/rad", 1e-3),
    "N*m2": ("kN·m²", 1e-3),
}
"""From an SI unit to the one shown and the factor that leads to it."""


def in_engineering_units(value: object, unit: str) -> str:
    """A value to four figures. Lengths under a metre are in mm, and pressures in kN/m²."""
    if isinstance(value, bool):
        return say("yes") if value else say("no")
    if not isinstance(value, int | float):
        return str(value)
    name, factor = ENGINEERING_UNITS.get(unit, (unit, 1.0))
    if unit == "m" and abs(value) < 1:
        name, factor = "mm", 1e3
    if unit == "Pa" and 0 < abs(value) < 1e5:
        name, factor = "kN/m²", 1e-3
    number = value * factor
    digits = f"{number:.0f}" if math.isfinite(number) and abs(number) >= 1e4 else f"{number:.4g}"
    return f"{with_decimal_mark(digits)} {name}".strip()


def decimal_mark(language: str) -> str:
    return "," if language == "pt-BR" else "."


def ratio_text(ratio: float | None, mark: str = ".") -> str:
    """A utilisation to two decimals. One above 1 is never rounded down to it."""
    if ratio is None or math.isnan(ratio):
        return "–"
    if math.isinf(ratio):
        return "∞"
    return f"{1.01 if 1 < ratio < 1.01 else ratio:.2f}".replace(".", mark)
