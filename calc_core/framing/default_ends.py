"""End conditions for members that state none, by material and role.

An end is pinned only where the member stands without its moment, so that a default never makes a
mechanism: cantilevers, splices and knees stay rigid.

``webs`` is the cosine between the webs of the two members in each of ``Graph.pairs``.
"""

from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import replace
from enum import Enum, auto
from functools import cache

import numpy as np

from calc_core.arrays import Bools, Floats, dot
from calc_core.framing import frame_questions
from calc_core.framing.bearings import hinged_at_bearings
from calc_core.framing.graph import Graph
from calc_core.framing.meetings import INSIDE
from calc_core.messages import Note, say
from calc_core.model.material import MaterialKind
from calc_core.model.member import MAJOR, PINNED, RIGID, Member, Role, Stiffness
from calc_core.model.section import Shape

_SETTING = "members.ends"
_AXIAL = (Role.BRACE, Role.WEB)
_STUB, _STUBBY_WEB = 2.1, 6.1  # length over size, within which the joints are too large to be pins
_FLANGED = (Shape.I, Shape.TEE)
_CLOSED = (Shape.RECTANGULAR_TUBE, Shape.ROUND_TUBE, Shape.RECTANGLE, Shape.CIRCLE)
_ONE_PLANE = 0.98  # cosine between two webs
_SQUARE = 0.5  # the same, below which one beam frames into another rather than continues it
_SLIGHTER = 0.9  # of a rafter's size: less than a ridge beam that carries it would be
_THICKEST_GUSSET = 0.0405  # m
_ASTRIDE: Stiffness = (*PINNED[:5], RIGID[5])
"""Two angles on either side of a chord are pinned in its plane, but keep it from twisting."""
_NESTED: Stiffness = (*RIGID[:5], PINNED[5])
"""So does a channel that lies inside a channel chord, and is fixed to both of its flanges."""
_PLAY = 0.0105  # m between such a web and the flanges of its chord


class _Kind(Enum):
    MONOLITHIC = auto()
    PRECAST = auto()
    COLUMN = auto()
    CHORD = auto()
    AXIAL = auto()
    PURLIN = auto()
    BEAM = auto()


def _kind(member: Member) -> _Kind:
    concrete = member.material.kind is MaterialKind.CONCRETE
    if concrete and not member.material.precast:
        return _Kind.MONOLITHIC
    if member.role in _AXIAL:
        return _Kind.AXIAL
    by_role = {Role.COLUMN: _Kind.COLUMN, Role.CHORD: _Kind.CHORD, Role.PURLIN: _Kind.PURLIN}
    return by_role.get(member.role, _Kind.PRECAST if concrete else _Kind.BEAM)


def with_default_ends(
    members: list[Member], graph: Graph, seats: Collection[int], stubs: Bools
) -> tuple[list[Member], list[Note]]:
    """The members with their ends, and an assumption for each default that was used.

    ``stubs`` are the members that lie within one joint.
    """
    kinds = [_kind(member) for member in members]
    seated = np.isin(np.arange(graph.node_count), list(seats))
    may_pin, spanning = _may_be_pinned(kinds, graph, seats)
    members = [m if spans else _unhinged(m) for m, spans in zip(members, spanning, strict=True)]
    members = hinged_at_bearings(members, graph, may_pin & _rows(kinds, graph, _Kind.BEAM))
    webs = np.abs(dot(*graph.bars.across[graph.bar[np.array(graph.pairs)]]))
    pinned = _would_be_pinned(members, kinds, graph, webs, seated, ~may_pin) & may_pin
    pinned &= ~_knees(members, kinds, graph, webs, stubs)
    ends = graph.side != INSIDE
    guessed = _is_a_guess(kinds, graph, seated)
    doubt = cache(_doubt)
    result, used = [], Counter[_Kind]()
    for member, kind, (start, end), spans, guess, weldable, nested in zip(
        members,
        kinds,
        pinned[ends].reshape(-1, 2).tolist(),
        may_pin[ends].reshape(-1, 2).all(axis=1).tolist(),
        guessed.tolist(),
        map(_is_usually_welded, members, graph.bars.rod.tolist()),
        _nested(members, kinds, graph).tolist(),
        strict=True,
    ):
        if member.ends_stated:
            result.append(member)
            continue
        used[kind] += 1
        own = []
        if guess and not member.usual_ends:
            own.append(_nested_doubt() if nested else doubt(kind, start + end, spans, weldable))
        pin = _ASTRIDE if member.section and member.section.gap > _THICKEST_GUSSET else PINNED
        pin = _NESTED if nested else pin
        springs = (pin if start else RIGID, pin if end else RIGID)
        result.append(replace(member, ends=springs).doubted(*own))
    return result, [Note(_assumption(kind, used[kind]), _SETTING) for kind in _Kind if used[kind]]


