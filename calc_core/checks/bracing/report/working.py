"""The working of the brace checks: the clause for one member, then all that share its bracing."""

import re
from typing import Any

from calc_core.checks.bracing.clauses.systems import BraceTest
from calc_core.checks.bracing.clauses.torsional import SlabHold
from calc_core.checks.bracing.values import TWIST, UNITS, stiffness_keys
from calc_core.codes import bracing
from calc_core.codes.bracing import Edition
from calc_core.model.member import Member
from calc_core.results import Record
from calc_core.sheets import Step

Values = dict[str, Any]


def brace_working(edition: Edition, test: BraceTest, told: Values, *, strength: bool) -> Record:
    """``told`` is what the check says besides. The demand is that of the whole bracing system."""
    amount = "strength" if strength else "stiffness"
    kinds = {"column": test.terms.get("n_sd", 0) > 1, "beam": test.terms["m_sd"] > 1}
    lateral = bracing.lateral_formulas(edition, nodal=test.n > 0, **kinds)
    formulas = bracing.torsional_formulas(edition) if test.plane == TWIST else lateral
    if not (own := getattr(test.own, amount)) or not (formula := getattr(formulas, amount)):
        return Record(told, UNITS)
    terms = test.terms | {"brace_count": test.n, "gamma_r": bracing.stiffness_factor(edition)}
    key = stiffness_keys(test.plane)[2 * strength].replace("required", "own")
    shared = {key: own, "sharing_factor": getattr(test.system.need, amount) / own}
    steps = (Step(key, formula), Step("demand", f"sharing_factor * {key}"))
    return Record(told | _named_in(formula, terms) | shared, UNITS, steps)


def _named_in(formula: str, terms: Values) -> Values:
    names = re.findall(r"\w+", formula)
    return {name: value for name, value in terms.items() if name in names}


def slab_workings(edition: Edition, hold: SlabHold, member: Member) -> dict[str, Record]:
    """Of stiffness and of strength, where a slab holds a beam against twist through its web."""
    assert member.section is not None
    terms = bracing.slab_terms(edition, member.section, member.material) | {"m_sd": hold.moment}
    terms |= {"gamma_r": bracing.stiffness_factor(edition)}
    terms |= {"e": member.material.e, "fy": member.material.fy or 0.0}
    needed, given = bracing.continuous_formulas(edition), bracing.WEB_FORMULAS
    workings = {}
    for amount in ("stiffness", "strength"):
        demand, capacity = getattr(needed, amount), getattr(given, amount)
        told = {"kind": bracing.Kind.TORSIONAL_CONTINUOUS.value}
        steps = (Step("demand", demand), Step("capacity", capacity))
        workings[amount] = Record(told | _named_in(f"{demand} {capacity}", terms), UNITS, steps)
    return workings
