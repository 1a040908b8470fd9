"""The deflection of beams, purlins and trusses against the limit for their use."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from calc_core.analysis.mesh import is_analysed
from calc_core.analysis.solution import Analyses, Solution
from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.service.runs import (
    MAJOR,
    MINOR,
    SHEARS,
    Bearings,
    Runs,
    column_nodes,
    find_bearings,
    grounded_nodes,
    lay_out,
)
from calc_core.checks.service.sag import Gauge
from calc_core.codes.serviceability import DEFLECTION, DeflectionLimits
from calc_core.messages import Note, say
from calc_core.model.loads import Action
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member, Role
from calc_core.model.options import Options
from calc_core.model.section import Shape
from calc_core.model.structure import Structure
from calc_core.results import Check, Findings, Record, status_of
from calc_core.sheets import Step

_UNITS = {"span": "m"}


class _Loading(NamedTuple):
    solution: Solution
    combination: int
    limits: Floats  # at each station of the runs; 0 where none applies


class _Rated(NamedTuple):
    """An entry for each member, or for each member of each span."""

    used: Floats
    deflection: Floats
    length: Floats
    cantilever: Floats  # 1 or 0
    limit: Floats
    plane: Floats
    loading: Floats  # its number


_STEPS = (Step("capacity", "span / limit", "cantilever < 1"), Step("capacity", "2 * span / limit"))


def check_deflection(
    structure: Structure, analyses: Analyses, options: Options, findings: Findings
) -> None:
    service, code = analyses.service, DEFLECTION[options.code]
    spanning = np.flatnonzero([_spans(member) for member in structure.members])
    known = service.diagrams.known
    if not (service.combinations and service.stable.all()):
        lacking = spanning[~known[:, spanning].all(axis=0)] if len(known) else spanning
        _say_unchecked(structure, analyses, lacking, findings)
    if not (len(spanning) and known.any()):
        return
    runs = lay_out(structure.members, spanning, service.diagrams)
    under, over = column_nodes(structure)
    grounded = grounded_nodes(structure, under)
    limits, floors = _limits(structure, analyses.cases, runs, code, carrying=over & ~grounded)
    girts = (code.girt or code.purlin) / code.purlin
    readings = bearing_readings(structure, service, runs, grounded, girts)
    gauges = [(plane, counts, Gauge(runs, bearings, plane)) for plane, counts, bearings in readings]
    lifted = np.array(
        [m.role is Role.PURLIN and m.deflection_limit is None for m in structure.members]
    )
    alone = (floors * (code.floor_live or 0.0), lifted[runs.member] * (code.purlin_wind or 0.0))
    loadings = list(_loadings(analyses, (limits, *alone)))

    worst = _Rated(*np.full((len(_Rated._fields), len(structure.members)), -1.0))
    for number, loading in enumerate(loadings):
        for member, rated in _rated(runs, gauges, loading, number):
            worse = np.flatnonzero((rated.limit > 0) & (rated.used > worst.used[member]))
            worse = worse[np.argsort(rated.used[worse])]  # of a member's spans, the last one stays
            for kept, found in zip(worst, rated, strict=True):
                kept[member[worse]] = found[worse]
    names = [each.solution.diagrams.names[each.combination] for each in loadings]
    chosen = np.flatnonzero((worst.used >= 0) & known[_heaviest(service)])
    checks = _checks(code.clause, names, _Rated(*(each[chosen] for each in worst)))
    for index, check in zip(chosen.tolist(), checks, strict=True):
        findings.members[index].checks.append(check)


def _checks(clause: str, names: Sequence[str], rated: _Rated) -> Iterator[Check]:
    rows = zip(*(each.tolist() for each in rated), strict=True)
    for used, deflection, length, cantilever, limit, plane, loading in rows:
        values = {
            "span": length,
            "cantilever": bool(cantilever),
            "limit": limit,
            "axis": "minor" if plane else "major",
        }
        allowed, working = length * (1 + cantilever) / limit, Record(values, _UNITS, _STEPS)
        name, status = names[int(loading)], status_of(used)
        yield Check("deflection", clause, name, deflection, allowed, used, status, "m", working)


def _spans(member: Member) -> bool:
    """Concrete needs cracking and creep, and is measured with its reinforcement."""
    concrete = member.material.kind is MaterialKind.CONCRETE
    if not is_analysed(member) or member.tension_only or concrete:
        return False
    rod = member.section is not None and member.section.shape is Shape.CIRCLE  # as over a ridge
    beam = member.role is Role.CHORD or (member.role in (Role.BEAM, Role.PURLIN) and not rod)
    return bool(member.deflection_limit) or (beam and member.material.kind is MaterialKind.STEEL)


def _say_unchecked(
    structure: Structure, analyses: Analyses, spanning: Ints, findings: Findings
) -> None:
    if analyses.service.combinations:
        note = Note(say("deflection is not checked where a service combination has no equilibrium"))
    else:
        text = say("deflection is not checked, since there is no service combination")
        note = Note(text, "combinations")
    for index in spanning.tolist():
        if structure.members[index].deflection_limit != 0:
            findings.members[index].gaps.append(note)


def _limits(
    structure: Structure, cases: Solution, runs: Runs, code: DeflectionLimits, *, carrying: Bools
) -> tuple[Floats, Bools]:
    """At each station, the limit, and whether it is that of a floor.

    A roof carries no live load, and either carries a roof load, slopes, or is the top level.
    """

    def on_run(nodes: Bools) -> Bools:
        marked = np.zeros(len(runs.station))
        marked[runs.joint[nodes[runs.joint_node]]] = 1.0
        return runs.greatest(marked) > 0

    def loaded(*actions: Action) -> Bools:
        own = [k for k, case in enumerate(structure.cases) if case.action in actions]
        return on_run(np.asarray((cases.applied[own, :, 2] < -1e-3).any(axis=0)))

    top = structure.levels[-1].elevation - 0.5 if len(structure.levels) > 1 else np.inf
    high = on_run(np.array(structure.nodes)[:, 2] > top) | (np.abs(runs.axes[:, 0, 2]) > 0.025)
    roof = (high | loaded(Action.ROOF, Action.SNOW)) & ~loaded(Action.LIVE, Action.OTHER)
    purlin = np.array([m.role is Role.PURLIN for m in structure.members])[runs.member]
    stated = np.array([m.deflection_limit for m in structure.members], dtype=float)[runs.member]
    uses = [~np.isnan(stated), purlin, on_run(carrying) & ~roof, roof]
    limits = np.select(uses, [stated, code.purlin, code.under_column, code.roof], code.floor)
    return limits, np.isnan(stated) & ~purlin & ~roof


def bearing_readings(
    structure: Structure, service: Solution, runs: Runs, grounded: Bools, girts: float = 1.0
) -> Iterator[tuple[int, Floats, Bearings]]:
    """Each plane of bending, the share of each station's limit in it, and where it is borne."""
    members = structure.members
    roles = [(member.role is Role.PURLIN, member.role is Role.CHORD) for member in members]
    purlin, chord = np.array(roles)[runs.member].T
    nodes = [joint.node for member in members if is_analysed(member) for joint in member.joints]
    meeting = np.bincount(nodes, minlength=len(structure.nodes))
    own = np.bincount(runs.joint_node, minlength=len(meeting))
    again = np.bincount(runs.joint, minlength=len(runs.station))[runs.joint] > 1
    shared = meeting > 1
    shared[runs.joint_node[again]] = ((meeting > 2) | (own < meeting))[runs.joint_node[again]]
    forces = service.diagrams.forces[_heaviest(service)]
    tilted = np.abs(runs.axes[:, 1, 2]) > np.where(purlin, 0.5, 0.1)
    upright = np.abs(runs.axes[:, 0, 2]) > 0.9
    unstated = np.array([m.deflection_limit is None for m in members])[runs.member]
    girt = purlin & unstated & (np.abs(runs.axes[:, 2, 2]) < 0.3)
    square = np.where(girt, girts, 1.0)
    for plane, counts in ((MAJOR, square), (MINOR, 1.0 * (tilted | upright))):
        if counts.any():
            for bearings in find_bearings(
                runs, plane, forces=forces, grounded=grounded, shared=shared, chords=chord
            ):
                yield plane, counts, bearings


