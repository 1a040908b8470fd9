"""Least sizes, and least and greatest steel. A member's check is the rule that it comes nearest."""

import numpy as np

from calc_core.arrays import Floats, Numbers
from calc_core.checks.concrete.beams.bending import ZONE
from calc_core.checks.concrete.beams.strength import Beams
from calc_core.checks.concrete.cuts import Cuts, Rated, add_worst
from calc_core.checks.concrete.kind import Kind
from calc_core.checks.concrete.section.outline import UP
from calc_core.checks.concrete.stirrups import Web
from calc_core.codes.nbr6118 import beams, shear
from calc_core.codes.nbr6118.materials import DURABILITY
from calc_core.messages import say
from calc_core.results import Findings

_AS_DRAWN = 1.02  # bars are drawn and rounded to within this


def rule(name: str, clause: str, demand: Numbers, capacity: Numbers, unit: str, text: str) -> Rated:
    """``text`` names the rule for the reader, and says what to do if it is broken."""
    return Rated(
        id="detailing",
        clause=clause,
        demand=np.asarray(demand),
        capacity=np.asarray(capacity),
        unit=unit,
        values={"rule": name},
        remedy=text,
    )


def at_worst(cuts: Cuts, demand: Numbers, capacity: Numbers) -> tuple[Floats, Floats]:
    """Each member's, from values at every cut."""
    demands, capacities = (np.broadcast_to(each, cuts.x.shape) for each in (demand, capacity))
    cut = cuts.peak(demands / np.maximum(capacities, 1e-12))
    return demands[cut], capacities[cut]


def broken(*rules: Rated) -> list[Rated]:
    """A size is allowed or it is not: it is no measure of how hard a member works."""
    return [each for each in rules if (each.usage > 1 + 1e-3).any()]


def class_rule(kind: Kind) -> Rated:
    least = DURABILITY[kind.exposure].least_fck
    text = say("Use a class of concrete that its exposure allows")
    return rule("least class", beams.CLASS_CLAUSE, least, kind.concrete.fck, "Pa", text)


def stirrup_rules(web: Web, least: Numbers) -> list[Rated]:
    """For stirrups that are known. ``least`` is their least area, at each cut."""
    hoops, cuts = web.cage.hoops, web.cuts
    if hoops is None or web.provided is None:
        return []
    widest = shear.greatest_spacing(web.force.max(axis=0), vrd2=web.struts, d=web.d)
    area, spacing = at_worst(cuts, least, web.provided), at_worst(cuts, hoops.spacing, widest)
    text = say("Set its stirrups closer")
    return [
        rule("least stirrups", shear.SPACING_CLAUSE, *area, "m2/m", text),
        *spaced(rule("stirrup spacing", shear.SPACING_CLAUSE, *spacing, "m", text)),
    ]


def spaced(spacing: Rated) -> list[Rated]:
    """Stirrups are often set at the greatest spacing, so it is shown only if it is passed."""
    return [spacing.only(spacing.usage > _AS_DRAWN)]


def skin_steel(kind: Kind) -> float:
    """On each side of a deep beam, 17.3.5.2.3."""
    depth = float(kind.web.size[UP])
    per_metre = min(beams.SKIN_STEEL * kind.web_widths[UP], beams.GREATEST_SKIN)
    return per_metre * depth if depth > beams.SKIN_ABOVE + 1e-3 else 0.0


def check_beam_detailing(design: Beams, others: list[Rated], findings: Findings) -> None:
    kind, cuts = design.kind, design.cuts
    unknown = not (design.cage.bottom or design.cage.top)
    total = sum(map(design.steel, design.upright)) + design.sides * unknown
    if design.cage.x is not None:  # laps do not count
        total = np.minimum(total, (design.cage.areas * design.cage.anchored).sum(axis=1))
    most = at_worst(cuts, total, beams.GREATEST_STEEL * kind.web.area)
    thinnest = beams.LEAST_WIDTH * (not kind.material.precast)
    widen = say("Widen it to at least 12 cm")
    rules = [
        rule("greatest steel", beams.GREATEST_STEEL_CLAUSE, *most, "m2", say("Enlarge it")),
        *broken(
            rule("least width", beams.WIDTH_CLAUSE, thinnest, kind.web_widths[UP], "m", widen),
            class_rule(kind),
        ),
        *stirrup_rules(design.web, design.web.least),
        *_least_steel(design),
        *others,
    ]
    add_worst(rules, cuts.members, findings)


def _least_steel(design: Beams) -> list[Rated]:
    """At each face's most stretched cut. A face that is barely used needs twice what it takes."""
    cuts, rules = design.cuts, []
    peaks = {sense: each.tension.max(axis=0) for sense, each in design.upright.items()}
    for sense, flexure in design.upright.items():
        if flexure.provided is not None:
            cut = cuts.peak(peaks[sense])
            main = peaks[sense][cut] >= np.maximum(cuts.greatest(peaks[-sense]), 1e-12)
            least = np.minimum(flexure.least, np.where(main, np.inf, 2 * peaks[sense][cut]))
            area, text = flexure.provided.area[cut], say("Give it at least the least steel")
            rules.append(rule("least steel", beams.LEAST_STEEL_CLAUSE, least, area, "m2", text))
    if design.cage.x is not None and (skin := skin_steel(design.kind)):
        sides = design.cage.areas.sum(axis=1) - sum(map(design.steel, design.upright))
        within = 2 * skin * (1 - 2 * ZONE)  # the rest counts among the top and bottom bars
        text = say("Add skin bars to its sides")
        rules += broken(rule("skin steel", beams.SKIN_CLAUSE, within, np.median(sides), "m2", text))
    return rules
