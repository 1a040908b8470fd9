"""The checks of columns of one kind, and the steel that they need."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from calc_core.arrays import Floats, Ints
from calc_core.checks.concrete.bars.cage import Cage
from calc_core.checks.concrete.bars.layouts import bar_area, widest_gap
from calc_core.checks.concrete.columns.moments import Pieces
from calc_core.checks.concrete.columns.ratios import RATIOS, Ratios
from calc_core.checks.concrete.columns.strength import Loaded, axes_of, least_side
from calc_core.checks.concrete.columns.strips import in_strips, is_wall, with_strips
from calc_core.checks.concrete.cuts import Cuts, Rated, add_worst
from calc_core.checks.concrete.detailing import (
    at_worst,
    broken,
    class_rule,
    greatest_steel,
    least_stirrups,
    rule,
    spaced,
    worked,
)
from calc_core.checks.concrete.kind import Kind
from calc_core.checks.concrete.section.outline import ACROSS, UP
from calc_core.checks.concrete.section.strains import Reinforced
from calc_core.checks.concrete.section.surface import Surface, surface_of
from calc_core.checks.concrete.stirrups import Web, check_webs, twist_of
from calc_core.codes.nbr6118 import columns
from calc_core.messages import say
from calc_core.ragged import best_of, greatest
from calc_core.results import Findings
from calc_core.sheets import Step

_THINNEST_TIE = 0.005  # 18.4.3
_CLEAR_OF_LAPS = 0.15  # of a piece, at each end


@dataclass(frozen=True, eq=False)
class Columns:
    """Arrays have an entry for each member."""

    members: Ints
    needed: Floats
    provided: Floats | None  # at its weakest
    surfaces: list[Surface]  # of its bars, or else of a ratio of steel that is enough
    angles: Floats  # of its governing moment
    slenderness: Floats
    compression: Floats  # the greatest


def design_columns(
    kind: Kind,
    cage: Cage,
    cuts: Cuts,
    loaded: tuple[Pieces, Pieces | None],
    findings: Findings,
    *,
    thin: bool,
) -> Columns:
    """``loaded`` are the members' pieces, under design and lasting loads. ``thin`` applies γn."""
    members, edged = cuts.members, in_strips(kind, loaded[0])
    pieces = with_strips(kind, loaded[0], edged)
    lasting = loaded[1] and with_strips(kind, loaded[1], edged)
    owner = np.searchsorted(members, pieces.member)
    pull = cuts.greatest(twist_of(kind, cage, cuts).pull)[:, owner]
    factor = columns.thin_column_factor(least_side(kind)) if thin else 1.0
    every = Loaded(kind, pieces, lasting, pull, factor)
    ratios = _ratios(kind, kind.fyk(cage))

    nd = greatest(owner, factor * pieces.compression.max(axis=0) * ~pieces.strip, len(members))
    least = columns.least_steel(nd, area=kind.own.area, fyd=kind.fyd(cage))
    needed = np.maximum(
        greatest(owner, ratios.needed(every.usage, len(owner)), len(members)), least
    )
    known = cage.bottom and cage.top
    if known:
        groups = list(_as_reinforced(kind, cage, pieces))
    else:
        groups = [(np.arange(len(owner)), ratios.surface(len(RATIOS) - 1))]
    basis = cage.origin if known else "greatest allowed"
    rated = [every.take(own).rated(surface, cuts.names, basis) for own, surface in groups]
    usage, angles, number = np.zeros((3, len(owner)))
    for k, ((own, _), each) in enumerate(zip(groups, rated, strict=True)):
        usage[own], angles[own], number[own] = each.usage, each.values["moment_angle"], k
    worst = best_of(owner, usage, len(members))
    for (own, _), each in zip(groups, rated, strict=True):
        each.add(pieces.member[own], findings, np.isin(own, worst))

    slenderness = greatest(owner, np.max([b.slenderness for b in every.bent], axis=0), len(members))
    _check_slenderness(kind, members, slenderness, nd, findings)
    if known:
        surfaces = [groups[int(k)][1] for k in number[worst]]
        provided = np.full(len(members), min(each.section.areas.sum() for _, each in groups))
    else:
        steps = np.searchsorted(ratios.steel, needed * (1 - 1e-9)).clip(max=len(RATIOS) - 1)
        surfaces, provided = [ratios.surface(step) for step in steps.tolist()], None
    return Columns(members, needed, provided, surfaces, angles[worst], slenderness, nd)


def _ratios(kind: Kind, fyk: float) -> Ratios:
    """In the section's own axes, as the moments of pieces are."""
    region = kind.own.mapped(np.array(kind.turn).T)
    return Ratios(region, kind.concrete, c1=kind.c1(int(kind.web.size.argmin())), fyk=fyk)


def _as_reinforced(kind: Kind, cage: Cage, pieces: Pieces) -> Iterator[tuple[Ints, Surface]]:
    """The pieces that have each set of bars. A drawn piece has those of its weakest cut."""
    cuts = np.zeros(len(pieces.member), dtype=np.intp)
    if cage.x is not None:
        margin = (0.5 - _CLEAR_OF_LAPS) * (pieces.end - pieces.start)
        beyond = (np.abs(cage.x[:, None] - (pieces.start + pieces.end) / 2) - margin).clip(0)
        cuts = (cage.areas.sum(axis=1).round(7)[:, None] + beyond).argmin(axis=0)
    back = np.array(kind.turn)
    region = kind.own.mapped(back.T)
    for cut in np.unique(cuts).tolist():
        there = cage.areas[cut] > 0
        places, areas = cage.places[cut, there] @ back, cage.areas[cut, there]
        section = Reinforced(region, kind.concrete, places, areas, kind.fyk(cage))
        yield np.flatnonzero(cuts == cut), surface_of(section)