def _heaviest(service: Solution) -> int:
    """Of the combinations that have forces: it shows where each beam is borne."""
    weight = -service.applied[:, :, 2].sum(axis=1)
    return int(np.argmax(np.where(service.diagrams.known.any(axis=1), weight, -np.inf)))


def _loadings(analyses: Analyses, limits: Sequence[Floats]) -> Iterator[_Loading]:
    """``limits`` are those under all the service loads, the live load, and the wind."""
    for solution, own in zip((analyses.service, analyses.live, analyses.wind), limits, strict=True):
        if solution is not None:
            solved = np.flatnonzero(solution.diagrams.known.any(axis=1))
            yield from (_Loading(solution, combination, own) for combination in solved.tolist())


def _rated(
    runs: Runs, gauges: list[tuple[int, Floats, Gauge]], loading: _Loading, number: int
) -> Iterator[tuple[Ints, _Rated]]:
    """For each gauge, the member of each entry, and the entries."""
    solution, combination, limits = loading
    places, moved = (
        runs.distances(solution.diagrams, combination),
        runs.moved(solution, combination),
    )
    for plane, counts, gauge in gauges:
        shear = solution.diagrams.forces[combination, runs.station, SHEARS[plane]]
        sags = gauge.sags(places=places, moved=moved, shear=shear)
        known, each = solution.diagrams.known[combination, sags.member], np.ones(len(sags.member))
        limit = limits[sags.station] * counts[sags.station] * known
        rated = _Rated(
            used=sags.deflection * limit / (sags.length * (1 + sags.cantilever)),
            deflection=sags.deflection,
            length=sags.length,
            cantilever=sags.cantilever,
            limit=limit,
            plane=plane * each,
            loading=number * each,
        )
        yield sags.member, rated
