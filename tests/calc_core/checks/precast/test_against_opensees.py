"""Our condensed springs against OpenSees's zero-length ones, to first and second order."""

from itertools import count

import numpy as np
import pytest

from tests.builders.frames import CONCRETE
from tests.builders.precast_frames import SEVEN, stability

pytestmark = pytest.mark.system
SPRUNG = [name for name, (frame, _, _) in SEVEN.items() if frame.alpha_r < 1]


def opensees(frame, *, gravity):
    """The mean sway of the top, and the end moments of the first beam."""
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("PDelta" if gravity else "Linear", 1)
    ops.uniaxialMaterial("Elastic", 1, frame.spring)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    tags, beams = count(1), []

    def node(x, z):
        ops.node(tag := next(tags), float(x), float(z))
        return tag

    def element(a, b, width, depth, factor):
        sizes = (width * depth, CONCRETE.e, factor * width * depth**3 / 12)
        ops.element("elasticBeamColumn", tag := next(tags), a, b, *sizes, 1)
        return tag

    xs, zs = frame.bay * np.arange(frame.bays + 1), frame.floors
    grid = [[node(x, z) for x in xs] for z in zs]
    for tag in grid[0]:
        ops.fix(tag, 1, 1, 1)
    for k in range(1, len(zs)):
        for i, x in enumerate(xs):
            inner = [node(x, z) for z in np.linspace(zs[k - 1], zs[k], 9)[1:-1]]
            for a, b in zip([grid[k - 1][i], *inner], [*inner, grid[k][i]], strict=True):
                element(a, b, frame.column, frame.column, 0.8)
        for i in range(frame.bays):
            ends = [node(xs[j], zs[k]) for j in (i, i + 1)]
            for joint, end in zip(grid[k][i : i + 2], ends, strict=True):
                ops.equalDOF(joint, end, 1, 2)
                ops.element("zeroLength", next(tags), joint, end, "-mat", 1, "-dir", 3)
            beams.append(element(*ends, 0.4, frame.beam, frame.beam_stiffness))
            load = -1e3 * gravity * frame.weights[k - 1] / xs[-1]
            ops.eleLoad("-ele", beams[-1], "-type", "-beamUniform", load)
        ops.load(grid[k][0], 1e3 * frame.winds[k - 1], 0.0, 0.0)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-10, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    forces = ops.eleResponse(beams[0], "localForce")
    return np.mean([ops.nodeDisp(tag, 1) for tag in grid[-1]]), (forces[2], -forces[5])


@pytest.mark.parametrize("name", SPRUNG)
def test_springs(name):
    frame = SEVEN[name][0]
    result = frame.verified(curve=False)
    (row,) = stability(result)["gamma_z_combinations"]
    assert row["top_sway"] == pytest.approx(opensees(frame, gravity=False)[0], rel=1e-6)
    sway, hogging = opensees(frame, gravity=True)
    assert row["second_order_top_sway"] == pytest.approx(sway, rel=1e-3)
    index = next(m.index for m in result.members if m.member.identity.name == "B 0 4")
    diagrams = result.design_forces
    ours = diagrams.forces[0, [diagrams.first[index], diagrams.first[index + 1] - 1], 4]
    assert ours == pytest.approx(hogging, abs=2e-3 * max(hogging))
