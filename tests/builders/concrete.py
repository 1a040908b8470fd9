"""Single concrete beams and columns, verified."""

from dataclasses import replace

from calc_core.checks.concrete.options import ConcreteOptions
from calc_core.model.concrete_details import ConcreteDetails, Reinforcement
from calc_core.model.loads import Action, LimitState
from calc_core.model.options import Options
from calc_core.sections.grades import concrete
from calc_core.sections.shapes.closed import rectangle
from calc_core.verify import Brief, verify
from tests.builders.frames import FIXED, FORK, INF, Builder
from tests.builders.sheets import steps_shown
from workers.settings.bars import BarKeys

C20, C25, C30 = (concrete(f"C{fck}", fck * 1e6) for fck in (20, 25, 30))
BEAM, COLUMN = rectangle(depth=0.5, width=0.2), rectangle(depth=0.5, width=0.2)
SLIDING_FORK = (0.0, INF, INF, INF, 0.0, 0.0)


def details(effective_depth=None, masonry=None, **bars):
    """Keywords are those of the settings."""
    stated = BarKeys(**bars).over(Reinforcement())
    return ConcreteDetails(effective_depth=effective_depth, masonry=masonry, reinforcement=stated)


def factored(frame, factor=1.4):
    frame.combination("U", dict.fromkeys(frame.cases, factor))
    return frame.combination("S", dict.fromkeys(frame.cases, 1.0), LimitState.SERVICE)


def simple_beam(load, span=5.0, section=BEAM, material=C25, live=0.0, up=None, fields=None, **bars):
    """Under characteristic loads in N/m."""
    frame = Builder().support((0, 0, 0), FORK).support((span, 0, 0), SLIDING_FORK)
    beam = frame.member(
        (0, 0, 0), (span, 0, 0), section, material, up=up, concrete=details(**bars), **fields or {}
    )
    frame.line_load(beam, (0, 0, -load))
    if live:
        frame.case("L", Action.LIVE, psi=(0.5, 0.4, 0.3)).line_load(beam, (0, 0, -live), case="L")
    return factored(frame)


def pinned_column(force, length=2.8, section=COLUMN, material=C20, moments=(0, 0), **bars):
    """Design forces. The moments at its foot and head bend it across its width, alike if equal."""
    foot, head = (0, 0, 0), (0, 0, length)
    frame = (
        Builder().support(foot, (INF, INF, INF, 0, 0, INF)).support(head, (INF, INF, 0, 0, 0, 0))
    )
    frame.member(foot, head, section, material, concrete=details(**bars))
    frame.node_load(head, (0, 0, -force / 1.4), (moments[1] / 1.4, 0, 0))
    return factored(frame.node_load(foot, (0, 0, 0), (-moments[0] / 1.4, 0, 0)))


def cantilever_column(force, push, length, section, material=C30, **bars):
    head = (0, 0, length)
    frame = Builder().support((0, 0, 0), FIXED)
    frame.member((0, 0, 0), head, section, material, concrete=details(**bars))
    return factored(frame.node_load(head, (push / 1.4, 0, -force / 1.4)))


def verified(frame, analysis=None, **options):
    """With the steel as needed, unless it is said otherwise. Every sheet's formulas must hold."""
    structure = frame.build() if isinstance(frame, Builder) else frame
    plain = Options(shear_deformation=False, imperfections=False, plane=False)
    chosen = ConcreteOptions(**{"as_needed": True} | options)
    found = verify(structure, Brief(replace(plain, **analysis or {}), concrete=chosen))
    for result in found.members:
        for check in result.checks:
            steps_shown(check, result.member.section)
    return found


def only(frame, **options):
    """The first member's result."""
    return verified(frame, **options).members[0]


def steel(result):
    return result.records["reinforcement"].values


def kinds(verification):
    return {asked.question.kind for asked in verification.questions}
