"""The analysis that a code asks for: second order, with notional loads and reduced stiffness.

NBR 8800:2008 4.9.7 and AISC 360-22 C2. Concrete frames take NBR 9062's least horizontal load.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc_core.analysis.frame import Frame, State
from calc_core.analysis.notional import each_way, is_patterned, is_pushed, with_the_push
from calc_core.analysis.sway import MEDIUM_SWAY, SMALL_SWAY, sway_ratio
from calc_core.arrays import Bools, Floats
from calc_core.codes.aisc360_22.compression import cross_section_strength
from calc_core.codes.steel.editions import FRAME_RULES
from calc_core.model.loads import Combination
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member, Role
from calc_core.model.options import Code, Options

REDUCTION = 0.8
_CONCRETE_NOTIONAL = 0.005
_INSTEAD_OF_TAU = 0.001  # AISC 360-22 C2.3(c)
_AISC_SWAY = 1.7  # AISC 360-22 C2.2b(d): above it, notional loads join the lateral ones


@dataclass(frozen=True, slots=True)
class Direct:
    frame: Frame
    state: State  # at second order, not yet verified; the combinations, then their variants
    flexural: Floats
    axial: Floats
    notional: float  # per unit of weight
    sway_ratio: float | None
    heavily_loaded: bool  # some steel member carries more than half its yield force


def cracked_factors(members: Sequence[Member], options: Options) -> Floats:
    """The factor on each member's EI in ultimate combinations, before any reduction of steel."""

    def factor(member: Member) -> float:
        if member.concrete.stiffness_factor is not None:
            return member.concrete.stiffness_factor
        if member.material.kind is not MaterialKind.CONCRETE:
            return 1.0
        return options.column_stiffness if _is_upright(member) else options.beam_stiffness

    return np.array([factor(member) for member in members], dtype=float)


def concrete_share(members: Sequence[Member]) -> float:
    """Of the length of the steel and concrete columns and walls that are analysed."""
    upright = [m for m in members if _is_upright(m) and m.excluded is None]
    concrete, steel = (
        sum(m.length for m in upright if m.material.kind is kind)
        for kind in (MaterialKind.CONCRETE, MaterialKind.STEEL)
    )
    return concrete / (concrete + steel) if concrete else 0.0


def is_concrete_frame(members: Sequence[Member]) -> bool:
    return concrete_share(members) > 0.5


def direct_analysis(
    cracked: Frame, flexural: Floats, combinations: Sequence[Combination], options: Options
) -> Direct:
    """``cracked`` is the frame with the factors ``flexural``."""
    members, aisc = cracked.structure.members, options.code is Code.AISC360_22
    steel = np.array([m.material.kind is MaterialKind.STEEL for m in members], dtype=bool)
    reduced = np.where(steel, REDUCTION, 1.0)
    notional = (
        _CONCRETE_NOTIONAL if is_concrete_frame(members) else FRAME_RULES[options.code].notional
    )

    def softened() -> tuple[Frame, Floats]:
        return cracked.with_factors(flexural * reduced, reduced), reduced

    frame, axial = softened() if aisc and steel.any() else (cracked, np.ones(len(members)))
    plain = frame.first_order(combinations)
    heavy, pushed = _above_half_yield(frame, plain, slender=aisc), is_pushed(plain, notional)
    extra = _INSTEAD_OF_TAU * (heavy & aisc)
    variants, tilts, bases = each_way(
        frame, plain, (notional + extra) * ~(pushed | is_patterned(frame, plain))
    )
    first = plain.followed_by(frame.first_order(variants, tilts))
    trial = frame.second_order(first, rough=True)
    ratio = sway_ratio(
        frame, first, trial, pushed=np.flatnonzero(pushed), bases=bases, by_storey=aisc
    )

    sway = ratio or 1.0
    if not aisc and sway > SMALL_SWAY and steel.any():
        frame, axial = softened()
    added = sway > (_AISC_SWAY if aisc else MEDIUM_SWAY) or not options.second_order
    variants, tilts, _ = with_the_push(frame, plain, (notional * added + extra) * pushed)
    state = frame.second_order(trial.followed_by(frame.first_order(variants, tilts)))
    return Direct(frame, state, flexural * axial, axial, notional, ratio, bool(heavy.any()))


def _is_upright(member: Member) -> bool:
    return member.role in (Role.COLUMN, Role.WALL)


def _squash_load(member: Member, slender: bool) -> float:
    """A fy. With ``slender``, Pns of AISC 360-22 C2.3, which takes the effective area."""
    section, fy = member.section, member.material.fy
    if not (section and fy):
        return np.inf
    return cross_section_strength(section, fy) if slender else section.area * fy


def _above_half_yield(frame: Frame, state: State, *, slender: bool) -> Bools:
    """For each combination, whether some steel member is squashed to half its yield force."""
    squash = np.array([_squash_load(member, slender) for member in frame.structure.members])
    heavy: Bools = np.asarray((-state.axial > 0.5 * squash[frame.mesh.member, None]).any(axis=0))
    return heavy
