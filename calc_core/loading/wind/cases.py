"""Chooses the wind cases of a building, and loads them."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from calc_core.arrays import Floats, Ints
from calc_core.codes import asce7, nbr6123
from calc_core.framing.decks import Cover, Deck
from calc_core.framing.levels import buildings
from calc_core.geometry.frame import groups
from calc_core.geometry.panels import weight_per_area
from calc_core.loading.cases import Cases
from calc_core.loading.hand_down import Measure
from calc_core.loading.stated import Wind
from calc_core.loading.wind.storeys import Exposure, Gust, push_level
from calc_core.messages import InputError, Note, say
from calc_core.model.loads import Action
from calc_core.model.options import Code

_CLAD_DRAG, _BARE_DRAG = 1.4, 2.0
_LIGHT_ROOF = 1500.0  # Pa
_LIGHT_ROOF_SUCTION = 1.0


def add_wind(cases: Cases, wind: Wind, code: Code) -> None:
    """One case for each direction, and one for the suction on the roof."""
    if wind.forces:
        added = _storey_forces(cases, wind)
    else:
        exposure = Exposure(
            ground=cases.frame.ground if wind.ground is None else wind.ground,
            speed=(wind.v0 or 0.0) * wind.s1 * wind.s3,
            terrain=wind.terrain,
            pressure=wind.pressure,
        )
        added = _pressures(cases, wind, exposure) + _suction(cases, wind, exposure)
    if (suction := cases.find("Roof suction")) is not None and suction in cases.changed:
        cases.cases[suction] = replace(cases.cases[suction], uplift=True)
    if wind.v0 and code is Code.AISC360_22:
        for index in added:
            cases.cases[index] = replace(cases.cases[index], gamma=asce7.FIFTY_YEAR_WIND_GAMMA)
        _assume(cases, say("V0 is a 50-year speed: its wind is factored by 1.6 for strength"))
    for index, case in enumerate(cases.cases):
        if case.action is Action.WIND and case.is_empty and index not in cases.changed:
            cases.settle(index)
            text = say("The wind of the settings stands for the empty case {name}", name=case.name)
            _assume(cases, text, "wind.case")


def _assume(cases: Cases, text: str, setting: str = "wind") -> None:
    cases.assumptions.append(Note(text, setting))


def _senses(headings: Iterable[str]) -> list[str]:
    both = (
        [heading] if len(heading) > 1 else ["+" + heading, "-" + heading] for heading in headings
    )
    return list(dict.fromkeys(sense for senses in both for sense in senses))


def _heading(cases: Cases, sense: str) -> Floats:
    heading: Floats = np.r_[cases.frame.axes["xy".index(sense[1])], 0.0]
    return heading if sense[0] == "+" else -heading


def _case(cases: Cases, wind: Wind, sense: str, count: int) -> int:
    alone = count == 1 and (wind.case or cases.find("Wind") is not None)
    suffix = "" if alone else f" {sense.upper()}"
    return cases.open_own(lambda: (wind.case or say("Wind")) + suffix, Action.WIND)


def _storey_forces(cases: Cases, wind: Wind) -> list[int]:
    levels, given = cases.frame.structure.levels[1:], wind.forces or {}
    by_sense = {sense: forces for key, forces in given.items() for sense in _senses([key])}
    added = []
    for sense, forces in by_sense.items():
        if len(forces) != len(levels):
            raise InputError(
                say(
                    "wind.forces has {given} forces, but there are {count} levels above the base: "
                    "{names}.",
                    given=len(forces),
                    count=len(levels),
                    names=", ".join(f"{v.name} ({v.elevation:.2f} m)" for v in levels),
                )
            )
        added.append(_case(cases, wind, sense, len(by_sense)))
        for level, force in zip(levels, forces, strict=True):
            push_level(cases.tallies[added[-1]], level, force * _heading(cases, sense))
    _say_axes(cases)
    return added


def _say_axes(cases: Cases) -> None:
    cos, sin = cases.frame.axes[0]
    if abs(angle := float(np.degrees(np.arctan2(sin, cos)))) > 0.05:
        text = say("The wind's X runs along the building, {angle:.1f}° from world x", angle=angle)
        _assume(cases, text, "wind.directions")


def _drag(wind: Wind, sense: str) -> float:
    usual = 1.0 if wind.pressure else _BARE_DRAG if wind.open else _CLAD_DRAG
    return (wind.drag_y if sense[1] == "y" else None) or wind.drag or usual


def _buildings(cases: Cases) -> list[Ints]:
    frame = cases.frame
    nodes = np.unique(frame.ends)
    return [nodes[own] for own in groups(buildings(frame, cases.carrier.decks)[nodes])]


def _pressures(cases: Cases, wind: Wind, exposure: Exposure) -> list[int]:
    frame, senses = cases.frame, _senses(wind.directions)
    if (normal := frame.structure.plane_normal) is not None:
        senses = [sense for sense in senses if abs(_heading(cases, sense) @ normal) < 0.5]
    parts, added = _buildings(cases), []
    if not senses or frame.nodes[:, 2].max() <= exposure.ground:
        raise InputError(say("The wind finds nothing to act on above the ground, in its plane."))
    for sense in senses:
        heading, drag = _heading(cases, sense), _drag(wind, sense)
        gusts = [Gust(frame, nodes, heading, exposure, drag, wind.width) for nodes in parts]
        if not wind.open and max(gust.breadth(gust.nodes) for gust in gusts) < 0.5:
            raise InputError(
                say(
                    "The frame shows no face to the wind along {sense}: give wind.width, "
                    "or wind.open = true if it has no cladding.",
                    sense=sense,
                )
            )
        added.append(_case(cases, wind, sense, len(senses)))
        for gust in gusts:
            (gust.on_members if wind.open else gust.on_cladding)(cases.tallies[added[-1]])
    if wind.v0:
        text = say(
            "Static wind to {clause}: V0 = {v0:g} m/s, terrain {terrain}, S1 = {s1:g}, "
            "S3 = {s3:g}, drag {x:g} along X and {y:g} along Y, ground at {ground:.2f} m; "
            "no eccentricity, and no local or internal pressure on walls",
            clause=nbr6123.CLAUSE,
            v0=wind.v0,
            terrain=wind.terrain,
            s1=wind.s1,
            s3=wind.s3,
            x=_drag(wind, "+x"),
            y=_drag(wind, "+y"),
            ground=exposure.ground,
        )
        _assume(cases, text, "wind.drag")
    _say_axes(cases)
    return added


def _is_light(cases: Cases, deck: Deck) -> bool:
    if deck.cover is Cover.SLAB:
        return max(weight_per_area(cases.carrier.panels[k]) for k in deck.panels) < _LIGHT_ROOF
    return deck.cover is Cover.FRAMING or len(cases.frame.structure.levels) == 2


def _suction(cases: Cases, wind: Wind, exposure: Exposure) -> list[int]:
    roofs = [d for d in cases.carrier.decks if d.cover is not Cover.GROUND_SLAB and d.roof.area]
    coefficient = wind.roof_suction
    if coefficient is None:
        coefficient = _LIGHT_ROOF_SUCTION if wind.v0 and not wind.open else 0.0
        roofs = [deck for deck in roofs if _is_light(cases, deck)]
    elif coefficient and not roofs:
        raise InputError(
            say("wind.roof_suction finds no roof: give it as a line load under [[loads]].")
        )
    if not (coefficient and roofs):
        _assume(cases, say("No wind suction acts on the roof"), "wind.roof_suction")
        return []
    index = cases.open_own(lambda: say("Roof suction"), Action.WIND)
    cases.cases[index] = replace(cases.cases[index], uplift=True)
    for deck in roofs:
        top = cases.frame.points[deck.spans, :, 2].max(initial=deck.elevation)
        breadth = np.ptp(cases.frame.nodes[:, :2] @ cases.frame.axes.T, axis=0).min()
        q = float(exposure.at(np.array([top]), max(breadth, top - exposure.ground))[0])
        lift = np.array([0.0, 0.0, coefficient * q])
        cases.carrier.carry_parts(cases.tallies[index], deck, deck.roof, lift, Measure.NORMAL)
    text = say(
        "A uniform suction of {coefficient:g} times the wind pressure lifts {area:.0f} m² of roof",
        coefficient=coefficient,
        area=sum(deck.roof.area for deck in roofs),
    )
    _assume(cases, text, "wind.roof_suction")
    return [index]