def with_slack_rods(members: list[Member], graph: Graph) -> tuple[list[Member], list[Note]]:
    """Rods and flats that are too slender to be struts go slack, unless it is stated otherwise."""
    result, count = list(members), 0
    note = frame_questions.slack_rods()
    for k in np.flatnonzero(graph.bars.rod).tolist():
        member = members[k]
        pinned = len(member.joints) == 2 and not any(end[MAJOR] for end in member.ends)
        if member.role in _AXIAL and pinned and not member.tension_only_stated:
            own = () if member.usual_ends else (note,)
            result[k] = replace(member, tension_only=True, guesses=(*member.guesses, *own))
            count += 1
    text = say("{n} slender {n:rod or flat takes|rods and flats take} tension only", n=count)
    return result, [Note(text, "members.tension_only")] if count else []


def _unhinged(member: Member) -> Member:
    """What is held at one place only is fixed there."""
    if not any(joint.hinged for joint in member.joints):
        return member
    return replace(member, joints=tuple(replace(joint, hinged=False) for joint in member.joints))


def _rows(kinds: list[_Kind], graph: Graph, *wanted: _Kind) -> Bools:
    return np.asarray(np.array([kind in wanted for kind in kinds])[graph.bar])


def _knees(
    members: list[Member], kinds: list[_Kind], graph: Graph, webs: Floats, stubs: Bools
) -> Bools:
    """The ends of beams that a flanged stub continues round a corner, or props as a haunch."""
    flanged = np.array([m.section is not None and m.section.shape in _FLANGED for m in members])
    a, b = graph.pairs
    own, stub, bars = graph.bar[a], graph.bar[b], graph.bars
    rows = (stubs & flanged)[stub] & (webs > _ONE_PLANE)
    rows &= ~bars.level[own] | ~bars.level[stub]
    return np.isin(np.arange(len(graph.bar)), a[rows]) & _rows(kinds, graph, _Kind.BEAM)


def _nested(members: list[Member], kinds: list[_Kind], graph: Graph) -> Bools:
    """The channel webs that just fit between the flanges of a channel at each of their ends."""
    sections = [
        m.section if m.section and m.section.shape is Shape.CHANNEL else None for m in members
    ]
    depth = np.array([section.depth if section else np.nan for section in sections])
    clear = np.array(
        [section.depth - 2 * section.flange if section else np.nan for section in sections]
    )
    a, b = graph.pairs
    own, chord, up = graph.bar[a], graph.bar[b], graph.bars.up
    fits = (np.abs(clear[chord] - depth[own]) < _PLAY) & (depth[chord] > depth[own] + 1e-3)
    fits &= np.abs(dot(up[own], up[chord])) > _ONE_PLANE
    held = np.isin(np.arange(len(graph.bar)), a[fits]) & _rows(kinds, graph, _Kind.AXIAL)
    return ~graph.members_with((graph.side != INSIDE) & ~held)


def _nested_doubt() -> Note:
    asked = say("How are the channel webs fixed inside their chords?")
    usual = say("To both flanges, so pinned only in the plane of the truss")
    question = frame_questions.ends("nested", asked, usual, ("rigid",))
    return question.note(say("its ends are taken as pinned only in the plane of its truss"))


