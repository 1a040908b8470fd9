"""Shear (5.4.3), torsion (5.5.2) and interaction (5.5.1) of NBR 8800:2024. Only kv changed."""

from calc_core.codes.nbr8800_2008 import shear as edition_2008
from calc_core.codes.nbr8800_2024.kept import kept
from calc_core.codes.steel.standard import Bar, Resistance, Value

shear_minor = kept(edition_2008.shear_minor)
torsion = kept(edition_2008.torsion)
interaction = kept(edition_2008.interaction)


def _web_kv(aspect: float, slenderness: float) -> float:
    """kv from a/h, 5.4.3.1."""
    return 5 + 5 / aspect**2 if aspect <= 3 else 5.34


def shear_major(bar: Bar, span: Value) -> Resistance:
    """VRd along the web."""
    return kept(edition_2008.shear_major)(bar, span, web_kv=_web_kv)
