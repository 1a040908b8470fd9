"""Which of the tested points hold their lines sideways, by the clauses.

Each line is hinged at its points, so that none is helped by its own bending. Where that leaves
points unheld, their least loaded lines give up their hinges and serve as *anchors* for the others.
A loose point is then left out, and its neighbours are tested for their longer bays.
"""

import math
from dataclasses import replace

import numpy as np

from calc_core.analysis.hinged import HingedModel
from calc_core.analysis.remesh import on_centre_lines
from calc_core.arrays import Bools, Floats
from calc_core.checks.bracing.clauses.requirements import lateral_braces
from calc_core.checks.bracing.clauses.stiffness import stiffness_ratios
from calc_core.checks.bracing.clauses.systems import BraceTest, Tested
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.checks.bracing.values import MINOR
from calc_core.ragged import greatest, marked

_SPARE = 0.5  # an anchor carries less than this share of its Euler load
_ALIKE = 4.0  # and at most this many times the share of the least loaded on its strut line
_LOOSE = 50.0  # times the stiffness that there is
_MOST_ROUNDS = 3


class Lateral:
    """``twist_held`` are the stations whose flanges need no lateral brace."""

    def __init__(self, survey: Survey, twist_held: Bools) -> None:
        self._survey, self._layout = survey, survey.layout
        storeys = survey.layout.upright & (survey.layout.is_end | survey.struts.on_floor[MINOR])
        self._flanged = ~survey.flanges.twist_given & ~storeys & ~twist_held
        self.held = survey.points.tested.copy()
        self.anchors = np.zeros_like(self.held)
        self._swaying = np.zeros_like(self.held)  # storeys that are left to frame action
        self.lost: list[BraceTest] = []  # braces that fall short
        self._model: HingedModel | None = None
        self.last: Tested | None = None
        self.points: Tested | None = None
        self._test()
        if (self.ratios > 1).any() and self._add_anchors():
            self._test(rehinge=True)
        self.first = self.last  # before any loose point is left out
        for _ in range(_MOST_ROUNDS):
            if not self._leave_out(self._loose()):
                break
            self._test()
        self._conclude()

    def _spare(self, points: Bools) -> Bools:
        """Those of these points that their lines can stand without."""
        active, count = self.held | self._survey.points.given, self._layout.count_on_line
        left = active & ~points
        stands = (count(left) > 1) | (count(left & self._survey.clamped) > 0)
        inner = np.array([np.min(self._layout.neighbours(own), axis=0) >= 0 for own in active])
        return np.asarray(points & (stands | inner))

    def _tests(self, chosen: Bools) -> list[BraceTest]:
        return self.last.tests(chosen) if self.last else []

    def _test(self, *, rehinge: bool = False) -> None:
        survey, layout = self._survey, self._layout
        self.braces = braces = lateral_braces(survey, self.held, self._flanged, self._swaying)
        self.ratios: Floats = np.zeros(0)
        self.last = None
        if not len(braces):
            return
        if rehinge or self._model is None:
            self._model = self._hinged()
        self.ratios = stiffness_ratios(layout, self._model, braces)
        self.last = Tested(survey, self._model, braces, self.ratios)

    def _hinged(self) -> HingedModel:
        """At every point of the bays that are tested, and between the two points of a pair."""
        survey, layout, stations = self._survey, self._layout, self._layout.element_stations
        tested = layout.stretches(self.braces.plane, self.braces.bays)[:, layout.lower]
        hinges = tested[:, :, None] & (self.held | survey.points.given)[:, stations]
        hinged = np.array([marked(stations[own], len(layout)) for own in hinges])
        paired, links = np.zeros_like(hinged), np.zeros((2, len(layout.mesh)))
        for plane, lesser, chief, bay in survey.pairs:
            if hinged[plane, chief]:
                start, end = sorted((lesser, chief))
                between = layout.elements_between(start, end)
                links[plane, between] = 3 * layout.mesh.ei[plane, between] / bay
                paired[plane, start : end + 1] = True
        left = np.ones((2, len(layout.chains)))  # of an anchor's EI, by its own compression
        planes, anchors = np.nonzero(self.anchors)
        used = self._euler_shares(self.anchors, flanges=False)
        np.minimum.at(left, (planes, layout.line[anchors]), np.maximum(1 - used, 0.05))
        mesh, bending = on_centre_lines(layout.mesh), left[:, layout.element_line]
        return survey.model(mesh, bending, hinges=hinges | paired[:, stations], links=links)

    def _points_of(self, chosen: Bools) -> Bools:
        """(planes, stations): the tested points of these braces."""
        braces, found = self.braces, np.zeros_like(self.held)
        found[braces.plane[chosen], braces.stations[:, chosen]] = True
        return found & self.held

    def _leave_out(self, points: Bools) -> bool:
        """Returns whether anything changes. A storey with no point to lose is left to its frame."""
        braces, failing = self.braces, self.ratios > 1
        framed = failing & ~self.held[braces.plane, braces.stations].any(axis=0)
        gone = failing & points[braces.plane, braces.stations].any(axis=0)
        self.lost += self._tests(gone | framed)
        self._swaying[braces.plane[framed], braces.ends[0, framed]] = True
        self.held = self.held & ~points
        return bool(points.any() or framed.any())

    def _euler_shares(self, points: Bools, *, flanges: bool) -> Floats:
        """For each of these points: its line's force over its Euler load without them."""
        survey, layout, demands, found = self._survey, self._layout, self._survey.demands, []
        for plane, kept in enumerate((survey.points.tested & ~points) | survey.points.given):
            stations = np.flatnonzero(points[plane])
            bays, held = layout.around(kept, stations)
            rooted = held & (survey.clamped[plane] | ~layout.is_end)[bays]
            spans, stands = held.all(axis=0), held.all(axis=0) | rooted.any(axis=0)
            force = layout.over(demands.compression, *bays)
            if flanges and plane == MINOR:
                moment = demands.flange_moments(layout, bays, np.ones((2, 1), dtype=bool))[0]
                force = force + 2 * moment / layout.over(demands.lever, *bays)
            length = (layout.at[bays[1]] - layout.at[bays[0]]) * (2 - spans)
            euler = (math.pi / length) ** 2 * layout.over(layout.mesh.ei[plane], *bays)
            found.append(np.where(stands, force.max(axis=0) / euler, np.inf))
        return np.concatenate(found)

    def _add_anchors(self) -> bool:
        failed, struts = self._points_of(self.ratios > 1), self._survey.struts
        used = np.maximum(self._euler_shares(failed, flanges=True), 1e-3)
        least = -greatest(struts.of[failed], -used, struts.count, -np.inf)[struts.of[failed]]
        self.anchors[failed] = (used < _SPARE) & (used <= _ALIKE * least)
        return self._leave_out(self.anchors)

    def _loose(self) -> Bools:
        """Point braces that give next to nothing, and points whose panels all fall short."""
        panel = self.braces.point < 0
        short = self._points_of(panel & (self.ratios > 1))
        short &= ~self._points_of(panel & (self.ratios <= 1))
        return self._spare(short | self._points_of(~panel & (self.ratios > _LOOSE)))

    def _conclude(self) -> None:
        """A panel that still falls short is one that its line cannot stand without."""
        braces, layout, failing = self.braces, self._layout, self.ratios > 1
        panel = braces.point < 0
        vital = failing & panel & self.held[braces.plane, braces.ends].any(axis=0)
        vital &= ~self._survey.points.on_posts[braces.plane, braces.ends].any(axis=0)
        self.unsteady = layout.stretches(braces.plane[vital], braces.ends[:, vital])
        sound = panel & ~failing
        self.steady = layout.stretches(braces.plane[sound], braces.ends[:, sound])
        failing |= ~panel & self.unsteady[braces.plane, braces.point]
        self.held = self.held & ~self._points_of(failing & ~panel)
        self.passing = self.last.systems(~failing) if self.last else []
        if self.last:  # a point brace inside a panel that falls short holds no flange
            adrift = ~panel & self.unsteady[braces.plane, braces.point]
            self.points = replace(self.last, ratios=np.where(adrift, np.inf, self.ratios))
        self.vital = self._tests(vital)
        self.lost += self._tests(failing & ~vital)