def _would_be_pinned(
    members: list[Member],
    kinds: list[_Kind],
    graph: Graph,
    webs: Floats,
    seated: Bools,
    bearing: Bools,
) -> Bools:
    """``bearing`` are the rows at which a member holds others up, as a cantilever's tip does."""
    column = np.array([member.role is Role.COLUMN for member in members])[graph.bar]
    concrete = np.array([m.material.kind is MaterialKind.CONCRETE for m in members])[graph.bar]
    framed = graph.beside(column & ~concrete)
    main = ~_rows(kinds, graph, _Kind.AXIAL, _Kind.PURLIN)
    a, b = graph.pairs
    across = (graph.run[graph.bar[a]] != graph.run[graph.bar[b]]) & main[b]
    on_tip = bearing[b] & (webs < _SQUARE)
    across &= (graph.side[b] == INSIDE) | graph.runs_on[b] & ~graph.runs_on[a] | column[b] | on_tip
    across &= column[b] | ~_struts_at_ridges(kinds, graph, webs)
    hosted = np.bincount(a[across], minlength=len(graph.bar)) > 0
    beam = _rows(kinds, graph, _Kind.BEAM) & ~framed & (hosted | seated[graph.node])
    pinned = beam | _rows(kinds, graph, _Kind.AXIAL, _Kind.PURLIN, _Kind.PRECAST)
    web = np.array([member.role is Role.WEB for member in members])
    stub = (
        np.array([m.length for m in members]) < np.where(web, _STUBBY_WEB, _STUB) * graph.bars.size
    )
    return np.asarray(pinned & ~stub[graph.bar])


def _struts_at_ridges(kinds: list[_Kind], graph: Graph, webs: Floats) -> Bools:
    """The pairs of a rafter that meets another in its plane, and a slighter member that crosses.

    The rafters carry that member, and not the other way round.
    """
    (a, b), bars = graph.pairs, graph.bars
    own, other = graph.bar[a], graph.bar[b]
    rafter = _rows(kinds, graph, _Kind.BEAM) & (graph.side != INSIDE) & ~bars.level[graph.bar]
    meets = rafter[a] & rafter[b] & (webs > _ONE_PLANE)
    return np.isin(a, a[meets & (own != other)]) & (bars.size[other] < _SLIGHTER * bars.size[own])


def _may_be_pinned(kinds: list[_Kind], graph: Graph, seats: Collection[int]) -> tuple[Bools, Bools]:
    """Works out from the supports. A straight run that is held at two nodes may be pinned at them,
    except where it overhangs. When there is no such run, those held at one node are cantilevers.

    Gives the rows that may be pinned, and the members that are no cantilevers.
    """
    run, node = graph.run[graph.bar], graph.node.tolist()
    bars, first = graph.bars, np.unique(graph.run, return_index=True)[1]
    middle = bars.point(graph.bar, bars.length[graph.bar] * np.clip(graph.side, 0, 1))
    along = np.where(graph.side == INSIDE, np.nan, bars.station(first[run], middle))
    rows_of, runs_at = defaultdict(list), defaultdict(set)
    for row, (own, at) in enumerate(zip(run.tolist(), node, strict=True)):
        rows_of[own].append(row)
        runs_at[at].add(own)
    tips = {r: _tips(rows, along, node) for r, rows in rows_of.items() if len(rows) > 2}
    order = {_Kind.COLUMN: 0, _Kind.PURLIN: 2, _Kind.AXIAL: 3}
    stage = [order.get(kinds[k], 1) for k in first.tolist()]
    held, holds, done = set[int](), Counter[int](), set[int]()
    allowed = np.zeros(len(node), dtype=bool)
    waiting: list[set[int]] = [set() for _ in range(8)]  # by stage: spanning, then cantilevering
    reached = set(seats)
    while True:
        for at in reached - held:
            for own in runs_at[at] - done:
                holds[own] += 1
                waiting[_turn(stage[own], spans=holds[own] > 1)].add(own)
        held |= reached
        waiting = [runs - done if runs else runs for runs in waiting]
        if not (runs := next(filter(None, waiting), None)):
            return allowed, np.array([holds[own] != 1 for own in graph.run.tolist()])
        for own in runs:
            rows = [row for row in rows_of[own] if node[row] in held]
            if holds[own] > 1:
                allowed[rows] = tips.get(own, set()) <= held
        reached = {node[row] for own in runs for row in rows_of[own]}
        done |= runs


