"""Equivalent unbraced lengths of cantilevers, and of beams that are loaded on their top flange."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calc_core.arrays import Floats, Ints
from calc_core.checks.sampling import Sampler
from calc_core.checks.steel.members.lines import Along, along_lines, starts_of
from calc_core.checks.steel.members.pieces import Pieces
from calc_core.codes.steel import lateral
from calc_core.model.member import Member
from calc_core.model.section import Section, Shape
from calc_core.ragged import slices, spread

_SHAPES = (Shape.I, Shape.CHANNEL, Shape.LIPPED_CHANNEL, Shape.Z)
_UPRIGHT_WEB = 0.5  # a cosine
_OWN_WEIGHT = 2.0  # a load of less than this many times the member's weight is only its weight
_BATCH = 300  # segments
_IDLE = 5e6  # Pa of bending stress
_LONGEST = 20.0  # times the real length


class Stretched(NamedTuple):
    """(2, combinations, pieces): the equivalent length of each flange over its real one."""

    centre: Floats  # with the loads at the shear centre
    top: Floats
    c2_z: Floats  # m: the term of the top's that is the load's height, between braces


def _height(section: Section, *, upper: int) -> float:
    """From the shear centre to the outside of the +z flange (0), or of the other (1)."""
    below = section.centroid[1] + section.shear_centre[1]
    return below if upper else section.depth - below


def stretched_lengths(
    members: Sequence[Member], pieces: Pieces, sampler: Sampler, cb: Floats
) -> Stretched | None:
    """None if no beam has an upper flange that is free between its braces."""
    every = np.arange(len(pieces.member))
    rise = np.array([members[index].up[2] for index in pieces.member.tolist()])
    upper = (rise < 0).astype(int)
    flanged = np.array([bool(s and s.shape in _SHAPES and s.j) for s in pieces.sections])
    free = flanged & (np.abs(rise) > _UPRIGHT_WEB) & (pieces.unbraced[upper, every] > 0)
    if not free.any():
        return None
    on_line = upper ^ pieces.upside_down  # which of the line's flanges is the upper one
    segment = pieces.segments[on_line, :, every].T
    shared = (pieces.segments[0] == pieces.segments[1]).all(axis=0) & (
        pieces.unbraced.min(axis=0) > 0
    )
    as_found = (
        np.isclose(pieces.unbraced.max(axis=0), segment[1] - segment[0], rtol=0.01) | pieces.varies
    )
    overhangs = free & shared & as_found & (pieces.held_ends[[0, 3, 4]] == 1).all(axis=0)
    found = Stretched(np.ones_like(cb), np.ones_like(cb), np.zeros_like(cb))

    if len(spans := np.flatnonzero(free & ~overhangs)):
        weight = [members[i].material.unit_weight for i in pieces.member[spans].tolist()]
        bays, sides, weights = segment[:, spans], on_line[spans], np.array(weight)
        factor = np.hstack(
            [
                _load_factors(sampler, pieces, spans[k], bays[:, k], sides[k], weights[k])
                for k in _whole_segments(bays)
            ]
        )
        alike = defaultdict(list)
        for k in np.flatnonzero(factor.max(axis=0) > 0).tolist():
            alike[id(pieces.sections[spans[k]]), upper[spans[k]]].append(k)
        for (_, flange), places in alike.items():
            own = spans[places]
            section = pieces.sections[own[0]]
            assert section is not None
            for side in range(2):
                lb = np.maximum(pieces.unbraced[side, own], 1e-3)
                c2 = cb[side][:, own] * factor[:, places] * lb**2 * ((side == flange) | shared[own])
                found.c2_z[side][:, own] = c2_z = c2 * _height(section, upper=flange)
                m_cr = lateral.critical_moment(section, lb, c1=1.0, c2_z=c2_z)
                found.top[side][:, own] = np.where(
                    c2 > 0, lateral.length_for(section, m_cr) / lb, 1.0
                )

    chosen = np.flatnonzero(overhangs)
    for low, high in pairwise(starts_of(segment[:, chosen]).tolist()) if len(chosen) else ():
        own = chosen[low:high]
        ratios = _cantilever(
            sampler, pieces, own, upper=int(upper[own[0]]), on_line=int(on_line[own[0]])
        )
        for each, ratio in zip(found, ratios, strict=False):
            each[..., own] = ratio[:, None]
    return found


def _whole_segments(segments: Floats) -> list[slice]:
    """Batches of pieces, which bound the memory. None splits a segment."""
    first = starts_of(segments)
    return [slice(first[some.start], first[some.stop]) for some in slices(len(first) - 1, _BATCH)]


def _load_factors(
    sampler: Sampler,
    pieces: Pieces,
    chosen: Ints,
    segments: Floats,
    on_line: Ints,
    unit_weight: Floats,
) -> Floats:
    """(combinations, pieces): C2 / (Cb Lb²), from the downward loads inside each one's segment."""
    along, first = along_lines(sampler, pieces, chosen), starts_of(segments)
    place = spread(np.diff(along.first))[0]
    start, length = segments[0], segments[1] - segments[0]
    loads = np.diff(along.shear, axis=1, prepend=0.0) * (1 - 2 * on_line)[place]
    loads[:, along.first[first[:-1]]] = 0.0
    step = np.diff(along.s, axis=1, prepend=0.0)
    share = np.sin(np.pi * (along.s - step / 2 - start[place]) / length[place]) ** 2
    share *= np.where(step < 1e-6, lateral.CONCENTRATED, 1.0)
    work = np.add.reduceat(loads * share, along.first[first[:-1]], axis=1)
    m_max = np.maximum.reduceat(np.abs(along.moment), along.first[first[:-1]], axis=1)
    work, m_max = (np.repeat(each, np.diff(first), axis=1) for each in (work, m_max))
    area = np.array([s.area if (s := pieces.sections[piece]) else 0.0 for piece in chosen.tolist()])
    work *= work > _OWN_WEIGHT * unit_weight * area * length / 2
    factor = lateral.height_factor(cb=1.0, lb=length, m_max=np.maximum(m_max, 1.0), work=work)
    return np.asarray(factor / length**2)


