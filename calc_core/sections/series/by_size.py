"""The usual sizes of sections whose names list their dimensions, in millimetres.

Any size can be named: these are only the ones that are suggested. U and Ue follow NBR 6355.
"""

from collections.abc import Iterator

from calc_core.sections.designations import Recipe, by_dimensions, designations_in

_SHEETS = (2, 2.25, 2.65, 3, 3.35, 3.75, 4.25, 4.75, 6.3, 8)
_WALLS = (2, 2.5, 3, 4, 5, 6, 8, 10, 12.5)
_LEGS = (3, 4, 5, 6, 8, 10, 12, 15, 20)
# By series: its thicknesses, then each outline with the least and greatest of them.
_SIZES: dict[str, tuple[tuple[float, ...], str]] = {
    "U": (
        _SHEETS,
        """50x25 2 3; 75x40 2 4.75; 100x40 2 6.3; 100x50 2 6.3; 100x75 2.65 8; 125x50 2 6.3;
        125x75 2.65 8; 150x50 2 8; 150x75 2.65 8; 200x50 2 8; 200x75 2.65 8; 200x100 2.65 8;
        250x100 2.65 8; 300x100 2.65 8""",
    ),
    "Ue": (
        _SHEETS,
        """50x25x10 2 3; 75x40x15 2 3; 100x40x17 2 3.35; 100x50x17 2 3.35; 125x50x17 2 3.75;
        150x60x20 2 4.75; 200x75x20 2 2.25; 200x75x25 2.65 4.75; 200x100x25 2.65 4.75;
        250x85x25 2 4.75; 250x100x25 2.65 4.75; 300x85x25 2 4.75; 300x100x25 2.65 4.75""",
    ),
    "SHS": (
        _WALLS,
        """30x30 2 3; 40x40 2 4; 50x50 2 5; 60x60 2 6; 70x70 3 6; 80x80 3 8; 90x90 3 8;
        100x100 3 10; 120x120 3 10; 140x140 4 10; 150x150 4 12.5; 160x160 4 12.5; 180x180 5 12.5;
        200x200 5 12.5; 250x250 6 12.5; 300x300 6 12.5; 400x400 10 12.5""",
    ),
    "RHS": (
        _WALLS,
        """50x30 2 4; 60x40 2 5; 80x40 2 5; 100x50 2.5 6; 100x60 3 6; 120x60 3 8; 120x80 3 8;
        140x80 4 8; 150x100 4 10; 160x80 4 10; 200x100 4 12.5; 200x120 4 12.5; 250x150 5 12.5;
        300x200 6 12.5; 400x200 8 12.5""",
    ),
    "CHS": (
        _WALLS,
        """26.9 2 3; 33.7 2 3; 42.4 2 4; 48.3 2 5; 60.3 2 5; 76.1 2 6; 88.9 2.5 6; 101.6 3 6;
        114.3 3 8; 139.7 3 10; 168.3 4 10; 193.7 4 12.5; 219.1 4 12.5; 273 5 12.5; 323.9 5 12.5;
        355.6 6 12.5; 406.4 6 12.5; 508 6 12.5""",
    ),
    "L": (
        _LEGS,
        """25x25 3 4; 30x30 3 4; 40x40 4 5; 50x50 4 6; 60x60 5 8; 70x70 6 6; 75x75 6 8; 80x80 8 10;
        90x90 8 10; 100x100 8 12; 120x120 10 12; 150x150 10 15; 200x200 20 20""",
    ),
}


def recipes(series: str) -> Iterator[Recipe]:
    thicknesses, outlines = _SIZES.get(series, ((), ""))
    for outline, least, greatest in filter(None, map(str.split, outlines.split(";"))):
        for thickness in thicknesses:
            name = designations_in(f"{series}{outline}x{thickness:g}")[0]
            if float(least) <= thickness <= float(greatest) and (recipe := by_dimensions(name)):
                yield recipe
