"""Check steel members against the standard, and say what could not be checked."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from calc_core.analysis.solution import Diagrams
from calc_core.arrays import Bools, Floats
from calc_core.checks.spans import Line, is_checkable
from calc_core.checks.steel.connections.ends import check_ends
from calc_core.checks.steel.members import proportions
from calc_core.checks.steel.members.batches import batches
from calc_core.checks.steel.members.demand import Batch
from calc_core.checks.steel.members.governing import add_checks, add_gaps, add_interaction, records
from calc_core.checks.steel.members.merging import merge_slices
from calc_core.checks.steel.members.rating import NEGLIGIBLE, NOISE, Rating, pick, rate
from calc_core.checks.steel.sheeting import ask_about_sheeting, with_sheeting
from calc_core.codes.steel.editions import EDITIONS, standard_for
from calc_core.codes.steel.ends import describes_rupture
from calc_core.codes.steel.standard import SteelStandard, beyond_scope
from calc_core.messages import Note, say
from calc_core.model.member import Member
from calc_core.model.options import Code
from calc_core.model.section import Section, Shape
from calc_core.model.structure import Structure
from calc_core.results import Check, Findings, MemberFindings, Status
from calc_core.sections.thick_plates import is_too_thick

_NAMED_IN_A_WARNING = 5


def check_steel(
    structure: Structure,
    forces: Diagrams | None,
    lines: Sequence[Line],
    code: Code,
    findings: Findings,
) -> None:
    """Add the checks, gaps and resistances of the steel members on these lines."""
    members = structure.members
    indices = [index for line in lines for index in line.members if is_checkable(members[index])]
    for index in indices:
        if not members[index].material.fy:
            text = say("the yield stress of {name} is not known", name=members[index].material.name)
            findings.members[index].unchecked = Note(text, "members.grade")
    lines, assumed = with_sheeting(structure, lines)
    findings.assumptions += assumed
    too_slender: set[int] = set()
    slices: defaultdict[int, list[tuple[Section, MemberFindings]]] = defaultdict(list)
    for batch in batches(structure, forces, lines, indices):
        own = batch.demand.members.tolist()
        found = [MemberFindings() if members[i].parts else findings.members[i] for i in own]
        for index, mine in zip(own, found, strict=True):
            if members[index].parts:
                slices[index].append((batch.bar.section, mine))
        names = forces.names if forces else ()
        advised = _check_batch(batch, [members[index] for index in own], code, names, found)
        too_slender.update(batch.demand.members[advised].tolist())
        notes = _assumptions(batch, code, found)
        findings.assumptions += [note for note in notes if note not in findings.assumptions]
    for index, each in slices.items():
        merge_slices(members[index], each, findings.members[index])
    ask_about_sheeting(structure, lines, findings)
    if too_slender:
        findings.warnings.append(_slenderness_warning([members[i] for i in sorted(too_slender)]))


def _check_batch(
    batch: Batch,
    members: Sequence[Member],
    code: Code,
    names: Sequence[str],
    found: Sequence[MemberFindings],
) -> Bools:
    """Returns which members are more slender than the standard advises."""
    bar, demand = batch.bar, batch.demand
    standard = standard_for(bar.section, code)
    rating = rate(standard, bar, demand)
    peaks, resistances = {}, {}
    for state, rated in rating.states.items():
        peaks[state], resistances[state] = add_checks(state, rated, demand, names, found)
        add_gaps(rated, demand, found)
    used = np.max([add_interaction(rating, demand, peaks, names, found), *peaks.values()], axis=0)
    _add_idle(batch, rating, used, names, found)

    ratios = proportions.greatest_slenderness(bar, demand)
    compressed = proportions.really_compressed(members, peaks)
    if standard.slenderness_clause:
        proportions.add_slenderness(standard.slenderness_clause, batch, compressed, members, found)
    columns = _resistance_columns(standard, batch, rating) | resistances | {"slenderness": ratios}
    if bar.section.shape is Shape.DOUBLE_ANGLE:
        allowed = proportions.greatest_stitch_spacing(standard, bar, ratios)
        proportions.add_stitches(standard, bar, demand, allowed, compressed, found)
        columns["greatest_stitch_spacing"] = allowed
    for mine, record in zip(found, records(columns, len(found)), strict=True):
        mine.records["resistance"] = record

    check_ends(standard, batch, members, rating, names, found)
    for note, where in _gaps(standard, code, batch, rating, used):
        for i in np.flatnonzero(np.broadcast_to(where, len(found))).tolist():
            found[i].gaps.append(note)
    if bar.section.shape is Shape.OTHER:
        text = say("no clause covers the shape of {name}", name=bar.section.name)
        for mine in found:
            mine.unchecked = Note(text, "members.section")

    pulled = (peaks["tension"] > NEGLIGIBLE) & (bar.section.shape is not Shape.CIRCLE)
    pushed = compressed & (standard.slenderness_clause is None)
    pushed |= ~compressed & (peaks["compression"] > NEGLIGIBLE)
    advised: Bools = (pushed & (ratios > proportions.COMPRESSION_LIMIT)) | (
        pulled & ~compressed & (ratios > proportions.TENSION_ADVICE)
    )
    return advised


def _add_idle(
    batch: Batch,
    rating: Rating,
    used: Floats,
    names: Sequence[str],
    found: Sequence[MemberFindings],
) -> None:
    """A member that is known to carry nothing still gets a check that says so."""
    known, tension = batch.demand.known, rating.states["tension"].senses[0].resistance
    for i in np.flatnonzero(batch.demand.analysed & (used <= NEGLIGIBLE)).tolist():
        if used[i] <= NOISE or not found[i].checks:
            name, capacity = names[int(known[:, i].argmax())], float(tension.value)
            check = Check("tension", tension.clause, name, 0.0, capacity, 0.0, Status.PASS, "N")
            found[i].checks.append(check)


def _resistance_columns(standard: SteelStandard, batch: Batch, rating: Rating) -> dict[str, Any]:
    """The longest lengths of each member, and its least moment resistance in each sense."""
    demand, first = batch.demand, batch.demand.first_piece[:-1]
    keys = ("length_major", "length_minor", "length_twist", "length_top", "length_bottom")
    lengths = (*demand.lengths[:3], *demand.unbraced)
    columns: dict[str, Any] = {"standard": standard.name, "fy": batch.bar.fy}
    columns |= {key: np.maximum.reduceat(v, first) for key, v in zip(keys, lengths, strict=True)}
    senses, pieces = rating.states["bending_major"].senses, np.arange(len(demand.span))
    keys_of_senses = ("bending_top_compressed", "bending_bottom_compressed")
    for key, sense in zip(keys_of_senses, senses, strict=False):
        if sense.covered and len(senses) == 2:
            values = pick(sense.resistance.value, slice(None), pieces) + np.zeros((1, len(pieces)))
            columns[key] = np.minimum.reduceat(values.min(axis=0), first)
    return columns


def _gaps(
    standard: SteelStandard, code: Code, batch: Batch, rating: Rating, used: Floats
) -> list[tuple[Note, Bools | bool]]:
    bar, analysed = batch.bar, batch.demand.analysed
    patchy = analysed & ~batch.demand.known.all(axis=0)
    tension = float(rating.states["tension"].senses[0].resistance.value)
    outside = beyond_scope(standard, bar.fy, batch.material.fu)
    gaps: Mapping[tuple[str, str], Bools | bool] = {
        (say("its forces are not known"), ""): ~analysed,
        (say("its forces are not known in every combination"), ""): patchy,
        (say("nothing is known to hold it against buckling: its whole length was used"), ""): (
            batch.adrift & (_buckling_ratio(batch, rating) > NEGLIGIBLE)
        ),
        (
            say("it is tension-only, but the forces given have it in compression"),
            "members.tension_only",
        ): (batch.pushed > NEGLIGIBLE * tension),
        (say("its open section carries significant torsion, which was not checked"), ""): (
            _twisted(rating.open_torsion, used)
        ),
        (outside or "", "members.grade"): outside is not None,
        (say("it is thicker than its grade's yield strength is tabulated for"), "members.fy"): (
            is_too_thick(batch.material, bar.section)
        ),
        (
            say(
                "AISC 360 does not cover cold-formed sections: {standard} was used in its place",
                standard=standard.name,
            ),
            "code",
        ): code is Code.AISC360_22 and standard is not EDITIONS[code],
    }
    return [(Note(*note), where) for note, where in gaps.items()]


def _buckling_ratio(batch: Batch, rating: Rating) -> Floats:
    if not batch.adrift.any():
        return np.zeros(len(batch.adrift))
    states = rating.states
    return batch.demand.greatest(states["compression"].ratio + states["bending_major"].ratio)


def _twisted(torsion: Floats | None, used: Floats) -> Bools | bool:
    """Torsion counts above a tenth of shear yield, or where its warping could tip the verdict."""
    if torsion is None:
        return False
    return (torsion > 0.10) | ((torsion > 0.02) & (used + 2 * torsion > 1))


def _assumptions(batch: Batch, code: Code, found: Sequence[MemberFindings]) -> list[Note]:
    shape, connection = batch.bar.section.shape, batch.bar.details.connection
    text = say(
        "Steel is verified as members. Beam and column joints, gussets, base plates, webs under "
        "concentrated forces, fatigue and fire are not verified."
    )
    notes = [Note(text)]
    if batch.bar.fy != batch.material.fy:
        text = say(
            "The yield strength of {grade} is lowered for thick walls, as its standard lowers it.",
            grade=batch.material.name,
        )
        notes.append(Note(text, "members.fy"))
    if not describes_rupture(connection) and any("connection" in mine.records for mine in found):
        text = say(
            "An end connection that is not described is taken to carry the member's force, and to "
            "keep at least half of its section effective in tension."
        )
        notes.append(Note(text, "members.connection"))
    if shape is Shape.DOUBLE_ANGLE and code is Code.AISC360_22:
        notes.append(
            Note(say("The stitches of double angles are taken as welded or pretensioned."))
        )
    if shape is Shape.ANGLE and connection is None and np.any(batch.demand.lengths.one_leg):
        text = say(
            "Single angles between two joints are taken to be connected by their longer leg, "
            "with welds or at least two bolts."
        )
        notes.append(Note(text, "members.connection"))
    if shape in (Shape.CHANNEL, Shape.LIPPED_CHANNEL):
        notes.append(Note(say("Channels are taken to be loaded through their shear centre.")))
    if shape in (Shape.CHANNEL, Shape.LIPPED_CHANNEL, Shape.TEE):
        text = say("The axial force in a channel or a tee is taken to act at its centroid.")
        notes.append(Note(text, "members.connection"))
    return notes


def _slenderness_warning(members: Sequence[Member]) -> Note:
    return Note(
        say(
            "{count} steel members are more slender than the standard advises (200 in compression, "
            "300 in tension), which changes no verdict. The first are {names}.",
            count=len(members),
            names=", ".join(member.identity.label for member in members[:_NAMED_IN_A_WARNING]),
        )
    )
