"""The deflection of beams, purlins and trusses against the limit for their use."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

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
from calc_core.checks.service.sag import measure_sags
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


@dataclass(frozen=True, slots=True)
class _Loading:
    name: str
    places: Floats  # at each station of the runs
    deflections: Floats
    forces: Floats
    limits: Floats  # 0 where none applies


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
    readings = list(bearing_readings(structure, service, runs, grounded, girts))
    lifted = np.array(
        [m.role is Role.PURLIN and m.deflection_limit is None for m in structure.members]
    )
    alone = (floors * (code.floor_live or 0.0), lifted[runs.member] * (code.purlin_wind or 0.0))
    loadings = list(_loadings(analyses, runs, (limits, *alone)))

    worst = np.full((len(structure.members), 7), -1.0)
    for number, loading in enumerate(loadings):
        for rows in _rated(runs, readings, loading, number):
            member = rows[:, 0].astype(np.intp)
            order = np.argsort(rows[:, 1])  # of a member's several spans, the last one stays
            order = order[rows[order, 1] > worst[member[order], 0]]
            worst[member[order]] = rows[order, 1:]
    rated = np.flatnonzero((worst[:, 0] >= 0) & known[_heaviest(service)])
    for index, row in zip(rated.tolist(), worst[rated].tolist(), strict=True):
        findings.members[index].checks.append(_check(code.clause, loadings[int(row[-1])].name, row))


def _check(clause: str, combination: str, row: list[float]) -> Check:
    used, deflection, length, cantilever, limit, plane, _ = row
    values = {
        "span": length,
        "cantilever": bool(cantilever),
        "limit": limit,
        "axis": "minor" if plane else "major",
    }
    allowed = length * (1 + cantilever) / limit
    working = Record(values, _UNITS, _STEPS)
    return Check(
        "deflection", clause, combination, deflection, allowed, used, status_of(used), "m", working
    )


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


def _loadings(analyses: Analyses, runs: Runs, limits: Sequence[Floats]) -> Iterator[_Loading]:
    """``limits`` are those under all the service loads, the live load, and the wind."""
    for solution, own in zip((analyses.service, analyses.live, analyses.wind), limits, strict=True):
        if solution is None:
            continue
        for number in np.flatnonzero(solution.diagrams.known.any(axis=1)).tolist():
            yield _Loading(
                solution.diagrams.names[number],
                runs.distances(solution.diagrams, number),
                solution.deflections[number, runs.station],
                solution.diagrams.forces[number, runs.station],
                own * solution.diagrams.known[number, runs.member],
            )


def _rated(
    runs: Runs, readings: list[tuple[int, Floats, Bearings]], loading: _Loading, number: int
) -> Iterator[Floats]:
    """Rows of member, utilisation, deflection, length, cantilever, limit, plane and loading."""
    moved = np.einsum("sa,sai->si", loading.deflections, runs.axes)
    for plane, counts, bearings in readings:
        shear = loading.forces[:, SHEARS[plane]]
        sags = measure_sags(runs, bearings, plane, places=loading.places, moved=moved, shear=shear)
        limit = (loading.limits * counts)[sags.station]
        used = sags.deflection * limit / (sags.length * (1 + sags.cantilever))
        columns = (sags.member, used, sags.deflection, sags.length, sags.cantilever, limit)
        yield np.stack(np.broadcast_arrays(*columns, plane, number), axis=1)[limit > 0]
