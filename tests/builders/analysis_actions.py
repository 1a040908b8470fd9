"""Analysis models with loads written entity by entity, as each exporter would."""

from dataclasses import replace

import numpy as np

from calc_core.model.loads import LoadCase
from calc_core.model.structure import Structure, Support
from calc_core.sections.catalogue import Catalogue
from examples.authoring.analytical import add_analysis_model
from examples.authoring.project import Project
from ifc_adapters.reading.analytical import read_analytical
from ifc_adapters.reading.model import open_model
from ifc_adapters.reading.profiles import ProfileReader
from ifc_adapters.writing.topology import Topology
from tests.builders.analysis_models import bar
from tests.builders.frames import FORK


def beam(end=(4.0, 0.0, 0.0), up=(0.0, 0.0, 1.0), **more):
    """One member on forks, from (0, 0, 0), with no loads."""
    nodes = ((0.0, 0.0, 0.0), end)
    members = (bar("B", nodes, 0, 1, up, **more),)
    return Structure(members, nodes, (Support(0, FORK), Support(1, FORK)))


def read(path, **options):
    model = open_model(path, **options)
    return read_analytical(model, ProfileReader(model, Catalogue()))


def resultant(structure: Structure, case: LoadCase):
    """Force and moment about the origin, of the loads on nodes and members."""

    def on(member, at):
        member = structure.members[member]
        return member.start + np.subtract(member.end, member.start) * at / member.length

    loads = [(structure.nodes[p.node], p.force, p.moment) for p in case.node_loads]
    loads += [(on(p.member, p.at), p.force, p.moment) for p in case.point_loads]
    for q in case.line_loads:  # two triangles
        span = q.end - q.start
        for t, peak in ((1 / 3, q.at_start), (2 / 3, q.at_end)):
            loads.append((on(q.member, q.start + t * span), np.multiply(peak, span / 2), 0.0))
    return sum((np.r_[f, np.cross(at, f) + m] for at, f, m in loads), np.zeros(6)).tolist()


class Draft:
    """Values are given in the file's own units."""

    def __init__(self, structure=None, **options):
        self.project = Project(**options)
        self.add = self.project.add
        self.items = self.model(structure or beam())
        self.member = self.items.members.get(0)
        self.shapes = Topology(
            self.project, context=self.project.context, placement=self.project.origin
        )

    def model(self, structure, name="Analysis"):
        return add_analysis_model(self.project, replace(structure, combinations=()), name)

    def load(self, kind, x=None, y=None, z=None, **more):
        """``kind`` is SingleForce, LinearForce or PlanarForce."""
        name = kind.removeprefix("Single")
        values = {name + axis: value for axis, value in zip("XYZ", (x, y, z), strict=True)}
        return self.add(f"IfcStructuralLoad{kind}", **values, **more)

    def action(self, kind, load, *on, local=False, **more):
        system = "LOCAL_COORDS" if local else "GLOBAL_COORDS"
        action = self.add(f"IfcStructural{kind}", AppliedLoad=load, GlobalOrLocal=system, **more)
        for item in on:
            self.add(
                "IfcRelConnectsStructuralActivity",
                RelatingElement=item,
                RelatedStructuralActivity=action,
            )
        return action

    def uniform(self, z=-1000.0):
        return self.action("LinearAction", self.load("LinearForce", z=z), self.member)

    def varying(self, shape, kind, values, locations=None):
        loads = [self.load(kind, z=value) for value in values]
        places = locations and [[at] for at in locations]
        load = self.add("IfcStructuralLoadConfiguration", Values=loads, Locations=places)
        return self.action("CurveAction", load, self.member, PredefinedType=shape)

    def group(self, name, kind, *children, entity="IfcStructuralLoadGroup", **more):
        """A child may be a pair of a group and its factor."""
        more = {"ActionType": "NOTDEFINED", "ActionSource": "NOTDEFINED"} | more
        group = self.add(entity, Name=name, PredefinedType=kind, **more)
        self.project.group(group, [child for child in children if not isinstance(child, tuple)])
        for child, factor in (child for child in children if isinstance(child, tuple)):
            self.add(
                "IfcRelAssignsToGroupByFactor",
                RelatedObjects=[child],
                RelatingGroup=group,
                Factor=factor,
            )
        return group

    def case(self, name, *children, **more):
        return self.group(name, "LOAD_CASE", *children, **more)

    def combination(self, name, *children, **more):
        return self.group(name, "LOAD_COMBINATION", *children, **more)

    def write(self, folder):
        return self.project.write(folder / "model.ifc")

    def read(self, folder, **options):
        return read(self.write(folder), **options)

    def total(self, folder, *actions):
        """The resultant of these actions, all of which must be applied."""
        self.case("Dead", *actions)
        structure = self.read(folder)
        (case,) = structure.cases
        assert not case.gaps
        return resultant(structure, case)
