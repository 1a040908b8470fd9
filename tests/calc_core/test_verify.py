"""A frame that lies in one plane passes only if it is said to be held, or stands on its own."""

import math

import pytest

from examples.authoring.analytical import write_analysis_model
from tests.builders.frames import BALL, STEEL, W200, Builder
from tests.builders.jobs import check, named
from tests.builders.small_files import portal

FLAGPOLE = math.pi**2 * STEEL.e * W200.i_minor / (2 * 2.9) ** 2  # Euler's load out of the plane
SETTINGS = """
[[supports]]
type = "{feet}"

[[members]]
select = "IfcBeam, IfcColumn"
ends = "rigid"

[[loads]]
action = "dead"
select = "IfcColumn"
point = "{load} N"
"""


@pytest.mark.parametrize(
    ("feet", "share", "plane", "status"),
    [
        ("fixed", 0.1, "", "pass"),
        ("fixed", 0.7, "", "partial"),
        ("fixed", 0.7, "plane = true", "pass"),
        ("fixed", 0.7, "plane = false", "fail"),
        ("pinned", 0.1, "", "partial"),
        ("pinned", 0.1, "plane = true", "pass"),
    ],
)
def test_a_portal_that_would_buckle_out_of_its_plane(tmp_path, feet, share, plane, status):
    settings = f"wind = false\n[analysis]\n{plane}" + SETTINGS.format(
        feet=feet, load=share * FLAGPOLE
    )
    column = named(check(portal(tmp_path / "m.ifc"), tmp_path, settings)["members"], "Left")
    assert column["status"] == status
    assert ("analysis.plane" in (column["reason"] or "")) == (status == "partial")


@pytest.mark.parametrize("kind", [b".LOADING_3D.", b".NOTDEFINED."])
@pytest.mark.parametrize(
    ("plane", "status"), [("", "partial"), ("plane = true", "pass"), ("plane = false", "fail")]
)
def test_an_analysis_model_that_would_topple(tmp_path, kind, plane, status):
    frame = Builder()
    for x in (0, 4):
        frame.member((x, 0, 0), (x, 0, 3))
        frame.support((x, 0, 0), BALL)
    frame.line_load(frame.member((0, 0, 3), (4, 0, 3)), (0, 0, -5e3)).combination("U", {"D": 1.4})
    path = write_analysis_model(frame.build(), tmp_path / "m.ifc")
    path.write_bytes(path.read_bytes().replace(b".LOADING_3D.", kind))
    assert check(path, tmp_path, f"[analysis]\n{plane}")["status"] == status
