"""Each member's governing case of each limit state, as a check with its working."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from calc_core.analysis.solution import AXIAL
from calc_core.arrays import Floats, Ints
from calc_core.checks.steel import questions
from calc_core.checks.steel.members.demand import Batch, Demand
from calc_core.checks.steel.members.rating import NEGLIGIBLE, NOISE, Rated, Rating, Sense, pick
from calc_core.checks.steel.members.torsion import SLIGHT, OpenTorsion
from calc_core.codes.steel import warping
from calc_core.codes.steel.standard import Value
from calc_core.codes.steel.units import UNITS
from calc_core.results import Check, MemberFindings, Record, Status, status_of
from calc_core.sheets import Step, Steps

_FORCE_UNITS = {"bending_major": "N*m", "bending_minor": "N*m", "torsion": "N*m"}


def records(columns: Mapping[str, Any], count: int, steps: Steps = ()) -> Iterator[Record]:
    """One record for each entry of the arrays. Constants are shared; infinities are left out."""
    shared, varying, ragged = {}, {}, {}
    for key, column in columns.items():
        array = np.asarray(column)
        if array.ndim == 0:
            if not isinstance(value := array.tolist(), float) or math.isfinite(value):
                shared[key] = value
        elif array.dtype.kind != "f" or (finite := np.isfinite(array)).all():
            varying[key] = array.tolist()
        elif finite.any():
            varying[key], ragged[key] = array.tolist(), np.flatnonzero(~finite).tolist()
    template = dict.fromkeys(varying) | shared
    rows = [template.copy() for _ in range(count)]
    for key, values in varying.items():
        for row, value in zip(rows, values, strict=True):
            row[key] = value
    for key, lacking in ragged.items():
        for number in lacking:
            del rows[number][key]
    return (Record(row, UNITS, steps) for row in rows)


def _lengths(state: str, side: int, sides: int, demand: Demand) -> dict[str, Value]:
    if state == "compression":
        return dict(zip(("kl_major", "kl_minor", "kl_twist"), demand.lengths[:3], strict=True))
    if state == "bending_major" and sides == 2:
        lb, braces = demand.lb(side), demand.unbraced[side]
        lengths: dict[str, Value] = {"lb": lb, "cb": demand.cb[side], "top_compressed": not side}
        return lengths | {"lb_braces": np.where(lb > braces, braces, np.nan)}
    return {"lb": demand.unbraced.max(axis=0)} if state == "bending_major" else {}


def _weakest(rated: Rated, demand: Demand) -> tuple[Ints, Ints]:
    """Where there is no force to tell, each member's sense and row of least resistance."""
    capacities = [pick(s.resistance.value, slice(1), demand.piece) for s in rated.senses]
    return demand.worst(
        -np.vstack([np.broadcast_to(c, (1, len(demand.piece))) for c in capacities])
    )


def _check(
    state: str, sense: Sense, name: str | None, force: float, capacity: float, working: Record
) -> Check | None:
    clause = sense.resistance.clause_for(working.values)
    unit, ratio = _FORCE_UNITS.get(state, "N"), force / capacity
    if name is None:
        known = capacity if sense.covered else None
        return Check(state, clause, None, None, known, None, Status.NOT_CHECKED, unit, working)
    if sense.covered or ratio > 1:
        return Check(state, clause, name, force, capacity, ratio, status_of(ratio), unit, working)
    if ratio > NEGLIGIBLE:
        return Check(state, clause, name, force, None, None, Status.NOT_CHECKED, unit)
    return None


def add_checks(
    state: str, rated: Rated, demand: Demand, names: Sequence[str], found: Sequence[MemberFindings]
) -> tuple[Floats, Floats]:
    """Add the check of each member that has such a force, or has no known forces at all.

    Returns each member's ratio, and its resistance (not-a-number where none is covered).
    """
    combinations, rows = demand.worst(rated.ratio)
    ratios, unknown = rated.ratio[combinations, rows], ~demand.analysed
    sides = np.zeros_like(rows) if rated.second is None else rated.second[combinations, rows]
    idle = ratios <= NOISE
    if idle.any():
        weak_sides, weak_rows = _weakest(rated, demand)
        combinations, rows = np.where(idle, 0, combinations), np.where(idle, weak_rows, rows)
        sides = np.where(idle, weak_sides, sides)
    resistances = np.full(len(rows), np.nan)
    for side, sense in enumerate(rated.senses):
        mine = np.flatnonzero(sides == side)
        capacity = pick(sense.resistance.value, combinations[mine], demand.piece[rows[mine]])
        resistances[mine] = capacity
        mine = mine[~idle[mine] | unknown[mine]]
        at, pieces = (combinations[mine], rows[mine]), demand.piece[rows[mine]]
        working = _lengths(state, side, len(rated.senses), demand) | dict(sense.resistance.working)
        columns = {key: pick(value, at[0], pieces) for key, value in working.items()}
        columns = {"position": np.where(unknown[mine], np.nan, demand.x[at])} | columns
        for i, combination, force, resisted, record in zip(
            mine.tolist(),
            np.where(unknown[mine], -1, at[0]).tolist(),
            rated.demand[at].tolist(),
            resistances[mine].tolist(),
            records(columns, len(mine), sense.resistance.steps),
            strict=True,
        ):
            name = names[combination] if combination >= 0 else None
            if check := _check(state, sense, name, force, resisted, record):
                found[i].checks.append(check)
        if not sense.covered:
            resistances[sides == side] = np.nan
    return ratios, resistances


