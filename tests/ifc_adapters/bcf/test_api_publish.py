"""Our topics at a BCF-API server of the tests' own. No vendor's server is tried."""

import json
from dataclasses import replace
from zipfile import ZipFile

import pytest

from calc_core.messages import InputError
from ifc_adapters.bcf.api_client import BcfServer
from ifc_adapters.bcf.api_publish import publish_topics
from ifc_adapters.bcf.api_session import Credentials, ServerBusyError
from ifc_adapters.bcf.read import read_bcf
from tests.builders.posts import HEAVY, LIGHT, checked_posts
from tests.harness.receivers import BcfProject, listening
from tests.harness.support import model, run
from tests.harness.vendors import OpenProject, TrimbleConnect
from workers.jobs.outbound import outbound_client

VERSIONS = pytest.mark.parametrize("version", ["2.1", "3.0"])


@pytest.fixture(scope="module")
def revisions(tmp_path_factory):
    """The issues.bcf of one building: with a failing post, with two, and mended."""
    loads = {"weak": (HEAVY, LIGHT), "weaker": (HEAVY, HEAVY), "mended": (LIGHT, LIGHT)}
    return {
        name: checked_posts(tmp_path_factory.mktemp(name), {"A": a, "B": b}) / "issues.bcf"
        for name, (a, b) in loads.items()
    }


def _publish(server, issues, credentials=None, series=None):
    """What was done, and to how many topics."""
    credentials = credentials or Credentials("access-0")
    with outbound_client([server.host]) as client:
        url = f"{server.url}/vendor"
        remote = BcfServer(client, url, "obra 1", credentials, on_refresh=lambda new: None)
        return dict(publish_topics(remote, issues, series=series))


def _fields(server, **more):
    place = {"bcf_url": f"{server.url}/vendor", "bcf_project": "obra 1"}
    return place | {"bcf_access_token": "access-0"} | more


@VERSIONS
def test_revisions_update_close_and_reopen_one_topic_that_fits_the_schemas(
    version, revisions, schemas
):
    project = BcfProject(version, schemas)
    weak, weaker, mended = map(read_bcf, revisions.values())
    with listening(project) as server:
        assert _publish(server, weak) == {"created": 1}
        (guid,) = project.topics
        project.topics[guid]["assigned_to"] = "ana@obra.example"
        assert _publish(server, weak) == {"unchanged": 1}
        assert _publish(server, weaker) == {"updated": 1}
        assert _publish(server, mended) == {"closed": 1}
        assert project.topics[guid]["topic_status"] == "Fechado"
        assert _publish(server, mended) == {}
        assert _publish(server, weaker) == {"reopened": 1}

    (topic,) = project.with_status("Aberto")
    assert (len(project.topics), topic["assigned_to"]) == (1, "ana@obra.example")
    assert (guid == weak.topics[0].guid) == (version == "3.0")
    assert [comment.split(":")[0] for comment in project.comments[guid]] == ["Closed", "Reopened"]
    views = project.viewpoints[guid]
    assert [len(view["components"]["selection"]) for view in views] == [1, 2]
    assert all(view["snapshot"]["snapshot_data"].startswith("iVBORw0KGgo") for view in views)


@VERSIONS
def test_the_server_does_refuse_what_breaks_a_schema(version, revisions, schemas):
    issues = read_bcf(revisions["weak"])
    issues.topics[0].viewpoint["perspective_camera"]["field_of_view"] = "wide"
    with listening(project := BcfProject(version, schemas)) as server:
        _publish(server, issues)
    assert list(project.viewpoints.values()) == [[]]


@VERSIONS
def test_other_models_and_peoples_topics_are_left_alone_over_many_pages(version, revisions):
    project = BcfProject(version)
    project.topics = {f"{n}": {"guid": f"{n}", "topic_status": "Ativo"} for n in range(5)}
    weak = read_bcf(revisions["weak"])
    with listening(project) as server:
        for series in ("north", "south"):
            assert _publish(server, weak, series=series) == {"created": 1}
        assert _publish(server, replace(weak, topics=[]), series="south") == {"closed": 1}
        assert _publish(server, weak, series="north") == {"unchanged": 1}
    assert [len(project.with_status(status)) for status in project.STATUSES] == [5, 1, 1]


