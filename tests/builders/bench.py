"""One product at a time, with a body of any kind."""

from calc_core.sections import shapes
from examples.authoring.physical import Parts
from examples.authoring.project import Project
from tests.builders.physical_models import STEEL, read

PLATES = shapes.i_section(depth=0.4, width=0.2, web=0.008, flange=0.016)
PLATES_AREA = 2 * 0.2 * 0.016 + 0.368 * 0.008


def box(width, depth, x=0.0, y=0.0):
    return [(x + i * width / 2, y + j * depth / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


class Bench:
    """One product, whose own z runs along the world's x, and whose own y is up."""

    def __init__(self, folder, **options):
        self.path, self.project = folder / "model.ifc", Project(**options)
        self.parts, self.add = Parts(self.project), self.project.add

    def extrusion(self, section=PLATES, length=6.0, at=(0, 0, 0)):
        return self.parts.extrusion(self.project.profile(section), length, self.project.axes(at))

    def block(self, width, depth, length, at):
        profile = self.parts.polygon(box(width, depth))
        return self.parts.extrusion(profile, length, self.project.axes(at))

    def half_space(self, at, towards_removed, entity="IfcHalfSpaceSolid", **more):
        plane = self.add("IfcPlane", Position=self.project.axes(at, towards_removed, (1, 0, 0)))
        return self.add(entity, BaseSurface=plane, AgreementFlag=False, **more)

    def less(self, solid, *cutters):
        for cutter in cutters:
            solid = self.add(
                "IfcBooleanResult", Operator="DIFFERENCE", FirstOperand=solid, SecondOperand=cutter
            )
        return solid

    def product(self, *items, entity="IfcBeam", material=STEEL, name="P", **more):
        return self.project.element(
            entity,
            name,
            placement=self.project.placement((0, 0, 0), (1, 0, 0), (0, 1, 0)),
            representations=[self.project.representation(items)] if items else (),
            material=material,
            **more,
        )

    def read(self):
        return read(self.project.write(self.path))

    def member(self, *items, **more):
        if items:
            self.product(*items, **more)
        (member,) = self.read().members
        return member
