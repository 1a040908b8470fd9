"""Servers of the tests' own, on loopback: a recorder of calls, and a BCF-API server."""

import base64
import json
import threading
import uuid
from contextlib import contextmanager
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

from jsonschema import Draft3Validator

SECRET = "whsec_" + base64.b64encode(bytes(range(32))).decode()


def webhook_to(receiver):
    return {"webhook_url": f"{receiver.url}/hook", "webhook_secret": SECRET}


@dataclass
class Call:
    method: str
    path: str
    query: dict
    headers: dict
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)


@contextmanager
def listening(answer):
    """``answer(call)`` gives a status, JSON or bytes, and perhaps headers. It keeps ``calls``."""

    class Handler(BaseHTTPRequestHandler):
        def respond(self):
            url = urlsplit(self.path)
            if "expect" in self.headers:  # as S3's driver sends
                self.wfile.write(b"HTTP/1.1 100 Continue\r\n\r\n")
            body = self.rfile.read(int(self.headers.get("content-length", 0)))
            headers = {name.lower(): value for name, value in self.headers.items()}
            call = Call(self.command, url.path, dict(parse_qsl(url.query, True)), headers, body)
            server.calls.append(call)
            status, content, *extra = answer(call)
            self.send_response_only(status)
            for name, value in dict(*extra).items():
                self.send_header(name, value)
            self.end_headers()
            if status != 204 and self.command != "HEAD":
                self.wfile.write(
                    content if type(content) is bytes else json.dumps(content).encode()
                )

        do_GET = do_POST = do_PUT = do_DELETE = do_HEAD = respond

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.calls, server.host = [], f"127.0.0.1:{server.server_port}"
        server.handle_error = lambda *_: None  # a caller that gave up waiting
        server.url = f"http://{server.host}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


class BcfProject:
    """Project "obra 1" under /vendor. With ``schemas``, what breaks one of them is answered 400."""

    PAGE = 2
    STATUSES = ("Ativo", "Aberto", "Fechado")

    def __init__(self, version, schemas=None):
        self.version, self.schemas = version, schemas and schemas / f"bcf-api-{version}"
        self.topics, self.viewpoints, self.comments = {}, {}, {}
        self.access_token, self.refresh_token = "access-0", "refresh-0"
        self.token_url = None
        self.outage = lambda call: False

    def with_status(self, status):
        return [topic for topic in self.topics.values() if topic["topic_status"] == status]

    def __call__(self, call):
        project = f"/vendor/bcf/{self.version}/projects/obra%201/"
        if self.outage(call):
            return 503, {}
        if not call.path.startswith(project):
            return self._public(call)
        if call.headers.get("authorization") != f"Bearer {self.access_token}":
            return 401, {}
        try:
            body = json.loads(call.body or "null")
            return self._project(
                call.method, call.path.removeprefix(project).split("/"), call, body
            )
        except ValueError as error:
            print(error)  # pytest shows it if the test fails
            return 400, {"message": str(error)}

    def _public(self, call):
        token_url = self.token_url or f"http://{call.headers['host']}/vendor/token"
        match self.version, call.path.removeprefix("/vendor"):
            case "2.1", "/bcf/versions":
                return 200, {"versions": [{"version_id": "2.0"}, {"version_id": "2.1"}]}
            case "3.0", "/foundation/versions":
                offered = (("foundation", "1.0"), ("bcf", "3.0"))
                return 200, {"versions": [{"api_id": a, "version_id": v} for a, v in offered]}
            case ("2.1", "/bcf/2.1/auth") | ("3.0", "/foundation/1.0/auth"):
                return 200, {"oauth2_token_url": token_url}
            case _, "/token":
                if dict(parse_qsl(call.body.decode()))["refresh_token"] != self.refresh_token:
                    return 400, {"error": "invalid_grant"}
                self.access_token, self.refresh_token = uuid.uuid4().hex, uuid.uuid4().hex
                return 200, {"access_token": self.access_token, "refresh_token": self.refresh_token}
        return 404, {}

    def _project(self, method, path, call, body):
        match method, path:
            case "GET", ["extensions"]:
                return 200, {"topic_type": ["Issue"], "topic_status": self.STATUSES, "priority": []}
            case "GET", ["topics"]:
                return 200, list(self.topics.values())[int(call.query["$skip"]) :][: self.PAGE]
            case "POST", ["topics"]:
                return self._create(body)
            case "GET", ["topics", guid]:
                return 200, self.topics[guid]
            case "DELETE", ["topics", guid]:
                return 200, self.topics.pop(guid)
            case "PUT", ["topics", guid]:
                self._require_topic("topic_PUT", body)
                self.topics[guid] = body | {"guid": guid}
                return 200, self.topics[guid]
            case "GET", ["topics", guid, "viewpoints"]:
                return 200, self.viewpoints[guid]
            case "POST", ["topics", guid, "viewpoints"]:
                self._require("Viewpoint/viewpoint_POST", body)
                self.viewpoints[guid].append(body)
                return 201, {"guid": str(uuid.uuid4())}
            case "POST", ["topics", guid, "comments"]:
                self._require("Comment/comment_POST", body)
                self.comments[guid].append(body["comment"])
                return 201, {"guid": str(uuid.uuid4())}
        return 404, {}

    def _create(self, body):
        self._require_topic("topic_POST", body)
        guid = body.get("guid") or str(uuid.uuid4())
        if guid in self.topics:
            return 409, {}
        self.topics[guid] = body | {"guid": guid}
        self.viewpoints[guid], self.comments[guid] = [], []
        return 201, self.topics[guid]

    def _require_topic(self, schema, body):
        self._require(f"Topic/{schema}", body)
        allowed = body.get("topic_type") == "Issue" and body.get("topic_status") in self.STATUSES
        if not allowed or body.get("priority") or body.get("labels"):
            raise ValueError(f"the project's extensions do not allow {body}")

    def _require(self, schema, body):
        if self.schemas:
            validator = Draft3Validator(_inlined(self.schemas / "Collaboration" / f"{schema}.json"))
            for error in validator.iter_errors(body):
                raise ValueError(f"{schema}: {error.message}")


def _inlined(path):
    """A schema with its references read from disk, and closed to keys that it does not name."""

    def resolved(node):
        if "$ref" in node:
            return _inlined(path.parent / node["$ref"]) | {"required": node.get("required", False)}
        return node | {"additionalProperties": False} if "properties" in node else node

    return json.loads(path.read_text(encoding="utf-8-sig"), object_hook=resolved)