def add_gaps(state: str, rated: Rated, batch: Batch, found: Sequence[MemberFindings]) -> None:
    """What a resistance leaves unchecked matters only to members that call on it."""
    demand, what = (
        batch.demand,
        "axial" if state in ("tension", "compression") else state.split("_")[0],
    )
    elsewhere = what in batch.bar.details.verified_elsewhere
    for mine in found if elsewhere else ():
        mine.checks[:] = [
            c for c in mine.checks if c.id != state or c.capacity or not c.combination
        ]
    for side, sense in enumerate(rated.senses):
        for gap, where in sense.resistance.gaps:
            if elsewhere and not gap.setting:
                continue
            note = gap if gap.setting else questions.uncovered(what, gap.text)
            ratio = rated.ratio * pick(where, slice(None), demand.piece)
            if rated.second is not None:
                ratio = ratio * (rated.second == side)
            for i in np.flatnonzero(demand.greatest(ratio) > NEGLIGIBLE).tolist():
                if note not in found[i].gaps:
                    found[i].gaps.append(note)


def add_interaction(
    rating: Rating,
    demand: Demand,
    peaks: Mapping[str, Floats],
    names: Sequence[str],
    found: Sequence[MemberFindings],
) -> Floats:
    """Add the check of each member that carries more than one kind of force. Returns the ratios."""
    ratio, states = np.asarray(rating.interaction.value), rating.states
    combinations, rows = demand.worst(ratio)
    ratios = ratio[combinations, rows]
    kinds = [np.maximum(peaks["tension"], peaks["compression"])]
    kinds += [
        peaks[state] for state in ("bending_major", "bending_minor", "torsion") if state in peaks
    ]
    twisted = rating.open_torsion
    kinds += [demand.greatest(twisted.warping)] if twisted else []
    alone = np.max(list(peaks.values()), axis=0)
    mine = np.flatnonzero((np.sum(np.array(kinds) > NOISE, axis=0) > 1) | (ratios > alone + NOISE))
    at = (combinations[mine], rows[mine])
    n = states["tension"].ratio[at] + states["compression"].ratio[at]
    columns = {"position": demand.x[at]}
    for symbol, force, share in (
        ("n", demand.forces[AXIAL][at], n),
        ("mx", states["bending_major"].demand[at], states["bending_major"].ratio[at]),
        ("my", states["bending_minor"].demand[at], states["bending_minor"].ratio[at]),
    ):
        resistance = np.abs(force) / np.where(share > NOISE, share, np.nan)
        columns |= {f"{symbol}_sd": force, f"{symbol}_rd": resistance, f"{symbol}_ratio": share}
    columns["v_ratio"] = np.maximum(
        states["shear_major"].ratio[at], states["shear_minor"].ratio[at]
    )
    if "torsion" in states:
        columns["t_ratio"] = states["torsion"].ratio[at]
    clause, steps = rating.interaction.clause, rating.interaction.steps
    if twisted:
        columns["my_ratio"] = columns["my_ratio"] + twisted.warping[at]
        columns["warping_ratio"] = np.where(twisted.warping[at] > 0, twisted.warping[at], np.nan)
        steps = (Step("my_ratio", "my_sd / my_rd + warping_ratio"), *steps)
    for i, combination, value, record in zip(
        mine.tolist(),
        at[0].tolist(),
        ratios[mine].tolist(),
        records(columns, len(mine), steps),
        strict=True,
    ):
        status = status_of(value)
        check = Check(
            "interaction", clause, names[combination], value, 1.0, value, status, "", record
        )
        found[i].checks.append(check)
    return ratios


def add_open_torsion(
    twisted: OpenTorsion, demand: Demand, names: Sequence[str], found: Sequence[MemberFindings]
) -> None:
    """Add the check of each open section that is twisted more than slightly. It is of a stress."""
    combinations, rows = demand.worst(twisted.ratio)
    mine = np.flatnonzero(twisted.ratio[combinations, rows] > SLIGHT)
    at = combinations[mine], rows[mine]
    columns = {"position": demand.x[at]} | {key: pick(v, *at) for key, v in twisted.working.items()}
    for i, combination, ratio, in_shear, record in zip(
        mine.tolist(),
        at[0].tolist(),
        twisted.ratio[at].tolist(),
        twisted.in_shear[at].tolist(),
        records(columns, len(mine), warping.STEPS),
        strict=True,
    ):
        limit = twisted.limits[in_shear]
        verdict = (ratio * limit, limit, ratio, status_of(ratio))
        found[i].checks.append(
            Check("torsion", twisted.clause, names[combination], *verdict, "Pa", record)
        )