def _moments(along: Along, places: Floats) -> Floats:
    return np.array([np.interp(places, s, m) for s, m in zip(along.s, along.moment, strict=True)])


def _cantilever(
    sampler: Sampler, pieces: Pieces, own: Ints, *, upper: int, on_line: int
) -> list[Floats]:
    """(combinations,) with the loads at the shear centre, and on top. Nothing if it is idle."""
    along = along_lines(sampler, pieces, own)
    sections = [section for piece in own.tolist() if (section := pieces.sections[piece])]
    section, m_max = min(sections, key=lambda each: each.j), np.abs(along.moment).max(axis=1)
    if m_max.max() < _IDLE * section.w_top:
        return []
    start, end = pieces.along[0, own[0]], pieces.along[1, own[-1]]
    forwards = np.abs(along.moment[:, 0]).max() >= np.abs(along.moment[:, -1]).max()
    root, reach = (start, end - start) if forwards else (end, start - end)
    moments = _moments(along, root + reach * lateral.POINTS)

    tip = -along.shear[:, -1:] if forwards else along.shear[:, :1]
    loads = np.hstack([np.diff(along.shear, axis=1), tip]) * (1 - 2 * on_line)
    middles = (along.s[:, 1:] + along.s[:, :-1]) / 2
    places = np.hstack([(middles - root) / reach, np.ones_like(tip)]).clip(0.0, 1.0)
    sense = np.sign(along.moment[:, :1] if forwards else along.moment[:, -1:])
    behind = _behind(
        sampler, pieces, own[0] - 1 if forwards else own[-1] + 1, own[0], 1 - on_line, sense
    )
    ratios = []
    for height in (0.0, _height(section, upper=upper)):
        given = {"moments": moments, "places": places, "lifted": loads * height}
        factor = lateral.cantilever_factor(section, abs(reach), behind=behind, **given)  # type: ignore[arg-type]
        equivalent = lateral.length_for(section, np.maximum(factor * m_max, 1e-3)) / abs(reach)
        ratios.append(np.where(m_max > 1.0, np.clip(equivalent, 1.0, _LONGEST), 1.0))
    return [ratios[0], np.maximum(*ratios)]


def _behind(
    sampler: Sampler, pieces: Pieces, piece: int, tip: int, lower: int, sense: Floats
) -> tuple[float, Floats] | None:
    """The unbraced length that runs on behind the root, with its moments of the root's sense."""
    if not 0 <= piece < len(pieces.line) or pieces.line[piece] != pieces.line[tip]:
        return None
    if not pieces.unbraced[lower ^ int(pieces.upside_down[piece]), piece]:
        return None
    segments = pieces.segments[lower]
    start, end = segments[:, piece].tolist()
    along = along_lines(sampler, pieces, np.flatnonzero((segments == [[start], [end]]).all(axis=0)))
    root, reach = (end, start - end) if piece < tip else (start, end - start)
    return end - start, np.maximum(_moments(along, root + reach * lateral.POINTS) * sense, 0.0)
