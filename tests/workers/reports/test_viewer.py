"""What the viewer is given, against closed forms."""

import numpy as np
import pytest

from calc_core.analysis.frame import Frame
from calc_core.model.loads import Combination, LimitState
from examples.authoring.analytical import write_analysis_model
from tests.builders.frames import FIXED, Builder
from tests.builders.posts import LIGHT, checked_posts, posts
from workers.pipeline import examine
from workers.reports.model_data import model_data
from workers.request import CheckRequest
from workers.settings.schema import Settings


def rows(text, width, kind="<f4"):
    return np.frombuffer(text, kind).reshape(-1, width)


@pytest.mark.parametrize(
    ("held", "wave"),
    [(True, lambda x: np.sin(np.pi * x / 6)), (False, lambda x: 1 - np.cos(np.pi * x / 6))],
)
def test_a_post_buckles_in_eulers_shape(held, wave):
    frame = Frame(posts({"Post": LIGHT}, held=held), shear_deformation=False)
    state = frame.first_order([Combination("1", LimitState.ULTIMATE, ((0, 1.0),))])
    _, along, *movement = frame.buckling(state).shape.T
    size = np.linalg.norm(movement, axis=0)
    assert size == pytest.approx(wave(along), abs=0.06)  # a parabola is 0.056 off a sine


def test_a_cantilever_has_its_load_moment_and_sag(tmp_path):
    built = Builder()
    built.member((0, 0, 0), (2, 0, 0), name="Arm")
    built.support((0, 0, 0), FIXED).node_load((2, 0, 0), (0, 0, -10e3))
    structure = built.build()
    request = CheckRequest(write_analysis_model(structure, tmp_path / "arm.ifc"), tmp_path)
    settings = Settings.model_validate({"analysis": {"shear_deformation": False}})
    model = model_data(examine(request, settings, "", lambda stage, share: None)[1])
    (case,) = model["loads"]
    assert rows(case["nodes"], 6).tolist() == [[2, 0, 0, 0, 0, -10e3]]
    (response,) = (each for each in model["responses"] if each["name"] == case["name"])
    x, _, _, moment, _, _, _, sag = (rows(response["stations"], 8, "<i2") * response["steps"]).T
    assert moment == pytest.approx(10e3 * (2 - x), abs=2)
    (arm,) = structure.members
    tip = 10e3 * 2**3 / (3 * arm.material.e * arm.section.i_major)
    assert sag[-1] == pytest.approx(-tip, rel=0.02)


@pytest.mark.system
def test_each_way_of_drawing_changes_the_view(page, tmp_path):
    page.goto((checked_posts(tmp_path, {"A": LIGHT, "B": 2 * LIGHT}) / "report.html").as_uri())
    pictures = [page.locator("#view").screenshot()]
    page.locator("#drawn-as").select_option("solids")
    pictures.append(page.locator("#view").screenshot())
    for overlay, caption in {"loads": "200", "axial": "200", "buckling_mode": "times"}.items():
        page.locator("#overlay").select_option(overlay)
        assert caption in page.locator("#caption").text_content()
        pictures.append(page.locator("#view").screenshot())
    assert len(set(pictures)) == 5
