import io
import json
import math
import zipfile
from xml.etree.ElementTree import fromstring

import numpy as np
import pytest
from bcf.bcfxml import load
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from xmlschema import XMLSchema

from examples.authoring.physical import write_physical_model
from ifc_adapters.bcf.camera import FIELD_OF_VIEW, frame
from ifc_adapters.bcf.read import read_bcf
from tests.builders.jobs import check, named
from tests.builders.posts import FIRST_ORDER, HEAVY, HOSTILE, LIGHT, checked_posts, posts

SCHEMA_OF = {
    "bcf.version": "version",
    "project.bcfp": "project",
    "extensions.xml": "extensions",
    "markup.bcf": "markup",
    "viewpoint.bcfv": "visinfo",
}


@pytest.fixture(scope="module", params=["2.1", "3.0"])
def written(request, tmp_path_factory):
    loads = {"Sound": LIGHT, HOSTILE: HEAVY, "Weak": 0.98 * HEAVY}
    settings = f'[output]\nbcf = "{request.param}"'
    return request.param, checked_posts(tmp_path_factory.mktemp("bcf"), loads, settings)


def selected(topic):
    return {each["ifc_guid"] for each in topic.viewpoint["components"]["selection"]}


def members_of(out):
    return json.loads((out / "results.json").read_bytes())["members"]


def degrees_off_axis(eye, direction, point):
    ray = np.subtract(point, eye)
    return math.degrees(math.acos(min(ray @ direction / np.linalg.norm(ray), 1.0)))


def test_every_part_validates_against_the_schemas(written, schemas):
    version, out = written
    with zipfile.ZipFile(out / "issues.bcf") as archive:
        parts = [name for name in archive.namelist() if not name.endswith(".png")]
        for name in parts:
            schema = schemas / f"bcf-xml-{version}" / f"{SCHEMA_OF[name.split('/')[-1]]}.xsd"
            XMLSchema(schema).validate(fromstring(archive.read(name)))
    assert len(parts) == (4 if version == "2.1" else 5)


def test_bcf_client_finds_like_failures_in_one_topic_with_a_real_snapshot(written):
    version, out = written
    failing = {m["global_id"] for m in members_of(out) if m["name"] != "Sound"}
    with load(out / "issues.bcf") as file:
        assert file.version.version_id == version
        (topic,) = file.topics.values()
        (viewpoint,) = topic.viewpoints.values()
        assert set(viewpoint.get_selected_guids()) == failing
        assert '</script><img src=x onerror="window.hacked=1"> &' in topic.topic.description
        assert "NBR 8800:2008" in topic.topic.description
        image = Image.open(io.BytesIO(viewpoint.snapshot))
    assert max(image.size) <= 1500
    assert (np.asarray(image) == (0xD5, 0x5E, 0x00)).all(axis=2).sum() > 500


def test_the_camera_sees_the_member_in_a_millimetre_model_300_km_away(tmp_path):
    origin = np.array([300e3, -250e3, 700.0])
    structure = posts({"Sound": 0, "Weak": 0, "Other": 0}, held=False)
    options = {"length_unit": "mm", "origin": tuple(origin), "rotation": math.pi / 2}
    model = write_physical_model(structure, tmp_path / "far.ifc", **options)
    load = '[[loads]]\naction = "dead"\npoint = "560 kN"\nselect = "IfcColumn, Name=Weak"'
    results = check(model, tmp_path, f"{load}\n{FIRST_ORDER}")
    (topic,) = read_bcf(tmp_path / "out" / "issues.bcf").topics
    assert selected(topic) == {named(results["members"], "Weak")["global_id"]}
    camera = topic.viewpoint["perspective_camera"]
    eye, direction, up = (
        np.array(list(camera[f"camera_{key}"].values()))
        for key in ("view_point", "direction", "up_vector")
    )
    assert direction @ up == pytest.approx(0, abs=1e-5)
    for end in ((0, 4, 0), (0, 4, 3)):  # the second post, turned by a quarter
        assert 5 < degrees_off_axis(eye, direction, origin + end) < camera["field_of_view"] / 2
        assert math.dist(eye, origin + end) < 20


coordinate = st.floats(-200, 200)
point = st.tuples(coordinate, coordinate, coordinate)


@given(st.lists(st.tuples(point, point), min_size=1, max_size=6))
def test_a_camera_frames_any_lines(lines):
    lines = np.array(lines) + 3e5
    camera = frame(lines, lines)
    seen = camera.view(lines.reshape(-1, 3))
    assert (seen[:, 2] > 1).all()
    assert (np.abs(seen[:, :2]) < seen[:, 2:] * math.tan(math.radians(FIELD_OF_VIEW / 2))).all()


def test_a_topic_keeps_its_guid_across_revisions_but_not_across_projects(tmp_path):
    def guids(folder, loads, name="Tower"):
        out = checked_posts(tmp_path / folder, loads, name=name)
        return [topic.guid for topic in read_bcf(out / "issues.bcf").topics]

    first = guids("a", {"A": HEAVY, "B": LIGHT})
    assert len(first) == 1
    assert guids("b", {"New": LIGHT, "A": 0.97 * HEAVY, "B": HEAVY}) == first
    assert guids("c", {"A": HEAVY, "B": LIGHT}, name="Shed") != first
    assert guids("d", {"A": LIGHT, "B": LIGHT}) == []


def test_a_mechanism_has_a_topic_of_the_whole_structure(tmp_path):
    out = checked_posts(tmp_path, {"A": LIGHT}, '[[supports]]\ntype = "roller"')
    (topic,) = read_bcf(out / "issues.bcf").topics
    assert topic.title == "The structure fails: Stability"


def test_a_drift_topic_selects_the_columns_of_the_storey_that_drifts(tmp_path):
    structure = posts({"A": 0, "B": 0}, held=False)
    model = write_physical_model(structure, tmp_path / "posts.ifc")
    load = '[[loads]]\naction = "wind"\npoint = "20 kN"\nselect = "IfcColumn"\ndirection = "+x"'
    results = check(model, tmp_path, load)  # P h³ / 3 E I = 20 mm, against h / 300
    topics = {topic.title: topic for topic in read_bcf(tmp_path / "out" / "issues.bcf").topics}
    assert selected(topics["The structure fails: Drift"]) == {
        member["global_id"] for member in results["members"]
    }


def test_every_failing_member_is_selected_when_one_viewpoint_cannot_hold_them(
    tmp_path, monkeypatch
):
    monkeypatch.setattr("workers.reports.issues.MOST_COMPONENTS", 2)
    out = checked_posts(tmp_path, dict.fromkeys("ABCDE", HEAVY))
    topics = read_bcf(out / "issues.bcf").topics
    assert [len(selected(topic)) for topic in topics] == [2, 2, 1]
    assert set().union(*map(selected, topics)) == {m["global_id"] for m in members_of(out)}
