"""Small structures for tests. Nodes are made, and members joined, wherever points coincide.

frame = Builder()
beam = frame.member((0, 0, 0), (10, 0, 0), ends=(PINNED, PINNED))
frame.support((0, 0, 0), FIXED).support((10, 0, 0), FIXED)
frame.point_load(beam, 2.0, (0, 0, -100e3))
structure = frame.build()
"""

import math
from dataclasses import replace

import numpy as np

from calc_core.analysis.design import run_analyses
from calc_core.arrays import ZERO, vector
from calc_core.checks.service.check import check_service
from calc_core.checks.stability import check_stability
from calc_core.model.loads import (
    Action,
    Combination,
    LimitState,
    LineLoad,
    LoadCase,
    NodeLoad,
    PointLoad,
    ThermalLoad,
)
from calc_core.model.material import Material, MaterialKind
from calc_core.model.member import PINNED, RIGID, Identity, Joint, Member, Role
from calc_core.model.options import Options
from calc_core.model.section import Fabrication, Section, Shape
from calc_core.model.structure import Level, Structure, Support
from calc_core.results import Findings

INF = math.inf
FIXED = RIGID
BALL = (INF, INF, INF, 0.0, 0.0, 0.0)
FORK = (INF, INF, INF, INF, 0.0, 0.0)  # a pin under a beam along x, holding its twist
SLIDING_FORK = (0.0, INF, INF, INF, 0.0, 0.0)
ROLLER = (0.0, INF, INF, 0.0, 0.0, 0.0)  # slides along x
FOOT = (INF, INF, INF, 0.0, 0.0, INF)  # a pin under a column
HEAD = (INF, INF, 0.0, 0.0, 0.0, INF)  # holds a column's top sideways
PINS = (PINNED, PINNED)

STEEL = Material("A572-50", MaterialKind.STEEL, 200e9, 77e9, 77e3, fy=345e6, fu=450e6)
CONCRETE = Material("C40", MaterialKind.CONCRETE, 35e9, 14.6e9, 25e3, fck=40e6, expansion=1e-5)
W200 = Section(
    "W200x46.1",
    Shape.I,
    Fabrication.ROLLED,
    depth=0.203,
    width=0.203,
    area=58.6e-4,
    i_major=4543e-8,
    i_minor=1535e-8,
    j=22.01e-8,
    web=0.0072,
    flange=0.011,
    bottom_width=0.203,
    bottom_flange=0.011,
    radius=0.01,
    web_height=0.161,
    cw=141342e-12,
    w_top=447.6e-6,
    w_bottom=447.6e-6,
    w_minor=151.2e-6,
    z_major=495.3e-6,
    z_minor=229.5e-6,
    shear_area_major=0.203 * 0.0072,
    shear_area_minor=5 / 3 * 0.203 * 0.011,
    centroid=(0.1015, 0.1015),
)

THIN_ROD = replace(W200, name="Rod", area=3e-4, i_major=8e-9, i_minor=8e-9, j=1.6e-8)


def upwards(start, end, up=None):
    """A unit vector square to a member: towards ``up``, or else z, or x for an upright one."""
    axis = np.subtract(end, start) / math.dist(start, end)
    up = np.array(up or ((1, 0, 0) if abs(axis[2]) > 0.99 else (0, 0, 1)), dtype=float)
    up -= (up @ axis) * axis
    return vector(up / np.linalg.norm(up))


