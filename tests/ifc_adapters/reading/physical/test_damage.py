"""Heaps of members and damaged bodies: each member is still listed, and nothing raises."""

import math
import random
import re

import numpy as np
import pytest

from calc_core.framing.frame import build_frame
from calc_core.messages import InputError
from examples.authoring.physical import write_physical_model
from tests.builders.physical_models import (
    ANGLE,
    CONCRETE,
    GIRDER,
    ROD,
    STEEL,
    TUBE,
    Drawing,
    read,
    truss,
)

NUMBER = re.compile(r"-?\d+\.\d*(?:E[-+]?\d+)?")
REFERENCE = re.compile(r"(?<=[(,])#\d+")
GEOMETRY = ("POINT", "DIRECTION", "SOLID", "PROFILEDEF", "FACE", "LOOP", "SHAPE", "PLACEMENT")


def assert_sound(frame, count):
    assert len(frame.members) + len(frame.ignored) == count
    assert np.isfinite(frame.nodes).all()
    for member in (m for m in frame.members if m.excluded is None):
        stations = [joint.at for joint in member.joints]
        assert stations == sorted(set(stations))
        assert (stations[0], stations[-1]) == pytest.approx((0, member.length))
        assert math.hypot(*member.up) == pytest.approx(1)
        assert len({joint.node for joint in member.joints}) == len(stations)


@pytest.mark.parametrize("seed", range(40))
def test_any_heap_of_members_is_framed(seed):
    r, drawing = random.Random(seed), Drawing()
    step, noise = r.choice((0.15, 0.6, 3.0)), r.choice((0.0, 0.02, 0.2))
    for _ in range(r.choice((1, 2, 5, 40))):
        a, b = ([step * r.randint(0, 2) + r.gauss(0, noise) for _ in range(3)] for _ in range(2))
        if math.dist(a, b) > 1e-3:
            section, material = r.choice((GIRDER, ANGLE, TUBE, ROD)), r.choice((STEEL, CONCRETE))
            drawing.bar("bar", a, b, section, material=material)
    assert_sound(drawing.frame(), len(drawing.members))


def damaged(text, r):
    lines = text.splitlines()
    rows = [k for k, line in enumerate(lines) if any(w in line.split("(")[0] for w in GEOMETRY)]
    for k in r.sample(rows, 3):
        pattern, values = r.choice(
            (
                (NUMBER, ("0.", "-1.", "1.E9", "1.E300", "1.E-9", "$")),
                (REFERENCE, ("$", "#1", f"#{r.randint(1, 150)}", lines[k].split("=")[0])),
            )
        )
        if found := list(pattern.finditer(lines[k])):
            start, end = r.choice(found).span()
            lines[k] = lines[k][:start] + r.choice(values) + lines[k][end:]
    return "\n".join(lines)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("seed", range(30))
def test_damaged_geometry_is_set_aside_or_refused(seed, tmp_path):
    structure, r = truss(panels=2).structure(), random.Random(seed)
    options = {"meshed": seed % 2 == 0, "schema": r.choice(("IFC2X3", "IFC4"))}
    path = write_physical_model(structure, tmp_path / "model.ifc", **options)
    path.write_text(damaged(path.read_text(), r))
    try:
        frame = build_frame(read(path))
    except InputError:
        return
    assert_sound(frame, len(structure.members))
