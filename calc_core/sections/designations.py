"""Section designations as people and exporters write them, and what they say of the section."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from calc_core.model.section import Fabrication, Section, Shape
from calc_core.sections import shapes

INCH = 0.0254


@dataclass(frozen=True, slots=True)
class Designation:
    series: str
    numbers: tuple[float, ...]
    suffix: str = ""
    inches: tuple[bool, ...] = field(default=(), compare=False)  # which numbers are so marked
    text: str = field(default="", compare=False)


@dataclass(frozen=True, slots=True)
class Recipe:
    """A section whose every dimension is known."""

    name: str
    builder: Callable[..., Section]
    sizes: Mapping[str, Any]
    family: str = ""
    nominal_wall: float | None = None  # where the design thickness is less
    tabulated: bool = False  # its builder takes the properties from a table
    or_nominal: "Nominal | None" = None  # makers differ: other plates may bear the same name

    def build(self, **changed: float) -> Section:
        return self.builder(**{**self.sizes, **changed}, name=self.name)


@dataclass(frozen=True, slots=True)
class Nominal:
    """A designation that does not give the plates' sizes: it can only confirm a geometry."""

    name: str
    shape: Shape
    fabrication: Fabrication
    depth: float
    mass: float | None = None  # kg/m
    radius: float = 0.0


_FRACTION = re.compile(r"(?<![\d./])(?:(\d{1,2})[-. ])?(\d{1,2})/(2|4|8|16|32|64)(?![\d./])\"?")
_NUMBER = r"(?:\d+(?:\.\d+)?|\.\d+)\"?"
_NUMBERS = rf"{_NUMBER}(?:[X/]{_NUMBER})*"
_SERIES_LAST = re.compile(rf"(?<![A-Z\d.])({_NUMBERS}) ?(RHS|SHS|CHS|UB|UC|PFC|EA|UA)(?![A-Z\d])")
_DESIGNATION = re.compile(
    rf"(?<![A-Z\d.\"])(2L|Z90|[A-Z]{{1,6}}|Ø|)[ -]?(?<![\d.])({_NUMBERS})"
    r"(?: ?(LLBB|SLBB|STD|XXS|XS|MM|CM|AA|[ABM]))?(?![A-Z\d\"]|[./]\d)"
)
_SPELLINGS = str.maketrans("*×⌀ΦФ_”″", 'XXØØØ ""')
_SAME_SERIES = {"UKB": "UB", "UKC": "UC", "UKPFC": "PFC", "UNP": "UPN", "INP": "IPN"}


def _decimal(fraction: re.Match[str]) -> str:
    whole, over, under = (int(part or 0) for part in fraction.groups())
    return f'{whole + over / under}"' if over < under and over % 2 else fraction[0]


def plain(text: str) -> str:
    """Upper case, with one kind of separator and decimal mark, and fractions as decimals."""
    text = " ".join(text[:300].upper().translate(_SPELLINGS).replace("''", '"').split())
    text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    text = re.sub(r"(?<=[\d\"]) ?X ?(?=[\d.])", "X", text)
    return _FRACTION.sub(_decimal, text)


@lru_cache(maxsize=8192)
def designations_in(text: str) -> tuple[Designation, ...]:
    """Everything in a text that has the form of a designation."""
    found = []
    for match in _DESIGNATION.finditer(_SERIES_LAST.sub(r"\2\1", plain(text))):
        series, suffix = _SAME_SERIES.get(match[1], match[1]), match[3] or ""
        if series == "HE":
            series, suffix = series + suffix, ""
        parts = re.split("[X/]", match[2])
        numbers = tuple(round(float(part.rstrip('"')), 4) for part in parts)
        inches = tuple(part.endswith('"') for part in parts)
        written = match[0].strip(" -")
        found.append(Designation(series, numbers, suffix, inches, _as_written(written, text)))
    return tuple(found)


def _as_written(written: str, text: str) -> str:
    """The author's own spelling, where the designation is the whole text."""
    if written == plain(text):
        return " ".join(text.split())
    return re.sub(r"(?<=[\d\"])X(?=[\d.])|[CM]M$", lambda part: part[0].lower(), written)


def _metres(name: Designation) -> list[float]:
    if any(name.inches) and max(name.numbers) <= 16:
        return [n * INCH for n in name.numbers]
    unit = 0.01 if name.suffix == "CM" else 0.001
    return [n * (INCH if i else unit) for n, i in zip(name.numbers, name.inches, strict=True)]


_Built = tuple[Callable[..., Section], dict[str, Any]] | None


def _sheet(series: str, d: float, b: float, *rest: float) -> _Built:
    t, lip = min(rest), max(rest)
    sizes = {"depth": d, "width": b, "thickness": t}
    if series.startswith("Z"):
        return shapes.z_section, sizes | ({"lip": lip} if len(rest) == 2 else {})
    if len(rest) == 1:
        return shapes.cold_formed_channel, sizes
    if series == "U" and lip < 2.5 * t:
        return shapes.channel, {"depth": d, "width": b, "web": rest[0], "flange": rest[1]}
    return shapes.lipped_channel, sizes | {"lip": lip}


