"""Random frames against OpenSees, with end springs, skewed supports and shear deformation."""

from itertools import count, pairwise

import numpy as np
import pytest

from benchmarks.measuring import mismatch
from calc_core.analysis.frame import Frame
from tests.builders.frames import along
from tests.builders.random_frames import random_frame

pytestmark = pytest.mark.system

RIGID_SPRING = 1e14
PIECES = 24  # OpenSees's P-Delta follows only the chord of each element


class Peer:
    """Each member is a chain of elements, hung from its nodes by springs of no length."""

    def __init__(self, structure, *, shear, second_order):
        import openseespy.opensees as ops

        self.ops, self.structure, self.tags = ops, structure, count(len(structure.nodes))
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        for index, point in enumerate(structure.nodes):
            ops.node(index, *point)
        self.grounds = [self._support(support) for support in structure.supports]
        factors = structure.combinations[0].factors
        self.cases = [(structure.cases[index], factor) for index, factor in factors]
        for case, factor in self.cases:
            for load in case.node_loads:
                ops.load(load.node, *factor * np.array([*load.force, *load.moment]))
        kind = "PDelta" if second_order else "Linear"
        self.ends = [self._member(index, shear, kind) for index in range(len(structure.members))]
        ops.system("UmfPack")
        ops.numberer("RCM")
        ops.constraints("Plain")
        ops.test("NormDispIncr", 1e-8, 50)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        assert ops.analyze(1) == 0
        ops.reactions()

    def _node(self, point):
        self.ops.node(tag := next(self.tags), *map(float, point))
        return tag

    def _spring(self, a, b, stiffness, axes):
        held = [(next(self.tags), way, k) for way, k in enumerate(stiffness, start=1) if k]
        for tag, _, k in held:
            self.ops.uniaxialMaterial("Elastic", tag, float(min(k, RIGID_SPRING)))
        tags, ways, _ = zip(*held, strict=True)
        arguments = ("-mat", *tags, "-dir", *ways, "-orient", *axes[0], *axes[1])
        self.ops.element("zeroLength", tag := next(self.tags), a, b, *arguments)
        return tag

    def _support(self, support):
        self.ops.fix(ground := self._node(self.structure.nodes[support.node]), *[1] * 6)
        self._spring(ground, support.node, support.stiffness, support.axes)
        return ground

    def _member(self, index, shear, kind):
        ops, member = self.ops, self.structure.members[index]
        x = np.subtract(member.end, member.start) / member.length
        axes = np.array([x, np.cross(member.up, x), member.up])
        case, factor = self.cases[0]
        line, point = case.line_loads[index], case.point_loads[index]
        breaks = np.unique([0, line.start, line.end, point.at, member.length])
        places = [0.0]
        for a, b in pairwise(breaks):
            places += np.linspace(a, b, 2 + int(PIECES * (b - a) / member.length))[1:].tolist()
        nodes = [self._node(member.start + at * x) for at in places]
        ops.load(nodes[places.index(point.at)], *factor * np.array([*point.force, *point.moment]))

        s, e, g = member.section, member.material.e, member.material.g
        ops.geomTransf(kind, index, *member.up)
        for (a, b), pair in zip(pairwise(places), pairwise(nodes), strict=True):
            tag, sizes = next(self.tags), (s.j, s.i_major, s.i_minor)
            if shear:
                sizes = (e, g, s.area, *sizes, s.shear_area_minor, s.shear_area_major)
                ops.element("ElasticTimoshenkoBeam", tag, *pair, *sizes, index)
            else:
                ops.element("elasticBeamColumn", tag, *pair, s.area, e, g, *sizes, index)
            if line.start < (a + b) / 2 < line.end:
                wx, wy, wz = axes @ line.at_start * factor
                ops.eleLoad("-ele", tag, "-type", "-beamUniform", wy, wz, wx)
        first = self._spring(member.joints[0].node, nodes[0], member.ends[0], axes)
        self._spring(nodes[-1], member.joints[-1].node, member.ends[1], axes)
        return first, axes


def compare(seed, *, shear, second_order):
    """The mismatch in displacements, reactions and the forces at each member's start."""
    structure = random_frame(seed, end_springs=True, uniform=True)
    frame = Frame(structure, shear_deformation=shear)
    ours = frame.solve(structure.combinations, second_order=second_order)
    peer = Peer(structure, shear=shear, second_order=second_order)
    starts = [np.reshape(peer.ops.eleForce(tag)[6:], (2, 3)) @ axes.T for tag, axes in peer.ends]
    return (
        mismatch(ours.displacements[0], [*map(peer.ops.nodeDisp, range(len(structure.nodes)))]),
        mismatch(ours.reactions[0], [*map(peer.ops.nodeReaction, peer.grounds)]),
        mismatch([along(ours, member)[1][0] for member in range(len(starts))], starts),
    )


@pytest.mark.parametrize("shear", [False, True])
@pytest.mark.parametrize("seed", range(10))
def test_first_order_agrees_within_a_thousandth(seed, shear):
    assert max(compare(seed, shear=shear, second_order=False)) < 1e-3


@pytest.mark.parametrize("seed", range(10))
def test_second_order_agrees_within_a_hundredth(seed):
    """Without shear, since OpenSees's Timoshenko element ignores its P-Delta transformation."""
    assert max(compare(seed, shear=False, second_order=True)) < 1e-2
