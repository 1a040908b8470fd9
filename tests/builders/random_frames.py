"""Seeded frames of two storeys with nothing square about them."""

from dataclasses import replace
from itertools import product

import numpy as np

from calc_core.analysis.frame import Frame
from calc_core.arrays import vector
from calc_core.model.member import RIGID
from tests.builders.frames import INF, W200, Builder

BUCKLING_FACTOR = 3.0  # so that second-order effects add about half to the sway
_CORNERS = ((0, 0), (5, 0), (5, 4), (0, 4))


def random_frame(seed, *, end_springs=False, uniform=False):
    """Members lean and are rolled, ends are released, supports give, and loads are partial.

    ``end_springs`` also skews the supports. With ``uniform``, no line load varies along itself.
    """
    random, frame = np.random.default_rng(seed), Builder()

    def force(size):
        return vector(random.normal(0, size, 3))

    def end(released):
        choices = [INF, *[0.0] * released, *[random.uniform(2e6, 2e7)] * end_springs]
        along = random.uniform(1e8, 1e9, 3) if end_springs and random.random() < 0.3 else RIGID[:3]
        return (*along, INF, *random.choice(choices, 2))

    def member(start, tip, *, released):
        sizes = {key: getattr(W200, key) * random.uniform(0.7, 2) for key in ("i_major", "i_minor")}
        section = replace(W200, name=f"S{len(frame.members)}", j=2e-5, **sizes)
        ends = (end(released), end(released))
        index = frame.member(start, tip, section, up=force(1), ends=ends)
        a, b, at = frame.members[index].length * random.uniform((0, 0.6, 0.1), (0.4, 1, 0.9))
        frame.line_load(index, force(2e3), None if uniform else force(2e3), start=a, end=b)
        frame.point_load(index, at, force(4e3), force(1e3))

    points = np.array([[(x, y, z) for x, y in _CORNERS] for z in (0, 3, 6)])
    points = points + random.uniform(-0.5, 0.5, points.shape)
    for level, corner in product((1, 2), range(4)):
        member(points[level - 1, corner], points[level, corner], released=False)
        member(points[level, corner - 1], points[level, corner], released=True)
        frame.node_load(points[level, corner], force(5e3), force(2e3))
        frame.node_load(points[level, corner], (0, 0, -1e5), case="Weight")
    member(points[0, 0], points[1, 1], released=True)
    for foot in points[0]:
        stiffness = np.where(random.random(6) < 0.5, INF, random.uniform(1e7, 1e8, 6))
        axes = np.linalg.qr(random.normal(size=(3, 3)))[0]
        axes *= np.linalg.det(axes)
        frame.support(foot, tuple(stiffness), tuple(map(vector, axes)) if end_springs else None)

    solver = Frame(frame.combination("Weight", {"Weight": 1.0}).build())
    factor = solver.buckling(solver.first_order(frame.combinations)).factor / BUCKLING_FACTOR
    frame.combinations.clear()
    return frame.combination("U", {"D": 1.3, "Weight": factor}).build()
