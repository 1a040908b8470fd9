"""A door in front of the tests' S3 mock, which can refuse deletes or fall silent."""

import json
import re
import threading
from contextlib import contextmanager

import httpx

from tests.harness.receivers import listening

_DENIED = "<Error><Key>{}</Key><Code>AccessDenied</Code><Message>Access Denied</Message></Error>"


@contextmanager
def in_front_of(s3):
    """Set ``refusing``, or clear ``speaking``. Its ``bucket`` leads through it."""
    options = json.loads(s3.bucket["storage_options"])

    def answer(call):
        door.speaking.wait(120)
        if door.refusing and "delete" in call.query:  # S3 answers 200, and lists each key's error
            keys = re.findall("<Key>(.*?)</Key>", call.body.decode())
            return (
                200,
                f"<DeleteResult>{''.join(map(_DENIED.format, keys))}</DeleteResult>".encode(),
            )
        url = options["endpoint_url"] + call.path
        headers = {k: v for k, v in call.headers.items() if k not in ("host", "expect")}
        got = http.request(call.method, url, params=call.query, content=call.body, headers=headers)
        return got.status_code, got.content, got.headers

    with httpx.Client(trust_env=False, timeout=60) as http, listening(answer) as door:
        door.refusing, door.speaking = False, threading.Event()
        door.speaking.set()
        door.bucket = s3.bucket | {"storage_options": options | {"endpoint_url": door.url}}
        try:
            yield door
        finally:
            door.speaking.set()
