"""An opened IFC model: its entities, and the look-ups that every reader needs."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from operator import methodcaller
from pathlib import Path

from calc_core.arrays import Floats
from calc_core.messages import InputError, Note, say
from calc_core.model.member import Identity
from calc_core.model.structure import Storey
from ifc_adapters.reading.naming import named_in
from ifc_adapters.reading.parsing import parse
from ifc_adapters.reading.placements import Placements
from ifc_adapters.reading.properties import Properties, PropertySets
from ifc_adapters.reading.sniff import read_source
from ifc_adapters.reading.sources import sources_of
from ifc_adapters.reading.units import Entity, Units


def open_model(
    path: Path, *, max_unzipped: int | None = None, force_unit: float | None = None
) -> "IfcModel":
    """Open a plain or zipped IFC file. ``force_unit``, in newtons, is used if it declares none."""
    sources_of([path], max_unzipped)  # for its limit
    return IfcModel(read_source(path), force_unit=force_unit)


class IfcModel:
    offset = 0  # added to its step ids, if it is one file of several

    def __init__(self, source: bytes, *, force_unit: float | None = None) -> None:
        self.source = source
        self.file, self._unread_ids, self.warnings = parse(source)
        self.units = Units(self._assigned_units(), force=force_unit)
        if not self.units.declared("IfcLengthMeasure") and self.file.by_type("IfcProduct"):
            self.warnings.append(Note(say("The model declares no length unit: metres are used.")))
        self._placements = Placements(self.units.length)
        self._properties = Properties(self.file, self.units)
        self._selected: dict[str, set[int]] = {}

    @property
    def parts(self) -> Sequence["IfcModel"]:
        """The files that it is made of: see ``Federation``."""
        return (self,)

    def part_of(self, step_id: int) -> "IfcModel":
        return self

    def own_id(self, step_id: int) -> int | None:
        """The id that its own text gives an entity, or None if that is another file's."""
        return step_id

    @cached_property
    def sha256(self) -> str:
        """Of the STEP text, which for a zipped model is the file inside."""
        return hashlib.sha256(self.source).hexdigest()

    @property
    def step_ids(self) -> tuple[int, ...]:
        """Every id that the text defines or refers to."""
        return (*self._unread_ids, *self.file.entity_names())

    def by_type(self, *classes: str) -> list[Entity]:
        """Entities of these classes in order of id. A class of another schema has none."""
        found: list[Entity] = []
        for name in classes:
            try:
                found += self.file.by_type(name)
            except RuntimeError:
                continue
        return sorted(found, key=methodcaller("id"))

    def select(self, query: str) -> set[int]:
        """Step ids that match a selector, and the analytical items linked to them."""
        if query not in self._selected:
            named = named_in(query, self.products_by_global_id, self._product_names.get)
            selected = named.step_ids
            if named.rest or not query.strip():
                from ifc_adapters.reading.selection import select

                selected |= select(self.file, named.rest)
            linked = (self.links[i] for i in selected & self.links.keys())
            self._selected[query] = selected.union(*linked)
        return set(self._selected[query])

    @cached_property
    def products_by_global_id(self) -> dict[str, list[int]]:
        """The step ids of the products with each GlobalId: some exporters repeat them."""
        found: defaultdict[str, list[int]] = defaultdict(list)
        for product in self.file.by_type("IfcProduct"):
            if re.fullmatch(r"[^\s,+]+", global_id := str(product.get_argument(0) or "")):
                found[global_id].append(product.id())
        return dict(found)

    @cached_property
    def _product_names(self) -> dict[int, str]:
        return {p.id(): str(p.get_argument(2) or "") for p in self.file.by_type("IfcProduct")}

    def properties(self, entity: Entity, only: str | None = None) -> PropertySets:
        """Values by set and name, of a product (with its type's), a type, material or profile.

        Real numbers are ``Measure``s in SI. ``only`` names the one set wanted, which is faster.
        """
        return self._properties.of(entity, only)

    def type_of(self, entity: Entity) -> Entity | None:
        return self._properties.types.get(entity.id())

    def identity(self, entity: Entity) -> Identity:
        step_id = entity.id()
        global_id, name = entity.get_argument(0), entity.get_argument(2)
        return Identity(step_id, str(global_id or ""), str(name or ""), self._storey_of(step_id))

    def placement(self, entity: Entity | None) -> Floats:
        """The read-only 4×4 matrix, in metres, of a product or of any kind of placement."""
        if entity is not None and entity.is_a("IfcProduct"):
            entity = entity.get_argument(5)
        return self._placements.matrix(entity)

    @cached_property
    def storeys(self) -> tuple[Storey, ...]:
        """From the lowest up, at their heights in world coordinates."""
        entities = self.by_type("IfcBuildingStorey")
        heights = [float(self.placement(entity)[2, 3]) for entity in entities]
        if len(set(heights)) == 1 and (len(heights) > 1 or not heights[0]):  # they are not placed
            heights = [heights[0] + (e.Elevation or 0.0) * self.units.length for e in entities]
        storeys = (Storey(e.Name or "", z) for e, z in zip(entities, heights, strict=True))
        return tuple(sorted(storeys, key=lambda storey: storey.elevation))

    @cached_property
    def links(self) -> dict[int, list[int]]:
        """From the step id of a physical element to those of its analytical members."""
        pairs = [(r[4], r[5]) for r in self.by_type("IfcRelConnectsStructuralElement")]
        for relation in self.by_type("IfcRelAssignsToProduct"):
            product = relation.get_argument(6)
            for related in relation.get_argument(4) or ():
                pairs += [(product, related), (related, product)]
        links: dict[int, list[int]] = defaultdict(list)
        for element, member in pairs:
            if None not in (element, member) and _are_linked(element, member):
                links[element.id()].append(member.id())
        return dict(links)

    def _assigned_units(self) -> tuple[Entity, ...]:
        assignments = [p.UnitsInContext for p in self.by_type("IfcProject") if p.UnitsInContext]
        if not assignments:
            assignments = self.by_type("IfcUnitAssignment")[:1]
        units = tuple(unit for assignment in assignments for unit in assignment.Units or ())
        if any(unit.is_a("IfcSIUnit") and unit.Name is None for unit in units if _is_length(unit)):
            raise InputError(say("The model's length unit is not one that IFC defines."))
        return units

    def _storey_of(self, step_id: int) -> str:
        names, parents = self._spatial_tree
        for _ in range(len(parents) + 1):  # a damaged file may hold a cycle
            if step_id in names or step_id not in parents:
                break
            step_id = parents[step_id]
        return names.get(step_id, "")

    @cached_property
    def _spatial_tree(self) -> tuple[dict[int, str], dict[int, int]]:
        parents = {member: element for element, ids in self.links.items() for member in ids}
        for relation, whole, parts in (
            ("IfcRelAggregates", 4, 5),
            ("IfcRelContainedInSpatialStructure", 5, 4),
        ):
            for entity in self.by_type(relation):
                if (parent := entity.get_argument(whole)) is not None:
                    children = entity.get_argument(parts) or ()
                    parents.update(dict.fromkeys((c.id() for c in children), parent.id()))
        return {s.id(): s.Name or "" for s in self.by_type("IfcBuildingStorey")}, parents


def _are_linked(element: Entity, member: Entity) -> bool:
    return bool(element.is_a("IfcElement") and member.is_a("IfcStructuralMember"))


def _is_length(unit: Entity) -> bool:
    return bool(unit.is_a("IfcNamedUnit") and unit.UnitType == "LENGTHUNIT")