@VERSIONS
def test_an_interrupted_publication_is_finished_and_not_doubled(version, revisions):
    project, weak = BcfProject(version), read_bcf(revisions["weak"])
    with listening(project) as server:
        project.outage = lambda call: call.path.endswith("/viewpoints")
        with pytest.raises(ServerBusyError):
            _publish(server, weak)
        project.outage = lambda call: False
        _publish(server, weak)
    assert [len(views) for views in project.viewpoints.values()] == [1]


def test_a_token_goes_neither_to_a_host_that_is_not_allowed_nor_after_a_redirect(
    revisions, receiver
):
    project, weak = BcfProject("2.1"), read_bcf(revisions["weak"])
    project.token_url = receiver.url
    with listening(project) as server, pytest.raises(InputError, match="ESTEIO_ALLOWED_HOSTS"):
        _publish(server, weak, Credentials("expired", "refresh-0"))

    def moved(call):
        return (307, {}, {"location": receiver.url}) if "/projects/" in call.path else project(call)

    with listening(moved) as server, pytest.raises(InputError, match="redirects are not followed"):
        _publish(server, weak)
    assert receiver.calls == []


@VERSIONS
def test_a_job_publishes_with_a_renewed_token_after_an_outage(version, revisions, make_service):
    project, outages = BcfProject(version), iter([True])
    project.outage = lambda call: call.path.endswith("/topics") and next(outages, False)
    with listening(project) as server:
        service = make_service(allowed_hosts=[server.host], retry_seconds=[0.001])
        fields = _fields(server, bcf_access_token="expired", bcf_refresh_token="refresh-0")
        job_id = service.done(model(bcf=revisions["weak"].read_bytes()), fields=fields)
        delivery = service.deliver(job_id)
    assert (delivery["status"], delivery["attempts"]) == ("delivered", 2)
    assert delivery["detail"].startswith("1 created")
    assert project.access_token not in json.dumps(service.job(job_id))


@pytest.mark.slow
def test_jobs_publish_in_the_order_of_their_submission(revisions, make_service):
    project, outages = BcfProject("2.1"), iter([True])
    project.outage = lambda call: next(outages, False)  # which holds up the first job
    with listening(project) as server:
        service = make_service(allowed_hosts=[server.host], retry_seconds=[0.2])
        bodies = [model(bcf=revisions[name].read_bytes()) for name in ("weak", "mended")]
        ids = [service.submit(body, fields=_fields(server)) for body in [*bodies, model("refuse")]]
        service.work()
        assert "nothing to publish" in service.deliver(ids[-1])["detail"]
    assert len(project.topics) == len(project.with_status("Fechado")) == 1


@pytest.mark.slow
def test_the_command_publishes_and_saves_a_renewed_token(revisions, tmp_path):
    project, tokens = BcfProject("3.0"), tmp_path / "tokens.json"
    tokens.write_text('{"access_token": "expired", "refresh_token": "refresh-0"}', "utf-16")
    with listening(project) as server:
        command = ["publish", revisions["weak"].parent, "--project", "obra 1", "--url"]
        done = run(tmp_path, *command, f"{server.url}/vendor", "--credentials", tokens)
        lost = run(tmp_path, *command, server.url + "/nowhere")
    assert (done.returncode, done.stdout[:17]) == (0, "Topics: 1 created")
    assert json.loads(tokens.read_text())["refresh_token"] == project.refresh_token != "refresh-0"
    assert (lost.returncode, lost.stderr.count("\n")) == (2, 1)
    assert "no BCF-API" in lost.stderr


def _many(issues, count):
    (topic,) = issues.topics
    return replace(issues, topics=[replace(topic, guid=f"{n:08}") for n in range(count)])


