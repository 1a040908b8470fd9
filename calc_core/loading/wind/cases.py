"""Chooses the wind's load cases: one for each direction, and the companions that go with it."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

import numpy as np

from calc_core.codes import asce7, nbr6123
from calc_core.loading.cases import Cases
from calc_core.loading.companions import Companion
from calc_core.loading.stated import StatedLoads, Wind
from calc_core.loading.wind.body import NO_FACE, find_bodies
from calc_core.loading.wind.building import Building
from calc_core.loading.wind.doubts import ask_about, ask_about_voids
from calc_core.loading.wind.plan import Heading
from calc_core.loading.wind.projections import add_projections
from calc_core.loading.wind.record import wind_table
from calc_core.loading.wind.site import Site
from calc_core.loading.wind.storeys import push_level
from calc_core.loading.wind.suction import SUCTION, add_suction, open_suction
from calc_core.messages import InputError, Note, say
from calc_core.model.loads import Action
from calc_core.model.options import Code


def add_wind(cases: Cases, wind: Wind, stated: StatedLoads) -> None:
    first = len(cases.cases)
    added = _storey_forces(cases, wind) if wind.forces else _pressures(cases, wind, stated)
    if cases.find(SUCTION) in cases.changed:
        open_suction(cases)
    if wind.v0 and stated.code is Code.AISC360_22:
        for index in {*added, *range(first, len(cases.cases))}:
            cases.change(index, gamma=asce7.FIFTY_YEAR_WIND_GAMMA)
        _assume(cases, say("V0 is a 50-year speed: its wind is factored by 1.6 for strength"))
    for index, case in enumerate(cases.cases[:first]):
        if case.action is Action.WIND and case.is_empty and index not in cases.changed:
            cases.settle(index)
            text = say("The wind of the settings stands for the empty case {name}", name=case.name)
            _assume(cases, text, "wind.case")
    cos, sin = cases.frame.axes[0]
    if abs(angle := float(np.degrees(np.arctan2(sin, cos)))) > 0.05:
        text = say("The wind's X runs along the building, {angle:.1f}° from world x", angle=angle)
        _assume(cases, text, "wind.directions")


def _assume(cases: Cases, text: str, setting: str = "wind") -> None:
    cases.assumptions.append(Note(text, setting))


def _headings(names: Iterable[str]) -> list[Heading]:
    both = ([name] if len(name) > 1 else ["+" + name, "-" + name] for name in names)
    return list(dict.fromkeys(Heading.named(sense) for senses in both for sense in senses))


def _naming(cases: Cases, wind: Wind, heading: Heading, count: int) -> Callable[[], str]:
    alone = count == 1 and (wind.case or cases.find("Wind") is not None)
    return lambda: (wind.case or say("Wind")) + ("" if alone else f" {heading.name}")


def _storey_forces(cases: Cases, wind: Wind) -> list[int]:
    levels, given = cases.frame.structure.levels[1:], wind.forces or {}
    by_heading = {h: forces for key, forces in given.items() for h in _headings([key])}
    added = []
    for heading, forces in by_heading.items():
        if len(forces) != len(levels):
            raise InputError(
                say(
                    "wind.forces has {given} {given:force|forces}, but there {count:is|are} "
                    "{count} {count:level|levels} above the base: {names}.",
                    given=len(forces),
                    count=len(levels),
                    names=", ".join(f"{v.name} ({v.elevation:.2f} m)" for v in levels),
                )
            )
        added.append(cases.open_own(_naming(cases, wind, heading, len(by_heading)), Action.WIND))
        for level, force in zip(levels, forces, strict=True):
            push_level(cases.tallies[added[-1]], level, force * heading.in_world(cases.frame.axes))
    return added


def _pressures(cases: Cases, wind: Wind, stated: StatedLoads) -> list[int]:
    frame, headings = cases.frame, _headings(wind.directions)
    if (normal := frame.structure.plane_normal) is not None:
        headings = [h for h in headings if abs(h.in_world(frame.axes) @ normal) < 0.5]
    ground = frame.ground if wind.ground is None else wind.ground
    site = Site(ground, (wind.v0 or 0.0) * wind.s1 * wind.s3, wind.terrain, wind.pressure)
    roof_dead = (stated.roof.dead or 0.0) if stated.roof else None
    bodies = find_bodies(frame, cases.carrier.decks, ground, wind.facade)
    buildings = [Building(body, wind, site, roof_dead) for body in bodies]
    if not (headings and buildings):
        raise InputError(say("The wind finds nothing to act on above the ground, in its plane."))
    names = {heading: _naming(cases, wind, heading, len(headings)) for heading in headings}
    winds = {}
    for heading, name in names.items():
        _require_a_face(buildings, heading)
        winds[heading] = cases.open_own(name, Action.WIND)
        for building in buildings:
            building.blow(cases.tallies[winds[heading]], heading)
    add_projections(cases, buildings, winds)
    for building in buildings:
        ask_about_voids(cases, building)
    added = list(winds.values())
    if wind.roof_suction:
        added.append(add_suction(cases, wind.roof_suction, site))
    elif not any(len(building.roof) for building in buildings):
        _assume(cases, say("No wind suction acts on the roof"), "wind.roof_suction")
    if wind.v0:
        _add_inside([b for b in buildings if b.has_surfaces or b.clad_voids], cases, winds, names)
        _add_torsion([b for b in buildings if b.eccentricity], cases, winds)
        _stand_in_for_suction(cases, stated, winds)
        for building in buildings:
            ask_about(cases, building, headings)
        cases.tables.append(wind_table(buildings, {h: name() for h, name in names.items()}))
        text = say(
            "Static wind to {clause}: V0 = {v0:g} m/s, terrain {terrain}, S1 = {s1:g}, "
            "S3 = {s3:g}, ground at {ground:.2f} m",
            clause=nbr6123.CLAUSE,
            v0=wind.v0,
            terrain=wind.terrain,
            s1=wind.s1,
            s3=wind.s3,
            ground=ground,
        )
        _assume(cases, text)
    return added


def _require_a_face(buildings: Sequence[Building], heading: Heading) -> None:
    widest = max(each.gust(heading).breadth(each.body.nodes) for each in buildings)
    if widest < NO_FACE and not buildings[0].wind.open:
        raise InputError(
            say(
                "The frame shows no face to the wind along {sense}: give wind.width, "
                "or wind.open = true if it has no cladding.",
                sense=heading.name.lower(),
            )
        )


def _add_inside(
    buildings: Sequence[Building],
    cases: Cases,
    winds: dict[Heading, int],
    names: dict[Heading, Callable[[], str]],
) -> None:
    """Each wind acts with the greatest pressure inside or beneath, and with the least."""
    for heading, index in winds.items() if buildings else ():
        choices = []
        for lifting in (True, False):
            label = partial(_inside_label, buildings[0].wind, lifting=lifting)
            case = cases.open_companion(partial(_joined, names[heading], label), Action.WIND)
            for building in buildings:
                building.blow_inside(cases.tallies[case], heading, lifting=lifting)
            choices.append(Companion(label(), {case: 1.0}))
        cases.companions[index].append(choices)


def _inside_label(wind: Wind, *, lifting: bool) -> str:
    if wind.open:
        return say("canopy up") if lifting else say("canopy down")
    return say("Cpi max") if lifting else say("Cpi min")


def _joined(*parts: Callable[[], str]) -> str:
    return ", ".join(part() for part in parts)


def _add_torsion(buildings: Sequence[Building], cases: Cases, winds: dict[Heading, int]) -> None:
    """The drag acts to one side of the middle, and to the other. Both senses share one case."""
    for axis in sorted({heading.axis for heading in winds}) if buildings else ():
        name = partial(_torsion_name, axis)
        case = cases.open_companion(name, Action.WIND)
        for building in buildings:
            building.gust(Heading(axis, 1)).twist(cases.tallies[case], building.eccentricity)
        choices = [Companion("e+", {case: 1.0}), Companion("e-", {case: -1.0})]
        for index in (index for heading, index in winds.items() if heading.axis == axis):
            cases.companions[index].append(choices)


def _torsion_name(axis: int) -> str:
    return say("Wind torsion {axis}", axis="XY"[axis])


def _stand_in_for_suction(cases: Cases, stated: StatedLoads, winds: dict[Heading, int]) -> None:
    """A combination may name "Roof suction" where the zones hold it: it brings each wind's own."""
    named = [*stated.unused_cases, *(name for each in stated.combinations for name in each.factors)]
    if cases.find(SUCTION) is not None or not cases.is_one_of(named, lambda: say("Roof suction")):
        return
    index = open_suction(cases)
    cases.changed.discard(index)
    lifting = [
        Companion(cases.cases[wind].name, {wind: 1.0, **choices[0].factors})
        for wind in winds.values()
        for choices in cases.companions[wind][:1]
    ]
    cases.companions[index] += [lifting] if lifting else []
    text = say('The case "Roof suction" is empty: the case of each direction holds its own')
    _assume(cases, text, "wind.roof_suction")
