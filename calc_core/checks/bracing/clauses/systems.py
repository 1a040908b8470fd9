"""The bracing behind each brace: the demands that it shares, and the members that supply it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calc_core.analysis.freedoms import matrix
from calc_core.analysis.hinged import FORCE, MOMENTS, HingedModel
from calc_core.arrays import Bools, Floats, Ints, dot, unit
from calc_core.checks.bracing.clauses.requirements import Braces
from calc_core.checks.bracing.layout.survey import Survey
from calc_core.codes.bracing import Edition, Need, column_relative
from calc_core.ragged import best_of, greatest

NOTHING = 1e3  # a brace with less than this share of the stiffness needed gives nothing at all
_PRINCIPAL = 0.2  # of the greatest force among a system's members
_AT_ONCE = 400_000  # elements times load cases; beyond that, distant systems share a load case


class Softest(NamedTuple):
    """The member that gives most, with others of its section that give the same way."""

    member: int
    mode: int  # 0 stretching, 1 and 2 bending about its major and minor axis
    share: float  # of the system's movement


@dataclass(frozen=True, slots=True, eq=False)
class System:
    """The bracing on one side of a strut line, in one direction."""

    need: Need  # summed over all that lean on it
    needs: Mapping[Edition, Need]  # the same, by each edition that is compared
    held: int  # how many members that is
    braces: tuple[int, ...]  # the lines that carry most of its force, the greatest first
    softest: Softest | None


class BraceTest(NamedTuple):
    """One brace of one line."""

    line: int
    plane: int
    stations: tuple[int, ...]  # those that are held
    reach: tuple[int, int]  # the stations between which the line relies on it
    ratio: float  # required over provided stiffness
    web: float  # the part of that ratio that is due to the web's distortion
    combination: int
    own: Need  # of this member alone, in that combination
    n: int  # point braces in the panel; 0 for a panel brace
    bent: bool
    terms: dict[str, float]  # of the clause, by their names on the sheet
    system: System


@dataclass(frozen=True, eq=False)
class Tested:
    """Braces, and the model in which they were found to have these ratios."""

    survey: Survey
    model: HingedModel
    braces: Braces
    ratios: Floats  # required over provided stiffness

    def systems(self, chosen: Bools) -> "list[Systems]":
        """None, if no chosen brace has a demand."""
        return [Systems(self, chosen)] if (chosen & self.braces.real).any() else []

    def tests(self, chosen: Bools) -> list[BraceTest]:
        return [test for systems in self.systems(chosen) for test in systems.tests()]


class Systems:
    """Those of the ``chosen`` braces, each loaded by itself with its required strength."""

    def __init__(self, tested: Tested, chosen: Bools) -> None:
        survey, model, braces = tested.survey, tested.model, tested.braces
        self._survey, self._braces, self._ratios = survey, braces, tested.ratios
        self._chosen = np.flatnonzero(chosen & braces.real)
        self._share_out()
        count = self._shares.shape[0]
        self.case = np.arange(count) % max(_AT_ONCE // len(survey.layout.mesh), 32)
        in_case = matrix(np.ones(1), np.arange(count), self.case, (count, self.case.max() + 1))
        strength = braces.needs[survey.edition].strength.copy()
        # Notional loads and the shear in a panel of a column stand for the same lean.
        leans = (braces.point < 0) & survey.layout.upright[braces.ends[0]]
        lean = column_relative(survey.edition, n_sd=1.0, lb=1.0).strength * leans
        shear = lean * braces.terms.get("n_sd", 0 * strength)
        strength[survey.notional] = (strength - shear)[survey.notional].clip(0)
        self.strength: Floats = self._squares @ strength.T  # (systems, combinations)
        self.pushes = self._shares.multiply(strength.max(axis=0)).tocsr()
        loads = self.pushes @ braces.movement @ model.node_map
        unknowns = model.factor.solve((loads.T @ in_case).toarray())
        work = np.maximum((loads @ unknowns)[np.arange(count), self.case], 1e-300)
        self.forces, energy = model.response(unknowns)
        self.forces *= greatest(self.case, self._whole_shear(), in_case.shape[1])
        self.every = self._describe(energy, work)

    def _share_out(self) -> None:
        """Each side of a group is pushed along its heaviest brace, and square to that."""
        braces, chosen = self._braces, self._chosen
        facing = np.where(braces.between[0] > braces.between[1], 1.0, -1.0)[:, None]
        axis, way = self._survey.layout.axis[braces.ends[0]] * facing, braces.way * facing
        heaviest = best_of(braces.group, braces.stiffness, braces.group.max() + 1)[braces.group]
        side = 2 * braces.group + ((dot(axis, axis[heaviest]) > 0) & (braces.point < 0))
        square = unit(np.cross(axis[heaviest], way[heaviest]))
        shares = np.stack([dot(way, way[heaviest]), dot(way, square)])
        keys = 2 * side + np.arange(2)[:, None]
        own = keys[np.abs(shares).argmax(axis=0)[chosen], chosen]
        wanted, self._of = np.unique(own, return_inverse=True)
        direction, brace = np.nonzero(np.isin(keys, wanted) & braces.real)
        system = np.searchsorted(wanted, keys[direction, brace])
        self._shares = matrix(shares[direction, brace], system, brace, (len(wanted), len(braces)))
        self._squares = self._shares.power(2)
        self._worst = chosen[best_of(self._of, self._ratios[chosen], len(wanted))]

    def _whole_shear(self) -> Floats:
        """Between two supports, a share of a panel's push goes round by the other panels."""
        layout, braces, points = self._survey.layout, self._braces, self._survey.points
        plane, ends = np.minimum(braces.plane[self._worst], 1), braces.ends[:, self._worst]
        every, stays = np.arange(len(layout)), points.given & ~points.framed
        around = np.array([np.where(own, every, layout.neighbours(own)) for own in stays])
        before, after = around[plane, 0, ends[0]], around[plane, 1, ends[1]]
        share = braces.lb[self._worst] / np.maximum(layout.at[after] - layout.at[before], 1e-3)
        share *= (np.minimum(before, after) >= 0) & (braces.point[self._worst] < 0)
        return np.asarray(1 / (1 - np.minimum(share, 0.5)))

    def spare_the_held(self) -> None:
        """Take the moments from the lines that are held: their column curve allows for them."""
        layout, pushes = self._survey.layout, abs(self.pushes).tocoo()
        chief = pushes.data > 0.1 * greatest(pushes.row, pushes.data, len(self.case))[pushes.row]
        held = np.zeros((len(layout.chains), self.forces.shape[2]), dtype=bool)
        lines = layout.line[self._braces.ends[0, pushes.col[chief]]]
        held[lines, self.case[pushes.row[chief]]] = True
        self.forces[MOMENTS] *= ~held[layout.element_line]

    def tests(self) -> Iterator[BraceTest]:
        braces, fixed = self._braces, self._survey.points.fixed
        needs, terms = braces.needs[braces.edition], braces.terms | {"lb": braces.lb}
        terms = {key: np.broadcast_to(own, braces.bent.shape) for key, own in terms.items()}
        for k, system in zip(self._chosen.tolist(), self._of.tolist(), strict=True):
            plane, point = int(braces.plane[k]), int(braces.point[k])
            ends = (end for end in braces.ends[:, k].tolist() if not fixed[plane, end])
            combination = int(needs.stiffness[:, k].argmax())
            yield BraceTest(
                line=int(self._survey.layout.line[braces.bays[0, k]]),
                plane=plane,
                stations=(point,) if point >= 0 else tuple(ends) or (point,),
                reach=(int(braces.bays[0, k]), int(braces.bays[1, k])),
                ratio=float(self._ratios[k]),
                web=float(braces.web[k]),
                combination=combination,
                own=Need(*(float(each[combination, k]) for each in needs)),
                n=int(braces.n[k]),
                bent=bool(braces.bent[combination, k]),
                terms={key: float(own[combination, k]) for key, own in terms.items()},
                system=self.every[system],
            )

    def _describe(self, energy: Floats, work: Floats) -> list[System]:
        layout, count = self._survey.layout, len(work)
        system, line = self._principal()
        starts = layout.first[:-1] - np.arange(len(layout.chains))
        by_line = np.add.reduceat(energy[:, layout.order], starts, axis=1)
        softest = self._softest(system, line, by_line[:, line, self.case[system]] / work[system])
        needs: list[dict[Edition, Need]] = [{} for _ in work]
        for edition, own in self._braces.needs.items():
            summed = np.array([self._squares @ amount.max(axis=0) for amount in own]).T.tolist()
            for each, amounts in zip(needs, summed, strict=True):
                each[edition] = Need(*amounts)
        lines = np.split(line, np.searchsorted(system, np.arange(1, count)))
        held, ours = (self._squares > 0.499).sum(axis=1).tolist(), self._survey.edition
        return [
            System(needs[k][ours], needs[k], held[k], tuple(lines[k].tolist()), softest.get(k))
            for k in range(count)
        ]

    def _principal(self) -> tuple[Ints, Ints]:
        """Each system with each line at its strut lines that carries much of its force."""
        layout, braces, total = self._survey.layout, self._braces, len(self._worst)
        count, ground = len(layout.chains), braces.strut_nodes.shape[0] - 1
        on_lines = matrix(np.ones(1), layout.node, layout.line, (len(layout.mesh.points), count))
        met = braces.strut_nodes @ on_lines
        inner, outer = np.sort(braces.between[:, self._worst], axis=0)
        system, line = (met[inner] + met[outer].multiply((outer != ground)[:, None])).nonzero()
        held = braces.group * count + layout.line[braces.ends[0]]
        kept = ~np.isin(braces.group[self._worst][system] * count + line, held)
        system, line = system[kept], line[kept]
        if not len(system):
            return system, line
        one, other = met[inner[system], line], met[outer[system], line]
        diagonal = (braces.point < 0)[self._worst][system] & (one > 0) & (other > 0)
        strut = (one > 1) | ((other > 1) & (outer[system] != ground))
        size = self.forces[FORCE] + self.forces[MOMENTS].sum(axis=0) / layout.mesh.length[:, None]
        force = layout.over(size.T, *layout.outer_stations)[self.case[system], line]
        most = _PRINCIPAL * greatest(system, force, total)
        crossed = greatest(system, force * diagonal, total) > most
        force = force * (diagonal | strut | ~crossed[system])
        least = np.maximum(_PRINCIPAL * greatest(system, force, total), 1e-3 * self.strength.max(1))
        principal = np.flatnonzero(force > least[system])
        principal = principal[np.lexsort((-force[principal], system[principal]))]
        return system[principal], line[principal]

    def _softest(self, system: Ints, line: Ints, shares: Floats) -> dict[int, Softest]:
        """``shares`` (3, principal lines) are those of each system's movement."""
        layout, sections = self._survey.layout, dict[int, int]()
        chains = [layout.chains[own].members for own in line.tolist()]
        member = [members[len(members) // 2] for members in chains]
        kinds = (id(layout.structure.members[index].section) for index in member)
        kind = np.array([sections.setdefault(own, len(sections)) for own in kinds], dtype=np.intp)
        alike = np.unique(system * len(sections) + kind, return_inverse=True)[1]
        shares = np.array([np.bincount(alike, own)[alike] for own in shares], float).reshape(3, -1)
        order = shares.max(axis=0, initial=0) - 1e-12 * np.arange(len(system))
        return {
            own: Softest(member[k], int(shares[:, k].argmax()), min(float(shares[:, k].max()), 1))
            for own, k in enumerate(best_of(system, order, len(self._worst)).tolist())
            if k >= 0
        }
