"""Taking the results of an earlier check out of a model's text."""

from ifc_adapters.reading.analytical.scope import derived_ids
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.text import statements
from ifc_adapters.reading.units import Entity
from ifc_adapters.writing.author import APPLICATION
from ifc_adapters.writing.result_sets import RESULT_SETS


def earlier_ids(model: IfcModel) -> set[int]:
    """The entities that an earlier check added, known by name: another program may renumber them.

    Anything that the user's own entities still refer to stays.
    """
    file = model.file
    sets = [s for s in file.by_type("IfcPropertySet") if s.get_argument(2) in RESULT_SETS]
    doomed = {entity.id(): entity for entity in sets}
    doomed |= {i: file.by_id(i) for i in derived_ids(model)}
    for entity in list(doomed.values()):
        for referrer in file.get_inverse(entity):
            if referrer.is_a("IfcRelationship") and _only_relates(referrer, doomed):
                doomed[referrer.id()] = referrer
    return _unreferenced(file, doomed | _parts(file, list(doomed.values())))


def without(source: bytes, step_ids: set[int]) -> bytes:
    """The text less those entities, and less the lines that they had to themselves."""
    pieces, done = [], 0
    for statement in statements(source, max(source.find(b"ISO-10303-21"), 0)) if step_ids else ():
        if statement["id"] and int(statement["id"]) in step_ids:
            start, end = statement.span("whole")
            if source[start - 1 : start] in b"\r\n":
                end += next(
                    len(e) for e in (b"\r\n", b"\n", b"\r", b"") if source.startswith(e, end)
                )
            pieces.append(source[done:start])
            done = end
    return b"".join([*pieces, source[done:]])


def _only_relates(relation: Entity, doomed: dict[int, Entity]) -> bool:
    """Whether one side of the relation would be left with nothing."""
    sides = (relation.get_argument(index) for index in range(4, len(relation)))
    return any(
        entities and all(entity.id() in doomed for entity in entities)
        for entities in map(_entities, sides)
    )


def _parts(file: Entity, roots: list[Entity]) -> dict[int, Entity]:
    """The resources that these are made of."""
    parts: dict[int, Entity] = {}
    pending = [e for root in roots for e in file.traverse(root, max_levels=1)[1:]]
    while pending:
        entity = pending.pop()
        step_id = entity.id()
        if not step_id or step_id in parts:
            continue
        if entity.is_a("IfcRoot") and not entity.is_a("IfcPropertySet"):
            continue
        if entity.is_a("IfcOwnerHistory") and not _is_ours(entity):
            continue
        parts[step_id] = entity
        pending += [*file.traverse(entity, max_levels=1)[1:], *_descriptions(file, entity)]
    return parts


def _is_ours(history: Entity) -> bool:
    application = history.OwningApplication
    return application is not None and bool(application.ApplicationIdentifier == APPLICATION)


def _descriptions(file: Entity, entity: Entity) -> tuple[Entity, ...]:
    """A material's properties belong to it, although it is they that refer to it."""
    referrers = file.get_inverse(entity) if entity.is_a("IfcMaterial") else ()
    return tuple(referrer for referrer in referrers if referrer.is_a("IfcMaterialProperties"))


def _unreferenced(file: Entity, candidates: dict[int, Entity]) -> set[int]:
    """The candidates, less those that anything else refers to, and less their parts."""
    pending = [
        entity
        for entity in candidates.values()
        if any(referrer.id() not in candidates for referrer in file.get_inverse(entity))
    ]
    removable = set(candidates)
    while pending:
        entity = pending.pop()
        if entity.id() in removable:
            removable.remove(entity.id())
            pending += [*file.traverse(entity, max_levels=1)[1:], *_descriptions(file, entity)]
    return removable


def _entities(value: object) -> list[Entity]:
    values = value if isinstance(value, tuple) else (value,)
    return [each for each in values if hasattr(each, "is_a")]
