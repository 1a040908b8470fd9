"""Towers, trusses, arches, racks and sheds of tubes, and changes that should not matter."""

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise, product

import numpy as np

from calc_core.model.member import PINNED, RIGID, Role
from calc_core.sections import shapes
from tests.builders.frames import BALL, FIXED, Builder, upwards


@dataclass(frozen=True)
class Bar:
    name: str
    start: tuple
    end: tuple
    diameter: float
    role: Role
    pinned: tuple = (False, False)
    up: tuple | None = None

    @property
    def wall(self):
        return self.diameter / 18


@dataclass
class Sketch:
    bars: list = field(default_factory=list)
    supports: dict = field(default_factory=dict)  # by point
    loads: dict = field(default_factory=dict)

    def add(self, start, end, diameter, role, pinned=False):
        name = f"{role.value} {len(self.bars)}"
        self.bars.append(Bar(name, start, end, diameter, role, (pinned,) * 2, upwards(start, end)))

    def build(self, factor=1.0):
        frame, sections = Builder(), {}
        for bar in self.bars:
            section = shapes.round_tube(diameter=bar.diameter, thickness=bar.wall)
            ends = tuple(PINNED if pinned else RIGID for pinned in bar.pinned)
            section = sections.setdefault(bar.diameter, section)
            fields = {"name": bar.name, "role": bar.role, "ends": ends, "up": bar.up}
            frame.member(bar.start, bar.end, section, tension_only_stated=True, **fields)
        for point, stiffness in self.supports.items():
            frame.support(point, stiffness)
        for point, force in self.loads.items():
            frame.node_load(point, tuple(factor * part for part in force))
        return frame.build()


def tower(random):
    """Four legs, with diagonals that may pass a level, or with battens alone."""
    sketch, width, storey = Sketch(), random.uniform(0.8, 2.0), random.uniform(1.2, 2.2)
    corners, levels = [(0, 0), (width, 0), (width, width), (0, width)], 4
    leg, lacing, skip = random.uniform(0.06, 0.1), random.uniform(0.035, 0.06), random.integers(3)
    for (a, b), k in product(pairwise([*corners, corners[0]]), range(levels)):
        low, high = k * storey, (k + 1) * storey
        sketch.add((*a, low), (*a, high), leg, Role.COLUMN)
        sketch.add((*a, high), (*b, high), lacing, Role.BEAM)
        if skip and k % skip == 0:
            sketch.add((*a, low), (*b, low + skip * storey), lacing, Role.BRACE, pinned=True)
        sketch.supports[*a, 0.0] = FIXED
        sketch.loads[*a, levels * storey] = (60.0, 0.0, -10e3)
    return sketch


def truss(random):
    """A pony truss, whose top chords only U-frames hold."""
    sketch, panel, depth = Sketch(), random.uniform(1.5, 2.5), random.uniform(1.0, 1.8)
    chord, post, count = random.uniform(0.07, 0.11), random.uniform(0.035, 0.08), 6
    xs, floor = [panel * k for k in range(count + 1)], 0.14
    for y in (0.0, 2.0):
        for k, (a, b) in enumerate(pairwise(xs)):
            sketch.add((a, y, 0.0), (b, y, 0.0), 1.2 * chord, Role.CHORD)
            sketch.add((a, y, depth), (b, y, depth), chord, Role.CHORD)
            high, low = (a, b) if k < count / 2 else (b, a)
            sketch.add((high, y, depth), (low, y, 0.0), 0.07, Role.WEB, pinned=True)
        for x in xs:
            size = floor if x in (0, xs[-1]) else post
            sketch.add((x, y, 0.0), (x, y, depth), size, Role.WEB)
            sketch.loads[x, y, 0.0] = (0.0, 0.0, -10e3)
        sketch.supports[0.0, y, 0.0] = sketch.supports[xs[-1], y, 0.0] = BALL
    for a, b in pairwise(xs):
        sketch.add((a, 0.0, 0.0), (b, 2.0, 0.0), 0.07, Role.BRACE, pinned=True)
    for x in xs:
        sketch.add((x, 0.0, 0.0), (x, 2.0, 0.0), floor, Role.BEAM)
    return sketch


def arch(random):
    """Two parabolic ribs, laced together."""
    sketch, span, count = Sketch(), random.uniform(14, 24), 8
    rise, rib = span * random.uniform(0.12, 0.3), random.uniform(0.1, 0.17)
    foot = FIXED if random.random() < 0.5 else BALL
    curve = [(span * t, 4 * rise * t * (1 - t)) for t in np.linspace(0, 1, count + 1).tolist()]
    for k, ((a, low), (b, high)) in enumerate(pairwise(curve)):
        for y in (0.0, 3.0):
            sketch.add((a, y, low), (b, y, high), rib, Role.BEAM)
            sketch.loads[b, y, high] = (0.0, 0.0, -10e3)
        sketch.add((a, 0.0, low), (b, 3.0, high), 0.08, Role.BRACE, pinned=True)
        if k:
            sketch.add((a, 0.0, low), (a, 3.0, low), 0.08, Role.BRACE, pinned=True)
    sketch.supports = {(x, y, 0.0): foot for x in (0.0, span) for y in (0.0, 3.0)}
    return sketch


