"""A member's material: from property sets, else from names, else a default that is a guess."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from calc_core.messages import Note
from calc_core.model.material import Material, MaterialKind
from calc_core.sections import doubts, grades
from ifc_adapters.reading.labels import Labels, key_of
from ifc_adapters.reading.material_values import Stated, StatedValues, kind_from, stated_in
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.properties import Measure
from ifc_adapters.reading.units import Entity

Found = tuple[Material, tuple[Note, ...]]

_STRUCTURAL = (MaterialKind.STEEL, MaterialKind.CONCRETE)
_CASTING_KEYS = ("constructionmethod", "castingmethod", "castunittype")
_MEASURES_2X3 = {
    "YoungModulus": "IfcModulusOfElasticityMeasure",
    "ShearModulus": "IfcModulusOfElasticityMeasure",
    "PoissonRatio": "IfcRatioMeasure",
    "ThermalExpansionCoefficient": "IfcThermalExpansionCoefficientMeasure",
    "YieldStress": "IfcPressureMeasure",
    "UltimateStress": "IfcPressureMeasure",
    "CompressiveStrength": "IfcPressureMeasure",
    "MassDensity": "IfcMassDensityMeasure",
}


class _Evidence(NamedTuple):
    """What a product or an IfcMaterial says of a material."""

    texts: tuple[str, ...] = ()  # that are meant to name one
    stated: Stated = ()
    hints: tuple[str, ...] = ()  # other names, which may mention one


class MaterialReader:
    def __init__(self, model: IfcModel, labels: Labels, warn: Callable[[Note], None]) -> None:
        self._model, self._labels, self._warn = model, labels, warn
        self._evidence: dict[int, _Evidence] = {}
        self._of_products: dict[int, tuple[tuple[_Evidence, ...], _Evidence]] = {}
        self._found: dict[tuple[tuple[_Evidence, ...], _Evidence, bool], Found] = {}
        self._sets_2x3: dict[int, list[Entity]] = {}
        for entity in model.by_type(
            "IfcMechanicalMaterialProperties", "IfcGeneralMaterialProperties"
        ):
            if (material := entity.get_argument(0)) is not None:
                self._sets_2x3.setdefault(material.id(), []).append(entity)

    def read(self, product: Entity, *, looks_like_steel: bool) -> Found:
        if product.id() not in self._of_products:
            self._of_products[product.id()] = self._of_product(product)
        associated, own = self._of_products[product.id()]
        key = (associated, own, looks_like_steel)
        if (found := self._found.get(key)) is None:
            each = [self._resolve(m, own, looks_like_steel) for m in associated or (_Evidence(),)]
            found = self._found[key] = _main(each, looks_like_steel)
        return found

    def _of_product(self, product: Entity) -> tuple[tuple[_Evidence, ...], _Evidence]:
        """What its materials say, and what it says itself."""
        associated = tuple(map(self._of, self._labels.materials(product)))
        values = self._labels.values(product)
        hints: Iterable[str] = ()
        if not (associated and all(each.texts and _is_grade(each.texts[0]) for each in associated)):
            casting = (values[key] for key in _CASTING_KEYS if isinstance(values.get(key), str))
            hints = filter(grades.may_mention_material, (*self._labels.names(product), *casting))
        texts = self._labels.material_texts(product)
        return associated, _Evidence(tuple(texts), stated_in(values), tuple(hints))

    def read_alone(self, material: Entity | None) -> Material:
        """An IfcMaterial by what it says itself."""
        if material is None:
            return grades.UNKNOWN_MATERIAL
        return self._resolve(self._of(material), _Evidence(), looks_like_steel=False)[0]

    def _of(self, material: Entity) -> _Evidence:
        if material.id() not in self._evidence:
            values = dict(self._labels.values(material))
            for entity in self._sets_2x3.get(material.id(), ()):
                for name, raw in entity.get_info().items():
                    if name in _MEASURES_2X3 and isinstance(raw, float):
                        values[key_of(name)] = Measure.of(
                            raw, _MEASURES_2X3[name], self._model.units
                        )
            info = material.get_info()
            texts = [info.get(attribute) for attribute in ("Name", "Description", "Category")]
            texts += self._labels.material_texts(material)
            self._evidence[material.id()] = _Evidence(
                tuple(text for text in texts if text and isinstance(text, str)), stated_in(values)
            )
        return self._evidence[material.id()]

    def _resolve(self, material: _Evidence, own: _Evidence, looks_like_steel: bool) -> Found:
        texts, stated = material.texts + own.texts, material.stated + own.stated
        default = _kind(texts, stated, own.hints, looks_like_steel)
        named, source = _graded(default, (*own.texts, *material.texts), own.hints)
        name = named.name if named and named.name in texts else next(iter(texts), None)
        base = replace(named or default, name=name or (named or default).name)
        numbers = StatedValues(base.name, stated, self._warn)
        strong = numbers.strength(base, graded=named is not None)
        result = numbers.elastic(strong or base)
        if result.kind is MaterialKind.CONCRETE:
            result = replace(result, precast=any(map(grades.is_precast, texts + own.hints)))
        if strong is None and named is None:
            return result, doubts.ungraded(result)
        rivals = [_graded(default, material.texts, ())[0], named]
        unsure = () if strong else doubts.unsure_name(result, source)
        return result, _contradicted(result, [rival for rival in rivals if rival]) + unsure


@lru_cache(maxsize=256)
def _is_grade(name: str) -> bool:
    """Whether it names a grade of steel, to which no hint can add."""
    named = (grades.material_named(name), grades.kind_named(name) or grades.UNKNOWN_STEEL)
    return all(each is not None and each.kind is MaterialKind.STEEL for each in named)


def _kind(
    texts: tuple[str, ...], stated: Stated, hints: tuple[str, ...], looks_like_steel: bool
) -> Material:
    """The default of the kind that the best evidence points to."""
    defaults = {
        default.kind: default for default in (grades.UNKNOWN_STEEL, grades.UNKNOWN_CONCRETE)
    }
    for text in texts:
        if found := grades.kind_named(text) or grades.material_named(text):
            if found.kind is MaterialKind.CONCRETE and _is_timber(texts, stated):
                return grades.TIMBER
            return defaults.get(found.kind, found)
    hinted = next((kind for text in hints if (kind := grades.kind_named(text))), None)
    graded = (grades.material_named(text) for text in hints)
    if any(found and found.kind is MaterialKind.STEEL for found in graded):
        hinted = grades.UNKNOWN_STEEL
    fallback = grades.UNKNOWN_STEEL if looks_like_steel else grades.UNKNOWN_MATERIAL
    return kind_from(stated) or hinted or fallback


def _is_timber(texts: tuple[str, ...], stated: Stated) -> bool:
    """C16, C20 and C30 are classes of timber too: only a category or a density tells."""
    kinds = [grades.kind_named(text) for text in texts]
    light = any(field == "density" and 250 < number.si < 900 for field, number in stated)
    return grades.UNKNOWN_CONCRETE not in kinds and (grades.TIMBER in kinds or light)


def _graded(
    default: Material, texts: tuple[str, ...], hints: tuple[str, ...]
) -> tuple[Material | None, str]:
    """The first grade of this kind that is named, and the text. A hint is not kept as a name."""
    if default.kind not in _STRUCTURAL:
        return None, ""
    for text in texts + hints:
        found = grades.material_named(text) if text in texts else None
        if found is None or found.kind is not default.kind:
            found = grades.grade_within(text, default.kind)
        if found is not None:
            return found, text
    return None, ""


def _contradicted(material: Material, named: list[Material]) -> tuple[Note, ...]:
    """A steel that is taken as stronger than one of its names says cannot pass unquestioned."""
    weaker = [other for other in named if material.fy and other.fy and material.fy > 1.1 * other.fy]
    return tuple(doubts.contradicted(material, other) for other in weaker[:1])


def _main(each: list[Found], looks_like_steel: bool) -> Found:
    """Of several materials, the one that carries the load."""
    order = _STRUCTURAL if looks_like_steel else _STRUCTURAL[::-1]
    ranks = {kind: rank for rank, kind in enumerate((*order, MaterialKind.OTHER))}
    material, notes = min(each, key=lambda found: (ranks.get(found[0].kind, 3), found[0].fy or 0))
    if not looks_like_steel and material.kind is MaterialKind.STEEL:
        others = [other.name for other, _ in each if other.kind is MaterialKind.OTHER]
        if others:
            notes += (doubts.partly_steel(material, others[0]),)
    return material, notes
