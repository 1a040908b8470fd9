"""What tests ask of notes, findings and calculations."""

import math

from workers.calcs.registry import find_calculation


def said(notes, words):
    return any(words in str(note) for note in notes)


def checks(found):
    """The checks of a verification, or of one of its members, by id."""
    assert all(c.utilisation is None or math.isfinite(c.utilisation) for c in found.checks)
    assert len({check.id for check in found.checks}) == len(found.checks)
    return {check.id: check for check in found.checks}


def check_of(found, name):
    (check,) = (check for check in found.checks if check.id == name)
    return check


def gaps(found):
    return " | ".join(str(note) for note in found.gaps)


def calculated(name, given=None, /, **more):
    """The values of one of the calculations of `esteio calc`."""
    return find_calculation(name).run((given or {}) | more).values
