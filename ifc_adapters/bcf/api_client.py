"""One project of a BCF-API 2.1 or 3.0 server: finding it, calling it, and listing its topics."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote

import httpx

from calc_core.messages import InputError, say
from ifc_adapters.bcf.api_session import Credentials, RefusedError, Session, UnauthorisedError

_PAGE = 500
_MOST_TOPICS = 100_000

Json = dict[str, Any]


@dataclass(frozen=True)
class Listing:
    topics: dict[str, Json]  # by GUID
    whole: bool  # False if the server ignored paging: it may have given all, or only one page


class BcfServer:
    """``url`` is what comes before ``/bcf`` and ``/foundation``, which differs by vendor."""

    def __init__(
        self,
        client: httpx.Client,
        url: str,
        project: str,
        credentials: Credentials,
        *,
        on_refresh: Callable[[Credentials], None],
    ) -> None:
        self._url = url.rstrip("/").removesuffix("/bcf")
        places = ("bcf/2.1", "foundation/1.0", "bcf/3.0")
        auth_urls = [f"{self._url}/{place}/auth" for place in places]
        self._session = Session(client, credentials, auth_urls, on_refresh)
        self._turned_away: InputError | None = None
        self.version, base = self._discover()
        self._project = f"{base.rstrip('/')}/projects/{quote(project, safe='')}"

    def call(self, method: str, path: str, body: object = None) -> Any:
        return self._session.call(method, self._project + path, f"{method} {path}", body).content

    def topics(self) -> Listing:
        """Follow the server's link to the next page, or else skip until nothing new comes."""
        found: dict[str, Json] = {}
        url, linked = f"{self._project}/topics?$top={_PAGE}&$skip=0", False
        while len(found) < _MOST_TOPICS:
            reply, known = self._session.call("GET", url, "GET /topics"), len(found)
            found |= {topic["guid"]: topic for topic in reply.content or ()}
            if linked and not reply.next_url:
                return Listing(found, whole=True)
            if len(found) == known:
                return Listing(found, whole=not reply.content)
            linked = reply.next_url is not None
            url = reply.next_url or f"{self._project}/topics?$top={_PAGE}&$skip={len(found)}"
        raise InputError(say("the project has more than {count} topics", count=_MOST_TOPICS))

    def _discover(self) -> tuple[str, str]:
        """The version, and its base URL."""
        offered = {(v.get("api_id"), v.get("version_id")): v for v in self._versions("foundation")}
        for name, version in offered:
            if name == "foundation":
                self._session.auth_urls.insert(0, f"{self._url}/foundation/{version}/auth")
        for version in ("3.0", "2.1"):
            if api := offered.get(("bcf", version)):
                return version, api.get("api_base_url") or f"{self._url}/bcf/{version}"
        versions = {v.get("version_id") for v in self._versions("bcf")}
        for version in ("2.1", "3.0"):
            if version in versions:
                return version, f"{self._url}/bcf/{version}"
        if self._probe("/bcf/2.1/auth"):  # OpenProject lists no versions
            return "2.1", f"{self._url}/bcf/2.1"
        raise self._turned_away or InputError(
            say("no BCF-API 2.1 or 3.0 answers at that address: give the part of it before /bcf")
        )

    def _versions(self, api: str) -> list[Json]:
        versions = self._probe(f"/{api}/versions").get("versions")
        return [v for v in versions if isinstance(v, dict)] if isinstance(versions, list) else []

    def _probe(self, path: str) -> Json:
        """Empty if it is not there. Some servers answer 401 for what they do not have."""
        try:
            answer = self._session.call("GET", self._url + path, f"GET {path}").content
        except UnauthorisedError as error:
            self._turned_away = self._turned_away or error
            return {}
        except RefusedError:
            return {}
        return answer if isinstance(answer, dict) else {}
