"""Members as the model's ``Esteio_Input`` sets, and then the settings, describe them."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from pydantic import ValidationError

from calc_core.framing.restating import made_steel, reinstated, ungraded, without
from calc_core.messages import InputError, Note, say
from calc_core.model.member import Identity
from calc_core.model.structure import Structure
from calc_core.sections.catalogue import Catalogue
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.properties import Measure
from workers.settings.ends import End
from workers.settings.faults import explain
from workers.settings.members import MemberKeys, MemberSettings
from workers.settings.schema import Settings

_INPUT_SET = "Esteio_Input"
_SI_UNITS = {
    "IfcLengthMeasure": "m",
    "IfcPositiveLengthMeasure": "m",
    "IfcNonNegativeLengthMeasure": "m",
    "IfcAreaMeasure": "m2",
    "IfcForceMeasure": "N",
    "IfcPressureMeasure": "Pa",
    "IfcRotationalStiffnessMeasure": "N*m/rad",
}


def override_members(
    structure: Structure, model: IfcModel, settings: Settings, catalogue: Catalogue
) -> Structure:
    structure = _reinstated(structure, model, settings.members)
    members = list(structure.members)
    dismissed: dict[int, bool] = {}
    warnings = list(structure.warnings)
    for indices, keys in (
        *_ungraded(structure, settings.steel_grade),
        *_authored(structure, model),
        *_selected(structure, model, settings.members),
    ):
        if not indices and isinstance(keys, MemberSettings):
            text = say('"{query}" selects only members that are ignored', query=keys.select)
            warnings.append(Note(text, "members.select"))
        for index in indices:
            members[index] = keys.apply(members[index], catalogue)
            if keys.ignore is not None:
                dismissed[index] = keys.ignore
    warnings += made_steel(structure.members, members)
    structure = replace(structure, members=tuple(members), warnings=tuple(warnings))
    return without(structure, {index for index, ignore in dismissed.items() if ignore})


def to_be_ignored(structure: Structure, model: IfcModel, settings: Settings) -> set[int]:
    """The step ids of the members, slabs and walls that anything says to ignore."""
    ids = {
        structure.members[index].identity.step_id
        for indices, keys in _authored(structure, model)
        if keys.ignore
        for index in indices
    }
    queries = [entry.select for entry in settings.members if entry.ignore]
    queries += [entry.select for entry in settings.slabs if entry.ignore]
    queries += [entry.select for entry in settings.walls if entry.ignore]
    return ids.union(*map(model.select, queries))


def _reinstated(
    structure: Structure, model: IfcModel, entries: Sequence[MemberSettings]
) -> Structure:
    """With ``ignore = false``, what the reader took for a fitting or a mullion is a member."""
    ids = set[int]().union(*(model.select(e.select) for e in entries if e.ignore is False))
    return reinstated(structure, ids)


def _ungraded(structure: Structure, grade: str | None) -> Iterator[tuple[list[int], MemberKeys]]:
    if grade is not None:
        yield ungraded(structure), MemberKeys(grade=grade)


def _selected(
    structure: Structure, model: IfcModel, entries: Sequence[MemberSettings]
) -> Iterator[tuple[list[int], MemberKeys]]:
    for number, entry in enumerate(entries, start=1):
        ids = model.select(entry.select)
        for item in structure.ignored:
            if item.identity.step_id in ids:
                ids = ids.union(item.verified_as) if item.verified_as else ids
        indices = [i for i, m in enumerate(structure.members) if m.identity.step_id in ids]
        if not indices and not any(item.identity.step_id in ids for item in structure.ignored):
            raise InputError(
                say(
                    'In the settings, members[{number}].select: "{query}" selects no member.',
                    number=number,
                    query=entry.select,
                )
            )
        yield indices, entry


def _authored(structure: Structure, model: IfcModel) -> Iterator[tuple[list[int], MemberKeys]]:
    """A physical member's set describes its analytical members, unless they have their own."""
    if all(_INPUT_SET.encode() not in part.source.replace(b"\0", b"") for part in model.parts):
        return
    index_of = {member.identity.step_id: i for i, member in enumerate(structure.members)}
    carriers = [(item.identity, item.verified_as) for item in structure.ignored if item.verified_as]
    carriers += [(m.identity, (m.identity.step_id,)) for m in structure.members]
    for identity, step_ids in carriers:
        entity = model.file.by_id(identity.step_id)
        if values := model.properties(entity, only=_INPUT_SET).get(_INPUT_SET):
            yield [index_of[i] for i in step_ids if i in index_of], _keys(values, identity)


def _keys(values: Mapping[str, Any], identity: Identity) -> MemberKeys:
    table = {_key(name): _value(value) for name, value in values.items() if str(value).strip()}
    if end := {key: table.pop(key) for key in End.model_fields if key in table}:
        table["ends"] = end
    try:
        return MemberKeys.model_validate(table)
    except ValidationError as error:
        raise InputError(
            say(
                "In Esteio_Input of {member}, {fault}.", member=identity.label, fault=explain(error)
            )
        ) from None


def _key(name: str) -> str:
    """LengthMinor, "Length Minor" and length_minor are one key."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])|[\s_]+", "_", name.strip()).lower()


def _value(value: Any) -> Any:
    if isinstance(value, Measure):
        unit = _SI_UNITS.get(value.type)
        return f"{float(value)!r} {unit}" if unit else float(value)
    if isinstance(value, str) and value.lstrip().startswith(("{", "[")):
        try:
            return tomllib.loads(f"value = {value.strip()}")["value"]
        except tomllib.TOMLDecodeError:
            return value
    return value.strip() if isinstance(value, str) else value
