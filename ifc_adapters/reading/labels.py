"""The places where exporters put a member's section, material and grade."""

import re
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any

from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.units import Entity

_NAME, _DESCRIPTION, _OBJECT_TYPE = 2, 3, 4
_SECTION_KEY = re.compile(r"(cross|steel)?(profile?|profiel|perfil|section|secao)(name|type)?")
_MATERIAL_KEY = re.compile(
    r"(steel|concrete|material|structural|building)?(grade|material|materiaal|quality)(name)?"
    r"|(concrete)?strengthclass|concreteclass|classedoconcreto|aco|结构材质"
)
_MARK = re.compile(r"[A-Za-z][ -]?\d+")
_ELEMENT_ID = re.compile(r":\d+$")  # with which Revit ends each name
_HELD_IN = {
    "IfcMaterialList": "Materials",
    "IfcMaterialProfileSetUsage": "ForProfileSet",
    "IfcMaterialProfileSetUsageTapering": "ForProfileSet",
    "IfcMaterialProfileSet": "MaterialProfiles",
    "IfcMaterialLayerSetUsage": "ForLayerSet",
    "IfcMaterialLayerSet": "MaterialLayers",
    "IfcMaterialConstituentSet": "MaterialConstituents",
}


@lru_cache(maxsize=4096)
def key_of(name: str) -> str:
    """A property's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", name.lower()).replace("ç", "c").replace("ã", "a")


class _Definition:
    """A material definition, which many products share."""

    def __init__(self, parts: list[Entity]) -> None:
        self.parts = parts

    @cached_property
    def materials(self) -> list[Entity]:
        held = (p if p.is_a("IfcMaterial") else p.get_argument("Material") for p in self.parts)
        return [material for material in held if material is not None]

    @cached_property
    def profiles(self) -> list[Entity]:
        """That of each part, or the one composite profile that stands for them."""
        if not (self.parts and self.parts[0].is_a().startswith("IfcMaterialProfile")):
            return []
        whole = self.parts[0].ToMaterialProfileSet if len(self.parts) > 1 else ()
        if whole and whole[0].CompositeProfile:
            return [whole[0].CompositeProfile]
        return [part.Profile for part in self.parts]


class Labels:
    def __init__(self, model: IfcModel) -> None:
        self._model = model
        self._definitions: dict[int, _Definition] = {}
        self._made_of: dict[int, list[_Definition]] = {}
        self._values: dict[int, dict[str, Any]] = {}

    def values(self, entity: Entity) -> dict[str, Any]:
        """Properties of every set by ``key_of`` their names. Esteio's own sets are left out."""
        step_id = entity.id()
        if step_id not in self._values:
            self._values[step_id] = {
                key_of(name): value
                for set_name, values in self._model.properties(entity).items()
                if not set_name.startswith("Esteio_")
                for name, value in values.items()
            }
        return self._values[step_id]

    def section_texts(self, product: Entity) -> Iterator[str]:
        yield from self._texts(product, _SECTION_KEY)
        yield from self.names(product)
        if isinstance(reference := self.values(product).get("reference"), str):
            yield reference

    def material_texts(self, product: Entity) -> list[str]:
        return self._texts(product, _MATERIAL_KEY)

    def names(self, product: Entity) -> list[str]:
        """Of the product and its type, with its own Name, which is often a mere mark, last."""
        texts = [product.get_argument(_OBJECT_TYPE), product.get_argument(_DESCRIPTION)]
        if (kind := self._model.type_of(product)) is not None:
            texts += [kind.get_argument(_NAME), kind.get_argument(_DESCRIPTION)]
        name = product.get_argument(_NAME)
        if isinstance(name, str) and not _MARK.fullmatch(name):
            texts.append(_ELEMENT_ID.sub("", name))
        return [text for text in texts if text and isinstance(text, str)]

    def materials(self, product: Entity) -> list[Entity]:
        """Its IfcMaterials: its own, or else its type's."""
        for made in self._associated(product):
            if made.materials:
                return made.materials
        return []

    def profile(self, product: Entity) -> Entity | None:
        """The profile that is associated with it, rather than drawn."""
        for made in self._associated(product):
            if made.profiles:
                return made.profiles[0]
        properties = self.profile_properties(product)
        return None if properties is None else properties.ProfileDefinition

    def profile_set(self, product: Entity) -> list[Entity]:
        """The profiles that together make its section, if there are several and no composite."""
        for made in self._associated(product):
            if made.profiles and len(made.parts) > 1:
                return made.profiles if len(made.profiles) > 1 else []
        return []

    def layers(self, product: Entity) -> list[Entity]:
        parts = next((made.parts for made in self._associated(product)), [])
        return [part for part in parts if part.is_a("IfcMaterialLayer")]

    def profile_properties(self, product: Entity) -> Entity | None:
        """IFC2X3's IfcProfileProperties, which may have no profile."""
        return next(self._own_then_types(self._profile_properties, product), None)

    def _texts(self, product: Entity, key: re.Pattern[str]) -> list[str]:
        named = self.values(product).items()
        return [text for name, text in named if isinstance(text, str) and key.fullmatch(name)]

    def _own_then_types(self, related: dict[int, Entity], product: Entity) -> Iterator[Entity]:
        for owner in (product, self._model.type_of(product)):
            if owner is not None and owner.id() in related:
                yield related[owner.id()]

    def _associated(self, product: Entity) -> list[_Definition]:
        if (found := self._made_of.get(product.id())) is None:
            definitions = self._own_then_types(self._associations, product)
            found = self._made_of[product.id()] = list(map(self._definition, definitions))
        return found

    def _definition(self, entity: Entity) -> _Definition:
        if (step_id := entity.id()) not in self._definitions:
            self._definitions[step_id] = _Definition(_parts_of(entity))
        return self._definitions[step_id]

    @cached_property
    def _associations(self) -> dict[int, Entity]:
        return self._related("IfcRelAssociatesMaterial")

    @cached_property
    def _profile_properties(self) -> dict[int, Entity]:
        return self._related("IfcRelAssociatesProfileProperties")

    def _related(self, relation: str) -> dict[int, Entity]:
        return {
            owner.id(): relating
            for entity in self._model.by_type(relation)
            if (relating := entity.get_argument(5)) is not None
            for owner in entity.get_argument(4) or ()
        }


def _parts_of(definition: Entity) -> list[Entity]:
    """The materials, layers, profiles or constituents within a material definition."""
    parts = [definition]
    for _ in range(2):  # a usage holds a set, which holds the parts
        if parts and (attribute := _HELD_IN.get(parts[0].is_a())):
            held = parts[0].get_argument(attribute) or ()
            parts = list(held) if isinstance(held, tuple) else [held]
    return [p for p in parts if p.is_a().startswith("IfcMaterial") and p.is_a() not in _HELD_IN]
