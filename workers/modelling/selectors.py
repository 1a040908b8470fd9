"""The settings of an answer, with short selectors that pick out exactly what it is about."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from calc_core.model.member import Identity
from calc_core.model.structure import Structure
from calc_core.questions import THESE, OpenQuestion, Reply
from ifc_adapters.reading.model import IfcModel

_MOST_GROUPS = 40
_LEAST_GROUP = 3  # fewer are named one by one
_STARTS_OF_NAMES = (r"[^\W\d]{2,}", r".+:")  # a word; Revit's family and type


class Selectors:
    def __init__(self, model: IfcModel, structure: Structure) -> None:
        self._model = model
        self._members = {member.identity.step_id for member in structure.members}
        self._fittings = {i.identity.step_id for i in structure.ignored if not i.verified_as}
        self._known: dict[tuple[tuple[Identity, ...], bool], str] = {}
        self._groups_by_class: dict[str, dict[str, set[int]]] = {}

    def filled(self, asked: OpenQuestion) -> OpenQuestion:
        """The question, with answers that can be merged into settings as they are."""
        answers = tuple(
            replace(answer, settings=self.settings_of(Reply(asked, answer)))
            for answer in asked.question.answers
        )
        return replace(asked, question=replace(asked.question, answers=answers))

    def settings_of(self, reply: Reply) -> dict[str, Any]:
        return dict(self._filled(reply.answer.settings, reply.asked.subjects))

    def _filled(self, value: Any, subjects: tuple[Identity, ...], exact: bool = False) -> Any:
        if isinstance(value, Mapping):
            exact = "ignore" in value
            return {key: self._filled(each, subjects, exact) for key, each in value.items()}
        if isinstance(value, list | tuple):
            return [self._filled(each, subjects, exact) for each in value]
        if isinstance(value, Identity):
            return self.of((value,))
        return self.of(subjects, exact) if value == THESE else value

    def of(self, subjects: tuple[Identity, ...], exact: bool = False) -> str:
        """By class or name where that picks no other member, and the rest by GlobalId.

        Unless it must be ``exact``, a selector of members may also pick what is ignored.
        """
        if (subjects, exact) not in self._known:
            self._known[subjects, exact] = " + ".join(self._parts(subjects, exact))
        return self._known[subjects, exact]

    def _parts(self, subjects: Sequence[Identity], exact: bool) -> Iterator[str]:
        left = {identity.step_id: identity for identity in subjects}
        if len(left) >= _LEAST_GROUP:
            allowed = set(left)
            if not exact and allowed <= self._members:
                allowed |= self._fittings
            classes = {self._model.file.by_id(step_id).is_a() for step_id in left}
            groups = (group for name in sorted(classes) for group in self._groups(name).items())
            fitting = {query: ids for query, ids in groups if ids <= allowed}
            for _ in range(_MOST_GROUPS):
                gains = {query: len(ids & left.keys()) for query, ids in fitting.items()}
                query = max(gains, key=gains.__getitem__, default="")
                if gains.get(query, 0) < _LEAST_GROUP:
                    break
                yield query
                left = {i: each for i, each in left.items() if i not in fitting[query]}
        if left:
            yield ", ".join(map(self._name_of, left.values()))

    def _name_of(self, identity: Identity) -> str:
        """A GlobalId outlasts a revision, but some are missing or shared."""
        if self._model.products_by_global_id.get(identity.global_id) == [identity.step_id]:
            return identity.global_id
        return identity.label if identity.name.isprintable() else f"#{identity.step_id}"

    def _groups(self, ifc_class: str) -> dict[str, set[int]]:
        """What each short selector of this class picks."""
        if ifc_class not in self._groups_by_class:
            names = {e.id(): str(e.Name or "") for e in self._model.by_type(ifc_class)}
            self._groups_by_class[ifc_class] = {
                ifc_class: set(names),
                **{f"{ifc_class}, {facet}": ids for facet, ids in _by_name(names).items()},
            }
        return self._groups_by_class[ifc_class]


def _by_name(names: Mapping[int, str]) -> dict[str, set[int]]:
    named: defaultdict[str, set[int]] = defaultdict(set)
    for step_id, name in names.items():
        named[name].add(step_id)
    starts: defaultdict[str, int] = defaultdict(int)
    for name, ids in named.items():
        for pattern in _STARTS_OF_NAMES:
            if (start := re.match(pattern, name)) and _is_plain(start[0]):
                literal = re.sub(r"[^\w :-]", ".", start[0])  # the grammar has no escapes
                starts[literal] += len(ids)
    common = sorted(starts, key=lambda start: -starts[start])[: 2 * _MOST_GROUPS]
    facets = {}
    for literal in common:
        matching = filter(re.compile(literal).match, named)
        facets[f"Name=/{literal}.*/"] = {step_id for name in matching for step_id in named[name]}
    exact = {name: ids for name, ids in named.items() if len(ids) >= _LEAST_GROUP}
    return facets | {f'Name="{name}"': ids for name, ids in exact.items() if _is_plain(name)}


def _is_plain(text: str) -> bool:
    return bool(text) and text.isprintable() and not set(text) & set("\"'\\")
