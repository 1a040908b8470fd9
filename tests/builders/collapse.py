"""The collapse load of a sketch, by OpenSees: large displacements, yielding and imperfections."""

from itertools import count, pairwise

import numpy as np

from tests.builders.frames import STEEL

PIECES = 4
BOW, LEAN = 1 / 1000, 1 / 500


def collapse_factor(sketch, start):
    """The least, leaning either way, of the factor on its loads. ``start`` is a guess."""
    return min(_collapse(sketch, start, lean) for lean in (LEAN, -LEAN))


def _collapse(sketch, start, lean):
    import openseespy.opensees as ops

    _build(ops, sketch, np.full(2, lean * np.sqrt(0.5)))
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("BandSPD")  # it refuses a state that is not stable
    ops.test("NormDispIncr", 1e-7, 15)
    ops.algorithm("Newton")
    step = start / 6
    ops.integrator("LoadControl", step)
    ops.analysis("Static")
    reached = 0.0
    while step > 0.01 * max(reached, start / 10):
        ops.integrator("LoadControl", step)
        if ops.analyze(1) == 0:
            reached += step
        else:
            step /= 2
    return reached


def _build(ops, sketch, lean):
    ops.wipe()
    ops.logFile("/dev/null", "-noEcho")
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.uniaxialMaterial("Steel01", 1, STEEL.fy, STEEL.e, 1e-4)
    tags, joints, random = count(1), {}, np.random.default_rng(0)
    shortest = min(np.linalg.norm(np.subtract(bar.end, bar.start)) for bar in sketch.bars)

    def node(place):
        ops.node(tag := next(tags), *place.tolist())
        return tag

    def joint(point):
        key = tuple(np.round(point, 6) + 0.0)
        if key not in joints:
            place = np.add(point, (*(lean * point[2]), 0.0))
            place += BOW * shortest * random.uniform(-1, 1, 3)
            joints[key] = node(place), place
        return joints[key]

    for bar in sketch.bars:
        (first, start), (last, end) = joint(bar.start), joint(bar.end)
        bow = np.cross(end - start, random.standard_normal(3))
        bow *= BOW * np.linalg.norm(end - start) / np.linalg.norm(bow)
        shares = np.linspace(0, 1, PIECES + 1)[1:-1]
        chain = [
            first,
            *(node(start + t * (end - start) + np.sin(np.pi * t) * bow) for t in shares),
        ]
        chain.append(last)
        for side, place, pinned in zip((0, -1), (start, end), bar.pinned, strict=True):
            if pinned:
                chain[side] = _pin(ops, tags, chain[side], node(place), end - start, bar)
        radius, tag = bar.diameter / 2, next(tags)
        polar = np.pi / 2 * (radius**4 - (radius - bar.wall) ** 4)
        ops.section("Fiber", tag, "-GJ", STEEL.g * polar)
        ops.patch("circ", 1, 16, 1, 0.0, 0.0, radius - bar.wall, radius, 0.0, 360.0)
        ops.beamIntegration("Legendre", tag, tag, 3)
        ops.geomTransf("Corotational", tag, *bar.up)
        for a, b in pairwise(chain):
            ops.element("dispBeamColumn", next(tags), a, b, tag, tag)
    for point, stiffness in sketch.supports.items():
        ops.fix(joint(point)[0], *(int(part > 0) for part in stiffness))
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for point, force in sketch.loads.items():
        ops.load(joint(point)[0], *force, 0.0, 0.0, 0.0)


def _pin(ops, tags, joint, end, axis, bar):
    """Stiff springs in all but bending."""
    materials = [next(tags) for _ in range(3)]
    for tag, stiffness in zip(materials, (1e11, 1e8, 1.0), strict=True):
        ops.uniaxialMaterial("Elastic", tag, stiffness)
    springs = [materials[kind] for kind in (0, 0, 0, 1, 2, 2)]
    where = "-dir", *range(1, 7), "-orient", *axis.tolist(), *bar.up
    ops.element("zeroLength", next(tags), joint, end, "-mat", *springs, *where)
    return end
