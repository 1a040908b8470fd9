"""One silent receiver delays nobody else's calls."""

import socket
import threading
import time

import httpx
import pytest

from tests.harness.receivers import SECRET, listening, webhook_to
from tests.harness.support import eventually
from workers.jobs import outbox
from workers.jobs.deliveries import Courier
from workers.jobs.outbound import outbound_client


def owe(service, url, count, key=None):
    """Jobs of a new key that end at once, each owing a webhook."""
    service.use_key(key or service.backend.keys.create("a key")[1])
    fields = {"webhook_url": url, "webhook_secret": SECRET}
    ids = [service.submit(fields=fields) for _ in range(count)]
    for job_id in ids:
        service.http.post(f"/v1/jobs/{job_id}/cancel")
    return ids


@pytest.mark.parametrize("same_host", [False, True])
def test_a_silent_receiver_holds_only_its_own_places(make_service, receiver, same_host):
    release = threading.Event()

    def answer(call):
        return (200, {}) if call.path == "/hook" or release.wait(60) else (500, {})

    with listening(answer) as silent:
        service = make_service(allowed_hosts=[silent.host, receiver.host])
        owe(service, f"{silent.url}/silent", 9)
        (other,) = owe(service, webhook_to(silent if same_host else receiver)["webhook_url"], 1)
        Courier(service.backend).send_due(on_end=lambda: None)
        try:
            assert service.delivered(other)["status"] == "delivered"
            held = lambda: [call for call in silent.calls if call.path == "/silent"]  # noqa: E731
            assert eventually(lambda: len(held()) == outbox.PER_KEY_AND_HOST, 10)
            assert outbox.Outbox(service.backend.sessions).claim() is None
        finally:
            release.set()


def test_calls_to_one_host_are_bounded_over_all_keys(make_service, receiver):
    service = make_service(allowed_hosts=[receiver.host])
    for _ in range(4):
        owe(service, receiver.url, 2)
    box = outbox.Outbox(service.backend.sessions)
    assert len(list(iter(box.claim, None))) == outbox.PER_HOST


def test_calls_go_in_the_order_in_which_they_fell_due(make_service, receiver):
    service = make_service(allowed_hosts=[receiver.host])
    ids = [service.submit(fields=webhook_to(receiver)) for _ in range(3)]
    box = outbox.Outbox(service.backend.sessions)
    for index in (2, 0):
        service.http.post(f"/v1/jobs/{ids[index]}/cancel")
    retried, _ = box.claim()
    box.write(retried, sending=False, due_at=time.time())
    service.http.post(f"/v1/jobs/{ids[1]}/cancel")
    Courier(service.backend).drain()
    assert [call.json["data"]["id"] for call in receiver.calls] == [ids[0], ids[2], ids[1]]


def test_an_answer_that_trickles_is_cut_off():
    def trickle():
        with listener.accept()[0] as connection, pytest.raises(OSError):
            connection.sendall(b"HTTP/1.1 200 OK\r\nx: ")
            for _ in range(1000):
                connection.sendall(b"x")
                time.sleep(0.02)

    with socket.create_server(("127.0.0.1", 0)) as listener:
        host, started = f"127.0.0.1:{listener.getsockname()[1]}", time.monotonic()
        threading.Thread(target=trickle, daemon=True).start()
        with outbound_client([host], seconds=0.3) as client, pytest.raises(httpx.HTTPError):
            client.get(f"http://{host}/")
    assert time.monotonic() - started < 10
