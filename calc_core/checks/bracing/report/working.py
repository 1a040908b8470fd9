"""The working of the brace checks: the clause for one member, then all that share its bracing."""

import re
from typing import Any

from calc_core.checks.bracing.clauses.systems import BraceTest
from calc_core.checks.bracing.clauses.torsional import SlabHold
from calc_core.checks.bracing.values import TWIST, UNITS, stiffness_keys
from calc_core.codes import bracing
from calc_core.codes.bracing import Edition, Need
from calc_core.model.member import Member
from calc_core.results import Record
from calc_core.sheets import Step

Values = dict[str, Any]


def brace_working(edition: Edition, test: BraceTest, told: Values, *, strength: bool) -> Record:
    """``told`` is what the check says besides. The demand is that of the whole bracing system."""
    terms, own, formulas = (_torsional if test.plane == TWIST else _lateral)(edition, test)
    whole = test.system.needs[edition]
    if strength:
        amount, total, formula = own.strength, whole.strength, formulas.strength
    else:
        amount, total, formula = own.stiffness, whole.stiffness, formulas.stiffness
    if not amount:
        return Record(told, UNITS)
    key = stiffness_keys(test.plane)[2 * strength].replace("required", "own")
    used = _named_in(formula, terms)
    steps = (Step(key, formula), Step("demand", f"sharing_factor * {key}"))
    return Record(told | used | {key: amount, "sharing_factor": total / amount}, UNITS, steps)


def _named_in(formula: str, terms: Values) -> Values:
    names = re.findall(r"\w+", formula)
    return {name: value for name, value in terms.items() if name in names}


def _lateral(edition: Edition, test: BraceTest) -> tuple[Values, Need, bracing.Formulas]:
    """A beam-column adds what a column needs to what a beam needs."""
    column = {"n_sd": test.axial, "lb": test.lb}
    beam = {"m_sd": test.moment, "lb": test.lb, "ho": test.ho, "cd": test.cd}
    terms: Values = {"gamma_r": bracing.stiffness_factor(edition), "brace_count": test.n}
    own, parts = Need(0.0, 0.0), []
    if test.axial > 1:
        terms |= column
        parts.append(bracing.column_formulas(edition, nodal=test.n > 0))
        own += (
            bracing.column_nodal(edition, **column, n=test.n)
            if test.n
            else bracing.column_relative(edition, **column)
        )
    if test.moment > 1:
        terms |= beam
        parts.append(bracing.beam_formulas(edition, nodal=test.n > 0))
        own += (bracing.beam_nodal if test.n else bracing.beam_relative)(edition, **beam)
    strength, stiffness = (part.strength for part in parts), (part.stiffness for part in parts)
    return terms, own, bracing.Formulas(" + ".join(strength), " + ".join(stiffness))


def _torsional(edition: Edition, test: BraceTest) -> tuple[Values, Need, bracing.Formulas]:
    terms = {"m_sd": test.moment, "lb": test.lb, "ho": test.ho, "ei_y": test.ei_y}
    own = bracing.torsional(edition, **terms, share=test.spacing, cb=1.0)
    terms |= {"gamma_r": bracing.stiffness_factor(edition), "brace_spacing": test.spacing}
    return terms, own, bracing.torsional_formulas(edition)


def slab_workings(edition: Edition, hold: SlabHold, member: Member) -> tuple[Record, Record]:
    """Of stiffness and of strength, where a slab holds a beam against twist through its web."""
    assert member.section is not None
    terms = bracing.slab_terms(edition, member.section, member.material) | {"m_sd": hold.moment}
    terms |= {"gamma_r": bracing.stiffness_factor(edition)}
    terms |= {"e": member.material.e, "fy": member.material.fy or 0.0}
    needed, given = bracing.continuous_formulas(edition), bracing.WEB_FORMULAS

    def working(demand: str, capacity: str) -> Record:
        used = _named_in(f"{demand} {capacity}", terms)
        steps = (Step("demand", demand), Step("capacity", capacity))
        return Record({"kind": bracing.Kind.TORSIONAL_CONTINUOUS.value, **used}, UNITS, steps)

    return working(needed.stiffness, given.stiffness), working(needed.strength, given.strength)
