"""Curve members: their lines, axes, sections and materials, before they are joined."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from calc_core.arrays import ZERO, Floats, Vector
from calc_core.framing.frame_questions import left_out, section_of, simplified
from calc_core.framing.varying import tapering
from calc_core.messages import Note, say
from calc_core.model.material import Material, MaterialKind
from calc_core.model.member import PINNED, RIGID, Identity, Joint, Member, Stiffness
from calc_core.model.parts import Part
from calc_core.model.section import Section
from calc_core.model.structure import Ignored
from ifc_adapters.reading.analytical.geometry import (
    Edge,
    Geometry,
    gives_roll,
    member_axes,
)
from ifc_adapters.reading.analytical.questions import not_analysed
from ifc_adapters.reading.analytical.scope import Scope
from ifc_adapters.reading.units import Entity

if TYPE_CHECKING:
    from ifc_adapters.reading.profiles import Placed, ProfileReader

_TENSION_ONLY = ("TENSION_MEMBER", "CABLE")
_PIN_JOINED = ("PIN_JOINED_MEMBER", "COMPRESSION_MEMBER", *_TENSION_ONLY)
_UPRIGHT = 0.87  # a cosine
_CENTRED = (None, 0, 5, 10)  # cardinal points


@dataclass(slots=True)
class Bar:
    """A member in the making. Its ``start`` is the file's end if it is ``reversed``."""

    identity: Identity
    start: Vector
    end: Vector
    length: float
    source_axes: Floats  # rows x, y and z as the file has them, for its loads and releases
    up: Vector
    section: Section | None
    material: Material
    reversed: bool = False
    tension_only: bool = False
    ends: list[Stiffness] = field(default_factory=lambda: [RIGID, RIGID])
    joints: list[Joint] = field(default_factory=list)
    guesses: list[Note] = field(default_factory=list)
    unchecked: Note | None = None
    excluded: Note | None = None
    far_section: Section | None = None  # at the file's end, if it tapers to that
    tilt: float = 0.0  # how far along it a stated eccentricity may have shifted its end nodes
    in_use: bool = True  # it has a line, and belongs to the model that is analysed

    def project(self, point: Vector) -> tuple[float, float]:
        """A point's distance along the axis from the start, and its distance from the axis."""
        (ax, ay, az), (bx, by, bz), (x, y, z) = self.start, self.end, point
        along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay) + (z - az) * (bz - az)) / self.length
        return along, math.sqrt(max(math.dist(point, self.start) ** 2 - along**2, 0.0))

    def axes(self) -> Floats:
        x = self.source_axes[0] * (-1 if self.reversed else 1)
        return np.array([x, np.cross(self.up, x), self.up])

    def member(self) -> Member:
        return Member(
            self.identity,
            self.start,
            self.end,
            self.up,
            self.section,
            self.material,
            joints=tuple(sorted(self.joints, key=lambda joint: joint.at)),
            ends=(self.ends[0], self.ends[1]),
            tension_only=self.tension_only,
            tension_only_stated=self.tension_only,
            guesses=tuple(dict.fromkeys(self.guesses)),
            unchecked=self.unchecked,
            excluded=self.excluded,
            parts=self.taper(),
        )

    def taper(self) -> tuple[Part, ...]:
        if self.section is None or self.far_section is None or self.section == self.far_section:
            return ()
        first, last = (self.section, self.far_section)[:: -1 if self.reversed else 1]
        return tuple(tapering(Part(0.0, math.dist(self.start, self.end), first, last)))


