"""Make a server's topics match a BCF file: create, update, reopen and close, never double.

Version 2.1 lets no client choose a GUID, so the mapping is kept on the server: each topic carries
a mark, ``urn:esteio:<series>:<guid>``, as a reference link and as its description's last line.
Publishing is therefore safe to repeat after any interruption, from any machine.
"""

import hashlib
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any
from urllib.parse import quote

from calc_core.messages import InputError, say
from ifc_adapters.bcf.api_client import BcfServer
from ifc_adapters.bcf.api_session import ConflictError, RefusedError
from ifc_adapters.bcf.api_viewpoint import forms_of
from ifc_adapters.bcf.read import Issues, Topic

_MARK = re.compile(r"urn:esteio:([0-9a-f]{12}):([\w-]+)")
_OPEN = ("open", "active", "new", "opened", "aberto", "aberta")
_CLOSED = ("closed", "resolved", "done", "fixed", "fechado", "fechada", "resolvido", "resolvida")
_KEPT = {"topic_type", "topic_status", "reference_links", "title", "priority", "index", "labels"}
_KEPT |= {"assigned_to", "stage", "description", "bim_snippet", "due_date"}

Json = dict[str, Any]


class Tally(Counter[str]):
    """How many topics had each thing done to them, and what the server would not take."""

    def __init__(self) -> None:
        super().__init__()
        self.refusals: dict[str, list[str]] = {}  # the server's words, by what it refused

    @contextmanager
    def refusable(self, what: str) -> Iterator[None]:
        try:
            yield
        except RefusedError as error:
            self.refusals.setdefault(what, []).append(str(error))

    def __str__(self) -> str:
        actions = ("created", "updated", "reopened", "closed", "unchanged")
        done = say(
            "{created} created, {updated} updated, {reopened} reopened, {closed} closed, "
            "{unchanged} unchanged",
            **{action: self[action] for action in actions},
        )
        names = {
            "topics": say("topics"),
            "comments": say("comments"),
            "viewpoints": say("viewpoints"),
        }
        refused = (
            say("{what} refused: {count}, {why}", what=names[what], count=len(why), why=why[0])
            for what, why in self.refusals.items()
        )
        return "; ".join([done, *refused])


def publish_topics(
    server: BcfServer,
    issues: Issues,
    *,
    series: str | None = None,
    on_topic: Callable[[], None] = lambda: None,
) -> Tally:
    """``series`` names the model across revisions: only its own earlier topics are touched.

    A refusal stops nothing else. One of a viewpoint or a comment is told in the tally, and one of
    a topic is raised at the end.
    """
    series = series or issues.project
    if not series:
        raise InputError(say("the BCF file names no project: give a series, to name the model by"))
    try:
        publisher = _Publisher(server, hashlib.sha256(series.encode()).hexdigest()[:12])
        tally, earlier = publisher.tally, publisher.earlier({t.guid for t in issues.topics})
        for topic in issues.topics:
            on_topic()
            guid = earlier.pop(topic.guid, {}).get("guid")
            with tally.refusable("topics"):
                tally[publisher.update(topic, guid) if guid else publisher.create(topic)] += 1
        for remote in earlier.values():
            if not _is_closed(remote):
                on_topic()
                with tally.refusable("topics"):
                    tally[publisher.close(remote["guid"])] += 1
    except (LookupError, TypeError, AttributeError) as error:
        raise InputError(say("the server's answers do not follow the BCF-API")) from error
    if "topics" in tally.refusals:
        raise InputError(say("not every topic is published: {tally}", tally=tally))
    return tally


