"""Check reinforced concrete beams and columns, and say what could not be checked."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calc_core.analysis.solution import Analyses, Diagrams
from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.concrete import records
from calc_core.checks.concrete.batches import Batch, batches
from calc_core.checks.concrete.beams.cracks import check_cracks
from calc_core.checks.concrete.beams.deflection import check_deflections
from calc_core.checks.concrete.beams.flanges import find_flanges
from calc_core.checks.concrete.beams.hung import hung_shares
from calc_core.checks.concrete.beams.masonry import under_masonry
from calc_core.checks.concrete.beams.plates import doubt_plates
from calc_core.checks.concrete.beams.spans import find_spans, longest_spans
from calc_core.checks.concrete.beams.stages import add_stages
from calc_core.checks.concrete.beams.strength import design_beams
from calc_core.checks.concrete.beams.supports import Supports
from calc_core.checks.concrete.columns.design import check_ties, design_columns
from calc_core.checks.concrete.columns.lengths import find_columns
from calc_core.checks.concrete.columns.moments import find_pieces
from calc_core.checks.concrete.cuts import entries_of
from calc_core.checks.concrete.detailing import check_beam_detailing
from calc_core.checks.concrete.doubts import doubt_beams, doubt_columns, keep_the_worst, settle_bars
from calc_core.checks.concrete.flat_slabs import doubt_flat_slabs
from calc_core.checks.concrete.joints import Joints
from calc_core.checks.concrete.options import ConcreteOptions
from calc_core.checks.concrete.scope import axial_forces, is_in_scope, obstacle
from calc_core.checks.concrete.service import Service
from calc_core.checks.precast.seats import Seated
from calc_core.codes.nbr6118.columns import LIGHTLY_LOADED
from calc_core.codes.nbr6118.combinations import Duration
from calc_core.codes.nbr6118.materials import Concrete
from calc_core.messages import Note, say
from calc_core.model.member import Role
from calc_core.model.structure import Structure
from calc_core.results import Findings

_LEAST_FACTOR = 1.35  # on any weight, so the forces over it are no less than the frequent ones
_SPANNING = (Role.BEAM, Role.PURLIN, Role.CHORD)


def check_concrete(
    structure: Structure,
    analyses: Analyses | None,
    forces: Diagrams | None,
    bowed: bool,
    options: ConcreteOptions,
    findings: Findings,
    seats: Sequence[Seated] = (),
) -> None:
    """``bowed`` says that the design ``forces`` are those of our own second-order analysis.

    ``seats`` are the bearings of the beams that these forces span between centre lines.
    """
    if not any(map(is_in_scope, structure.members)):
        return
    if analyses is not None:  # which may have found the model to be a plane one
        structure = replace(structure, plane_normal=analyses.plane_normal)
    joints = Joints(structure)
    members = _verifiable(structure, forces, findings)
    if forces is not None and len(members):
        service = Service.of(structure, analyses)
        bows = analyses.ultimate.deflections if analyses and bowed else None
        _check_members(joints, members, seats, forces, bows, service, options, findings)
    if not options.flat_slabs_pinned and analyses is not None:
        doubt_flat_slabs(joints, findings)


def _verifiable(structure: Structure, forces: Diagrams | None, findings: Findings) -> Ints:
    found = []
    known = forces.known if forces else np.zeros((0, len(structure.members)), dtype=bool)
    some, every = np.asarray(known.any(axis=0)), np.asarray(known.all(axis=0))
    for index, member in enumerate(structure.members):
        if not is_in_scope(member):
            continue
        if note := obstacle(member):
            findings.members[index].unchecked = note
        elif not some[index]:
            findings.members[index].unchecked = Note(say("its forces are not known"))
        else:
            found.append(index)
            if not every[index]:
                text = say("its forces are not known in every combination")
                findings.members[index].gaps.append(Note(text))
    return np.array(found, dtype=np.intp)


def _ways(
    structure: Structure, members: Ints, forces: Diagrams, service: Service | None
) -> tuple[Bools, Bools]:
    """Which members are checked as beams, and which as columns.

    Anything with a real compression is a column too, and a column that cracks in tension a beam.
    """
    beams, columns = np.zeros((2, len(structure.members)), dtype=bool)
    compression = axial_forces(forces)[0]
    tension = axial_forces(service.diagrams(Duration.FREQUENT))[1] if service else 0 * compression
    for index in members.tolist():
        member = structure.members[index]
        assert member.section is not None
        concrete, area = Concrete(member.material.fck or 0.0), member.section.area
        pressed = compression[index] > LIGHTLY_LOADED * area * concrete.fcd
        columns[index] = pressed or member.role is Role.COLUMN
        cracks = tension[index] > concrete.fctk_inf * area
        beams[index] = cracks or member.role in _SPANNING or not columns[index]
    return beams, columns


def _check_members(
    joints: Joints,
    members: Ints,
    seats: Sequence[Seated],
    forces: Diagrams,
    bows: Floats | None,
    service: Service | None,
    options: ConcreteOptions,
    findings: Findings,
) -> None:
    structure, drawings = joints.structure, records.Drawings()
    ways = _ways(structure, members, forces, service)
    roles = [structure.members[index].role for index in members.tolist()]
    spanning = members[[role in _SPANNING for role in roles]]
    supports, readings = Supports.of(joints, spanning, seats), []
    if service and len(spanning):
        readings = find_spans(structure, spanning, service, supports.span_ratio)
    spans = longest_spans(readings, len(structure.members))
    flanges = find_flanges(structure, spanning, spans)
    every = list(batches(joints, members, forces, ways, flanges, options, findings))

    hung = hung_shares(structure, spanning)
    designs = []
    for b in (batch for batch in every if batch.as_beams):
        cuts = supports.applied(b.cuts, forces, b.kind.turn, clear=b.cage.x is not None)
        designs.append(design_beams(b.kind, b.cage, cuts, joints, hung, findings))
    frequent = service.diagrams(Duration.FREQUENT) if service else _unfactored(forces, findings)
    for design in designs:
        turn, clear = design.kind.turn, design.cage.x is not None
        cuts = design.cuts.under(frequent, turn)
        in_service = supports.applied(cuts, frequent, turn, clear=clear)
        check_cracks(design, in_service, findings)
    check_deflections(structure, readings, designs, under_masonry(structure, spanning), findings)
    for design in designs:
        check_beam_detailing(structure, design, add_stages(structure, design, findings), findings)
        doubt_beams(joints, design, spans, findings)
        values = records.beam_values(design, drawings)
        records.add_records(design.kind, design.cuts.members, values, findings)

    if columns := [batch for batch in every if batch.as_columns]:
        _check_columns(joints, columns, forces, bows, service, drawings, findings)
    tapered = np.array([bool(member.parts) for member in structure.members])
    keep_the_worst(np.flatnonzero(ways[0] & (ways[1] | tapered)), findings)
    doubt_plates(structure, designs, spanning, spans, findings)
    conditional = [settle_bars(structure, batch, findings) for batch in every]
    findings.records["concrete_sections"] = drawings.record()
    findings.assumptions += _assumptions(every, conditional=any(conditional))
    findings.assumptions += _left_to_others(structure, members)


def _unfactored(forces: Diagrams, findings: Findings) -> Diagrams:
    text = say(
        "With no service loads, cracks are checked under the design forces over {factor:g}.",
        factor=_LEAST_FACTOR,
    )
    findings.assumptions.append(Note(text, "loads"))
    return replace(forces, forces=forces.forces / _LEAST_FACTOR)


def _check_columns(
    joints: Joints,
    own: list[Batch],
    forces: Diagrams,
    bows: Floats | None,
    service: Service | None,
    drawings: records.Drawings,
    findings: Findings,
) -> None:
    members = joints.structure.members
    columns = list(find_columns(joints, np.concatenate([batch.cuts.members for batch in own])))
    pieces = find_pieces(members, columns, forces, bows)
    lasting = service and find_pieces(members, columns, service.diagrams(Duration.LASTING), None)
    chosen = entries_of(pieces.member, [batch.cuts.members for batch in own])
    for batch, mine in zip(own, chosen, strict=True):
        kind, cage, cuts = batch.kind, batch.cage, batch.cuts
        loaded = pieces.take(mine), lasting.take(mine) if lasting else None
        also_beams = batch.as_beams or bool(members[cuts.members[0]].parts)
        found = design_columns(kind, cage, cuts, loaded, findings, thin=not also_beams)
        ties = None if also_beams else check_ties(kind, cage, cuts, found, findings)
        values = records.column_values(found, cage, cuts, ties) | drawings.of_columns(found)
        records.add_records(kind, cuts.members, values, findings)
        doubt_columns(joints.structure, kind, loaded[0], found, findings)


def _left_to_others(structure: Structure, members: Ints) -> list[Note]:
    own = (structure.members[index] for index in members.tolist())
    if not (names := [member.identity.label for member in own if member.steel.verified_elsewhere]):
        return []
    text = say(
        "{count} concrete {count:member is|members are} stated to be verified elsewhere in part, "
        "such as {name}.",
        count=len(names),
        name=names[0],
    )
    return [Note(text, "members.verified_elsewhere")]


def _assumptions(every: list[Batch], *, conditional: bool) -> list[Note]:
    text = say(
        "Concrete is verified as beams and columns. Slabs, walls, footings, punching, joints, "
        "hanger steel, the laps of columns, fatigue and fire are not verified."
    )
    notes = [Note(text)]
    if conditional:
        text = say(
            "Concrete members whose bars are not known pass on the stated condition that they "
            "get at least the steel needed."
        )
        notes.append(Note(text, "concrete.reinforcement"))
    if any(batch.cage.origin == "stated" for batch in every):
        text = say("Stated bars are taken to run the whole length, anchored at both ends.")
        notes.append(Note(text))
    if any(not (batch.kind.stated.exposure or batch.kind.options.exposure) for batch in every):
        text = say("Cover and crack widths are those of exposure class II, or I for C20.")
        notes.append(Note(text, "concrete.exposure"))
    return notes