@pytest.mark.parametrize("comments", [True, False])
def test_openproject_takes_coloured_viewpoints_and_revisions(revisions, comments):
    project = OpenProject(comments=comments)
    weak, weaker, mended = map(read_bcf, revisions.values())
    with listening(project) as server:
        assert _publish(server, weak, Credentials("expired", "refresh-0")) == {"created": 1}
        renewed = Credentials(project.access_token)
        assert _publish(server, weaker, renewed) == {"updated": 1}
        assert _publish(server, _many(weak, 2), renewed, "other") == {"created": 2}
        assert _publish(server, mended, renewed) == {"closed": 1}
    views = next(iter(project.viewpoints.values()))
    assert [view["components"]["coloring"][0]["color"] for view in views] == ["#d55e00"] * 2


def test_a_server_that_tells_strangers_nothing_needs_its_token_url(revisions):
    weak, expired = read_bcf(revisions["weak"]), Credentials("expired", "refresh-0")
    with listening(OpenProject(login_required=True)) as server:
        with pytest.raises(InputError, match=r"401.*need to be authenticated.*token_url"):
            _publish(server, weak, expired)
        told = replace(expired, token_url=f"{server.url}/vendor/token")
        assert _publish(server, weak, told) == {"created": 1}


@VERSIONS
def test_a_401_during_discovery_renews_the_token_once(version, revisions):
    project, weak = BcfProject(version), read_bcf(revisions["weak"])

    def guarded(call):
        known = call.headers.get("authorization") == f"Bearer {project.access_token}"
        return project(call) if known or not call.path.endswith("/versions") else (401, {})

    with listening(guarded) as server:
        assert _publish(server, weak, Credentials("expired", "refresh-0")) == {"created": 1}
        assert sum(call.path.endswith("/token") for call in server.calls) == 1
        for credentials, words in [(("old", "spent"), "invalid_grant"), (("old",), "401")]:
            with pytest.raises(InputError, match=words):
                _publish(server, weak, Credentials(*credentials))


def test_capped_pages_are_followed_by_their_links(revisions):
    project, five = TrimbleConnect("2.1"), _many(read_bcf(revisions["weak"]), 5)
    with listening(project) as server:
        assert _publish(server, five) == {"created": 5}
        assert _publish(server, five) == {"unchanged": 5}


def test_capped_pages_with_no_way_on_stop_the_publication_and_double_nothing(revisions):
    project, five = TrimbleConnect("2.1"), _many(read_bcf(revisions["weak"]), 5)
    project.linking = False
    with listening(project) as server:
        _publish(server, five)
        with pytest.raises(InputError, match="lists only 2 topics"):
            _publish(server, five)
    assert len(project.topics) == 5


@pytest.mark.parametrize(("route", "status"), [("viewpoints", "delivered"), ("topics", "failed")])
def test_one_refusal_stops_nothing_else_and_is_told_in_the_servers_words(
    revisions, make_service, tmp_path, route, status
):
    project, refusals = BcfProject("2.1"), iter([True] * (2 if route == "viewpoints" else 1))

    def picky(call):
        if call.method == "POST" and call.path.endswith(route) and next(refusals, False):
            return 422, {"message": "Too large\nfor access-0"}
        return project(call)

    with ZipFile(revisions["weak"]) as old, ZipFile(tmp_path / "two.bcf", "w") as new:
        guid = read_bcf(revisions["weak"]).topics[0].guid
        for name in old.namelist():
            new.writestr(name, old.read(name))
            if guid in name:
                new.writestr(f"2{name}", old.read(name).replace(guid.encode(), b"2"))
    with listening(picky) as server:
        service = make_service(allowed_hosts=[server.host])
        body = model(bcf=(tmp_path / "two.bcf").read_bytes())
        delivery = service.deliver(service.done(body, fields=_fields(server)))
    assert (delivery["status"], sum(map(len, project.viewpoints.values()))) == (status, 1)
    assert f"{route} refused: 1" in delivery["detail"]
    assert '("Too large for ***")' in delivery["detail"]
