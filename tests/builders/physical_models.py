"""Physical models as a detailer would draw them: members that stop short of their work points."""

import math
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from calc_core.framing.frame import build_frame
from calc_core.model.member import Identity, Member, Role
from calc_core.model.structure import Panel, PanelKind, Structure
from calc_core.sections import shapes
from calc_core.sections.catalogue import Catalogue
from calc_core.sections.grades import material_named
from ifc_adapters.reading.model import open_model
from ifc_adapters.reading.physical import read_physical
from ifc_adapters.reading.profiles import ProfileReader
from tests.builders.frames import upwards

STEEL, CONCRETE = material_named("A572-50"), material_named("C30/37")
COLUMN, GIRDER, JOIST, CHANNEL, ANGLE, TUBE = (
    Catalogue().find(name)
    for name in ("W250x73", "W460x60", "W250x25.3", "C150x12.2", "L76x76x6.4", "SHS 100x100x5")
)
ROD = shapes.circle(diameter=0.016)


class Drawing:
    def __init__(self):
        self.members, self.panels = [], []

    def bar(self, name, start, end, section, *, short=0.0, up=None, material=STEEL, **more):
        """From one work point to another, less ``short`` at each end."""
        axis = np.subtract(end, start) / math.dist(start, end)
        first, last = np.broadcast_to(short, 2)
        points = (start + first * axis, end - last * axis, np.array(upwards(start, end, up)))
        more.setdefault("role", Role.COLUMN if abs(axis[2]) > 0.999 else Role.BEAM)
        identity = Identity(len(self.members) + 1, name=name)
        vectors = (tuple(point.tolist()) for point in points)
        self.members.append(
            Member(identity, *vectors, section, material, ends_stated=False, **more)
        )
        return self

    def panel(self, kind, outline, thickness, **more):
        identity = Identity(1000 + len(self.panels), name=kind)
        self.panels.append(Panel(identity, PanelKind(kind), outline, thickness, CONCRETE, **more))
        return self

    def portal(self, y=0.0, span=6.0, height=3.0):
        self.bar("left", (0, y, 0), (0, y, height + 0.25), COLUMN)
        self.bar("right", (span, y, 0), (span, y, height + 0.25), COLUMN)
        return self.bar("girder", (0, y, height), (span, y, height), GIRDER, short=0.14)

    def structure(self, **more):
        return Structure(tuple(self.members), panels=tuple(self.panels), **more)

    def frame(self, rules=(), **more):
        return build_frame(self.structure(**more), rules)


def shed(bays=3, span=15.0, spacing=6.0, eaves=6.0, rise=1.5):
    """Pitched portals, with purlins on the rafters, girts, eaves struts and rod bracing."""
    drawing, ys = Drawing(), [spacing * k for k in range(bays + 1)]
    for y, x in product(ys, (0.0, span)):
        drawing.bar("column", (x, y, 0), (x, y, eaves + 0.2), GIRDER)
        drawing.bar(
            "rafter", (x, y, eaves), (span / 2, y, eaves + rise), GIRDER, short=(0.25, 0.01)
        )
    for (a, b), x in product(pairwise(ys), (0.0, span)):
        outward = 1 if x else -1
        normal = np.array([outward * rise, 0, span / 2]) / math.hypot(rise, span / 2)
        for share in (0.08, 0.29, 0.5, 0.72, 0.95):
            on = np.array([x + (span / 2 - x) * share, 0, eaves + rise * share]) + 0.305 * normal
            ends = (on + np.array([0, y, 0]) for y in (a, b))
            drawing.bar("purlin", *ends, CHANNEL, short=0.005, up=tuple(normal))
        for z in (2.0, 4.0):
            face = x + 0.305 * outward
            drawing.bar("girt", (face, a, z), (face, b, z), CHANNEL, short=0.005, up=(1, 0, 0))
        drawing.bar("strut", (x, a, eaves), (x, b, eaves), TUBE, short=0.05)
    for x, (a, b) in product((0.0, span), (ys[:2], ys[1::-1])):
        drawing.bar("rod", (x, a, 0.1), (x, b, eaves), ROD, short=0.3)
        drawing.bar("rod", (x, a, eaves), (span / 2, b, eaves + rise), ROD, short=0.3)
    return drawing


def truss(panels=6, step=2.0, depth=1.5, height=5.0):
    """A Pratt truss between two columns, with its webs cut back to gussets."""
    drawing, span, top = Drawing(), panels * step, height + depth
    for x in (0.0, span):
        drawing.bar("column", (x, 0, 0), (x, 0, top + 0.1), COLUMN)
    for z in (height, top):
        drawing.bar("chord", (0, 0, z), (span, 0, z), TUBE, short=0.135)
    for k in range(panels):
        x0, x1 = (k * step, (k + 1) * step)[:: 1 if k < panels / 2 else -1]
        drawing.bar("diagonal", (x0, 0, top), (x1, 0, height), ANGLE, short=0.22)
        if k:
            drawing.bar("post", (k * step, 0, height), (k * step, 0, top), ANGLE, short=0.07)
    return drawing


def building(nx=2, ny=2, storeys=2, bay=6.0, rise=3.5, joists=1, braced=True):
    """Columns in two-storey lengths, girders and joists with flush tops, and a braced bay."""
    drawing = Drawing()
    for i, j, k in product(range(nx + 1), range(ny + 1), range(0, storeys, 2)):
        ends = [(i * bay, j * bay, z * rise) for z in (k, min(k + 2, storeys))]
        drawing.bar("column", *ends, COLUMN)
    for k in range(1, storeys + 1):
        low, high = k * rise - GIRDER.depth / 2, k * rise - JOIST.depth / 2
        for i, j in product(range(nx), range(ny + 1)):
            ends = [(x * bay, j * bay, low) for x in (i, i + 1)]
            drawing.bar("girder", *ends, GIRDER, short=0.14)
        for i, j in product(range(nx * (joists + 1) + 1), range(ny)):
            ends = [(i * bay / (joists + 1), y * bay, high) for y in (j, j + 1)]
            drawing.bar("joist" if i % (joists + 1) else "tie", *ends, JOIST, short=0.09)
        if braced:
            drawing.bar("brace", (0, 0, max(low - rise, 0)), (0, bay, low), TUBE, short=0.45)
    return drawing


def graded(drawing, material):
    drawing.members = [replace(member, material=material) for member in drawing.members]
    return drawing


def read(path):
    model = open_model(path)
    return read_physical(model, ProfileReader(model, Catalogue()))


def called(structure, name):
    return [member for member in structure.members if member.identity.name == name]


def nodes(member):
    return {joint.node for joint in member.joints}