def _angle(series: str, *sizes: float) -> _Built:
    d, b, t, *gap = (sizes[0], *sizes) if len(sizes) == 2 else sizes
    if series == "2L":
        return shapes.double_angle, {"depth": d, "width": b, "thickness": t, "gap": sum(gap)}
    return shapes.angle, {"depth": d, "width": b, "thickness": t}


def _box(_series: str, *sizes: float) -> _Built:
    d, b, t = (sizes[0], *sizes) if len(sizes) == 2 else sizes
    return shapes.rectangular_tube, {"depth": d, "width": b, "thickness": t, "radius": t}


def _pipe(_series: str, diameter: float, thickness: float) -> _Built:
    return shapes.round_tube, {"diameter": diameter, "thickness": thickness}


def _dutch_tube(series: str, size: float, thickness: float) -> _Built:
    """K80/4 is square, but K152.4/12.5 has a pipe's diameter."""
    return (_box if abs(size * 200 - round(size * 200)) < 1e-6 else _pipe)(series, size, thickness)


def _plates(series: str, d: float, b: float, *thicknesses: float) -> _Built:
    made = Fabrication.ROLLED if series in ("H", "HW", "HM", "HN") else Fabrication.WELDED
    sizes = {"depth": d, "width": b, "web": min(thicknesses), "flange": max(thicknesses)}
    return shapes.i_section, {**sizes, "fabrication": made}


def _bar(_series: str, diameter: float) -> _Built:
    return (shapes.circle, {"diameter": diameter}) if diameter >= 0.004 else None


def _flat(_series: str, a: float, b: float) -> _Built:
    return shapes.rectangle, {"depth": a, "width": b}


_BY_DIMENSIONS: tuple[tuple[str, tuple[int, ...], Callable[..., _Built]], ...] = (
    ("U C UDC Z Z90 ZE", (3, 4), _sheet),
    ("UE CE", (4,), _sheet),
    ("L EA UA RSA UKA ISA", (2, 3), _angle),
    ("2L", (2, 3, 4), _angle),
    ("RHS SHS HSS CFRHS CFSHS MSH TQ TR TUBO TUB TUBE K RRO QRO BOX", (3,), _box),
    ("SHS CFSHS TQ QRO", (2,), _box),
    ("CHS CFCHS HSS TC TUBO TUBE PIPE RO PD Ø", (2,), _pipe),
    ("K", (2,), _dutch_tube),
    ("I H HW HM HN BH PS VS CVS CS", (4,), _plates),
    ("Ø D RD RB ROD FE BR ROUND", (1,), _bar),
    ("FL FLT FLAT PL PLT BL STRIP CH RECT", (2,), _flat),
)


def by_dimensions(name: Designation) -> Recipe | None:
    """The section of a designation that lists its dimensions, in millimetres unless marked."""
    series = name.series or ("RECT" if name.suffix in ("CM", "MM") else "")
    if len(name.numbers) > 1 and max(_metres(name)) < 0.015:
        return None  # inches that are not marked, or no section at all
    for known, counts, read in _BY_DIMENSIONS:
        if series in known.split() and len(name.numbers) in counts:
            built = read(series, *_metres(name))
            return Recipe(name.text, *built) if built else None
    return None


# Root radii of BS 4-1, in mm: each holds up to the serial size beside it.
_BRITISH_RADII = {
    "UB": (
        ((305, 102), 7.6), ((305, 165), 8.9), ((457, 191), 10.2), ((610, 229), 12.7),
        ((610, 305), 16.5), ((686, 254), 15.2), ((762, 267), 16.5), ((838, 292), 17.8),
        ((914, 305), 19.1), ((1016, 305), 24.1),
    ),
    "UC": (((152, 152), 7.6), ((203, 203), 10.2), ((254, 254), 12.7), ((356, 406), 15.2)),
}  # fmt: skip


def nominal(name: Designation) -> Nominal | None:
    depth, mass = _metres(name)[0], name.numbers[-1]
    match name.series, len(name.numbers):
        case "UB" | "UC", 3:
            radii = (r for size, r in _BRITISH_RADII[name.series] if name.numbers[:2] <= size)
            radius = next(radii, 0.0) / 1000
            return Nominal(name.text, Shape.I, Fabrication.ROLLED, depth, mass, radius)
        case "VS" | "CVS" | "CS", 2:
            return Nominal(name.text, Shape.I, Fabrication.WELDED, depth, mass)
        case "W" | "HP", 2 if depth >= 0.1:
            return Nominal(name.text, Shape.I, Fabrication.ROLLED, depth, mass)
        case "PFC", 3:
            return Nominal(name.text, Shape.CHANNEL, Fabrication.ROLLED, depth, mass)
        case ("HW" | "HM" | "HN", 2) | ("IPN" | "IPEA" | "HEAA" | "ISLB" | "ISHB" | "ISJB", 1):
            return Nominal(name.text, Shape.I, Fabrication.ROLLED, depth)
        case "UPE" | "UAP", 1:
            return Nominal(name.text, Shape.CHANNEL, Fabrication.ROLLED, depth)
    return None
