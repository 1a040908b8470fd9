"""Calls to a BCF server as one user: the token, its renewal, and what the server's errors say."""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import httpx

from calc_core.messages import InputError, say

_MOST_BYTES = 50_000_000  # in one answer
_MOST_QUOTED = 300  # characters of a server's explanation
_EXPLAINING = ("message", "detail", "error_description", "error", "errors", "title")


class ServerBusyError(InputError):
    """The server failed in a way that may pass."""


class UnauthorisedError(InputError):
    """The token is not accepted, and cannot be renewed."""


class RefusedError(InputError):
    """The server will not do this one thing. It may do others."""


class ConflictError(RefusedError):
    """The server already has something with that GUID."""


@dataclass(frozen=True)
class Credentials:
    """A user's OAuth tokens: the BCF-API excludes the client-credentials grant."""

    access_token: str = field(default="", repr=False)
    refresh_token: str | None = field(default=None, repr=False)
    client_id: str | None = None
    client_secret: str | None = field(default=None, repr=False)
    token_url: str | None = None  # by default the server is asked


@dataclass(frozen=True)
class Reply:
    content: Any
    next_url: str | None  # of the next page


@dataclass
class Session:
    client: httpx.Client
    credentials: Credentials
    auth_urls: list[str]  # where the server may say how to renew a token, the likeliest first
    on_refresh: Callable[[Credentials], None]
    _untried: bool = False  # the token was renewed, and no call has been accepted since

    def call(self, method: str, url: str, what: str, body: object = None) -> Reply:
        try:
            reply = self._exchange(method, url, what, json=body, headers=self._bearer())
        except UnauthorisedError as refusal:
            if self._untried or not self.credentials.refresh_token:
                raise
            self._refresh(refusal)
            return self.call(method, url, what, body)
        self._untried = False
        return reply

    def _bearer(self) -> dict[str, str]:
        token = self.credentials.access_token
        if not (token.isascii() and token.isprintable()):
            raise InputError(say("the access token holds characters that no token has"))
        return {"authorization": f"Bearer {token.strip()}"} if token.strip() else {}

    def _refresh(self, refusal: UnauthorisedError) -> None:
        old = self.credentials
        if not (token_url := old.token_url or self._token_url()):
            raise UnauthorisedError(
                say(
                    "{refusal}, and does not say where to renew the token: give its token_url",
                    refusal=refusal,
                )
            )
        form = {"grant_type": "refresh_token", "refresh_token": old.refresh_token}
        basic = (old.client_id, old.client_secret) if old.client_id and old.client_secret else None
        if old.client_id and not basic:
            form["client_id"] = old.client_id
        try:
            new = self._exchange(
                "POST", token_url, say("the renewal of the token"), basic, data=form
            )
            access_token = str(new.content["access_token"])
        except RefusedError as error:
            raise UnauthorisedError(str(error)) from None
        except (LookupError, TypeError):
            raise UnauthorisedError(say("the renewal of the token gave no token")) from None
        refresh_token = new.content.get("refresh_token") or old.refresh_token
        self.credentials = replace(old, access_token=access_token, refresh_token=refresh_token)
        self._untried = True
        self.on_refresh(self.credentials)

    def _token_url(self) -> str | None:
        for url in dict.fromkeys(self.auth_urls):
            with suppress(RefusedError, UnauthorisedError, AttributeError):
                if found := self._exchange("GET", url, "GET /auth").content.get("oauth2_token_url"):
                    return str(found)
        return None

    def _exchange(
        self, method: str, url: str, what: str, basic: tuple[str, str] | None = None, **parts: Any
    ) -> Reply:
        body = bytearray()
        with self.client.stream(method, url, auth=basic, **parts) as response:
            for chunk in response.iter_bytes():
                body += chunk
                if len(body) > _MOST_BYTES:
                    raise InputError(
                        say("the BCF server's answer to {what} is over 50 MB", what=what)
                    )
        if not response.is_success:
            raise _error(response.status_code, what, self._explanation(body))
        try:
            return Reply(json.loads(body) if body else None, _next_page(response))
        except (ValueError, RecursionError):
            raise RefusedError(
                say("the BCF server's answer to {what} is not JSON", what=what)
            ) from None

    def _explanation(self, body: bytearray) -> str:
        """What the server said, on one line, and with no secret of ours that it may repeat."""
        text = body[:100_000].decode(errors="replace").strip()
        with suppress(ValueError, RecursionError, AttributeError):
            said = json.loads(text)
            text = next((str(said[key]) for key in _EXPLAINING if said.get(key)), "")
        own = self.credentials
        for secret in filter(None, (own.access_token, own.refresh_token, own.client_secret)):
            text = text.replace(secret, "***")
        printable = "".join(c if c.isprintable() else " " for c in text)
        return "" if text.startswith("<") else " ".join(printable.split())[:_MOST_QUOTED]


def _error(status: int, what: str, explanation: str) -> InputError:
    answer = f"{status} {httpx.codes.get_reason_phrase(status)}"
    text = say("the BCF server answered {answer} to {what}", answer=answer, what=what)
    text += f' ("{explanation}")' if explanation else ""
    if status in (408, 429) or status >= 500:
        return ServerBusyError(text)
    kind = {401: UnauthorisedError, 409: ConflictError}.get(status, RefusedError)
    return kind(text + (say("; redirects are not followed") if status < 400 else ""))


def _next_page(response: httpx.Response) -> str | None:
    """Trimble Connect has a header of its own. Only the path is taken: the token stays here."""
    link = response.headers.get("next") or response.links.get("next", {}).get("url")
    if not link:
        return None
    here = response.request.url
    try:
        return str(here.copy_with(raw_path=here.join(link).raw_path))
    except httpx.InvalidURL:
        raise InputError(say("the BCF server's link to its next page is not a URL")) from None
