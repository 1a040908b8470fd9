"""Sections from IFC profiles, outlines and names, and the materials of products."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calc_core.arrays import Floats
from calc_core.framing.frame_questions import section_of
from calc_core.messages import Note, say
from calc_core.model.material import Material
from calc_core.model.section import Section, Shape
from calc_core.sections import doubts
from calc_core.sections.catalogue import Catalogue
from calc_core.sections.designations import Nominal, Recipe
from calc_core.sections.matching import confirmed
from calc_core.sections.plane import Region
from calc_core.sections.properties import stated_section
from calc_core.sections.recognition import Fit, recognise
from ifc_adapters.reading.labels import Labels, key_of
from ifc_adapters.reading.materials import MaterialReader
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.profile_outlines import has_area, profile_region, sound
from ifc_adapters.reading.properties import Measure
from ifc_adapters.reading.units import Entity

_SETTING = "members.section"
_SOLID = (Shape.RECTANGLE, Shape.CIRCLE)
_THICKEST_STEEL = 0.04  # a section with thicker walls may be of concrete or timber
_STATED = {
    "CrossSectionArea": "IfcAreaMeasure",
    "MomentOfInertiaY": "IfcMomentOfInertiaMeasure",
    "MomentOfInertiaZ": "IfcMomentOfInertiaMeasure",
    "TorsionalConstantX": "IfcMomentOfInertiaMeasure",
}


@dataclass(frozen=True, slots=True)
class Placed(Fit):
    """A section in its profile's plane, in metres, with what was guessed about it.

    The member runs along the profile's +Z, or along -Z if ``mirrored``.
    """

    notes: tuple[Note, ...] = ()


class ProfileReader:
    def __init__(self, model: IfcModel, catalogue: Catalogue) -> None:
        self._model, self._catalogue = model, catalogue
        self._labels = Labels(model)
        self._warnings: dict[Note, None] = {}
        self._regions: dict[Hashable, Region | None] = {}
        self._fits: dict[tuple[bytes, bool], Fit | None] = {}
        self._named: dict[tuple[Section, str, str], tuple[Section, tuple[Note, ...]]] = {}
        self._placed: dict[tuple[int, str], Placed | None] = {}
        self._sections: dict[int, Section] = {}

    @property
    def warnings(self) -> list[Note]:
        return list(self._warnings)

    def profile_of(self, product: Entity) -> Entity | None:
        """The profile that is associated with a product or its type."""
        return self._labels.profile(product)

    def associated(self, product: Entity) -> Placed | None:
        """The section of the profile, or of the set of profiles, that is associated with it."""
        if (profile := self.profile_of(product)) is None:
            return None
        if len(profiles := list(filter(None, self._labels.profile_set(product)))) < 2:
            return self.from_profile(profile, product)
        regions = list(map(self._region, profiles))
        parts = [region for region in regions if region is not None]
        whole = Region.together(parts)
        if len(parts) == len(regions) and (placed := self._from_region(whole, product, "")):
            return placed
        first = self.from_profile(profile, product)
        text = say("its profiles overlap or cannot be read, and only the first is used")
        return first and replace(first, notes=(*first.notes, section_of(text, taken=False)))

    def layers(self, product: Entity) -> list[Entity]:
        """The IfcMaterialLayers of a slab or wall."""
        return self._labels.layers(product)

    def material_of_layer(self, layer: Entity) -> Material:
        return self._materials.read_alone(layer.Material)

    def outline(self, profile: Entity) -> tuple[Sequence[Floats], Sequence[Floats]] | None:
        """A profile's outer rings and holes."""
        region = self._region(profile)
        return None if region is None else (region.outers, region.holes)

    def from_profile(self, profile: Entity, product: Entity) -> Placed | None:
        label = _profile_name(profile)
        region = self._region(profile)
        if region is not None:
            named = self._name_of(product, label)
            key = (profile.id(), named.name if named else "")
            if key not in self._placed:
                self._placed[key] = self._from_region(region, product, label)
            if placed := self._placed[key]:
                self._sections[product.id()] = placed.section
                return placed
        if isinstance(named := self._catalogue.named_in(label), Recipe):
            return self._centred(named.build(), product)
        return self._from_values(self._labels.values(profile), label, product)

    def from_outline(
        self, outer: Floats | Sequence[Floats], holes: Sequence[Floats], product: Entity
    ) -> Placed | None:
        """``outer`` is one ring of points, or several."""
        loops = [outer] if len(outer) and np.ndim(outer[0]) == 1 else outer
        solids, voids = (
            [np.asarray(ring, dtype=float) for ring in rings if len(ring) > 2]
            for rings in (loops, holes)
        )
        if not solids or not has_area(region := Region.of(solids, voids)):
            return None
        return self._from_region(region, product, "")

    def from_name(self, product: Entity) -> Placed | None:
        """For a product with no usable geometry."""
        properties = self._labels.profile_properties(product)
        if properties is not None:
            info = properties.get_info()
            label = info.get("ProfileName") or ""
            if isinstance(named := self._catalogue.named_in(label), Recipe):
                return self._centred(named.build(), product)
            values = {
                key_of(name): Measure.of(info[name], measure, self._model.units)
                for name, measure in _STATED.items()
                if isinstance(info.get(name), float)
            }
            if placed := self._from_values(values, label, product):
                return placed
        if not isinstance(named := self._name_of(product, ""), Recipe):
            return None
        note = section_of(
            say('its section is known only by the name "{name}"', name=named.name), named.name
        )
        return self._centred(named.build(), product, note)

    def material(self, product: Entity) -> tuple[Material, tuple[Note, ...]]:
        """Ask for the section first: a thin one makes a nameless material steel."""
        section = self._sections.get(product.id())
        thin = section is not None and (
            0 < (section.width if section.shape in _SOLID else section.web) <= _THICKEST_STEEL
            or self._is_steel_name(section.name)
        )
        return self._materials.read(product, looks_like_steel=thin)

    @cached_property
    def _materials(self) -> MaterialReader:
        return MaterialReader(self._model, self._labels, self._warnings.setdefault)

    def _is_steel_name(self, name: str) -> bool:
        named = self._catalogue.named_in(name)
        return isinstance(named, Nominal) or bool(named and named.family)

    def _region(self, profile: Entity) -> Region | None:
        if profile.id() not in self._regions:
            key = _parameters(profile) or profile.id()
            if key not in self._regions:
                self._regions[key] = profile_region(profile, self._model.units)
            self._regions[profile.id()] = self._regions[key]
        return self._regions[profile.id()]

    def _name_of(self, product: Entity, label: str) -> Recipe | Nominal | None:
        others = map(self._catalogue.named_in, self._labels.section_texts(product))
        return self._catalogue.named_in(label) or next(filter(None, others), None)

    def _from_region(self, region: Region, product: Entity, label: str) -> Placed | None:
        named = self._name_of(product, label)
        known_round = isinstance(named, Recipe) and "diameter" in named.sizes
        origin = region.starts[0]
        key = (np.rint((region.starts - origin) * 1e7).astype(np.int64).tobytes(), known_round)
        if key not in self._fits:
            self._fits[key] = _fit(region.mapped(np.eye(2), -origin), known_round)
        if (fit := self._fits[key]) is None:
            return None
        naming = (fit.section, label, named.name if named else "")
        if naming not in self._named:
            self._named[naming] = self._reconciled(fit.section, named, label)
        section, notes = self._named[naming]
        self._sections[product.id()] = section
        (x, y), (x0, y0, x1, y1) = origin.tolist(), fit.bounds
        centroid = (fit.centroid[0] + x, fit.centroid[1] + y)
        bounds = (x0 + x, y0 + y, x1 + x, y1 + y)
        return Placed(section, centroid, fit.y_axis, fit.z_axis, bounds, notes)

    def _reconciled(
        self, drawn: Section, named: Recipe | Nominal | None, label: str
    ) -> tuple[Section, tuple[Note, ...]]:
        if named is None:
            section = replace(drawn, name=label or drawn.name)
            return section, doubts.unsure_fabrication(section, named=False)
        if listed := confirmed(drawn, named):
            return listed, doubts.unsure_fabrication(listed, named=True)
        text = say(
            'The section named "{name}" is drawn as {drawn}. The geometry is used.',
            name=named.name,
            drawn=drawn.name,
        )
        self._warnings.setdefault(Note(text, _SETTING))
        return drawn, doubts.misnamed(drawn, named)

    def _from_values(
        self, values: Mapping[str, object], label: str, product: Entity
    ) -> Placed | None:
        stated = [values.get(key_of(name)) for name in _STATED]
        area, i_y, i_z, j = (float(v) if isinstance(v, float) and v > 0 else 0.0 for v in stated)
        # No outline has less than a circle's polar moment, nor 10,000 times it: a unit is wrong.
        if not (area and i_y and i_z and 0.15 < (i_y + i_z) / area**2 < 1500):
            return None
        name = label or say("Stated properties")
        section = stated_section(name=name, area=area, i_major=i_y, i_minor=i_z, j=j)
        return self._centred(section, product)

    def _centred(self, section: Section, product: Entity, *notes: Note) -> Placed:
        """A section with no outline of its own, with its centroid at the origin."""
        self._sections[product.id()] = section
        y, z = section.centroid
        width = 2 * y if section.shape in (Shape.Z, Shape.DOUBLE_ANGLE) else section.width
        bounds = (-y, -z, max(width, section.bottom_width) - y, section.depth - z)
        return Placed(section, (0.0, 0.0), (1.0, 0.0), (0.0, 1.0), bounds, notes)


def _fit(region: Region, known_round: bool) -> Fit | None:
    joined = sound(region)
    if joined is None or region.size.max() >= 100:
        return None
    fit = recognise(joined, known_round=known_round)
    if fit.section.shape in (Shape.TEE, Shape.OTHER) and len(region.outers) == 2:
        pair = recognise(region)  # two angles that touch are not a tee
        return pair if pair.section.shape is Shape.DOUBLE_ANGLE else fit
    return fit


def _profile_name(profile: Entity) -> str:
    name = profile.get_argument(1)
    if not name and profile.is_a("IfcDerivedProfileDef") and profile.ParentProfile:
        name = profile.ParentProfile.get_argument(1)
    return name.strip() if isinstance(name, str) else ""


def _parameters(profile: Entity) -> Hashable | None:
    """What makes two parametric profiles the same: exporters repeat one for every member."""
    if not profile.is_a("IfcParameterizedProfileDef"):
        return None
    position = profile.get_argument(2)
    parts = () if position is None else (position.get_argument(0), position.get_argument(1))
    return (
        profile.is_a(),
        *(None if part is None else part.get_argument(0) for part in parts),
        *(profile.get_argument(k) for k in range(3, len(profile))),
    )
