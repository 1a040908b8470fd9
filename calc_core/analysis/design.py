"""Every analysis that a verification rests on, and what has to be said about them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc_core.analysis.cranks import pushed_round
from calc_core.analysis.direct import (
    REDUCTION,
    Direct,
    cracked_factors,
    direct_analysis,
    is_concrete_frame,
)
from calc_core.analysis.faces import find_faces, with_face_moments
from calc_core.analysis.frame import Frame
from calc_core.analysis.loading import each_case, live_alone, wind_alone
from calc_core.analysis.mechanisms import labels
from calc_core.analysis.mesh import is_analysed
from calc_core.analysis.plane import find_plane
from calc_core.analysis.shortcuts import weigh_shortcuts
from calc_core.analysis.snapping import snap_through
from calc_core.analysis.solution import Analyses, Buckling, Understated
from calc_core.analysis.staging import Staging
from calc_core.analysis.standing import Standing, first_order_forces, solve_standing
from calc_core.analysis.state import State
from calc_core.analysis.sway import sway_class
from calc_core.analysis.unstable import Unstable, buckling_factors
from calc_core.arrays import Floats
from calc_core.codes.nbr6118.combinations import in_service as of_concrete
from calc_core.codes.serviceability import DEFLECTION
from calc_core.messages import Note, say
from calc_core.model.loads import Combination, LimitState
from calc_core.model.options import Code, Options
from calc_core.model.structure import Structure
from calc_core.questions import Answer, Question

_SMALL_ROTATION = 0.1  # rad


def run_analyses(
    structure: Structure,
    options: Options,
    staging: Staging | None = None,
    solved: Callable[[], None] = lambda: None,
) -> Analyses:
    """Analyse each load case, and the ultimate and service combinations.

    ``solved`` is called once the factors have been let go, before the diagrams take their memory.
    """
    elastic = _frame(structure, options, staging)
    if faces := find_faces(structure):
        reactions = first_order_forces(elastic, each_case(structure.cases))
        elastic = elastic.with_cases(with_face_moments(structure, faces, reactions))
    ultimate, service = (
        [c for c in structure.combinations if c.limit_state is limit_state]
        for limit_state in (LimitState.ULTIMATE, LimitState.SERVICE)
    )
    unstable = Unstable(singly=True)
    design = _ultimate(elastic, ultimate, options)
    buckling = least = design.buckling
    sway_ratio = design.direct.sway_ratio
    while unstable.found_more(design.frame, design.state, least):
        design = _ultimate(unstable.set_apart(elastic), ultimate, options)
        least = design.buckling
        sway_ratio = sway_ratio if unstable.falls else design.direct.sway_ratio
    elastic = unstable.set_apart(elastic).with_falls(())
    direct, frame, state, _, flexural, axial = design
    snapping = snap_through(frame, state, least)
    factors = buckling_factors(frame, state, least)

    def first_order(combinations: Sequence[Combination]) -> Standing:
        return solve_standing(elastic, combinations, second_order=False, verified=False)

    near = not (ultimate and state.stable.all()) or bool(buckling and buckling.factor < 1.5)
    in_service = solve_standing(elastic, service, second_order=options.second_order, verified=near)
    alone, mechanisms = first_order(each_case(structure.cases)), elastic.mechanisms
    live = first_order(live_alone(structure) if DEFLECTION[options.code].floor_live else ())
    wind = first_order(wind_alone(structure) if DEFLECTION[options.code].purlin_wind else ())
    concrete = first_order([each for _, each in of_concrete(structure)])
    for each in (elastic, frame, direct.frame):
        each.stiffness.release()
    solved()

    designed = frame.solution(state)
    guesses = _loads_left_out(structure) + _heated_floors(structure)
    doubts = _large_rotations(frame, state) + _pushed_cranks(frame, state)
    if not (options.second_order and options.imperfections):
        general, particular = weigh_shortcuts(direct, designed, options)
        guesses, doubts = guesses + general, doubts + particular
    classed = options.code.is_nbr and sway_ratio is not None
    classed = classed and not is_concrete_frame(structure.members)
    return Analyses(
        cases=alone.solution(),
        ultimate=designed,
        service=in_service.solution(),
        flexural_factors=flexural,
        axial_factors=axial,
        buckling_factor=buckling.factor if buckling else None,
        sway_ratio=sway_ratio,
        mechanisms=mechanisms,
        assumptions=(*_about_the_model(structure, elastic), *_about_the_method(direct, options)),
        guesses=tuple(guesses),
        buckling=buckling,
        doubts=tuple(doubts),
        sway_class=sway_class(sway_ratio or 1.0) if classed else None,
        live=live.solution() if live.state.combinations else None,
        wind=wind.solution() if wind.state.combinations else None,
        plane_normal=elastic.structure.plane_normal,
        concrete=concrete.solution() if concrete.state.combinations else None,
        buckled=tuple(unstable.buckled),
        snapping=snapping,
        first_order_push=direct.first_order_push,
        falls=tuple(unstable.falls),
        service_falls=in_service.falls,
        buckling_factors=factors,
    )


class _Ultimate(NamedTuple):
    direct: Direct  # the analysis that the code asks for
    frame: Frame  # that which the options ask for, with its state and its factors
    state: State
    buckling: Buckling | None
    flexural: Floats
    axial: Floats


def _ultimate(elastic: Frame, combinations: list[Combination], options: Options) -> _Ultimate:
    flexural = cracked_factors(elastic.structure.members, options)
    axial = np.ones_like(flexural)
    frame = elastic.with_factors(flexural, axial) if (flexural != 1).any() else elastic
    direct = direct_analysis(frame, flexural, combinations, options)
    state = direct.state
    if options.imperfections:
        frame, flexural, axial = direct.frame, direct.flexural, direct.axial
        if not options.second_order:
            state = frame.first_order(state.combinations, state.tilts)
    else:
        state = frame.first_order(combinations)
        state = frame.second_order(state) if options.second_order else state
    return _Ultimate(direct, frame, *frame.verified_with_buckling(state), flexural, axial)


def _frame(structure: Structure, options: Options, staging: Staging | None) -> Frame:
    """A plane model is held out of its plane. A line of members is, if it would otherwise move."""

    def build(model: Structure) -> Frame:
        return Frame(model, shear_deformation=options.shear_deformation, staging=staging)

    wanted = structure.plane_normal is None and options.plane is not False
    found = find_plane(structure) if wanted else None
    if found is None:
        return build(structure)
    normal, certain = found
    if not certain and not (free := build(structure)).mechanisms:
        return free
    return build(replace(structure, plane_normal=normal))


def _about_the_model(structure: Structure, frame: Frame) -> list[Note]:
    notes = []
    if frame.structure.plane_normal is not None and structure.plane_normal is None:
        text = say(
            "The members and loads lie in one plane, so the model was analysed as a plane "
            "frame, with its nodes held out of that plane"
        )
        notes.append(Note(text, "analysis.plane"))
    if frame.mesh.tension_only.any():
        text = say("Tension-only members carry axial force alone, and are slack without pretension")
        notes.append(Note(text))
    return notes


def _about_the_method(direct: Direct, options: Options) -> list[Note]:
    if not direct.state.combinations:
        return []
    notes = []
    if not options.second_order:
        notes.append(Note(say("Forces are from a first-order analysis"), "analysis.order"))
    if not options.imperfections:
        text = say("Notional loads and the reduction of steel's stiffness were left out")
        return [*notes, Note(text, "analysis.imperfections")]
    if direct.state.tilts.any():
        text = say(
            'Combinations marked "notional" add a horizontal load of {share:g}% of the vertical',
            share=100 * direct.notional,
        )
        notes.append(Note(text, "analysis.imperfections"))
    if (direct.axial != 1).any():
        text = say(
            "Steel's stiffness was multiplied by {factor:g} in ultimate combinations",
            factor=REDUCTION,
        )
        notes.append(Note(text, "analysis.imperfections"))
    if direct.heavily_loaded and options.code is Code.AISC360_22:
        text = say(
            "Where members carry more than half their yield force, 0.1% more notional load "
            "stands for τb (AISC 360-22 C2.3)"
        )
        notes.append(Note(text, "analysis.imperfections"))
    return notes


def _heated_floors(structure: Structure) -> list[Note]:
    """A floor that cannot grow overloads its beams and spares the columns that it would push."""
    floor = {node: number for number, nodes in enumerate(structure.diaphragms) for node in nodes}
    for index in {load.member for case in structure.cases for load in case.thermal_loads}:
        held = [floor[j.node] for j in structure.members[index].joints if j.node in floor]
        if len(held) > len(set(held)):
            text = say("rigid floors do not follow the change of temperature of their beams")
            answer = Answer(say("No rigid floors"), {"analysis": {"diaphragms": "none"}})
            asked = say("Should the floors be free to follow the change of temperature?")
            return [Question("heated_floors", asked, (answer,)).note(text)]
    return []


def _loads_left_out(structure: Structure) -> list[Note]:
    absent = {index for index, member in enumerate(structure.members) if not is_analysed(member)}
    if not absent:
        return []
    loaded = {load.member for case in structure.cases for load in case.line_loads}
    loaded |= {load.member for case in structure.cases for load in case.point_loads}
    if not (lost := sorted(absent & loaded)):
        return []
    names = labels(structure.members, lost)
    return [Note(say("loads on {names} were lost, as they are not analysed", names=names))]


def _pushed_cranks(frame: Frame, state: State) -> list[Understated]:
    members = pushed_round(frame.structure, frame.mesh, state.applied)
    text = say("a horizontal load on its cranked leg adds to its twist, which was not analysed")
    return [Understated(members, Note(text))] if members else []


def _large_rotations(frame: Frame, state: State) -> list[Understated]:
    """A frame that is nearly a mechanism moves too far for the analysis to mean anything."""
    count = len(frame.mesh)
    chords = frame.freedoms.chords @ state.unknowns
    chords *= np.tile(state.stable & ~frame.fallen(state.combinations), (2, 1))
    turned = np.abs(chords).max(axis=1, initial=0.0).reshape(2, count).max(axis=0)
    members = frame.mesh.members_of((turned > _SMALL_ROTATION) & ~frame.mesh.tension_only)
    text = say(
        "it turns by more than {angle:g} rad, too far for this analysis", angle=_SMALL_ROTATION
    )
    return [Understated(members, Note(text))] if members else []
