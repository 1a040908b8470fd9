import pytest
from standardwebhooks import Webhook, WebhookVerificationError

from calc_core.messages import InputError
from tests.harness.receivers import SECRET, listening, webhook_to
from tests.harness.support import model, refusal
from workers.jobs.deliveries import Courier
from workers.jobs.outbound import require_allowed
from workers.jobs.records import Delivery


@pytest.mark.parametrize(("action", "status"), [("succeed", "done"), ("refuse", "failed")])
def test_the_reference_library_verifies_each_retry(make_service, action, status):
    answers = iter([500, 404, 200])
    with listening(lambda call: (next(answers), {})) as receiver:
        service = make_service(allowed_hosts=[receiver.host], retry_seconds=[0.001] * 3)
        job_id = service.submit(model(action), fields=webhook_to(receiver))
        Courier(service.backend).drain()
        assert receiver.calls == []  # not before the job ends
        service.work()
        delivery = service.deliver(job_id)

    assert (delivery["status"], delivery["attempts"]) == ("delivered", 3)
    assert len({call.headers["webhook-id"] for call in receiver.calls}) == 1
    for call in receiver.calls:
        event = Webhook(SECRET).verify(call.body, call.headers)
        assert (event["type"], event["data"]["id"]) == (f"job.{status}", job_id)
    with pytest.raises(WebhookVerificationError):
        Webhook(SECRET).verify(call.body + b" ", call.headers)
    with service.backend.sessions() as session:
        assert session.query(Delivery).one().target == {}  # the secret is not kept


@pytest.mark.parametrize(("status", "calls"), [(410, 1), (503, 3), (307, 3)])
def test_when_it_gives_up_and_that_it_follows_no_redirect(make_service, status, calls):
    with (
        listening(lambda call: (200, {})) as other,
        listening(lambda call: (status, {}, {"location": other.url})) as receiver,
    ):
        service = make_service(allowed_hosts=[receiver.host, other.host], retry_seconds=[0.001] * 2)
        job_id = service.submit(fields=webhook_to(receiver))
        service.http.post(f"/v1/jobs/{job_id}/cancel")
        delivery = service.deliver(job_id)
    assert (delivery["status"], len(receiver.calls), other.calls) == ("failed", calls, [])
    assert str(status) in delivery["detail"]


def test_a_host_must_be_allowed_at_submission_and_again_at_delivery(make_service):
    with listening(lambda call: (200, {})) as receiver:
        closed, allowing = make_service(), make_service(allowed_hosts=[receiver.host])
        assert "ESTEIO_ALLOWED_HOSTS" in refusal(closed.post(fields=webhook_to(receiver)), 422)
        job_id = allowing.done(fields=webhook_to(receiver))
        assert "ESTEIO_ALLOWED_HOSTS" in closed.deliver(job_id)["detail"]
    assert receiver.calls == []


def test_the_allow_list_compares_whole_hosts_and_ports():
    """Only text is compared here: nothing is called."""
    allowed = ["Hooks.Example", "bcf.example:443", "[::1]:81"]
    for url in ("http://hooks.example:8/a", "https://BCF.example/", "http://[::1]:81"):
        require_allowed(url, allowed)
    for url in (
        "http://bcf.example/",
        "http://hooks.example.other.example/",
        "http://other.example/hooks.example",
        "http://hooks.example@other.example/",
        "http://user:word@hooks.example/",
        "ftp://hooks.example/",
        "http://hooks.example:0/",
        "http://[::1",
    ):
        with pytest.raises(InputError):
            require_allowed(url, allowed)