class Bars:
    """Every curve member of the user's, as a bar or else in ``ignored``."""

    def __init__(self, scope: Scope, geometry: Geometry, profiles: "ProfileReader") -> None:
        self._scope, self._model, self._profiles = scope, scope.model, profiles
        self._elements = {m: e for e, members in self._model.links.items() for m in members}
        self.ignored: list[Ignored] = []
        self.guesses: list[Note] = []
        self.assumptions: list[Note] = []
        self.parts: dict[int, list[int]] = {}  # of a varying member, by step id
        entities = [e for e in scope.of_type("IfcStructuralCurveMember") if not self._is_whole(e)]
        edges = [geometry.member_edge(entity) for entity in entities]
        axes, stated = source_axes(scope, geometry, entities, edges)
        self.all = [self._bar(*each) for each in zip(entities, edges, axes, stated, strict=True)]
        self.index = {bar.identity.step_id: i for i, bar in enumerate(self.all)}
        self._set_aside_variants()
        self._note_cardinal_points()

    def _is_whole(self, entity: Entity) -> bool:
        """Whether it is a varying member that its parts stand for."""
        if entity.is_a() != "IfcStructuralCurveMemberVarying":
            return False
        parts = [part.id() for rel in entity.IsDecomposedBy for part in rel.RelatedObjects]
        if parts:
            self.parts[entity.id()] = parts
            reason = say("It is verified as the members that it is made of.")
            self.ignored.append(Ignored(self._model.identity(entity), reason, tuple(parts)))
        return bool(parts)

    def _bar(self, entity: Entity, edge: Edge | None, axes: Floats, roll_stated: bool) -> Bar:
        placed, material, notes = self._made_of(entity)
        start, end = (edge.start, edge.end) if edge else (ZERO, ZERO)
        section = placed.section if placed else None
        (u, v), (_, y, z) = placed.z_axis if placed else (0.0, 1.0), axes.tolist()
        up = (u * y[0] + v * z[0], u * y[1] + v * z[1], u * y[2] + v * z[2])
        identity, length = self._model.identity(entity), math.dist(start, end)
        bar = Bar(identity, start, end, length, axes, up, section, material, guesses=notes)
        if placed is not None and placed.mirrored:
            bar.start, bar.end, bar.reversed = end, start, True
        if edge is None:
            bar.in_use = False
            bar.excluded = left_out(say("The member has no edge, or one of no length."))
            return bar
        if section is None:
            bar.excluded = section_of(say("The model gives the member no section."))
        elif (
            not roll_stated
            and abs(axes[0, 2]) > 0.9999
            and section.i_major > 1.01 * section.i_minor
        ):
            bar.guesses.append(
                simplified("roll", say("The column has no Axis: its web was taken along X."))
            )
        if not edge.straight:
            bar.unchecked = Note(say("The member is curved. It was analysed as its chord."))
            bar.guesses.append(
                simplified("curve", say("Curved members were analysed as their chords."))
            )
        self._set_behaviour(bar, entity)
        return bar

    def _made_of(self, entity: Entity) -> tuple["Placed | None", Material, list[Note]]:
        """What the member lacks is taken from the physical element that it is linked to."""
        placed = self._placed(entity)
        material, notes = self._profiles.material(entity)
        if entity.id() in self._elements:
            element = self._model.file.by_id(self._elements[entity.id()])
            placed = placed or self._placed(element)
            if material.kind is MaterialKind.UNKNOWN:
                material, notes = self._profiles.material(element)
        return placed, material, [*(placed.notes if placed else ()), *notes]

    def _placed(self, product: Entity) -> "Placed | None":
        return self._profiles.associated(product) or self._profiles.from_name(product)

    def _set_behaviour(self, bar: Bar, entity: Entity) -> None:
        kind = entity.get_argument(7)
        bar.tension_only = kind in _TENSION_ONLY
        if kind in _PIN_JOINED:
            bar.ends = [PINNED, PINNED]
        if kind == "CABLE":
            bar.guesses.append(
                simplified(
                    "cable", say("The cable was taken as a straight tie: no sag, no prestress.")
                )
            )
        if kind == "COMPRESSION_MEMBER":
            bar.guesses.append(
                simplified(
                    "connection", say("Compression-only members were let carry tension too.")
                )
            )
        usage = self._scope.profile_usages.get(entity.id())
        stands = abs(bar.source_axes[0, 2]) > _UPRIGHT
        if stands and usage is not None and usage.get_argument(1) not in _CENTRED:
            text = say("The column is inserted off its centre, and was analysed on its line.")
            bar.guesses.append(simplified("eccentricity", text))
        is_tapered = usage is not None and usage.is_a() == "IfcMaterialProfileSetUsageTapering"
        if is_tapered and bar.material.kind is MaterialKind.STEEL:
            bar.far_section = self._far_section(entity, usage)
        followed = bar.taper() or (bar.section is not None and bar.far_section == bar.section)
        if not followed and (is_tapered or entity.is_a() == "IfcStructuralCurveMemberVarying"):
            text = say("The member's section varies. It was analysed with that of its start.")
            bar.unchecked = section_of(text)

    def _far_section(self, entity: Entity, usage: Entity | None) -> Section | None:
        """That of a taper's end, if it is one profile and lies the way that the start's does."""
        ends = getattr(usage and usage.ForProfileEndSet, "MaterialProfiles", None) or []
        far = self._profiles.from_profile(ends[0].Profile, entity) if len(ends) == 1 else None
        near = self._placed(entity)  # last, since the reader remembers a product's section
        if far is None or near is None or far.notes or far.mirrored != near.mirrored:
            return None
        return far.section if math.dist(far.z_axis, near.z_axis) < 1e-3 else None

    def _set_aside_variants(self) -> None:
        """A model that mostly repeats a larger one is a variant of it, and must not be added."""
        models = self._scope.analysis_models
        lines: dict[frozenset[tuple[float, ...]], int] = {}
        for model in models if len(models) > 1 else ():
            ids = [child.id() for child, _ in self._scope.children[model.id()]]
            bars = [self.all[self.index[i]] for i in ids if i in self.index]
            own = {
                frozenset(tuple(np.round(p, 2)) for p in (bar.start, bar.end)): bar.identity.step_id
                for bar in bars
                if bar.in_use
            }
            repeats = sum(lines.get(line, step_id) != step_id for line, step_id in own.items())
            if 2 * repeats < len(own) or not repeats:
                lines = own | lines
                continue
            text = say(
                "The analysis model {name!r} repeats a larger one, and was not analysed.",
                name=model.Name or "",
            )
            self.guesses.append(not_analysed("variant_models", text))
            kept = {
                c.id()
                for m in models[: models.index(model)]
                for c, _ in self._scope.children[m.id()]
            }
            self._scope.set_aside.update(set(ids) - kept)
            for bar in bars:
                if bar.identity.step_id not in kept:
                    bar.in_use, bar.excluded = False, Note(text)

    def _note_cardinal_points(self) -> None:
        usages = (u for i, u in self._scope.profile_usages.items() if i in self.index)
        if count := sum(usage.get_argument(1) not in _CENTRED for usage in usages):
            text = say(
                "{count} {count:member has|members have} an insertion point off {count:its "
                "centre. It was|their centre. They were} analysed with {count:its centroid on "
                "its line|their centroids on their lines}.",
                count=count,
            )
            self.assumptions.append(Note(text))


