"""The deflection of spans, with cracking by Branson's formula and with creep.

The analysis gives each span's deflection on its gross section. That is scaled by the stiffness of
the cracked one, from its middle and its continuous ends.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calc_core.arrays import Bools, Floats, Ints, Numbers
from calc_core.checks.concrete.beams.cracks import cracking_modulus
from calc_core.checks.concrete.beams.spans import Spans
from calc_core.checks.concrete.beams.strength import Beams
from calc_core.checks.concrete.cuts import Rated, entries_of
from calc_core.checks.concrete.section.face import Layers
from calc_core.checks.concrete.section.outline import UP
from calc_core.codes.nbr6118 import service
from calc_core.codes.nbr6118.combinations import Duration
from calc_core.codes.nbr6118.materials import ES
from calc_core.messages import say
from calc_core.model.structure import Structure
from calc_core.results import Findings
from calc_core.sheets import Step

# Where no bars are known, the steel that is tried in turn: a factor on that in tension, and that in
# compression over Ac.
_LADDER = np.column_stack(
    [
        [1, 1.05, 1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5, 3.5, 20],
        np.array([0, 0.5, 1, 2, 3, 4, 6, 8, 10, 12, 15]) / 1000,
    ]
)
_MOST_IN_TENSION = 0.025  # of Ac: more is better spent in compression, against creep
_CRITERIA = ("total", "live load", "after masonry")

_STEPS = (
    Step("immediate", "elastic * elastic_stiffness / equivalent_stiffness"),
    Step("demand", "immediate * (1 + alpha_f) - before_masonry"),
    Step("demand", "immediate * (1 + alpha_f)"),
)


class _Stiffness(NamedTuple):
    """At some cuts."""

    ei: Floats  # (2, cuts): under the lasting load, and under all of it
    elastic: Floats  # that of the analysis
    creep: Floats
    cracking_moment: Floats
    gross: Floats
    cracked: Floats
    tension: Floats  # the steel taken
    compression: Floats


@dataclass(frozen=True, eq=False)
class _Probes:
    """(3, spans): each span's most bent section, and its ends."""

    design: Ints  # among the designs, or -1
    cut: Ints
    moments: Floats  # (2, 3, spans): lasting, and with all the live load
    weight: Floats


def check_deflections(
    structure: Structure,
    readings: Sequence[Spans],
    designs: Sequence[Beams],
    masonry: Bools,
    findings: Findings,
) -> None:
    """``masonry`` marks the members under walls. Steel that is not known is raised to suit."""
    designed = np.zeros(len(structure.members), dtype=bool)
    for beams in designs:
        designed[beams.cuts.members] = True
    stated = np.array([member.deflection_limit for member in structure.members], dtype=float)
    found = []
    for spans in readings:
        members = spans.layout.member
        if len(members):
            probes = _probes(spans, designs)
            rated = _rated(spans, designs, probes, stated[members], masonry[members])
            wanted = designed[members] & (stated[members] != 0)
            found.append((members, rated, np.where(wanted, rated.usage, -1.0)))
    worst = np.zeros(len(designed))
    for members, _, usage in found:
        np.maximum.at(worst, members, usage)
    for members, rated, usage in found:
        chosen = np.zeros(len(members), dtype=bool)
        candidates = np.flatnonzero(usage >= worst[members])
        chosen[candidates[np.unique(members[candidates], return_index=True)[1]]] = True
        worst[members[chosen]] = np.nan
        rated.add(members, findings, chosen)


