"""Copes and bolt holes are ordinary until the steel that they leave is overstressed."""

import pytest

from tests.builders.bench import Bench
from tests.builders.jobs import check

SPAN = """
self_weight = false
[[supports]]
select = "IfcBeam"
at = "both"
type = "pinned"
[[members]]
select = "IfcBeam"
ends = "pinned"
[[loads]]
action = "dead"
line = "{} kN/m"
select = "IfcBeam"
[[combinations]]
factors = {{ Dead = 1 }}
"""


def cope(bench):
    """It leaves a tee 210 deep, with W = 98 cm³: 30.8 kN·m, which 36 kN/m brings at 0.3 m."""
    return [bench.block(1, 0.38, 0.3, (0, 0.2, 0))]


def holes(bench):
    """They leave W = 931 cm³ at mid-span: 348 kN·m at 1.12 × 450 / 1.35 MPa, or 77 kN/m."""
    return [bench.block(0.04, 0.1, 0.04, (y, -0.2, 2.98)) for y in (-0.05, 0.05)]


@pytest.mark.parametrize(
    ("cut", "load", "asks"),
    [(cope, 33, False), (cope, 39, True), (holes, 70, False), (holes, 90, True)],
)
def test_what_is_left_must_hold(tmp_path, cut, load, asks):
    bench = Bench(tmp_path)
    bench.product(bench.less(bench.extrusion(), *cut(bench)))
    results = check(bench.project.write(bench.path), tmp_path, SPAN.format(load))
    assert ("body_cope" in {each["kind"] for each in results["questions"]}) == asks