def rack(random):
    """Laced across the aisle, and a sway frame along it."""
    sketch, storey, bay = Sketch(), random.uniform(1.3, 2.0), random.uniform(2.2, 3.0)
    post, beam = random.uniform(0.07, 0.1), random.uniform(0.05, 0.1)
    foot = FIXED if random.random() < 0.5 else BALL
    for x, k in product((0.0, bay, 2 * bay), range(3)):
        low, high = k * storey, (k + 1) * storey
        for y in (0.0, 1.1):
            sketch.add((x, y, low), (x, y, high), post, Role.COLUMN)
            sketch.supports[x, y, 0.0], sketch.loads[x, y, high] = foot, (0.0, 0.0, -10e3)
            if x:
                sketch.add((x - bay, y, high), (x, y, high), beam, Role.BEAM)
        sketch.add((x, 0.0, high), (x, 1.1, high), 0.04, Role.BRACE, pinned=True)
        sketch.add((x, 0.0, low), (x, 1.1, high), 0.04, Role.BRACE, pinned=True)
    return sketch


def shed(random):
    """Three pitched portals, tied at their eaves and ridges to one braced bay."""
    sketch, span, eave = Sketch(), random.uniform(10, 16), random.uniform(4, 6)
    column, rafter, brace = (random.uniform(*r) for r in ((0.14, 0.2), (0.14, 0.2), (0.05, 0.09)))
    ridge, foot = eave + span * random.uniform(0.05, 0.15), FIXED if random.random() < 0.5 else BALL
    outline = [(0, 0), (0, eave / 2), (0, eave), (span / 4, (eave + ridge) / 2), (span / 2, ridge)]
    outline += [(span - x, z) for x, z in outline[-2::-1]]
    for y, ((a, low), (b, high)) in product((0.0, 5.0, 10.0), pairwise(outline)):
        size, role = (column, Role.COLUMN) if a == b else (rafter, Role.BEAM)
        sketch.add((a, y, low), (b, y, high), size, role)
        if high == eave:
            sketch.loads[b, y, high] = (40.0, 0.0, -10e3)
        elif high > eave:
            sketch.loads[b, y, high] = (0.0, 0.0, -500.0)
        sketch.supports[0, y, 0] = sketch.supports[span, y, 0] = foot
    for (x, z), (a, b) in product(outline[1:-1], pairwise((0.0, 5.0, 10.0))):
        sketch.add((x, a, z), (x, b, z), 0.08, Role.BEAM, pinned=True)
    for (a, low), (b, high) in pairwise(outline[::2]):
        sketch.add((a, 0.0, low), (b, 5.0, high), brace, Role.BRACE, pinned=True)
    return sketch


KINDS = (tower, truss, arch, rack, shed)


def generated(seed):
    return KINDS[seed % len(KINDS)](np.random.default_rng(seed))


def reordered(sketch):
    order = np.random.default_rng(0).permutation(len(sketch.bars))
    return replace(sketch, bars=[sketch.bars[k] for k in order])


def reversed_(sketch):
    turned = [replace(b, start=b.end, end=b.start, pinned=b.pinned[::-1]) for b in sketch.bars]
    return replace(sketch, bars=[*sketch.bars[::3], *turned[1::3], *turned[2::3]])


def split(sketch):
    """Both pieces keep the name."""
    bars = [*sketch.bars[1::3], *sketch.bars[2::3]]
    for bar in sketch.bars[::3]:
        cut = tuple(0.6 * a + 0.4 * b for a, b in zip(bar.start, bar.end, strict=True))
        bars.append(replace(bar, end=cut, pinned=(bar.pinned[0], False)))
        bars.append(replace(bar, start=cut, pinned=(False, bar.pinned[1])))
    return replace(sketch, bars=bars)


def _mapped(sketch, matrix, shift=(0.0, 0.0, 0.0)):
    def way(vector):
        return tuple((np.array(matrix) @ vector).tolist())

    def place(point):
        return tuple(np.add(way(point), shift).tolist())

    return Sketch(
        [replace(b, start=place(b.start), end=place(b.end), up=way(b.up)) for b in sketch.bars],
        {place(point): stiffness for point, stiffness in sketch.supports.items()},
        {place(point): way(force) for point, force in sketch.loads.items()},
    )


def turned(sketch, angle=0.6, shift=(0.0, 0.0, 0.0)):
    cos, sin = math.cos(angle), math.sin(angle)
    return _mapped(sketch, [[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]], shift)


def mirrored(sketch):
    return _mapped(sketch, np.diag([1.0, -1.0, 1.0]))


def with_a_neighbour(sketch):
    """A stout tower, askew and far away, that is pushed sideways."""
    other = turned(tower(np.random.default_rng(1)), 0.3, (100.0, 50.0, 0.0))
    bars = [replace(bar, name="neighbour", diameter=3 * bar.diameter) for bar in other.bars]
    loads = dict.fromkeys(other.loads, (50.0, 20.0, -1e3))
    return Sketch(sketch.bars + bars, sketch.supports | other.supports, sketch.loads | loads)


def softened(sketch, share):
    """With less of all that is neither a column nor a chord."""
    main = (Role.COLUMN, Role.CHORD)
    bars = [b if b.role in main else replace(b, diameter=share * b.diameter) for b in sketch.bars]
    return replace(sketch, bars=bars)


CHANGES = (reordered, reversed_, split, turned, mirrored, with_a_neighbour)
