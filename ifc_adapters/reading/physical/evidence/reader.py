"""Adds to a structure the measurements of the bodies that it was read from."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np
from shapely.errors import GEOSException

from calc_core.arrays import vector
from calc_core.geometry.panels import normal_of
from calc_core.model.body import Body
from calc_core.model.evidence import Evidence, Sort, Thing
from calc_core.model.material import MaterialKind
from calc_core.model.member import Identity, Member
from calc_core.model.structure import Ignored, PanelKind, Structure
from calc_core.questions import question_of
from ifc_adapters.reading.curves import DAMAGED
from ifc_adapters.reading.mappings import Solid
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.physical.bodies import Bodies, parts_of
from ifc_adapters.reading.physical.evidence.carving import carvings, key_of
from ifc_adapters.reading.physical.evidence.lengths import cut_lengths
from ifc_adapters.reading.physical.evidence.members import BodyMeasurer
from ifc_adapters.reading.physical.evidence.things import ThingMeasurer
from ifc_adapters.reading.physical.folds import axes_about
from ifc_adapters.reading.physical.meshes import Meshes
from ifc_adapters.reading.profiles import ProfileReader

_LONG = 1.5  # m: what is ignored and longer than this may yet be made a member


def with_evidence(
    structure: Structure, model: IfcModel, profiles: ProfileReader, bodies: Bodies, meshes: Meshes
) -> Structure:
    reader = _Reader(structure, model, profiles, bodies, meshes)
    with np.errstate(all="ignore"):
        members = tuple(map(reader.measured, structure.members))
        ignored = tuple(map(reader.measured_if_long, structure.ignored))
        things, volumes = tuple(reader.things()), dict(reader.slab_volumes())
    evidence = Evidence(things, reader.named, tuple(reader.damaged), volumes)
    return replace(structure, members=members, ignored=ignored, evidence=evidence)


class _Reader:
    def __init__(
        self,
        structure: Structure,
        model: IfcModel,
        profiles: ProfileReader,
        bodies: Bodies,
        meshes: Meshes,
    ) -> None:
        self._structure, self._model, self._bodies, self._meshes = structure, model, bodies, meshes
        self._members = BodyMeasurer(model, profiles, bodies, meshes)
        self._things = ThingMeasurer(model, profiles, bodies, meshes)
        self._parts: defaultdict[int, list[int]] = defaultdict(list)
        for item in structure.ignored:
            if len(item.verified_as) == 1:
                self._parts[item.verified_as[0]].append(item.identity.step_id)
        self._volumes: dict[Hashable, float] = {}
        self.named: Counter[Sort] = Counter()
        self.damaged: list[Identity] = []

    @contextmanager
    def _measuring(self, step_id: int) -> Iterator[None]:
        try:
            yield
        except (*DAMAGED, GEOSException):
            self.damaged.append(self._model.identity(self._model.file.by_id(step_id)))

    def measured(self, member: Member) -> Member:
        own = member.identity.step_id
        if not member.length:
            return member
        with self._measuring(own):
            products = [self._model.file.by_id(step_id) for step_id in (own, *self._parts[own])]
            body = self._members.measure(member, products)
            if body is not None and (chord := _on_its_chord(member, body)) is not None:
                member, body = chord, self._members.measure(chord, products)
            return replace(member, body=body)
        return member

    def measured_if_long(self, item: Ignored) -> Ignored:
        if item.member is None or item.member.length < _LONG:
            return item
        if item.member.material.kind not in (MaterialKind.STEEL, MaterialKind.CONCRETE):
            return item
        return replace(item, member=self.measured(item.member))

    def things(self) -> Iterator[Thing]:
        structure = self._structure
        known = (structure.members, structure.panels, structure.ignored, structure.weights)
        counted = {each.identity.step_id for group in known for each in group}
        asked = filter(None, map(question_of, structure.guesses))  # those that could not be read
        counted.update(each.step_id for question in asked for each in question.about)
        products = [p for p in self._model.by_type("IfcElement") if p.get_argument(6) is not None]
        drawn = {product.id() for product in products}
        for relation in self._model.by_type("IfcRelAggregates"):  # a whole and its parts count once
            whole, parts = relation.get_argument(4), relation.get_argument(5) or ()
            if whole is None or not whole.is_a("IfcElement"):
                continue
            if whole.id() in counted:
                counted.update(
                    p.id()
                    for p in parts
                    if whole.id() not in drawn or p.is_a("IfcBuildingElementPart")
                )
            elif any(part.id() in drawn for part in parts_of(whole)):
                counted.add(whole.id())
        for product in products:
            if product.id() in counted or (sort := self._things.sort_of(product)) is None:
                continue
            with self._measuring(product.id()):
                if self._things.is_light(product, sort):
                    self.named[sort] += 1
                elif (thing := self._things.measure(product, sort)) is not None:
                    yield thing

    def slab_volumes(self) -> Iterator[tuple[int, float]]:
        """Of the slabs that were read as one flat piece, by cuts parallel to it."""
        slabs = [panel for panel in self._structure.panels if panel.kind is PanelKind.SLAB]
        pieces = Counter(panel.identity.step_id for panel in slabs)
        for slab in slabs:
            if pieces[step_id := slab.identity.step_id] > 1 or slab.stair:
                continue
            with self._measuring(step_id):
                product, into = self._model.file.by_id(step_id), np.eye(4)
                into[:3, :3] = axes_about(normal_of(slab.outline))
                into[:3, 3] = -into[:3, :3] @ slab.outline[0]
                into = into @ self._model.placement(product)
                solids, openings = (
                    [Solid(solid.item, into @ solid.matrix) for solid in own]
                    for own in (self._bodies.solids(product), self._bodies.openings(product))
                )
                if solids:
                    yield step_id, self._volume(solids, openings)

    def _volume(self, solids: list[Solid], openings: list[Solid]) -> float:
        if len(solids) == 1 and not openings and solids[0].item.is_a() == "IfcExtrudedAreaSolid":
            return self._things.whole(solids[0]).volume
        if (key := (key_of(solids), key_of(openings))) not in self._volumes:
            lengths = cut_lengths(carvings(solids, openings, self._model, self._meshes))
            self._volumes[key] = sum(each.area * each.long for each in lengths)
        return self._volumes[key]


def _on_its_chord(member: Member, body: Body) -> Member | None:
    """A cranked member runs from the centroid of one end to that of the other."""
    first, last = body.stretches[0], body.stretches[-1]
    cuts = [cut for each in body.stretches for cut in (each.first, each.last)]
    areas = [cut.area for cut in cuts]
    if len(cuts) < 4 or member.unchecked or max(areas) > 1.03 * min(areas):
        return None
    axes = np.array([np.cross(body.up, body.axis), body.up, body.axis])
    local = np.array([(*first.first.centroid, first.start), (*last.last.centroid, last.end)])
    if np.abs(local[:, :2]).max() < 0.1 * first.first.depth:
        return None
    start, end = body.origin + local @ axes
    axis = (end - start) / np.linalg.norm(end - start)
    up = body.up - (axis @ body.up) * axis
    return replace(member, start=vector(start), end=vector(end), up=vector(up / np.linalg.norm(up)))