def source_axes(
    scope: Scope, geometry: Geometry, entities: list[Entity], edges: list[Edge | None]
) -> tuple[Floats, list[bool]]:
    """Each curve member's local axes as the file has them, and whether it states their roll."""
    directions = np.array([np.subtract(e.end, e.start) if e else (1, 0, 0) for e in edges], float)
    directions = (
        directions.reshape(-1, 3) / np.linalg.norm(directions.reshape(-1, 3), axis=1)[:, None]
    )
    towards, angles = np.zeros_like(directions), np.zeros(len(entities))
    for index, entity in enumerate(entities):
        orientation = scope.orientation(entity)
        if orientation is not None and orientation.is_a() == "IfcDirection":
            x, y, z = (*orientation.get_argument(0), 0.0)[:3]
            towards[index] = geometry.placed(entity, [(x, y, z)], w=0.0)[0]
        elif orientation is not None:
            angles[index] = orientation.get_argument(0) * scope.model.units.angle
    stated = gives_roll(directions, towards)
    for index in np.flatnonzero(~stated).tolist():
        own = scope.model.placement(entities[index])[:3, :3].T
        is_local = own[0] @ directions[index] > 0.9999  # as IFC2X3 may place a member
        is_upright = abs(directions[index, 2]) > 0.9999
        towards[index] = own[2] if is_local else own[0] * is_upright
        stated[index] = is_local or scope.orientation(entities[index]) is not None
    x, y, z = member_axes(directions, towards).transpose(1, 0, 2)
    cos, sin = np.cos(angles)[:, None], np.sin(angles)[:, None]
    return np.stack([x, cos * y + sin * z, cos * z - sin * y], axis=1), stated.tolist()
