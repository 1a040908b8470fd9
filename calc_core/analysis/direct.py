"""The analysis that a code asks for: second order, with notional loads and reduced stiffness.

NBR 8800:2008 4.9.7 and AISC 360-22 C2. Concrete frames take NBR 9062's least horizontal load.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc_core.analysis.frame import Frame
from calc_core.analysis.notional import (
    across_the_push,
    each_way,
    is_heavier,
    is_heaviest,
    is_patterned,
    is_pushed,
    twisted,
    weights,
    with_the_lean,
    with_the_push,
)
from calc_core.analysis.state import State
from calc_core.analysis.sway import MEDIUM_SWAY, SMALL_SWAY, sway_ratios, twist_ratios
from calc_core.arrays import Bools, Floats
from calc_core.codes.aisc360_22.compression import cross_section_strength
from calc_core.codes.steel.editions import FRAME_RULES
from calc_core.model.loads import Combination
from calc_core.model.material import MaterialKind
from calc_core.model.member import Member, Role
from calc_core.model.options import Code, Options
from calc_core.ragged import greatest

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
    first_order_push: Floats  # (members,): the greatest compression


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
    notional = (
        _CONCRETE_NOTIONAL if is_concrete_frame(members) else FRAME_RULES[options.code].notional
    )

    def softened(parts: Bools) -> tuple[Frame, Floats]:
        mesh, reduced = cracked.mesh, np.ones(len(members))
        reduced[mesh.member[steel[mesh.member] & parts[cracked.parts.of[mesh.nodes[:, 0]]]]] = (
            REDUCTION
        )
        same = (reduced == 1).all()
        return (cracked if same else cracked.with_factors(flexural * reduced, reduced)), reduced

    frame, axial = softened(np.full(len(cracked.parts), aisc))
    plain = frame.first_order(combinations)
    heavy, pushed = _above_half_yield(frame, plain, slender=aisc), is_pushed(frame, plain, notional)
    extra = _INSTEAD_OF_TAU * (heavy & aisc)
    # A small part with no wind on it needs no variants of every wind combination.
    calm = ~pushed[:, [frame.parts.summed(weights(plain)).sum(axis=1).argmax()]]
    tilted = ~pushed & (calm | is_heavier(frame, plain, ~pushed & calm))
    patterned = is_patterned(frame, plain)[:, None]
    tilted &= ~patterned
    uncovered = is_heaviest(frame, plain, pushed & is_heavier(frame, plain, tilted))
    variants = each_way(frame, plain, (notional + extra) * tilted)
    probes = across_the_push(frame, plain, notional * uncovered)
    askew = frame.first_order(variants.combinations, variants.tilts)
    leaning = with_the_lean(frame, plain, (notional + extra) * (patterned & ~pushed), askew)
    first = plain.followed_by(askew)
    probed = first.followed_by(frame.first_order(probes.combinations, probes.tilts))
    heaviest = is_heaviest(frame, plain, np.ones_like(pushed) & ~patterned)
    twists = twisted(frame, plain, notional * heaviest, "+")
    turned = probed.followed_by(frame.first_order(twists.combinations, twists.tilts))
    trial = frame.second_order(turned, rough=True)
    ratios = sway_ratios(
        frame,
        probed,
        trial.first(len(probed.combinations)),
        pushed=pushed,
        bases=np.r_[variants.bases, probes.bases],
        by_storey=aisc,
    )
    twisting = twist_ratios(frame, turned, trial, twists.bases)
    twists_most = twisting > np.maximum(ratios, SMALL_SWAY)
    ratios = np.where(twists_most, twisting, ratios)

    trial = trial.first(len(first.combinations))
    if not aisc:
        frame, axial = softened(ratios > SMALL_SWAY)
    added = (ratios > (_AISC_SWAY if aisc else MEDIUM_SWAY)) | (not options.second_order)
    for more in (
        with_the_push(frame, plain, (notional * added + extra) * pushed),
        across_the_push(frame, plain, (notional + extra) * (uncovered & (ratios > SMALL_SWAY))),
        twisted(frame, plain, (notional + extra) * (heaviest & twists_most)),
        leaning,
    ):
        trial = trial.followed_by(frame.first_order(more.combinations, more.tilts))
    state, ratio = frame.second_order(trial), float(ratios.max()) or None
    linear = np.hstack([first.axial, trial.axial[:, len(first.combinations) :]])
    push = greatest(frame.mesh.member, -linear.min(axis=1, initial=0.0), len(members))
    return Direct(frame, state, flexural * axial, axial, notional, ratio, bool(heavy.any()), push)


def _is_upright(member: Member) -> bool:
    return member.role in (Role.COLUMN, Role.WALL)


def _squash_load(member: Member, slender: bool) -> float:
    """A fy. With ``slender``, Pns of AISC 360-22 C2.3, which takes the effective area."""
    section, fy = member.section, member.material.fy
    if not (section and fy):
        return np.inf
    return cross_section_strength(section, fy) if slender else section.area * fy


def _above_half_yield(frame: Frame, state: State, *, slender: bool) -> Bools:
    """(combinations, parts): whether some steel member is squashed to half its yield force."""
    squash = np.array([_squash_load(member, slender) for member in frame.structure.members])
    element, column = np.nonzero(-state.axial > 0.5 * squash[frame.mesh.member, None])
    heavy = np.zeros((len(state.combinations), len(frame.parts)), dtype=bool)
    heavy[column, frame.parts.of[frame.mesh.nodes[element, 0]]] = True
    return heavy
