"""The global stability of a concrete frame: its checks, and its record."""

import math
from dataclasses import replace
from typing import Any

from calc_core.analysis.direct import is_concrete_frame
from calc_core.analysis.solution import Analyses, Diagrams
from calc_core.checks.precast import questions
from calc_core.checks.precast.building import Building
from calc_core.checks.precast.curve import LIMITS, curves
from calc_core.checks.precast.erection import check_erection
from calc_core.checks.precast.frames import frame_rows, storey_rows
from calc_core.checks.precast.overall import Outcome, Overall, alpha_limit
from calc_core.checks.precast.prepare import Prepared
from calc_core.checks.precast.pushes import design_pushes
from calc_core.codes import nbr6118
from calc_core.messages import Note, say
from calc_core.model.options import Options
from calc_core.results import Check, Findings, Record, Status, status_of

_UNITS = {
    **dict.fromkeys(("vertical_load", "horizontal_load", "least_horizontal_load"), "N"),
    **dict.fromkeys(("storey_shear", "tie_force", "peripheral_tie", "internal_tie"), "N"),
    **dict.fromkeys(("overturning_moment", "added_moment"), "N*m"),
    **dict.fromkeys(("top_sway", "second_order_top_sway", "service_sway"), "m"),
    **dict.fromkeys(("height", "drift", "position"), "m"),
    "stiffness": "N/m",
}

Values = dict[str, Any]


def check_global_stability(
    prepared: Prepared,
    analyses: Analyses,
    options: Options,
    findings: Findings,
    *,
    recorded: bool = True,
) -> Diagrams | None:
    """Return the forces that are amplified by γz, if that method applies."""
    structure = prepared.structure
    if len(structure.levels) < 2 or not is_concrete_frame(structure.members):
        return None
    building = Building(structure, analyses, options)
    pushes = design_pushes(structure, analyses.cases.applied, building.axes)
    if not pushes:
        return None
    overall = Overall(building, prepared, pushes, compared=recorded)
    governing = overall.governing()
    worst = max(governing, key=lambda each: each.sway.ratio)
    found = []
    if prepared.options.curve:
        found = curves(building, prepared, [each.design for each in governing])
    check = _check(worst, found)
    if len(structure.levels) - 1 < nbr6118.LEAST_STOREYS:
        check = _of_a_low_frame(check, prepared, options, findings)
    findings.checks.append(check)
    _say_assumptions(overall.outcomes, findings)
    erection = check_erection(building, prepared, analyses.cases.applied, findings)
    if not recorded:
        return None

    values = {key: worst.row[key] for key in ("gamma_z", "gamma_z_class", "amplification")}
    values |= {"gamma_z_combination": worst.row["combination"]}
    values |= _by_axis(overall.outcomes, governing) | {"alpha_limit": alpha_limit(structure)}
    values |= _least_alpha_r(found) | erection
    if drift := findings.records.get("drift"):
        values["service_sway"] = drift.values["total"]["drift"]
    values["gamma_z_combinations"] = [each.row for each in overall.outcomes]
    values |= _storeys_and_frames(building, overall, governing) | {"curves": found}
    earlier = findings.records.get("stability", Record())
    findings.records["stability"] = earlier.merged(Record(values, _UNITS))
    return overall.amplified()


def _check(worst: Outcome, found: list[Values]) -> Check:
    gamma, limit = worst.sway.gamma_z, nbr6118.GREATEST_GAMMA_Z
    status = status_of(gamma / limit)
    remedy = _remedy(worst.row["direction"], found) if status is Status.FAIL else None
    if math.isinf(gamma):
        remedy = say("γz has no finite value, as ΔM passes M1. {remedy}", remedy=remedy)
    return Check(
        id="gamma_z",
        clause=nbr6118.GAMMA_Z_CLAUSE,
        combination=worst.row["combination"],
        demand=gamma,
        capacity=limit,
        utilisation=gamma / limit,
        status=status,
        working=Record(
            {k: v for k, v in worst.row.items() if k != "combination"},
            _UNITS,
            nbr6118.GAMMA_Z_STEPS,
        ),
        remedy=remedy,
    )


