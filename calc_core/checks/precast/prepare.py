"""Before the analysis: connections become springs, and cracking becomes factors on EI."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from calc_core.analysis.frame import Frame
from calc_core.analysis.mechanisms import labels
from calc_core.analysis.mesh import is_analysed
from calc_core.analysis.staging import Staging
from calc_core.analysis.standing import first_order_forces
from calc_core.arrays import Floats
from calc_core.checks.precast import cracking
from calc_core.checks.precast.beams import MAJOR, MINOR, bending, is_concrete, is_upright
from calc_core.checks.precast.doubts import with_stiffness_doubts
from calc_core.checks.precast.options import PrecastOptions
from calc_core.checks.precast.restraint import Framing, find_framing, pinned_axes
from calc_core.checks.precast.seats import Seated, with_seat_moments
from calc_core.checks.precast.spans import Bearing, Span, find_spans
from calc_core.checks.precast.springs import spring_at, with_springs
from calc_core.codes import nbr9062
from calc_core.messages import Note, say
from calc_core.model.loads import LimitState
from calc_core.model.member import Member, Role
from calc_core.model.options import Options
from calc_core.model.structure import Structure


@dataclass(frozen=True)
class Prepared:
    structure: Structure  # to be analysed and checked in place of the one given
    options: PrecastOptions = field(default_factory=PrecastOptions)
    staging: Staging | None = None
    spans: tuple[Span, ...] = ()  # of concrete beams, and of any member with a semi-rigid end
    factors: Floats | None = None  # on EI, but for the softening of columns under pinned beams
    softening: tuple[int, ...] = ()  # the columns that it would apply to
    framing: Framing = field(default_factory=dict)  # the beams that decide whether it does
    seats: tuple[Seated, ...] = ()

    @cached_property
    def is_precast(self) -> bool:
        """Whether any of its concrete is precast, or is joined as if it were."""
        own = filter(is_concrete, self.structure.members)
        return any(member.material.precast or _is_semi_rigid(member) for member in own)


def prepare(structure: Structure, options: Options, precast: PrecastOptions) -> Prepared:
    """A structure with no concrete and no semi-rigid end is left as it is."""
    members = structure.members
    concerned = [i for i, m in enumerate(members) if _concerns(m) and is_analysed(m) and m.length]
    if not concerned:
        return Prepared(structure, precast)
    wanted = (i for i in concerned if members[i].role is Role.BEAM or _is_semi_rigid(members[i]))
    spans = find_spans(structure, wanted)
    factors = cracking.code_factors(structure, options, precast)
    staging = _staging(structure, spans) if precast.two_stages else None
    _apply_branson(structure, options, factors, spans, staging)

    softening = cracking.softening_columns(members, precast)
    connected, final = with_springs(members, factors, spans), factors
    notes = list(_assumptions(structure, spans, staging))
    framing = find_framing(structure, softening, spans)
    if axes := pinned_axes(connected, factors, framing):
        final = cracking.softened(factors, softening)
        connected = with_springs(members, final, spans)
        text = say(
            "No beam restrains the concrete columns along {axes}, so their EI is multiplied by "
            "{factor:g} in ultimate combinations",
            axes=", ".join(axes),
            factor=nbr9062.COLUMNS_UNDER_PINNED_BEAMS,
        )
        notes.append(Note(text, "concrete.column_stiffness"))
    sprung = replace(structure, members=tuple(connected))
    connected = with_stiffness_doubts(sprung, softening, factors, framing, precast)
    structure = replace(
        structure,
        members=tuple(cracking.with_factors(connected, final, options)),
        assumptions=(*structure.assumptions, *notes),
        warnings=(*structure.warnings, *_warnings(members, spans)),
    )
    structure, seats = with_seat_moments(structure, final, staging, options)
    return Prepared(
        structure, precast, staging, tuple(spans), factors, tuple(softening), framing, seats
    )


def _concerns(member: Member) -> bool:
    return is_concrete(member) or member.concrete.cracking is not None or _is_semi_rigid(member)


def _is_semi_rigid(member: Member) -> bool:
    start, end = member.ends
    axis = bending(member).axis if is_concrete(member) and member.section else MAJOR
    sprung = 0 < start[axis] < math.inf or 0 < end[axis] < math.inf
    return sprung or member.concrete.connections != (None, None)


def erection_cases(structure: Structure) -> tuple[int, ...]:
    return tuple(
        number
        for number, case in enumerate(structure.cases)
        if case.erection or (case.erection is None and any(case.self_weight))
    )


def _staging(structure: Structure, spans: Sequence[Span]) -> Staging | None:
    """Joints made on site: those of precast or semi-rigid beams that can stand without them."""
    cases, ends = erection_cases(structure), []
    for span in spans if cases else ():
        for side, (index, end) in enumerate(span.ends):
            member, spring = structure.members[index], spring_at(structure.members, span, side)
            later = member.concrete.connections[end] is not None or 0 < spring < math.inf
            later |= (
                member.material.precast and spring > 0 and span.bearings[side] is Bearing.COLUMN
            )
            stands = min(span.bearings) >= Bearing.GIRDER
            if later and stands and is_concrete(member) and not is_upright(member):
                ends.append((index, end))
    flat = frozenset(index for index, _ in ends if bending(structure.members[index]).axis == MINOR)
    return Staging(tuple(ends), cases, flat) if ends else None


def _apply_branson(
    structure: Structure,
    options: Options,
    factors: Floats,
    spans: Sequence[Span],
    staging: Staging | None,
) -> None:
    """A moment that is not stated comes from the service combinations, with the code's factors."""
    members = structure.members
    stated = {
        index: member.concrete.cracking.moment
        for index, member in enumerate(members)
        if member.concrete.cracking and is_analysed(member)
    }
    if None in stated.values():
        trial = replace(structure, members=tuple(with_springs(members, factors, spans)))
        frame = Frame(
            trial, shear_deformation=options.shear_deformation, flexural=factors, staging=staging
        )
        service = [c for c in structure.combinations if c.limit_state is LimitState.SERVICE]
        diagrams = first_order_forces(frame, service or structure.combinations)
        found = {i: cracking.greatest_sagging(members[i], i, diagrams) for i in stated}
        for span in spans:
            own = [index for index, _ in span.pieces if index in found]
            if min(span.bearings) is Bearing.NOTHING:  # a cantilever cracks at its top
                for i in own:
                    hogging = cracking.greatest_sagging(members[i], i, diagrams, sense=-1)
                    found[i] = max(found[i], hogging)
            found |= dict.fromkeys(own, max((found[index] for index in own), default=0.0))
        stated = {i: found[i] if moment is None else moment for i, moment in stated.items()}
    for index, moment in stated.items():
        factors[index] = cracking.branson_factor(members[index], moment or 0.0)


