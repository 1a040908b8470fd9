"""Joined halls of any roof, with purlins, girts and gable posts."""

from itertools import pairwise, product

import numpy as np

from calc_core.model.member import Role
from tests.builders.floors import Model


def gable(span, eaves, slope):
    return lambda x: eaves + np.tan(np.radians(slope)) * min(x, span - x)


def monopitch(eaves, slope):
    return lambda x: eaves + np.tan(np.radians(slope)) * x


def hall(roof, span=20, length=40, girts=(), posts=(), bay=5, spacing=2, **placing):
    """Portals across x. ``roof`` gives the height at x. Members are named by where they are."""
    model = Model(**placing)
    ys, xs = range(0, length + 1, bay), sorted({*range(0, span + 1, spacing), *posts, span / 2})
    for y in ys:
        for x in (0, *(posts if y in (0, length) else ()), span):
            joints = [(x, y, z) for z in (0, *girts, roof(x))]
            model.member(*joints, role=Role.COLUMN, name=f"column {x} {y}")
        for a, b in pairwise(xs):
            model.member((a, y, roof(a)), (b, y, roof(b)), name=f"rafter {y} {'ab'[a >= span / 2]}")
    for x, (a, b) in product(xs, pairwise(ys)):
        model.member((x, a, roof(x)), (x, b, roof(x)), role=Role.PURLIN, name=f"purlin {x:g} {a}")
    for x, z, (a, b) in product((0, span), girts, pairwise(ys)):
        outward = np.subtract(model.placed((1, 0, 0)), model.placed((0, 0, 0)))
        name, up = f"girt {x} {a} {z}", tuple(outward.tolist())
        model.member((x, a, z), (x, b, z), role=Role.PURLIN, name=name, up=up)
    return model


def index_of(structure, name):
    return next(k for k, member in enumerate(structure.members) if member.identity.name == name)
