"""One building, whole or in the files of its trades: concrete below, steel above, and walls."""

from itertools import pairwise, product

from calc_core.sections.catalogue import Catalogue
from calc_core.sections.grades import material_named
from calc_core.sections.shapes import rectangle
from examples.authoring.physical import Parts
from examples.authoring.project import Project

XS, YS = (0.0, 5.0, 10.0), (0.0, 4.0)
PLAN = [(0, 0), (10, 0), (10, 4), (0, 4)]
SETTINGS = """
wind = false

[floors]
dead = "1 kN/m2"
live = "2 kN/m2"

[roof]
dead = "3 kN/m2"
live = "4 kN/m2"

[[slabs]]
select = "IfcSlab"
span = "two-way"

[[supports]]
type = "fixed"

[[members]]
select = "IfcBeam, IfcColumn"
ends = "rigid"
composite = false
"""


class Trades:
    """Draws into one project. ``shift`` is added to every point."""

    def __init__(self, name="Building", shift=(0.0, 0.0, 0.0), **options):
        self.project, self._shift = Project(name, **options), shift
        self.parts = Parts(self.project)

    def _at(self, *point):
        return tuple(a + b for a, b in zip(point, self._shift, strict=False))

    def member(self, entity, name, start, end, section, material):
        material = material and material_named(material)
        self.parts.member(entity, name, self._at(*start), self._at(*end), section, material)
        return self

    def _storey(self, mark, foot, top, column, beams, material):
        for n, (x, y) in enumerate(product(XS, YS)):
            self.member("IfcColumn", f"{mark}C{n}", (x, y, foot), (x, y, top), column, material)
        spans = [((a, y), (b, y)) for y in YS for a, b in pairwise(XS)]
        for n, (a, b) in enumerate([*spans, *(((x, YS[0]), (x, YS[1])) for x in XS)]):
            section = beams(n)
            z = top - section.depth / 2
            self.member("IfcBeam", f"{mark}B{n}", (*a, z), (*b, z), section, material)
        return self

    def concrete(self):
        beam = rectangle(depth=0.5, width=0.25)
        self._storey("P", 0, 3, rectangle(depth=0.35, width=0.35), lambda n: beam, "C30")
        return self.slab("Floor", 3.0, 0.12)

    def steel(self):
        """Beam SB5, in the middle, is too small."""
        find = Catalogue().find
        sound, weak = find("W310x38.7"), find("W150x13")
        return self._storey(
            "S", 3, 6, find("W200x46.1"), lambda n: weak if n == 5 else sound, "A36"
        )

    def architecture(self):
        start, end = self._at(0.175, 0, 3.0), self._at(4.825, 0, 3.0)
        self.parts.wall("Wall", start, end, 1.2, 0.14, material_named("C20"), load_bearing=False)
        return self.slab("Roof", 6.1, 0.1)

    def slab(self, name, top, thickness):
        outline = [self._at(*corner) for corner in PLAN]
        self.parts.slab(name, outline, top + self._shift[2], thickness, material_named("C30"))
        return self

    def mapped(self, eastings, northings, height=0.0, x_axis=(1.0, 0.0)):
        """Georeferenced, with the map in metres."""
        add = self.project.add
        metre = add("IfcSIUnit", UnitType="LENGTHUNIT", Name="METRE")
        add(
            "IfcMapConversion",
            SourceCRS=self.project.context,
            TargetCRS=add("IfcProjectedCRS", Name="EPSG:31983", MapUnit=metre),
            Eastings=eastings,
            Northings=northings,
            OrthogonalHeight=height,
            XAxisAbscissa=x_axis[0],
            XAxisOrdinate=x_axis[1],
        )
        return self

    def write(self, path):
        return self.project.write(path)


def whole(folder):
    return Trades().concrete().steel().architecture().write(folder / "whole.ifc")


def split(folder):
    """Three schemas, three units of length, and three origins for the one place."""
    steel = Trades("Steel", (-20, 7, -3), schema="IFC2X3", length_unit="mm", origin=(20, -7, 3))
    walls = Trades("Walls", (4, 4, 0), schema="IFC4X3", length_unit="foot", origin=(-4, -4, 0))
    return [
        Trades("Concrete").concrete().write(folder / "concrete.ifc"),
        steel.steel().write(folder / "steel.ifc"),
        walls.architecture().write(folder / "architecture.ifc"),
    ]