def _tips(rows: list[int], along: np.ndarray, node: list[int]) -> set[int]:
    """The two outer nodes of a run of several members. One member's overhang needs no moment."""
    stations = along[rows]
    if np.count_nonzero(~np.isnan(stations)) == 2:
        return set()
    return {node[rows[int(np.nanargmin(stations))]], node[rows[int(np.nanargmax(stations))]]}


def _turn(stage: int, *, spans: bool) -> int:
    """Columns come first, and beams, even as cantilevers, before purlins and braces."""
    return 2 * stage + (not spans)


def _is_a_guess(kinds: list[_Kind], graph: Graph, seated: Bools) -> Bools:
    """An end is no guess if it is monolithic or free, or if another member or a support decides."""
    ends = (graph.side != INSIDE) & (graph.degree[graph.node] > 1)
    column = _rows(kinds, graph, _Kind.COLUMN)
    decided = column & (seated[graph.node] | ~graph.runs_on & ~graph.beside(graph.side == INSIDE))
    return graph.members_with(ends & ~decided & ~_rows(kinds, graph, _Kind.MONOLITHIC))


def _is_usually_welded(member: Member, rod: bool) -> bool:
    """A truss web of tube or solid bar. Welded, it can hold the top chord of a pony truss."""
    closed = member.section is not None and member.section.shape in _CLOSED
    return member.role is Role.WEB and closed and not rod


def _doubt(kind: _Kind, pinned: int, spans: bool, weldable: bool) -> Note:
    """``pinned`` of its ends were taken so. ``spans``: it would stand with both ends pinned."""
    if weldable:
        asked = say("How are the ends of the tubes and bars of the truss webs connected?")
        question = frame_questions.ends("webs", asked, say("Pinned, except for stubs"), ("rigid",))
    elif kind is _Kind.AXIAL:
        asked = say("How are the ends of the braces and truss webs connected?")
        question = frame_questions.ends("braces", asked, say("Pinned, except for stubs"), ())
    elif kind in (_Kind.COLUMN, _Kind.CHORD) or not (pinned or spans):
        asked = say("How are the columns, truss chords and cantilevers joined?")
        question = frame_questions.ends("rigid", asked, say("Rigidly, at ends and splices"), ())
    elif kind is _Kind.BEAM:
        asked = say("How are the ends of the beams connected?")
        usual = say("Rigid at steel columns and splices, and pinned elsewhere")
        question = frame_questions.ends("beams", asked, usual, ("rigid", "pinned"))
    else:
        topic, asked = {
            _Kind.PURLIN: ("purlins", say("How are the ends of the purlins and girts connected?")),
            _Kind.PRECAST: ("precast", say("How are the ends of the precast beams connected?")),
        }[kind]
        question = frame_questions.ends(
            topic, asked, say("Pinned, except at overhangs"), ("rigid",)
        )
    taken = (
        say("its ends are taken as rigid"),
        say("one of its ends is taken as pinned, and the other as rigid"),
        say("its ends are taken as pinned"),
    )
    return question.note(taken[pinned])


def _assumption(kind: _Kind, count: int) -> str:
    texts = {
        _Kind.MONOLITHIC: say("{n} cast-in-place concrete members have rigid ends", n=count),
        _Kind.PRECAST: say(
            "{n} precast {n:beam is|beams are} pinned, except as cantilevers", n=count
        ),
        _Kind.COLUMN: say("{n} {n:column has|columns have} rigid ends and splices", n=count),
        _Kind.CHORD: say("{n} truss {n:chord has|chords have} rigid ends and splices", n=count),
        _Kind.AXIAL: say(
            "{n} {n:brace or truss web is|braces and truss webs are} pinned, except for stubs",
            n=count,
        ),
        _Kind.PURLIN: say(
            "{n} {n:purlin or girt is pinned at its|purlins and girts are pinned at their} ends",
            n=count,
        ),
        _Kind.BEAM: say(
            "{n} {n:beam is|beams are} rigid at steel columns, at splices and as cantilevers, "
            "and pinned on other beams, walls and concrete",
            n=count,
        ),
    }
    return texts[kind]