def _probes(spans: Spans, designs: Sequence[Beams]) -> _Probes:
    """For each entry of the spans' layout. Of a beam's slices, the nearest stands for a place."""
    runs, own = spans.runs, spans.number[spans.layout.station]
    stations = spans.probes[:, own]
    members, x = runs.member[stations], spans.service.solution.diagrams.x[0, runs.station[stations]]
    design, cut, apart = np.full_like(members, -1), np.zeros_like(members), np.full(x.shape, np.inf)
    for number, flat in enumerate(entries_of(members.ravel(), [e.cuts.members for e in designs])):
        if len(flat):
            mine = np.unravel_index(flat, members.shape)
            nearest = designs[number].nearest(members[mine], x[mine])
            distance = np.abs(designs[number].cuts.x[nearest] - x[mine])
            closer = distance < apart[mine]
            at = (mine[0][closer], mine[1][closer])
            design[at], cut[at], apart[at] = number, nearest[closer], distance[closer]
    lasting = whole = spans.lasting[stations]
    if spans.service.rows(Duration.LIVE):
        dead, live = (spans.service.diagrams(k) for k in (Duration.PERMANENT, Duration.LIVE))
        whole = (spans.moments(dead) + spans.moments(live))[stations]
        whole = np.sign(lasting) * np.maximum(np.abs(lasting), np.sign(lasting) * whole)
    held = (-lasting[1:] / np.maximum(np.abs(lasting[0]), 1e-9)).clip(0, 1)
    ends = service.END_WEIGHT * held * ~spans.overhang[own] * (design[1:] >= 0)
    weight = np.vstack([1 - ends.sum(axis=0), ends])
    probes = _Probes(design, cut, np.stack([lasting, whole]), weight)
    for beams, sense, placed in _groups(designs, probes, design >= 0):
        cut[placed] = beams.stretched_side(sense, cut[placed])
    return probes


def _rated(
    spans: Spans, designs: Sequence[Beams], probes: _Probes, stated: Floats, masonry: Bools
) -> Rated:
    layout, loads = spans.layout, spans.service
    own, entries = spans.number[layout.station], np.arange(len(layout.member))
    sags, rows = {}, {}
    for duration in (Duration.LASTING, Duration.LIVE, Duration.PERMANENT):
        wanted = loads.rows(duration)
        each = spans.sags(wanted)[:, own] if wanted else np.zeros((1, len(own)))
        sags[duration], rows[duration] = each.max(axis=0), np.array(wanted or [0])[each.argmax(0)]
    span, usual = layout.length * (1 + layout.cantilever), np.isnan(stated)
    limits: list[Numbers] = [
        np.where(usual, service.TOTAL_LIMIT, stated),
        service.LIVE_LIMIT,
        service.MASONRY_LIMIT,
    ]
    allowed = np.stack([span / np.maximum(limit, 1e-9) for limit in limits])
    allowed[2] = np.minimum(allowed[2], service.UNDER_MASONRY)
    applies = np.stack([np.ones_like(usual), usual, usual & masonry])
    elastic = np.stack([sags[Duration.LASTING], sags[Duration.LIVE], sags[Duration.LASTING]])

    found = _Stiffness(np.ones((2, 3, len(own))), *np.ones((7, 3, len(own))))
    left = entries
    for rung in _LADDER:
        _stiffen(found, designs, probes, left, rung)
        # The analysis already holds any change of section, so each probe gives only its cracking.
        ei = (found.ei / found.elastic * probes.weight).sum(axis=1)[[0, 1, 0]] * found.elastic[0]
        immediate = elastic * found.elastic[0] / ei
        creep = found.creep[0] * np.array([[1], [0], [1]])
        before = np.minimum(sags[Duration.PERMANENT], elastic[2]) * found.elastic[0] / ei[2]
        before = before * np.array([[0], [0], [1]])
        deflection = immediate * (1 + creep) - before
        usage = deflection / allowed * applies
        if not len(left := np.flatnonzero(usage.max(axis=0) > 1)):
            break
    _ask_for(found, designs, probes, np.flatnonzero(usage.max(axis=0) <= 1))

    at = (usage.argmax(axis=0), entries)
    row = np.where(at[0] == 1, rows[Duration.LIVE], rows[Duration.LASTING])
    return Rated(
        id="deflection",
        clause=service.DEFLECTION_CLAUSE,
        demand=deflection[at],
        capacity=allowed[at],
        unit="m",
        combinations=[loads.solution.diagrams.names[k] for k in row.tolist()],
        values={
            "span": layout.length,
            "cantilever": layout.cantilever > 0,
            "criterion": np.array(_CRITERIA)[at[0]],
            "limit": np.stack(np.broadcast_arrays(*limits))[at],
            "service_moment": np.abs(probes.moments[(at[0] == 1) * 1, 0, entries]),
            "cracking_moment": found.cracking_moment[0],
            "tension_steel": found.tension[0],
            "compression_steel": found.compression[0],
            "gross_inertia": found.gross[0],
            "cracked_inertia": found.cracked[0],
            "equivalent_stiffness": ei[at],
            "elastic_stiffness": found.elastic[0],
            "elastic": elastic[at],
            "immediate": immediate[at],
            "alpha_f": creep[at],
            "before_masonry": before[at],
        },
        steps=_STEPS,
        remedy=say("Deepen it, or give it a camber and state its deflection_limit"),
    )


