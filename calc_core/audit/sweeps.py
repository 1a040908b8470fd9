"""Does each member, swept along its axis, fill its body, and no more?"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from calc_core.arrays import Floats
from calc_core.audit import questions
from calc_core.audit.scene import Finding, Scene
from calc_core.audit.solids import Boxes
from calc_core.geometry.joints import is_simply_supported
from calc_core.messages import Note, say
from calc_core.model.body import Body, Cut, Point, Stretch
from calc_core.model.evidence import Claim
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member
from calc_core.model.section import Section, Shape
from calc_core.model.variation import offset_at, section_at

_HAIRLINE = 0.003  # m
_AS_DRAWN = (0.85, 1.13)  # a section over its drawing, whose fillets may be missing or chamfered
_AS_FACETED = (0.85, 1.5)  # the same, of a circle that is drawn as a polygon
_ALONG = (0.025, 0.05, 0.12)  # by which area, major and minor inertia may vary unnoticed
_JOINT = 0.605  # m, and two depths, by which a body may run on past its last joint
_WORK_POINT = 0.305  # m, and its depth, by which an end may be moved aside to a work point
_ROUND = (Shape.CIRCLE, Shape.ROUND_TUBE)


def audit_sweeps(scene: Scene) -> Iterator[Finding]:
    own = np.flatnonzero(scene.bars & ~scene.claimed(Claim.PRISMATIC)).tolist()
    damaged = set(scene.evidence.unmeasured)
    astray = _astray(scene)
    for index in own:
        member = scene.members[index]
        if member.unchecked is not None:
            continue
        if member.body is not None:
            notes = _departures(
                scene, member, _filled_in(scene, member, member.body), float(astray[index])
            )
            yield from (Finding(index, note) for note in notes)
        elif member.identity in damaged:
            text = say("its body cannot be measured")
            yield Finding(index, questions.other_section(_spreads(member)).note(text))


def _spreads(member: Member) -> bool:
    """Whether its stiffness bears on the forces in others."""
    return not is_simply_supported(member)


def _departures(scene: Scene, member: Member, body: Body, astray: float) -> Iterator[Note]:
    shift = body.distance_from(member.start)
    for before, after in pairwise(body.stretches):
        if (gap := after.start - before.end) > _HAIRLINE and not _is_cast_through(
            scene, member, before.end + gap / 2, before.last.centroid
        ):
            text = say(
                "its body has a gap of {gap:.0f} mm at {x:.2f} m",
                gap=1e3 * gap,
                x=before.end + shift,
            )
            yield questions.gap_in_body().note(text)
            break
    stated = member.identity.step_id in scene.stated.sections
    if unlike := (None if stated else _unlike_its_section(member, body)) or _varying(
        member, body, shift
    ):
        yield questions.other_section(_spreads(member)).note(unlike)
    size = max(body.high[0] - body.low[0], body.high[1] - body.low[1])
    beyond = max(-shift - body.stretches[0].start, body.stretches[-1].end + shift - member.length)
    if off := _off_its_line(member, body, shift) or astray * (astray > size + _WORK_POINT):
        text = say("its body strays {off:.0f} mm from the line that is analysed", off=1e3 * off)
        yield questions.other_line().note(text)
    elif beyond > _JOINT + 2 * size:
        text = say("its body runs on for {beyond:.2f} m more than is analysed", beyond=beyond)
        yield questions.other_line().note(text)


def _astray(scene: Scene) -> Floats:
    """How far the ends of each body lie from the line that is analysed."""
    boxes, start = scene.boxes, scene.ends[:, :1]
    span = scene.ends[:, 1:] - start
    axis = span / np.maximum(np.linalg.norm(span, axis=2, keepdims=True), 1e-9)
    tips = boxes.centre[:, None] + np.array([[-1], [1]]) * (
        boxes.axes[:, :1] * boxes.half[:, :1, None]
    )
    return np.asarray(np.linalg.norm(np.cross(tips - start, axis), axis=2).max(axis=1))


def _is_cast_through(scene: Scene, member: Member, at: float, where: Point) -> bool:
    """Concrete is drawn once where bodies cross, so another one may fill what this one lacks."""
    if member.material.kind is not MaterialKind.CONCRETE or (body := member.body) is None:
        return False
    axes = np.array([body.axis, np.cross(body.up, body.axis), body.up])
    spot = Boxes(body.origin + np.array([(at, *where)]) @ axes, np.eye(3)[None], np.zeros((1, 3)))
    inside = (scene.members[k] for k in spot.touching(scene.boxes, _HAIRLINE)[1].tolist())
    filled = any(m is not member and m.material.kind is MaterialKind.CONCRETE for m in inside)
    return filled or len(scene.flats.touching(spot, _HAIRLINE, _HAIRLINE)[0]) > 0


def _filled_in(scene: Scene, member: Member, body: Body) -> Body:
    """The body with its whole section wherever other concrete takes the place of some."""
    if member.material.kind is not MaterialKind.CONCRETE or body.is_uniform:
        return body
    whole = max(body.stretches, key=lambda each: (each.end - each.start) * each.first.area).first

    def filled(each: Stretch) -> Stretch:
        least = min(each.first, each.last, key=lambda cut: cut.area)
        if (lost := whole.area - least.area) < 1e-3 * whole.area:
            return each
        moments = whole.area * np.array(whole.centroid) - least.area * np.array(least.centroid)
        y, z = (moments / lost).tolist()
        through = _is_cast_through(scene, member, (each.start + each.end) / 2, (y, z))
        return replace(each, first=whole, last=whole) if through else each

    return replace(body, stretches=tuple(map(filled, body.stretches)))


def _cuts(body: Body) -> list[tuple[float, Cut]]:
    """Each stretch by its two ends, taken just inside it."""
    return [
        pair
        for each in body.stretches
        for inset in [min(0.002, (each.end - each.start) / 4)]
        for pair in ((each.start + inset, each.first), (each.end - inset, each.last))
    ]


def _figures(of: Cut | Section) -> tuple[float, float, float]:
    return max(of.area, 1e-12), max(of.i_major, 1e-20), max(of.i_minor, 1e-20)


def _unlike_its_section(member: Member, body: Body) -> str | None:
    """A lighter section with the same outline is one that was drawn without its details."""
    section = member.section
    if section is None or section != body.read or not (body.is_uniform or not member.parts):
        return None
    cut = min((cut for _, cut in _cuts(body)), key=lambda cut: abs(cut.area - section.area))
    least, most = _AS_FACETED if section.shape in _ROUND else _AS_DRAWN
    ratios = [a / b for a, b in zip(_figures(section), _figures(cut), strict=True)]
    sizes = (cut.width, section.width), (cut.depth, section.depth)
    outline = all(abs(drawn - named) <= 1e-8 + 0.03 * named for drawn, named in sizes)
    if (least <= min(ratios) or outline) and max(ratios) <= most:
        return None
    worst = max(ratios, key=lambda ratio: abs(np.log(ratio)))
    return say(
        "{name} has {ratio:.2f} times the area or the stiffness of its body",
        name=section.name,
        ratio=worst,
    )


def _varying(member: Member, body: Body, shift: float) -> str | None:
    """The body and the model must change alike, from the longest stretch to each of the others."""
    if body.is_uniform and not member.parts:
        return None
    cuts = _cuts(body)
    sections = [section_at(member, x + shift) for x, _ in cuts]
    drawn = np.array([_figures(cut) for _, cut in cuts])
    ratios = drawn / np.array([_figures(section) for section in sections if section])
    main = 2 * int(np.argmax([each.end - each.start for each in body.stretches]))
    change = ratios / ratios[main] - 1
    if member.section and member.section.gap and ratios[:, 2].min() > 1 - _ALONG[2]:
        change[:, 2] = 0.0  # two angles may splay: they are analysed at their narrowest
    row, column = np.unravel_index((np.abs(change) / _ALONG).argmax(), change.shape)
    if abs(change[row, column]) <= _ALONG[column]:
        return None
    return say(
        "at {x:.2f} m, the area or the stiffness of its body differs by {change:+.0f}% from the "
        "model's",
        x=max(cuts[row][0] + shift, 0.0),
        change=100 * float(change[row, column]),
    )


def _off_its_line(member: Member, body: Body, shift: float) -> float:
    """How far the centroids bow from the model's, if that is more than a rolled bar may."""
    if len(body.stretches) == 1:
        return 0.0
    cuts = _cuts(body)
    x = np.array([at for at, _ in cuts])
    offsets = np.array(
        [np.subtract(cut.centroid, offset_at(member, at + shift)) for at, cut in cuts]
    )
    chord = offsets[0] + np.outer((x - x[0]) / (x[-1] - x[0]), offsets[-1] - offsets[0])
    bow = float(np.linalg.norm(offsets - chord, axis=1).max())
    sections_differ = _varying(member, body, shift) is not None
    allowed = max(cut.depth for _, cut in cuts) / 2 if sections_differ else member.length / 1000
    return bow if bow > max(allowed, 0.005) else 0.0
