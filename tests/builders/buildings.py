"""Small buildings as IFC files, and the structures that the settings make of them."""

from itertools import pairwise, product

import numpy as np

from calc_core.questions import question_of
from calc_core.sections.catalogue import Catalogue
from examples.authoring.physical import Parts
from examples.authoring.project import Project
from ifc_adapters.reading.model import open_model
from tests.builders.physical_models import COLUMN, CONCRETE, JOIST, STEEL
from workers.modelling.structure import build_structure
from workers.request import Limits
from workers.settings.file import parse_settings

PINNED = """
[[supports]]
type = "fixed"
[[members]]
select = "IfcBeam"
ends = "pinned"
"""
FLOORS = '[floors]\nlive = "2 kN/m2"\n'
ROOF = '[roof]\nlive = "0.25 kN/m2"\n'


class Building:
    def __init__(self, folder):
        self.path, self.project = folder / "model.ifc", Project("Building")
        self.parts = Parts(self.project)

    def column(self, x, y, low, high, name="column", section=COLUMN):
        return self.parts.member("IfcColumn", name, (x, y, low), (x, y, high), section, STEEL)

    def beam(self, name, a, b, top, section=JOIST):
        z = top - section.depth / 2
        return self.parts.member("IfcBeam", name, (*a, z), (*b, z), section, STEEL)

    def frame(self, xs, ys, top, low=0.0):
        """Columns at every crossing, and beams named by their line: "x=6", "y=0"."""
        for x, y in product(xs, ys):
            self.column(x, y, low, top)
        for (a, b), y in product(pairwise(xs), ys):
            self.beam(f"y={y}", (a, y), (b, y), top)
        for x, (a, b) in product(xs, pairwise(ys)):
            self.beam(f"x={x}", (x, a), (x, b), top)
        return self

    def slab(self, x0, y0, x1, y1, soffit, thickness=0.1, material=CONCRETE, name="slab", **more):
        outline = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]
        return self.parts.slab(name, outline, soffit + thickness, thickness, material, **more)

    def flight(self, foot, width, steps, going=0.28, riser=0.175, waist=0.2):
        """Rising along x from a point at its foot, and ``width`` along y from there."""
        side = [p for k in range(steps) for p in ((k, k + 1), (k + 1, k + 1))]
        side = [(x * going, z * riser) for x, z in side]
        side = [(0.0, -waist), *side, (steps * going, steps * riser - waist)]
        body = self.parts.extrusion(self.parts.polygon(side[::-1]), width)
        at = self.project.placement(np.add(foot, (0, width, 0)), (0, -1, 0), (1, 0, 0))
        shape = [self.project.representation([body])]
        return self.project.element(
            "IfcStairFlight", "flight", placement=at, representations=shape, material=CONCRETE
        )

    def saved(self):
        self.project.write(self.path)
        return self.path

    def built(self, settings=""):
        if not self.path.exists():
            self.saved()
        stated = parse_settings(settings.encode())
        return build_structure(open_model(self.path), stated, Catalogue(), Limits()).structure


def index_of(structure, name):
    return next(k for k, member in enumerate(structure.members) if member.identity.name == name)


def asked(structure, name=None):
    """The questions of the members of this name, or of everything, by kind."""
    notes = [
        note
        for member in structure.members
        if name in (None, member.identity.name)
        for note in (*member.guesses, member.excluded)
    ]
    questions = map(question_of, [*notes, *(structure.guesses if name is None else ())])
    return {question.kind: question for question in questions if question}
