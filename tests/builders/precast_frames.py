"""The plane frames of Jeremias Jr. (UFSCar, 2007), and other small concrete structures."""

from dataclasses import dataclass, replace
from itertools import pairwise

from calc_core.checks.precast.options import PrecastOptions
from calc_core.model.loads import Action
from calc_core.model.options import Options
from calc_core.sections.shapes.closed import rectangle
from calc_core.verify import Brief, verify
from tests.builders.frames import CONCRETE, FIXED, Builder
from tests.builders.outcomes import calculated
from workers.settings.ends import End, with_ends

STOREY = 4.0


@dataclass(frozen=True)
class Plane:
    bays: int
    bay: float
    winds: tuple[float, ...]  # kN
    floor: float
    roof: float
    alpha_r: float = 1.0
    column: float = 0.5
    beam: float = 0.65
    beam_stiffness: float = 0.4

    @property
    def weights(self):
        return (*[self.floor] * (len(self.winds) - 1), self.roof)

    @property
    def floors(self):
        return [STOREY * k for k in range(len(self.winds) + 1)]

    @property
    def spring(self):
        ei = self.beam_stiffness * CONCRETE.e * 0.4 * self.beam**3 / 12
        return 3 * ei / self.bay * self.alpha_r / (1 - self.alpha_r)

    def draw(self, frame=None, y=0.0, base=FIXED, **beams):
        """Design loads, with the weight spread along the beams. Keywords go to the beams."""
        frame = frame or Builder().case("D").case("W", Action.WIND)
        xs = [self.bay * k for k in range(self.bays + 1)]
        column, beam = rectangle(depth=self.column, width=self.column), self.section
        for x in xs:
            frame.support((x, y, 0), base)
            for low, high in pairwise(self.floors):
                frame.member((x, y, low), (x, y, high), column, CONCRETE, name=f"C {x:g} {high:g}")
        for z, wind, weight in zip(self.floors[1:], self.winds, self.weights, strict=True):
            frame.node_load((0, y, z), (1e3 * wind, 0, 0), case="W")
            for a, b in pairwise(xs):
                index = frame.member(
                    (a, y, z), (b, y, z), beam, CONCRETE, name=f"B {a:g} {z:g}", **beams
                )
                frame.line_load(index, (0, 0, -1e3 * weight / xs[-1]))
                frame.members[index] = connected(frame.members[index], alpha_r=self.alpha_r)
        return frame

    @property
    def section(self):
        return rectangle(depth=self.beam, width=0.4)

    def structure(self, **options):
        return self.draw(**options).build(floors=self.floors)

    def verified(self, **precast):
        return verified(self.structure(), Options(beam_stiffness=self.beam_stiffness), **precast)

    def calculated(self, **more):
        given = {
            "bays": [f"{self.bay} m"] * self.bays,
            "heights": [f"{STOREY} m"],
            "horizontal": [f"{each} kN" for each in self.winds],
            "vertical": [f"{each} kN" for each in self.weights],
            "column": [f"{self.column} m"] * 2,
            "beam": ["40 cm", f"{self.beam} m"],
            "beam_stiffness": self.beam_stiffness,
            "fck": "40 MPa",
            "eci": "35 GPa",
            "alpha_r": self.alpha_r,
        }
        return calculated("precast-frame", **given | more)


A = Plane(3, 6.5, (36.96, 38.5, 39.48, 40.18, 20.3), 2004.2, 1396.2)
B = Plane(2, 7.5, (18.62, 23.24, 26.46, 28.98, 31.22, 33.04, 34.72, 36.26, 18.76), 1454.63, 1012.13)
# The frame, its top sway in mm, and γz.
SEVEN = {
    "A-rigid": (A, 13.3, 1.05),
    "A-0.4": (replace(A, alpha_r=0.4), 33.9, 1.11),
    "B-rigid": (B, 63.8, 1.11),
    "B-0.4": (replace(B, alpha_r=0.4), 180.3, 1.36),
    "B-0.479": (replace(B, alpha_r=0.479), 150.5, 1.29),
    "B-0.4-columns": (replace(B, alpha_r=0.4, column=0.75), 128.0, 1.20),
    "B-0.4-beams": (replace(B, alpha_r=0.4, beam=0.75, beam_stiffness=0.7), 84.1, 1.15),
}


def connected(member, **keys):
    return with_ends(member, (End(**keys),) * 2)


def verified(structure, options=None, **precast):
    options = replace(options or Options(), shear_deformation=False)
    return verify(structure, Brief(options, precast=PrecastOptions(**precast)))


def stability(verification):
    return verification.records["stability"].values
