"""What a file holds that cannot be analysed, and that the settings agree to leave out."""

from dataclasses import replace

from calc_core.messages import Note
from calc_core.model.options import LeftOut
from calc_core.model.structure import Structure


def leaving_out(structure: Structure, left_out: tuple[LeftOut, ...]) -> Structure:
    """It is no longer a doubt, but the results still say it."""
    stated = [note for note in structure.guesses if note.kind in left_out]
    return replace(
        structure,
        guesses=tuple(note for note in structure.guesses if note.kind not in left_out),
        warnings=(*structure.warnings, *(Note(note.text, note.setting) for note in stated)),
    )