def _of_a_low_frame(
    check: Check, prepared: Prepared, options: Options, findings: Findings
) -> Check:
    """γz is no limit on a low frame that is cast in place: the second-order analysis judges it.

    Beyond 1.30 that analysis hangs on the cracked stiffness, which is then a question. A precast
    frame keeps the limit at any height, as its connections or cantilevers sway like a tall one.
    """
    text = say(
        "NBR 6118 gives γz for four storeys or more. For this lower frame it is only a guide: "
        "rely on the second-order analysis"
    )
    findings.assumptions.append(Note(text))
    if not options.second_order:
        return replace(check, status=Status.PARTIAL) if check.status is Status.PASS else check
    if check.status is Status.PASS or check.demand == math.inf or prepared.is_precast:
        return check
    for index in () if prepared.options.factors_stated else prepared.softening:
        findings.members[index].gaps.append(questions.low_frame())
    return replace(check, capacity=None, utilisation=None, status=Status.PASS, remedy=None)


def _remedy(axis: str, found: list[Values]) -> str:
    least = [each["least_alpha_r"][-1]["alpha_r"] for each in found if each["direction"] == axis]
    if not least:
        return say("Stiffen the frame along {axis}, or add walls or bracing", axis=axis)
    if least[0] is None:
        return say(
            "Not even rigid connections bring γz along {axis} down to 1.30: enlarge the columns "
            "or beams, or add walls or bracing",
            axis=axis,
        )
    return say(
        "Connections with αR of at least {alpha_r:.3f} bring γz along {axis} down to 1.30",
        alpha_r=least[0],
        axis=axis,
    )


def _say_assumptions(outcomes: list[Outcome], findings: Findings) -> None:
    if axes := sorted({each.design.push.axis for each in outcomes if each.design.least}):
        text = say(
            "Where a combination has less horizontal load along {axes}, γz is measured under 0.5% "
            "of its vertical load",
            axes=", ".join(axes),
        )
        findings.assumptions.append(Note(text, "wind"))
    for each in outcomes:
        moments = each.design.push.weights * each.sway.heights
        if moments[each.sway.part].sum() < 0.95 * moments.sum():
            text = say("The model has parts that sway separately: γz is that of the worst")
            findings.assumptions.append(Note(text, "analysis.diaphragms"))
            break


def _by_axis(outcomes: list[Outcome], governing: list[Outcome]) -> Values:
    values: Values = {}
    for each in governing:
        axis = each.row["direction"]
        alphas = [o.row["alpha"] for o in outcomes if o.row["direction"] == axis and o.row["alpha"]]
        values[f"gamma_z_{axis.lower()}"] = each.sway.gamma_z
        values[f"alpha_{axis.lower()}"] = max(alphas, default=None)
    return values


def _least_alpha_r(found: list[Values]) -> Values:
    """For every direction at once."""
    values: Values = {}
    for number, limit in enumerate(LIMITS if found else ()):
        least = [each["least_alpha_r"][number]["alpha_r"] for each in found]
        values[f"reaches_{100 * limit:.0f}"] = None not in least
        values[f"least_alpha_r_{100 * limit:.0f}"] = None if None in least else max(least)
    return values


def _storeys_and_frames(building: Building, overall: Overall, governing: list[Outcome]) -> Values:
    standing = [each for each in governing if math.isfinite(each.sway.delta_m)]
    values: Values = {"storeys": [], "frames": []}
    for each in standing:
        rows = storey_rows(building, each.design.push, each.sway)
        values["storeys"] += rows
        greatest = max((row["slenderness"] for row in rows), default=None)
        values[f"slenderness_{each.design.push.axis.lower()}"] = greatest
    if standing and len(building.axes) > 1:
        for each, reactions in zip(standing, overall.reactions(standing), strict=True):
            values["frames"] += frame_rows(building, each.design.push, reactions)
    for kind in ("peripheral", "internal"):
        forces = [row["tie_force"] for row in values["frames"] if row.get("tie") == kind]
        values[f"{kind}_tie"] = max(forces, default=None)
    return values
