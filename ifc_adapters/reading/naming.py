"""Selectors that name products one by one: by GlobalId, or by the label that Esteio prints."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from calc_core.messages import InputError, say

_NUMBER = re.compile(r"#(\d{1,18})\s*(?:[,+]\s*|$)")
_WORD = re.compile(r"([^\s,+]+)\s*(?:[,+]\s*|$)")
_GLOBAL_ID = re.compile(r"(?<![\w$\"=])[0-3][\w$]{21}(?![\w$])")
_PART = re.compile(r"""(?:"(?:[^"\\]|\\.)*"|(?<==)\s*/[^/]+/|(?<==)\s*\+|[^+])*""")
_LIST = re.compile(r"\s*[\w$]{22}\s*(?:,\s*[\w$]{22}\s*)*")
_LONGEST_NAME = 2000


@dataclass(frozen=True)
class Named:
    step_ids: set[int]
    rest: str  # the parts of the selector that are in IfcOpenShell's syntax


def named_in(
    query: str, by_global_id: Mapping[str, Sequence[int]], name_of: Callable[[int], str | None]
) -> Named:
    """Take the lists of names out of a selector, whose parts are joined by "+".

    A GlobalId picks every product that has it, even if it is malformed. ``name_of`` gives None for
    a step id that is no product's.
    """
    step_ids: set[int] = set()
    rest, at, query = [], 0, query.strip()
    while at < len(query):
        part = _PART.match(query, at)
        assert part is not None
        if _LIST.fullmatch(part[0]) and not part[0].lstrip().startswith("Ifc"):
            words = (word.strip() for word in part[0].split(","))
            step_ids.update(step_id for word in words for step_id in by_global_id.get(word, ()))
        elif names := _names_from(query, at, by_global_id, name_of):
            step_ids.update(names.step_ids)
            at = len(query) - len(names.rest)
            continue
        else:
            _refuse_unclear(part[0], by_global_id)
            rest.append(part[0].strip())
        at = part.end() + 1
    return Named(step_ids, " + ".join(filter(None, rest)))


def _names_from(
    query: str,
    at: int,
    by_global_id: Mapping[str, Sequence[int]],
    name_of: Callable[[int], str | None],
) -> Named | None:
    """The products named from here to the end of a part, if it holds nothing but names."""
    step_ids: set[int] = set()
    while True:
        at += len(query[at : at + 80]) - len(query[at : at + 80].lstrip())
        if (match := _WORD.match(query, at)) and match[1] in by_global_id:
            step_ids.update(by_global_id[match[1]])
        elif match := _label_at(query, at, name_of):
            step_ids.add(int(match[1]))
        else:
            return None
        at = match.end()
        if not match[0].rstrip().endswith(","):
            return Named(step_ids, query[at:])


def _label_at(query: str, at: int, name_of: Callable[[int], str | None]) -> re.Match[str] | None:
    """Step ids change between revisions, so a name before one must be that product's."""
    for match in _NUMBER.finditer(query, at):
        if match.start() > at + _LONGEST_NAME:
            break
        name = name_of(int(match[1]))
        if name is not None and query[at : match.start()].strip() in ("", name.strip()):
            return match
    return None


def _refuse_unclear(part: str, by_global_id: Mapping[str, Sequence[int]]) -> None:
    if "=" not in part and _NUMBER.search(part):
        raise InputError(
            say(
                "The selector {query!r} has a label that is not in this model. Step ids change "
                "between revisions: copy the label from today's results, or select by GlobalId.",
                query=part.strip()[:200],
            )
        )
    for global_id in _GLOBAL_ID.findall(part):
        if len(sharing := by_global_id.get(global_id, ())) > 1:
            raise InputError(
                say(
                    "{count} products share the GlobalId {name}. Name it alone to select them all, "
                    'or select one by its step id, as in "#{step_id}".',
                    count=len(sharing),
                    name=global_id,
                    step_id=sharing[0],
                )
            )
