"""What a calculation sheet shows beside a value: its symbol, and the formula that gives it.

A clause hands its steps over with its result. Symbols are listed in the ``symbols.py`` of the
clause's or the check's folder, where the report finds them.
"""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Step:
    """How one value follows from others.

    The formula is a Python expression in the keys of the check's working, its ``demand`` and
    ``capacity``, and the section's properties. Of the steps for a key, the first that applies and
    has all its values is shown. The tests evaluate each against the figure beside it.
    """

    key: str
    formula: str = ""
    when: str = ""  # a chain such as "lp < lb <= lr", of keys, numbers and their quotients
    constant: float | None = None  # in place of a formula: a modulus that the standard fixes


Steps = tuple[Step, ...]

Symbols = dict[str, tuple[str, str]]
"""The symbol and the meaning of each key, in the order of a hand calculation.

A key stands alone, or as "check.key" where it means something else in that check or topic. In a
symbol, ``_`` starts a subscript.
"""


def moduli(*, e: float, g: float) -> Steps:
    """Resistances take the standard's E and G, whatever the model's material says."""
    return Step("e", constant=e), Step("g", constant=g)