class _Publisher:
    def __init__(self, server: BcfServer, series: str) -> None:
        self.server, self.series, self.tally = server, series, Tally()
        self.extensions: Json = server.call("GET", "/extensions")
        self._listing = server.topics()

    def earlier(self, guids: set[str]) -> dict[str, Json]:
        """This series's topics on the server by our GUID, with any imported from our file."""
        found = {}
        for remote in self._listing.topics.values():
            links = remote.get("reference_links") or []
            mark = _MARK.search(" ".join([*links, remote.get("description") or ""]))
            if mark and mark[1] == self.series:
                found[mark[2]] = remote
            elif not mark and remote["guid"].lower() in guids:
                found.setdefault(remote["guid"].lower(), remote)
        return found

    def create(self, topic: Topic) -> str:
        labels = (self._offered("topic_label", [label]) for label in topic.labels)
        body = self._content(topic, {}) | {
            "topic_type": self._offered("topic_type", [topic.topic_type, "issue", "error"]),
            "topic_status": self._offered("topic_status", _OPEN),
            "priority": self._offered("priority", [topic.priority]),
            "labels": [label for label in labels if label],
        }
        body = {key: value for key, value in body.items() if value}
        chosen = {"guid": topic.guid} if self.server.version == "3.0" else {}
        try:
            created = self.server.call("POST", "/topics", body | chosen)
        except ConflictError:  # another project or series has that GUID
            created = self.server.call("POST", "/topics", body)
        self._require_whole_listing(created["guid"])
        self._add_viewpoint(_path(created["guid"]), topic)
        return "created"

    def _require_whole_listing(self, created: str) -> None:
        """A server that ignores paging may hide topics, and this one may then be a double.

        It hides none if its list has grown by the one just made.
        """
        if self._listing.whole:
            return
        known, listing = {*self._listing.topics, created}, self.server.topics()
        if known <= listing.topics.keys():
            self._listing = replace(listing, whole=True)
            return
        with suppress(RefusedError):
            self.server.call("DELETE", _path(created))
        raise InputError(
            say(
                "the BCF server lists only {topics} topics and offers no next page, so "
                "publishing could double the others",
                topics=len(listing.topics),
            )
        )

    def update(self, topic: Topic, guid: str) -> str:
        path = _path(guid)
        remote = self.server.call("GET", path)
        content = self._content(topic, remote)
        changed = any(_words(content[k]) != _words(remote.get(k)) for k in ("title", "description"))
        if changed or not self.server.call("GET", f"{path}/viewpoints"):
            self._add_viewpoint(path, topic)  # a viewpoint cannot be changed, only added
        if _is_closed(remote):
            status = self._offered("topic_status", _OPEN) or self._any_open_status()
            self._replace(path, remote, content | {"topic_status": status})
            self._comment(path, say("Reopened: the latest revision has this issue."))
            return "reopened"
        if changed:
            self._replace(path, remote, content)
        return "updated" if changed else "unchanged"

    def close(self, guid: str) -> str:
        path = _path(guid)
        status = self._offered("topic_status", _CLOSED)
        if status is None and self.extensions.get("topic_status"):
            raise InputError(say('the project needs a topic status "Closed", "Resolved" or "Done"'))
        self._replace(path, self.server.call("GET", path), {"topic_status": status or "Closed"})
        self._comment(
            path, say("Closed: the latest revision does not raise it. See its report for verdicts.")
        )
        return "closed"

    def _content(self, topic: Topic, remote: Json) -> Json:
        mark = f"urn:esteio:{self.series}:{topic.guid}"
        links = [link for link in remote.get("reference_links") or [] if link != mark]
        return {
            "title": topic.title,
            "description": f"{topic.description}\n\n{mark}".strip(),
            "reference_links": [*links, mark],
        }

    def _replace(self, path: str, remote: Json, changes: Json) -> None:
        """PUT replaces the whole topic, so what people have set on it is sent back."""
        kept = {key: remote[key] for key in _KEPT if remote.get(key) is not None}
        self.server.call("PUT", path, kept | changes)

    def _comment(self, path: str, text: str) -> None:
        with self.tally.refusable("comments"):
            self.server.call("POST", f"{path}/comments", {"comment": text})

    def _add_viewpoint(self, path: str, topic: Topic) -> None:
        if topic.viewpoint is None:
            return
        whole, plainer = forms_of(topic.viewpoint, self.server.version)
        with self.tally.refusable("viewpoints"):
            try:
                self.server.call("POST", f"{path}/viewpoints", whole)
            except RefusedError:
                self.server.call("POST", f"{path}/viewpoints", plainer)

    def _offered(self, extension: str, wanted: Iterable[str | None]) -> str | None:
        """The first wanted value that the project allows, in the project's own spelling."""
        allowed = {v.casefold(): str(v) for v in self.extensions.get(extension) or [] if v}
        return next((allowed[w.casefold()] for w in wanted if w and w.casefold() in allowed), None)

    def _any_open_status(self) -> str:
        allowed = self.extensions.get("topic_status") or []
        return next((s for s in allowed if s and s.casefold() not in _CLOSED), "Open")


def _path(guid: str) -> str:
    return f"/topics/{quote(guid, safe='')}"


def _words(text: str | None) -> list[str]:
    return (text or "").split()


def _is_closed(remote: Json) -> bool:
    return (remote.get("topic_status") or "").casefold() in _CLOSED
