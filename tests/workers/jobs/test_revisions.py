"""Jobs in a series: compared with the last, and carrying its settings over."""

import pytest
from standardwebhooks import Webhook

from tests.builders.small_files import simple_beam
from tests.harness.receivers import SECRET, webhook_to
from tests.harness.support import model, refusal
from workers.jobs.revisions import changes_between, in_brief


def results(statuses, *questions):
    blank = dict.fromkeys(("start", "end", "section", "utilisation"))
    members = [
        blank | {"step_id": n, "global_id": name, "name": name, "status": status}
        for n, (name, status) in enumerate(statuses.items())
    ]
    asked = [{"id": key, "kind": "ends", "text": f"{key}?", "answers": []} for key in questions]
    whole = {"format": 1, "status": "fail", "structure": {"checks": []}}
    return whole | {"members": members} | ({"questions": asked} if asked else {})


def test_only_a_pass_is_a_fix_and_questions_go_by_their_ids():
    before = results({"A": "pass", "B": "fail", "C": "fail"}, "kept", "gone")
    after = results({"A": "fail", "B": "pass", "C": "partial", "D": "fail"}, "kept", "new")
    found = {
        kind: [each.get("global_id", each.get("id")) for each in changes]
        for kind, changes in changes_between(before, after).items()
        if changes
    }
    assert found == {
        "newly_failing": ["A", "D"],
        "unproven": ["C"],
        "fixed": ["B"],
        "new_questions": ["new"],
        "closed_questions": ["gone"],
    }


def test_the_brief_form_lists_fifty_and_counts_all():
    brief = in_brief(changes_between(results({}), results({f"{n}": "fail" for n in range(60)})))
    assert (len(brief["newly_failing"]), brief["counts"]["newly_failing"]) == (50, 60)


def test_settings_carry_over_within_a_series_of_one_key(service):
    def settings_of(**options):
        job = service.job(service.submit(**options))
        stored = service.backend.config.data / "jobs" / job["id"] / "settings"
        return job, stored.read_bytes() if stored.exists() else None

    tower, given = {"series": "tower"}, b'code = "aisc360-22"'
    service.use_key(service.backend.keys.create("a")[1])
    first, _ = settings_of(fields=tower | {"reference": "rev 1"}, settings=given, forces=b"N")
    second, carried = settings_of(fields=tower)
    assert (carried, second["settings_from"], second["reference"]) == (given, first["id"], None)
    assert len(list(service.backend.config.data.glob("jobs/*/forces"))) == 1
    assert settings_of(fields={"series": "shed"})[1] is settings_of()[1] is None

    answered = service.http.post(f"/v1/jobs/{second['id']}/runs", files={"settings": b"# answers"})
    assert answered.json()["series"] == "tower"
    assert settings_of(fields=tower)[1] == b"# answers"
    assert len(service.http.get("/v1/jobs", params=tower).json()["jobs"]) == 4
    (found,) = service.http.get("/v1/jobs", params={"reference": "rev 1"}).json()["jobs"]
    assert found["id"] == first["id"]
    service.use_key(service.backend.keys.create("b")[1])
    assert settings_of(fields=tower)[1] is None


def test_an_idempotency_key_tells_references_apart(service):
    service.submit(key="k", fields={"reference": "1"})
    assert refusal(service.post(key="k", fields={"reference": "2"}), 409)


@pytest.mark.slow
def test_each_revision_is_compared_with_the_last_that_was_done(make_service, receiver, tmp_path):
    service = make_service(allowed_hosts=[receiver.host])
    light, heavy = (simple_beam(tmp_path / "b.ifc", load).read_bytes() for load in (5e3, 500e3))
    fields = webhook_to(receiver) | {"series": "beam", "reference": "rev"}
    ids = [service.submit(each, fields=fields) for each in (light, model("refuse"), heavy, light)]
    service.work()
    first, failed, worse, mended = map(service.job, ids)
    assert (first["verdict"], first["changes"], failed["changes"]) == ("pass", None, None)
    assert refusal(service.http.get(f"/v1/jobs/{ids[0]}/changes"), 404)
    assert worse["changes"]["previous_id"] == ids[0]
    (newly,) = worse["changes"]["newly_failing"]
    assert (newly["label"][:4], newly["was"], newly["status"]) == ("Beam", "pass", "fail")
    assert (len(mended["changes"]["fixed"]), mended["changes"]["newly_failing"]) == (1, [])
    assert service.http.get(f"/v1/jobs/{ids[2]}/changes").json()["newly_failing"] == [newly]

    service.deliver(ids[3])
    events = {
        e["id"]: e
        for c in receiver.calls
        if (e := Webhook(SECRET).verify(c.body, c.headers)["data"])
    }
    assert events[ids[2]]["changes"] == worse["changes"]
    assert (events[ids[2]]["reference"], events[ids[2]]["series"]) == ("rev", "beam")
