"""The worked framed tubes, as inputs of the calculation, as structures and as IFC files."""

import math
from dataclasses import dataclass, replace

import numpy as np

from calc_core.analysis.design import run_analyses
from calc_core.checks.tube.deflection import check_tube
from calc_core.model.loads import Action, LimitState
from calc_core.model.options import Options
from calc_core.results import Findings
from calc_core.sections.catalogue import Catalogue
from tests.builders.frames import STEEL as USUAL_STEEL
from tests.builders.frames import Builder
from tests.builders.outcomes import calculated

STEEL = replace(USUAL_STEEL, e=210e9, g=80e9)
H = 3.0
FIRST_ORDER = Options(second_order=False, imperfections=False)


def section(name):
    return Catalogue().find(name)


@dataclass(frozen=True)
class Building:
    """The load acts along x, which the web faces follow. It is in kN/m, or kN at the top."""

    storeys: int
    web: float
    flange: float
    spacing: float
    column: str
    spandrel: str
    uniform: float = 0.0
    triangular: float = 0.0
    point: float = 0.0

    def calculated(self, **more):
        given = {
            "storeys": self.storeys,
            "storey_height": f"{H} m",
            "web_length": f"{self.web} m",
            "flange_length": f"{self.flange} m",
            "spacing": f"{self.spacing} m",
            "column": self.column,
            "spandrel": self.spandrel,
            "e": "210 GPa",
            "g": "80 GPa",
            "uniform": f"{self.uniform} kN/m",
            "triangular": f"{self.triangular} kN/m",
            "point": f"{self.point} kN",
        }
        return calculated("tube", given | more)

    def ring(self):
        """Where the columns stand, anticlockwise."""
        nx, ny = round(self.web / self.spacing), round(self.flange / self.spacing)
        steps = [(1, 0)] * nx + [(0, 1)] * ny + [(-1, 0)] * nx + [(0, -1)] * ny
        return [tuple(p) for p in (self.spacing * np.cumsum(steps, axis=0)).round(6).tolist()]

    def floor_forces(self):
        """In N from the first floor up: each takes the load within half a storey of it."""
        height = self.storeys * H
        edges = np.minimum(H * (np.arange(self.storeys + 1) + 0.5), height)
        forces = np.diff(self.uniform * edges + self.triangular * edges**2 / (2 * height))
        forces[-1] += self.point
        return 1e3 * forces

    def add_storey(self, frame, storey, ring=None, **spandrel):
        """Corner columns are turned as in the web faces."""
        ring, foot, top = ring or self.ring(), storey * H, (storey + 1) * H
        column, beam = section(self.column), section(self.spandrel)
        ys = [y for _, y in ring]
        for here, there in zip(ring, [*ring[1:], ring[0]], strict=True):
            up = (1, 0, 0) if here[1] in (min(ys), max(ys)) else (0, 1, 0)
            frame.member((*here, foot), (*here, top), column, STEEL, up=up)
            frame.member((*here, top), (*there, top), beam, STEEL, **spandrel)
            if not storey:
                frame.support((*here, 0))

    def frame(self, ring=None):
        frame = Builder()
        for storey in range(self.storeys):
            self.add_storey(frame, storey, ring)
        return frame

    def push(self, frame, heading=(1, 0, 0), case="Wind"):
        frame.case(case, Action.WIND)
        for floor, force in enumerate(self.floor_forces(), start=1):
            nodes = [point for point in frame.nodes if abs(point[2] - floor * H) < 1e-6]
            for point in nodes:
                frame.node_load(point, tuple(force / len(nodes) * np.array(heading)), case=case)
        return frame.combination(case, {case: 1.0}, LimitState.SERVICE)

    def structure(self, frame=None):
        """With rigid floors, and the load along x unless the frame has its own."""
        frame = frame or self.frame()
        if not frame.cases:
            self.push(frame)
        floors = np.unique(np.round([point[2] for point in frame.nodes], 6)).tolist()
        return frame.build(floors=floors, rigid_floors=True)


CASE_1 = Building(35, 30, 40, 2.5, "PS 800x500x31.5x19", "PS 800x500x31.5x19", uniform=100)
CASE_3 = replace(CASE_1, spandrel="PS 1000x600x25x19")
CASE_4 = Building(25, 25, 30, 2.5, "PS 750x500x31.5x19", "PS 700x450x31.5x19", uniform=120)
CASE_5 = Building(20, 24, 28.8, 2.4, *["PS 650x450x31.5x22.4"] * 2, triangular=200)
SMALL = replace(CASE_4, storeys=6, web=10, flange=15)


def checked(structure, options=FIRST_ORDER):
    findings = Findings()
    check_tube(structure, run_analyses(structure, options), options, findings)
    return findings


def turned(structure, degrees, shift=(0.0, 0.0, 0.0)):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def turn(v, by=(0.0, 0.0, 0.0)):
        return (cos * v[0] - sin * v[1] + by[0], sin * v[0] + cos * v[1] + by[1], v[2] + by[2])

    members = (
        replace(m, start=turn(m.start, shift), end=turn(m.end, shift), up=turn(m.up))
        for m in structure.members
    )
    cases = (
        replace(c, node_loads=tuple(replace(load, force=turn(load.force)) for load in c.node_loads))
        for c in structure.cases
    )
    return replace(
        structure,
        members=tuple(members),
        nodes=tuple(turn(node, shift) for node in structure.nodes),
        levels=tuple(replace(v, elevation=v.elevation + shift[2]) for v in structure.levels),
        cases=tuple(cases),
    )
