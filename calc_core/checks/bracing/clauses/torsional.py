"""Which cross beams, knee braces and slabs keep a line from twisting."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc_core.analysis.freedoms import matrix
from calc_core.analysis.hinged import TRACE
from calc_core.arrays import Floats
from calc_core.checks.bracing.clauses.requirements import LEAST_DEMAND, Braces, Needs
from calc_core.checks.bracing.clauses.stiffness import stiffness_ratios
from calc_core.checks.bracing.clauses.systems import BraceTest, Systems, Tested
from calc_core.checks.bracing.layout.forces import WEBBED
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.checks.bracing.values import MINOR, TWIST
from calc_core.codes import bracing
from calc_core.codes.bracing import Edition, Need
from calc_core.codes.steel.geometry import flanges
from calc_core.model.member import Member
from calc_core.model.section import Shape


def web_stiffness(member: Member) -> float:
    section, plate = member.section, member.restraint.stiffener
    if section is None or section.shape not in WEBBED:
        return np.inf
    sizes = {"tst": plate.thickness, "bst": plate.width} if plate else {}
    ho = flanges(section, True).ho
    return bracing.web_stiffness(e=member.material.e, ho=ho, tw=section.web, **sizes)


class Torsional:
    """The lines that are tested lose their own torsional stiffness. Cb is taken as 1."""

    def __init__(self, survey: Survey) -> None:
        self._survey, layout = survey, survey.layout
        self.held = survey.flanges.twist_tested.copy()
        self.lost: list[BraceTest] = []
        self.passing: list[Systems] = []
        self.first: Tested | None = None  # with every brace
        if not self.held.any():
            return
        tested_lines = (layout.count_on_line(self.held) > 0)[layout.lower]
        gj = layout.mesh.gj * np.where(tested_lines, TRACE, 1.0)
        model = survey.model(replace(layout.mesh, gj=gj))
        while self.held.any():
            braces = self._braces()
            tested = Tested(survey, model, braces, stiffness_ratios(layout, model, braces))
            self.first = self.first or tested
            if not (failing := tested.ratios > 1).any():
                self.passing = tested.systems(~failing)
                return
            self.lost += tested.tests(failing)
            self.held[braces.point[failing]] = False

    def _braces(self) -> Braces:
        survey, layout, point = self._survey, self._survey.layout, np.flatnonzero(self.held)
        count, given = len(point), survey.flanges.twist_given
        ends, held_ends = layout.around(given, point)
        bays, doubled = layout.around(given | self.held, point)[0], 2 - held_ends.all(axis=0)
        _, span, n = np.unique(ends[0], return_inverse=True, return_counts=True)
        share = doubled * np.diff(layout.at[ends], axis=0)[0] / n[span]
        lb = np.abs(layout.at[bays] - layout.at[point]).max(axis=0)
        moment = survey.demands.flange_moments(layout, ends, np.ones((2, 1), dtype=bool))[0]
        ho, members = layout.over(survey.demands.lever, *bays), layout.structure.members
        own = [members[index] for index in layout.member[point].tolist()]
        ei_y = {e: _rigidities(e, own) for e in survey.editions}
        needs = {e: _needs(e, ei_y[e], moment, share, lb, ho) for e in survey.editions}
        web = np.array([web_stiffness(member) for member in own])
        distortion = needs[survey.edition].stiffness.max(axis=0) / web
        every, nodes, size = np.arange(count), layout.node[point], len(layout.mesh.points)
        way, turns = layout.axis[point], np.add.outer(6 * nodes, np.arange(3, 6))
        return Braces(
            edition=survey.edition,
            plane=np.full(count, TWIST),
            ends=ends,
            point=point,
            bays=bays,
            way=way,
            movement=matrix(way, every[:, None], turns, (count, 6 * size)),
            between=np.stack([np.full(count, count), every]),
            strut_nodes=matrix(np.ones(1), every, nodes, (count + 1, size)),
            needs=needs,
            least=LEAST_DEMAND * layout.over(layout.mesh.ei[MINOR], *bays) / lb,
            lb=lb,
            n=n[span],
            bent=moment > 0,
            terms={"m_sd": moment, "ho": ho, "brace_spacing": share, "ei_y": ei_y[survey.edition]},
            web=distortion * survey.flanges.web_distorts[point],
        )


def _rigidities(edition: Edition, members: list[Member]) -> Floats:
    parts = ((member.section, member.material.e) for member in members if member.section)
    return np.array([bracing.bending_rigidity(edition, *each) for each in parts])


def _needs(
    edition: Edition, rigidities: Floats, moment: Floats, share: Floats, lb: Floats, ho: Floats
) -> Needs:
    """For the greatest moment. Other combinations take their share of that."""
    most = moment.max(axis=0)
    needs = [
        bracing.torsional(edition, m_sd=m_sd, share=spacing, lb=bay, ho=lever, ei_y=ei_y, cb=1)
        for ei_y, m_sd, spacing, bay, lever in np.c_[rigidities, most, share, lb, ho].tolist()
    ]
    used = moment / np.maximum(most, 1e-30)
    return Needs([n.strength for n in needs] * used, [n.stiffness for n in needs] * used**2)


class SlabHold(NamedTuple):
    """A slab that is stated to be connected, as a continuous torsional brace of the far flange."""

    member: int
    needs: dict[Edition, Need]  # per length
    provided: Need  # by the web
    moment: float
    combination: int

    def holds(self, edition: Edition) -> bool:
        need = self.needs[edition]
        return need.stiffness <= self.provided.stiffness and need.strength <= self.provided.strength


def slab_holds(survey: Survey) -> Iterator[SlabHold]:
    """The slab is taken as rigid, since a web is far softer."""
    layout, demands = survey.layout, survey.demands
    bent = (demands.moments * demands.bare[:, None]).max(axis=0)
    for index, contacts in survey.slabs.items():
        member = layout.structure.members[index]
        section, material = member.section, member.material
        covered = sum(c.end - c.start for c in contacts if not c.assumed) > 0.95 * member.length
        if not (covered and section and section.shape is Shape.I and material.fy):
            continue
        moments = bent[:, slice(*layout.mesh.first[index : index + 2])].max(axis=1, initial=0.0)
        if (m_sd := float(moments.max())) < 1e-3 * material.fy * section.z_major:
            continue
        needs = {e: bracing.slab_as_brace(e, section, material, m_sd=m_sd) for e in survey.editions}
        provided = bracing.web_under_slab(section, material)
        yield SlabHold(index, needs, provided, m_sd, int(moments.argmax()))