class Builder:
    def __init__(self):
        self.nodes, self.members, self.supports = [], [], []
        self.cases, self.combinations = {}, []
        self._numbers = {}

    def node(self, point):
        """The index of the node at this point, which is made if it is new."""
        key = tuple(round(float(c), 7) for c in point)
        if key not in self._numbers:
            self._numbers[key] = len(self.nodes)
            self.nodes.append(tuple(map(float, point)))
        return self._numbers[key]

    def member(self, start, end, section=W200, material=STEEL, *, up=None, via=(), **fields):
        """Add a member and return its index. It is also joined at the points ``via``.

        A column's web lies along x unless ``up`` says otherwise. Other keywords go to `Member`.
        """
        axis = np.subtract(end, start) / math.dist(start, end)
        upright = abs(axis[2]) > 0.99
        if "joints" not in fields:
            places = [(p, float(np.subtract(p, start) @ axis)) for p in via]
            places = [(start, 0.0), *places, (end, math.dist(start, end))]
            fields["joints"] = tuple(Joint(self.node(p), at) for p, at in places)
        level = abs(axis[2]) < 0.3
        fields.setdefault("role", Role.COLUMN if upright else Role.BEAM if level else Role.BRACE)
        number = len(self.members) + 1
        self.members.append(
            Member(
                Identity(number, name=fields.pop("name", f"M{number}")),
                tuple(map(float, start)),
                tuple(map(float, end)),
                upwards(start, end, up),
                section,
                material,
                **fields,
            )
        )
        return number - 1

    def support(self, point, stiffness=FIXED, axes=None):
        self.supports.append(Support(self.node(point), stiffness, axes))
        return self

    def case(self, name, action=Action.PERMANENT, **fields):
        """Declare a load case. Loads that name a new case declare it as permanent."""
        self.cases.setdefault(name, LoadCase(name, action, **fields))
        return self

    def node_load(self, point, force, moment=ZERO, case="D"):
        return self._add(case, "node_loads", NodeLoad(self.node(point), force, moment))

    def point_load(self, member, at, force, moment=ZERO, case="D"):
        return self._add(case, "point_loads", PointLoad(member, at, force, moment))

    def line_load(self, member, intensity, at_end=None, *, start=0.0, end=None, case="D"):
        end = self.members[member].length if end is None else end
        load = LineLoad(member, start, end, intensity, at_end or intensity)
        return self._add(case, "line_loads", load)

    def heat(self, member, change, case="D"):
        return self._add(case, "thermal_loads", ThermalLoad(member, change))

    def combination(self, name, factors, limit_state=LimitState.ULTIMATE):
        """``factors`` maps the names of cases to their factors."""
        order = list(self.cases)
        pairs = tuple((order.index(case), factor) for case, factor in factors.items())
        self.combinations.append(Combination(name, limit_state, pairs))
        return self

    def build(self, *, floors=(), rigid_floors=False, **fields):
        """The structure. Unless combinations were given, "U" and "S" each add up all the cases.

        ``floors`` are the elevations of its levels, base first. Other keywords go to `Structure`.
        """
        everything = tuple((number, 1.0) for number in range(len(self.cases)))
        default = (
            Combination("U", LimitState.ULTIMATE, everything),
            Combination("S", LimitState.SERVICE, everything),
        )
        levels = tuple(
            Level(f"+{z:g}", z, tuple(n for n, p in enumerate(self.nodes) if abs(p[2] - z) < 1e-6))
            for z in floors
        )
        if rigid_floors:
            fields["diaphragms"] = tuple(level.nodes for level in levels[1:])
        return Structure(
            members=tuple(self.members),
            nodes=tuple(self.nodes),
            supports=tuple(self.supports),
            levels=levels,
            cases=tuple(self.cases.values()),
            combinations=tuple(self.combinations) or (default if self.cases else ()),
            **fields,
        )

    def _add(self, name, kind, load):
        case = self.case(name).cases[name]
        self.cases[name] = replace(case, **{kind: (*getattr(case, kind), load)})
        return self


def along(solution, member, combination=0):
    """A member's distances, forces (stations, 6) and deflections (stations, 3)."""
    diagrams = solution.diagrams
    own = slice(diagrams.first[member], diagrams.first[member + 1])
    return (
        diagrams.x[combination, own],
        diagrams.forces[combination, own],
        solution.deflections[combination, own],
    )


def examine(structure, **options):
    """The analyses, and the findings of the stability and service checks."""
    chosen, findings = Options(**options), Findings()
    analyses = run_analyses(structure, chosen)
    check_stability(structure, analyses, chosen, findings)
    check_service(structure, analyses, chosen, findings)
    return analyses, findings
