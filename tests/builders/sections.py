"""One section of each shape, with the outline that an exporter would draw for it."""

import math

import numpy as np

from calc_core.sections import outlines, shapes
from calc_core.sections.plane import Region

PLATES = {"depth": 0.3, "width": 0.15, "web": 0.007, "flange": 0.012, "radius": 0.013}
PARALLEL = {"slope": 0.0, "toe_radius": 0.0}
TAPERED = {"slope": 0.08, "toe_radius": 0.004}
EQUAL = {"bottom_width": 0.15, "bottom_flange": 0.012}
UNEQUAL = {"bottom_width": 0.22, "bottom_flange": 0.016}
LEGS = {"depth": 0.1, "width": 0.065, "thickness": 0.008, "radius": 0.01, "toe_radius": 0.005}
SHEET = {"depth": 0.2, "width": 0.075, "thickness": 0.002, "radius": 0.003}


def disc(radius, sides=128):
    angles = np.arange(sides) * math.tau / sides
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


DRAWN = {
    "I": (shapes.i_section(**PLATES), outlines.i_section(**PLATES, **EQUAL, **PARALLEL)),
    "tapered I": (
        shapes.i_section(**PLATES, **TAPERED),
        outlines.i_section(**PLATES, **EQUAL, **TAPERED),
    ),
    "unequal I": (
        shapes.i_section(**PLATES, **UNEQUAL),
        outlines.i_section(**PLATES, **UNEQUAL, **PARALLEL),
    ),
    "channel": (shapes.channel(**PLATES), outlines.channel(**PLATES, **PARALLEL)),
    "tapered channel": (shapes.channel(**PLATES, **TAPERED), outlines.channel(**PLATES, **TAPERED)),
    "tee": (shapes.tee(**PLATES), outlines.tee(**PLATES, **PARALLEL)),
    "angle": (shapes.angle(**LEGS), outlines.angle(**LEGS, heel=0)),
    "double angle": (
        shapes.double_angle(**LEGS, gap=0.01),
        outlines.back_to_back(outlines.angle(**LEGS, heel=0), 0.01),
    ),
    "plain": (shapes.cold_formed_channel(**SHEET), outlines.folded(**SHEET, lip=0, zed=False)),
    "lipped": (
        shapes.lipped_channel(**SHEET, lip=0.02),
        outlines.folded(**SHEET, lip=0.02, zed=False),
    ),
    "Z": (shapes.z_section(**SHEET), outlines.folded(**SHEET, lip=0, zed=True)),
    "lipped Z": (shapes.z_section(**SHEET, lip=0.02), outlines.folded(**SHEET, lip=0.02, zed=True)),
    "box": (
        shapes.rectangular_tube(depth=0.2, width=0.1, thickness=0.005, radius=0.005),
        outlines.rectangular_tube(
            depth=0.2, width=0.1, web=0.005, flange=0.005, radius=0.005, outer_radius=0.01
        ),
    ),
    "pipe": (
        shapes.round_tube(diameter=0.2, thickness=0.006),
        Region.of([disc(0.1)], [disc(0.094)]),
    ),
    "rectangle": (
        shapes.rectangle(depth=0.5, width=0.2),
        outlines.box(depth=0.5, width=0.2, radius=0),
    ),
    "circle": (shapes.circle(diameter=0.3), Region.of([disc(0.15)])),
}
