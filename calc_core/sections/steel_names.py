"""A steel's strengths from its name, and how sure that reading is.

Texts are upper case without accents, and stresses are in MPa. Whatever a name leaves open is read
the weaker way.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

# Between a standard and its grade: punctuation, or any words that end in "grade".
_GRADE = r"(?:[^;]{0,30}?(?<![A-Z])(?:GRADE|GRAU|GR)|[ ,/-]*(?:G|FY)?)[ .-]*"
_ALONE = r"(?![A-Z])"  # a grade's letter, and not the start of a word
_SHAPED = r"\W*(?:RECT|SQ)\w*"


class Grade(NamedTuple):
    pattern: str
    fy: int
    fu: int
    stronger: str = ""  # where the name lacks its grade: the usual one, above this weakest


# Of those that match at one place, the first counts.
STEELS = (
    Grade(rf"A[ -]?572M?{_GRADE}(?:65|450)", 450, 550),
    Grade(rf"A[ -]?572M?{_GRADE}(?:60|415)", 415, 520),
    Grade(rf"A[ -]?572M?{_GRADE}(?:55|380)", 380, 485),
    Grade(rf"A[ -]?(?:572|529|709|913)M?{_GRADE}(?:50|345)", 345, 450),
    Grade(rf"A[ -]?1011M?{_GRADE}(?:50|34[05])", 340, 410),  # as its class 2
    Grade(rf"A[ -]?572M?{_GRADE}(?:42|290)", 290, 415),
    Grade(r"A[ -]?572", 290, 415, "A572-50"),
    Grade(rf"A[ -]?913M?{_GRADE}65", 450, 550),
    Grade(r"A[ -]?(?:992|1085|913)", 345, 450),
    Grade(r"A[ -]?588", 345, 485),
    Grade(r"A[ -]?242", 290, 435),
    Grade(rf"A[ -]?500M?{_GRADE}C(?:{_SHAPED}|\W*50)", 345, 427),
    Grade(rf"A[ -]?500M?{_GRADE}(?:C(?:{_ALONE}|(?=ROUND|RND))|B{_SHAPED}|B\W*46)", 317, 400),
    Grade(rf"A[ -]?500M?{_GRADE}B(?:{_ALONE}|(?=ROUND|RND))(?:\W*42)?", 290, 400),
    Grade(rf"A[ -]?500M?{_GRADE}A{_ALONE}", 228, 310),
    Grade(r"A[ -]?500", 228, 310, "A500 Gr C"),
    Grade(rf"A[ -]?53M?{_GRADE}B{_ALONE}", 240, 415),
    Grade(rf"A[ -]?53M?{_GRADE}A{_ALONE}", 205, 330),
    Grade(r"A[ -]?53", 205, 330, "A53 Gr B"),
    Grade(rf"A[ -]?(?:36|501|709{_GRADE}36)|MR[ -]?250", 250, 400),
    Grade(r"AR[ -]?350[ -]?COR", 350, 485),
    Grade(r"AR[ -]?350", 350, 450),
    Grade(r"AR[ -]?415", 415, 520),
    Grade(r"ZAR[ -]?230", 230, 310),
    Grade(r"ZAR[ -]?250", 250, 360),
    Grade(r"ZAR[ -]?280", 280, 380),
    Grade(r"ZAR[ -]?345", 345, 430),
    Grade(r"(?:CF[ -]?26|CIVIL[ -]?260)", 260, 400),
    Grade(r"(?:CIVIL|SAC|COR)[ -]?300", 300, 400),
    Grade(r"(?:CIVIL|SAC|COR)[ -]?350", 350, 485),
    # Coated sheet, EN 10346
    Grade(r"S ?220 ?GD", 220, 300),
    Grade(r"S ?250 ?GD", 250, 330),
    Grade(r"S ?280 ?GD", 280, 360),
    Grade(r"S ?320 ?GD", 320, 390),
    Grade(r"S ?350 ?GD", 350, 420),
    Grade(r"S ?390 ?GD", 390, 460),
    Grade(r"S ?420 ?GD", 420, 480),
    Grade(r"S ?450 ?GD", 450, 510),
    Grade(r"S ?550 ?GD", 550, 560),
    # Strip for cold forming, EN 10149-2
    Grade(r"S ?315 ?MC", 315, 390),
    Grade(r"S ?355 ?MC", 355, 430),
    Grade(r"S ?420 ?MC", 420, 480),
    Grade(r"S ?460 ?MC", 460, 520),
    Grade(r"S ?500 ?MC", 500, 550),
    # Fine-grained steels whose fu is lower, EN 10025-3 and -4 and EN 10219
    Grade(rf"S ?275 ?[NM]L?H?{_ALONE}", 275, 360),
    Grade(r"S ?355 ?ML?H", 355, 450),
    Grade(r"S ?235|FE ?360|ST ?37", 235, 360),
    Grade(r"S ?275|FE ?430|ST ?44|43-275|GRADE 43", 275, 410),
    Grade(r"S ?355|FE ?510|ST ?52|50-355", 355, 470),
    Grade(r"S ?420", 420, 500),
    Grade(r"S ?450", 440, 550),
    Grade(r"S ?460", 460, 530),
    Grade(r"Q ?235", 235, 370),
    Grade(r"Q ?345", 345, 470),
    Grade(r"Q ?355", 355, 470),
)
_PATTERNS = [re.compile(rf"(?:ASTM|(?<![A-Z\d]))(?:{g.pattern})(?!\d|[X*×]\d)") for g in STEELS]
# What may follow a European grade and leave its strengths alone: toughness, delivery, weathering.
_KNOWN_SUFFIX = re.compile(r"(?:J[R0O2]|K2|G\d|[NMQ]L?|W|H|C|AR)*")
_UNITS = {"MPA": 1.0, "N/MM": 1.0, "KN/CM": 10.0, "KSI": 6.894757293168, "PSI": 0.006894757293168}
_NUMBER = r"\d+(?:[.,]\d+)?"
STRESS = re.compile(rf"(?<![\d.,])({_NUMBER}) ?({'|'.join(_UNITS)})")
_LABELLED = re.compile(
    rf"(?:(?<![A-Z])(?P<label>F[A-Z]{{1,2}}|R[EM]H?|YIELD|TENSILE|ULTIMATE|UTS|ESCOAMENTO|RUPTURA)"
    rf"(?: STRENGTH| STRESS)?[ =:]*|(?<![A-Z\d.,]))(?P<number>{_NUMBER})"
    rf"(?: ?(?P<unit>{'|'.join(_UNITS)})|(?P<paired>(?= ?/ ?{_NUMBER} ?MPA)))?"
)
_YIELD = ("FY", "FYK", "RE", "REH", "YIELD", "ESCOAMENTO")
_TENSILE = ("FU", "FUK", "RM", "TENSILE", "ULTIMATE", "UTS", "RUPTURA")
_LEAST_FY, _GREATEST_FY, _GREATEST_FU = 170, 700, 1000


class Stress(NamedTuple):
    mpa: float
    label: str


@dataclass(frozen=True, slots=True)
class SteelReading:
    fy: float
    fu: float | None
    listed: bool = False  # it is a grade of the table
    stronger: tuple[tuple[str, str], ...] = ()  # keys of [[members]] for a stronger reading
    sure: bool = True  # false if it may also be weaker


def stresses_in(text: str) -> Iterator[Stress]:
    """Those with a unit, and those that a label or a pair such as 250/400 MPa shows to be one."""
    for found in _LABELLED.finditer(text):
        label = found["label"] or ""
        if found["unit"] or found["paired"] is not None or label in _YIELD + _TENSILE:
            number = float(found["number"].replace(",", "."))
            yield Stress(number * _UNITS[found["unit"] or "MPA"], label)


def _grades_in(text: str) -> list[SteelReading]:
    """Each grade that is named, as "A36/A572-50" names two."""
    readings, taken = [], set[int]()
    for grade, pattern in zip(STEELS, _PATTERNS, strict=True):
        for found in pattern.finditer(text):
            if taken.isdisjoint(range(*found.span())):
                taken.update(range(*found.span()))
                suffix = re.split(r"[^A-Z\d]", text[found.end() :])[0]
                european = re.fullmatch(r"S ?\d{3}", found[0])
                sure = not european or bool(_KNOWN_SUFFIX.fullmatch(suffix))
                stronger = (("grade", grade.stronger),) if grade.stronger else ()
                readings.append(SteelReading(grade.fy, grade.fu, True, stronger, sure))
    return readings


def _by_stresses(text: str) -> SteelReading | None:
    """A stress with no label is fy, if it is the least and some grade yields at it."""
    stresses = sorted(s for s in stresses_in(text) if _LEAST_FY <= s.mpa <= _GREATEST_FU)
    labelled = [s.mpa for s in stresses if s.label in _YIELD]
    bare = [s.mpa for s in stresses if not s.label]
    fy = next(iter(labelled or bare), None)
    if fy is None or fy > _GREATEST_FY:
        return None
    tensile = [s.mpa for s in stresses if s.label in _TENSILE] or [s for s in bare if s > fy]
    fu = next((stress for stress in tensile if stress >= fy), None)
    usual = any(abs(fy - grade.fy) <= 3 for grade in STEELS)
    return SteelReading(fy, fu, sure=bool(labelled or fu or usual))


def read_steel(text: str) -> SteelReading | None:
    grades, stated = _grades_in(text), _by_stresses(text)
    if not grades:
        return stated
    weakest = min(grades, key=lambda each: (each.fy, each.fu))
    if stated and stated.sure and stated.fy < 0.97 * weakest.fy:
        return SteelReading(stated.fy, stated.fu, stronger=_strengths(weakest))
    strongest = max(grades, key=lambda each: each.fy)
    if strongest.fy > weakest.fy:
        return SteelReading(weakest.fy, weakest.fu, True, _strengths(strongest), weakest.sure)
    return weakest


def _strengths(reading: SteelReading) -> tuple[tuple[str, str], ...]:
    return ("fy", f"{reading.fy:.0f} MPa"), ("fu", f"{reading.fu:.0f} MPa")