def _groups(
    designs: Sequence[Beams], probes: _Probes, chosen: Bools
) -> list[tuple[Beams, int, tuple[Ints, ...]]]:
    """The chosen probes, by design and by the sense in which they bend."""
    keys = np.where(chosen, 2 * probes.design + (probes.moments[0] < 0), -1).ravel()
    distinct = np.unique(keys[keys >= 0])
    return [
        (designs[key // 2], 1 - 2 * (key % 2), np.unravel_index(flat, chosen.shape))
        for key, flat in zip(
            distinct.tolist(), entries_of(keys, list(distinct[:, None])), strict=True
        )
    ]


def _stiffen(
    found: _Stiffness, designs: Sequence[Beams], probes: _Probes, entries: Ints, rung: Floats
) -> None:
    """Work out the stiffness of some spans, with at least this steel where they bend most."""
    chosen = np.zeros(probes.cut.shape, dtype=bool)
    chosen[: 1 if rung[1] else 3, entries] = True
    for beams, sense, mine in _groups(designs, probes, chosen):
        own = _stiffness(
            beams, sense, probes.cut[mine], np.abs(probes.moments[:, mine[0], mine[1]]), rung
        )
        for whole, part in zip(found, own, strict=True):
            whole[..., mine[0], mine[1]] = part


def _stiffness(beams: Beams, sense: int, cuts: Ints, moments: Floats, rung: Floats) -> _Stiffness:
    kind, face = beams.kind, beams.upright[sense].face
    tension, compression = beams.steel(sense)[cuts], beams.steel(-sense)[cuts]
    spare = beams.upright[sense].greatest * (1 - 1e-6) - tension - compression - beams.sides[cuts]
    if beams.upright[sense].provided is None:
        wanted = np.minimum(rung[0] * tension, _MOST_IN_TENSION * kind.web.area)
        more = np.minimum(wanted - tension, spare).clip(0)
        tension, spare = tension + more, spare - more
    if beams.upright[-sense].provided is None:
        compression = compression + np.minimum(rung[1] * kind.web.area - compression, spare).clip(0)
    d, d2 = beams.depth(sense, cuts, tension), face.height - beams.depth(-sense, cuts, compression)
    cracked = face.cracked(Layers(tension, compression, d, d2), n=ES / kind.ecs)[1]
    mr = cracking_modulus(kind, sense) * kind.concrete.fctm
    ei = kind.ecs * service.branson(mr=mr, ma=moments, gross=face.inertia, cracked=cracked)
    creep = service.creep_factor(
        months=kind.options.loading_age, compression_ratio=compression / (kind.web_widths[UP] * d)
    )
    inertia = kind.section.i_major if kind.axis_name(UP) == "major" else kind.section.i_minor
    ones = np.ones(len(cuts))
    elastic, gross = kind.material.e * inertia * ones, face.inertia * ones
    return _Stiffness(ei, elastic, creep, mr * ones, gross, cracked, tension, compression)


def _ask_for(found: _Stiffness, designs: Sequence[Beams], probes: _Probes, holding: Ints) -> None:
    """The steel with which a span holds becomes steel that it needs."""
    chosen = np.zeros(probes.cut.shape, dtype=bool)
    chosen[0, holding] = True
    for beams, sense, mine in _groups(designs, probes, chosen):
        for each, steel in ((sense, found.tension), (-sense, found.compression)):
            if beams.upright[each].provided is None:
                np.maximum.at(beams.needed[each], probes.cut[mine], steel[mine])
