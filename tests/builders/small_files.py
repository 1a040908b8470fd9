"""Small IFC files for the tests of the whole path."""

from dataclasses import replace

from examples.authoring.analytical import write_analysis_model
from examples.authoring.physical import Parts
from examples.authoring.project import Project
from tests.builders.frames import FORK, SLIDING_FORK, STEEL, W200, Builder

UNGRADED = replace(STEEL, name="Steel", fy=None, fu=None)
LOADED = """
[[loads]]
action = "dead"
line = "5 kN/m"
select = "IfcBeam"
"""


def simple_beam(path, load=5e3, name="Beam", **options):
    """An analysis model: 4 m of W200x46.1 under a uniform permanent load, factored by 1.4."""
    frame = Builder()
    beam = frame.member((0, 0, 0), (4, 0, 0), name=name)
    frame.support((0, 0, 0), FORK).support((4, 0, 0), SLIDING_FORK)
    frame.line_load(beam, (0, 0, -load)).combination("ULS", {"D": 1.4})
    return write_analysis_model(frame.build(), path, **options)


def portal(path, authored=None, material=STEEL, **options):
    """A physical model: two columns and a beam, which may have an Esteio_Input set."""
    project = Project(**options)
    parts = Parts(project)
    parts.member("IfcColumn", "Left", (0, 0, 0), (0, 0, 3), W200, material)
    parts.member("IfcColumn", "Right", (5, 0, 0), (5, 0, 3), W200, material)
    beam = parts.member("IfcBeam", "Beam", (0.1, 0, 2.9), (4.9, 0, 2.9), W200, material)
    if authored:
        project.property_set([beam], "Esteio_Input", authored)
    return project.write(path)