def _check_slenderness(
    kind: Kind, members: Ints, slenderness: Floats, nd: Floats, findings: Findings
) -> None:
    nu = nd / (kind.section.area * kind.concrete.fcd)
    radius = min(axis.radius for axis in axes_of(kind))
    Rated(
        id="slenderness",
        clause=columns.SLENDERNESS_CLAUSE,
        demand=slenderness,
        capacity=np.array(columns.GREATEST_SLENDERNESS),
        values={"nu": nu, "radius_minor": radius},
        remedy=say("Enlarge it, or hold it between its ends"),
    ).add(members, findings, (nu >= columns.LIGHTLY_LOADED) & (slenderness > columns.COUPLED_UP_TO))


def check_ties(kind: Kind, cage: Cage, cuts: Cuts, found: Columns, findings: Findings) -> Floats:
    """Shear, torsion and detailing. Returns the ties that each member needs, as two legs."""
    side = least_side(kind)
    across, up = (
        Web(kind, cage, cuts, axis, d=float(kind.web.size[axis]) - kind.c1(axis))
        for axis in (ACROSS, UP)
    )
    stirrups = check_webs((across, up), twist_of(kind, cage, cuts), findings)
    rules = _size_rules(kind) + _steel_rules(kind, cage, found)
    sizes = cage.diameters[cage.diameters > 0]
    thinnest = sizes.min(initial=np.inf)
    widest = columns.greatest_tie_spacing(b=side, bar=thinnest)
    text = say("Set its stirrups closer")
    for web in (across, up):
        least = web.least * (web.needed.max(axis=0) > 0)
        stirrups = np.maximum(stirrups, least)
        if web.provided is not None:
            rules.append(least_stirrups(web, columns.BARS_CLAUSE, least))
    if cage.hoops is not None:
        spacing = at_worst(cuts, cage.hoops.spacing, widest)
        rules += spaced(
            worked(
                rule("stirrup spacing", columns.BARS_CLAUSE, *spacing, "m", text),
                Step("capacity", "min(spacing_cap, least_side, 12 * thinnest_bar)"),
                Step("capacity", "min(spacing_cap, least_side)"),
                spacing_cap=columns.WIDEST_TIES,
                least_side=side,
                **({"thinnest_bar": thinnest} if sizes.size else {}),
            )
        )
        tie, text = max(_THINNEST_TIE, sizes.max(initial=0.0) / 4), say("Use thicker stirrups")
        size = cage.hoops.diameter + 1e-4
        rules += broken(rule("least tie", columns.BARS_CLAUSE, tie, size, "m", text))
    ties = 2 * bar_area(_THINNEST_TIE) / widest
    if is_wall(kind):
        for_wall = _wall_ties(kind, cage, cuts, found)
        ties = np.maximum(ties, for_wall.demand)
        rules += [for_wall] if cage.hoops else []
    add_worst(rules, cuts.members, findings)
    return np.maximum(cuts.greatest(stirrups), ties)


def _wall_ties(kind: Kind, cage: Cage, cuts: Cuts, found: Columns) -> Rated:
    """The legs along its two faces, against the longitudinal steel that it needs."""
    legs = cage.hoops.legs[UP] if cage.hoops else 0.0
    steel, length = found.needed, kind.section.depth
    least, provided = columns.WALL_TIES * steel / length, at_worst(cuts, 1.0, legs)[1]
    text = say("Set its stirrups closer")
    return worked(
        rule("wall ties", columns.WALL_TIES_CLAUSE, least, provided, "m2/m", text),
        Step("demand", f"{columns.WALL_TIES:g} * longitudinal_needed / depth"),
        longitudinal_needed=steel,
    )


def _size_rules(kind: Kind) -> list[Rated]:
    text = say("Enlarge it to a side of 14 cm and an area of 360 cm², at the least")
    return broken(
        rule("least side", columns.SIZE_CLAUSE, columns.LEAST_SIDE, least_side(kind), "m", text),
        rule("least area", columns.SIZE_CLAUSE, columns.LEAST_AREA, kind.section.area, "m2", text),
        class_rule(kind),
    )


def _steel_rules(kind: Kind, cage: Cage, found: Columns) -> list[Rated]:
    area, ratio, clause = kind.own.area, columns.GREATEST_STEEL, columns.STEEL_CLAUSE
    if found.provided is None:
        steel = np.minimum(found.needed, ratio * area)  # past it, the interaction says why it fails
        return [greatest_steel(clause, steel, ratio=ratio, area=area)]
    least = columns.least_steel(found.compression, area=area, fyd=kind.fyd(cage))
    most, text = cage.areas.sum(axis=1).max(), say("Give it at least the least steel")
    thinnest = cage.diameters[cage.diameters > 0].min() + 1e-4
    thicker, closer = say("Use bars of at least 10 mm"), say("Add bars along its faces")
    gaps = {
        each: widest_gap(each.section.region, each.section.places) for each in {*found.surfaces}
    }
    gap = np.array([gaps[each] for each in found.surfaces])
    widest = columns.greatest_bar_spacing(least_side(kind))
    return [
        greatest_steel(clause, most, ratio=ratio, area=area),
        worked(
            rule("least steel", clause, least, found.provided, "m2", text),
            Step("demand", f"max(0.15 * n_sd / fyd, {columns.LEAST_STEEL:g} * a_c)"),
            n_sd=found.compression,
            fyd=kind.fyd(cage),
            a_c=area,
        ),
        *broken(
            rule("least bar", columns.BARS_CLAUSE, columns.THINNEST_BAR, thinnest, "m", thicker)
        ),
        *spaced(rule("bar spacing", columns.BARS_CLAUSE, gap, widest, "m", closer)),
    ]
