"""A 20 x 50 beam on two columns in an IFC file, with the bars that a test draws in it."""

import numpy as np

from calc_core.sections.grades import material_named
from calc_core.sections.shapes.closed import rectangle
from examples.authoring.physical import Parts
from examples.authoring.project import Project

SPAN, LEVEL = 5.0, 3.0
SETTINGS = """wind = false
[[supports]]
type = "fixed"
[[members]]
select = "IfcBeam"
ends = "pinned"
[[members]]
select = "IfcColumn"
reinforcement = "as_needed"
[[loads]]
case = "Dead"
action = "dead"
select = "IfcBeam"
line = "17 kN/m"
"""


class ReinforcedFrame:
    def __init__(self, unit="m", beam_name="Beam"):
        self.project = project = Project("Bars", length_unit=unit)
        parts, concrete = Parts(project), material_named("C25/30")
        post, beam = rectangle(depth=0.4, width=0.3), rectangle(depth=0.5, width=0.2)
        for x in (0, SPAN):
            parts.member("IfcColumn", f"P{x:g}", (x, 0, 0), (x, 0, LEVEL + 0.25), post, concrete)
        ends = (0.2, 0, LEVEL), (SPAN - 0.2, 0, LEVEL)
        self.beam = parts.member("IfcBeam", beam_name, *ends, beam, concrete)

    def disk(self, points, diameter):
        project = self.project
        line = project.add("IfcPolyline", Points=[project.point(each) for each in points])
        return project.add("IfcSweptDiskSolid", Directrix=line, Radius=project.length(diameter / 2))

    def product(self, items, entity="IfcReinforcingBar", name="Bar", kind="AdvancedSweptSolid"):
        self.project.element(
            entity, name, representations=[self.project.representation(items, kind)]
        )
        return self

    def bars(self, across, up, diameter, start=-0.17, end=SPAN + 0.17, hook=0.25, **more):
        """With ends bent towards the middle of the beam."""
        for y in across:
            run = [(start, y, LEVEL + up), (end, y, LEVEL + up)]
            tips = [(x, y, z - np.sign(up) * hook) for x, _, z in run]
            self.product([self.disk([tips[0], *run, tips[1]] if hook else run, diameter)], **more)
        return self

    def stirrups(self, spacing=0.15, start=0.25, end=SPAN - 0.25, diameter=0.0063):
        """One product that maps one stirrup many times."""
        project = self.project
        loop = [
            (0, y, LEVEL + z)
            for y, z in ((-0.067, 0.217), (0.067, 0.217), (0.067, -0.217), (-0.067, -0.217))
        ]
        one = project.representation([self.disk([*loop, loop[0]], diameter)], "AdvancedSweptSolid")
        source = project.add(
            "IfcRepresentationMap", MappingOrigin=project.axes(), MappedRepresentation=one
        )
        items = [
            project.add(
                "IfcMappedItem",
                MappingSource=source,
                MappingTarget=project.add(
                    "IfcCartesianTransformationOperator3D", LocalOrigin=project.point((x, 0, 0))
                ),
            )
            for x in np.arange(start, end + 1e-6, spacing).tolist()
        ]
        return self.product(items, kind="MappedRepresentation")

    def cage(self, bottom=0.016):
        return self.bars((-0.055, 0, 0.055), -0.205, bottom).bars((-0.055, 0.055), 0.205, 0.010)
