"""A platform's side of Esteio: submit a model, verify the webhook, fetch the annotated IFC.

    ESTEIO_ALLOWED_HOSTS=127.0.0.1 esteio serve
    python -m examples.integration http://127.0.0.1:8000 out/office.ifc examples/office.toml

It reads a key from ESTEIO_KEY, if the service has any. It needs httpx and standardwebhooks.
"""

import base64
import os
import queue
import secrets
import sys
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from typing import Any

import httpx
from standardwebhooks import Webhook, WebhookVerificationError

_PATIENCE = 900  # seconds

Events = queue.SimpleQueue[dict[str, Any]]


@contextmanager
def receiving(secret: str) -> Iterator[tuple[str, Events]]:
    """The address of a webhook, and the events that reach it with a true signature."""
    events = Events()

    class Receiver(BaseHTTPRequestHandler):
        def do_POST(self) -> None:
            body = self.rfile.read(int(self.headers.get("content-length", 0)))
            try:  # on the bytes as they came: JSON that is parsed and written again may differ
                event = Webhook(secret).verify(body, dict(self.headers))
            except WebhookVerificationError:
                self.send_error(401)
                return
            self.send_response(204)  # answer first, and do the work afterwards
            self.end_headers()
            events.put(event["data"])

    with HTTPServer(("127.0.0.1", 0), Receiver) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/esteio", events
        server.shutdown()


def check(esteio: httpx.Client, model: Path, settings: Path | None) -> dict[str, Any]:
    """What the webhook says of the job. With no settings, those of the last revision are used."""
    secret = "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()
    reference = str(uuid.uuid4())  # a platform would use its own id of this revision
    given = {"model": model, "settings": settings}
    with receiving(secret) as (url, events):
        answer = esteio.post(
            "/v1/jobs",
            files={field: (p.name, p.read_bytes()) for field, p in given.items() if p},
            data={
                "reference": reference,
                "series": model.stem,
                "webhook_url": url,
                "webhook_secret": secret,
            },
            headers={"Idempotency-Key": reference},  # so that it is safe to send again
        )
        if answer.is_error:
            sys.exit(f"Refused: {answer.json()['detail']}")
        while (event := events.get(timeout=_PATIENCE))["reference"] != reference:
            pass
    return event


def main(address: str, model: str, settings: str | None = None) -> None:
    key = os.environ.get("ESTEIO_KEY")
    headers = {"Authorization": f"Bearer {key}"} if key else {}
    with httpx.Client(base_url=address, headers=headers, timeout=60) as esteio:
        event = check(esteio, Path(model), Path(settings) if settings else None)
        if event["status"] != "done":
            sys.exit(f"The check did not run: {event['error']}")
        job = esteio.get(f"/v1/jobs/{event['id']}").raise_for_status().json()
        checked = Path(model).with_suffix(".checked.ifc")
        checked.write_bytes(esteio.get(job["files"]["ifc"]).raise_for_status().content)
    print(f"Verdict: {event['verdict']}. Wrote {checked}.")
    if changes := event["changes"]:
        for kind in ("newly_failing", "fixed", "new_questions"):
            print(f"{kind.replace('_', ' ').capitalize()}: {changes['counts'][kind]}")


if __name__ == "__main__":
    main(*sys.argv[1:])