def _stated_in(members: Sequence[Member], span: Span) -> list[int]:
    return [i for i, _ in span.pieces if any(members[i].concrete.connections)]


def _assumptions(
    structure: Structure, spans: Sequence[Span], staging: Staging | None
) -> Iterator[Note]:
    members = structure.members
    if split := [i for span in spans if len(span.pieces) > 1 for i in _stated_in(members, span)]:
        text = say(
            "{names} are parts of longer spans: their connections stand at the ends of those "
            "spans only",
            names=labels(members, split),
        )
        yield Note(text, "members.ends")
    if staging:
        text = say(
            "{cases} acts while {count} beam {count:end is|ends are} still pinned, and later "
            "loads act on the finished connections",
            cases=" + ".join(structure.cases[number].name for number in staging.cases),
            count=len(staging.ends),
        )
        yield Note(text, "concrete.two_stages")
    elif any(_is_made_on_site(members, span) for span in spans):
        text = say(
            "Every load acts on the finished connections, and stability during erection is not "
            "checked: no load case is taken to act before they are made"
        )
        yield Note(text, "loads.erection")


def _is_made_on_site(members: Sequence[Member], span: Span) -> bool:
    member = members[span.pieces[0][0]]
    return is_concrete(member) and not is_upright(member) and _is_semi_rigid(member)


def _warnings(members: Sequence[Member], spans: Sequence[Span]) -> Iterator[Note]:
    passing = [i for span in spans if span.runs_on for i in _stated_in(members, span)]
    if beams := [index for index in passing if not is_upright(members[index])]:
        text = say(
            "{names} run on over columns, and are not semi-rigid there: split them in the model "
            "if they have connections at those columns",
            names=labels(members, beams),
        )
        yield Note(text, "members.ends")
