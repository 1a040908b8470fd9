"""The editions that a job can choose, and which standard governs a section."""

from calc_core.codes import aisc360_22, nbr8800_2008, nbr8800_2024, nbr14762_2010
from calc_core.codes.composite.rules import CompositeRules
from calc_core.codes.steel.frames import FrameRules
from calc_core.codes.steel.geometry import SOLID, TUBES
from calc_core.codes.steel.standard import SteelStandard
from calc_core.model.options import Code
from calc_core.model.section import Fabrication, Section, Shape

_FOLDERS = {  # in the order in which they are offered
    Code.NBR8800_2024: nbr8800_2024,
    Code.NBR8800_2008: nbr8800_2008,
    Code.AISC360_22: aisc360_22,
}
EDITIONS: dict[Code, SteelStandard] = {code: each.STANDARD for code, each in _FOLDERS.items()}
COMPOSITE: dict[Code, CompositeRules] = {code: each.COMPOSITE for code, each in _FOLDERS.items()}
FRAME_RULES: dict[Code, FrameRules] = {code: each.FRAME_RULES for code, each in _FOLDERS.items()}


def is_cold_formed(section: Section) -> bool:
    """An open section folded from sheet. Tubes follow the main standard however they are made."""
    return section.shape in (Shape.LIPPED_CHANNEL, Shape.Z) or (
        section.fabrication is Fabrication.COLD_FORMED and section.shape not in TUBES + SOLID
    )


def standard_for(section: Section, code: Code) -> SteelStandard:
    return nbr14762_2010.STANDARD if is_cold_formed(section) else EDITIONS[code]
