"""Bodies that only weigh, by their volume and the box round them."""

from dataclasses import replace

import numpy as np
import shapely

from calc_core.arrays import Floats, vector
from calc_core.framing.floor_questions import weight_of_bodies
from calc_core.model.material import MaterialKind
from calc_core.model.structure import Weight
from calc_core.sections.catalogue import Catalogue
from ifc_adapters.reading.curves import DAMAGED
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.physical.bodies import FARTHEST, Bodies, parts_of
from ifc_adapters.reading.physical.meshes import Mesh, Meshes
from ifc_adapters.reading.physical.slices import cut
from ifc_adapters.reading.profiles import ProfileReader
from ifc_adapters.reading.units import Entity

_CUTS = (np.arange(7) + 0.5) / 7 + 1.3e-5
_COMPACT = 1.0  # m of breadth in plan, under which a body's shape there does not matter
_FILLED = 0.95  # of its box in plan


class WeightReader:
    def __init__(
        self, model: IfcModel, profiles: ProfileReader, bodies: Bodies, meshes: Meshes
    ) -> None:
        self._model, self._profiles, self._bodies, self._meshes = model, profiles, bodies, meshes

    def box(self, product: Entity) -> tuple[Floats, Floats] | None:
        """The centre, and half of each side from the longest down. None with no readable body."""
        try:
            return _box(np.vstack([mesh.points for mesh in self._placed(product)]))
        except DAMAGED:
            return None

    def read(self, product: Entity, force: float | None = None) -> Weight | None:
        """With no ``force``, it weighs what its solids do. That is a guess of all but an assembly
        of known material, since pipes and tanks are drawn solid.
        """
        if (box := self.box(product)) is None:
            return None
        centre, (first, second, third) = vector(box[0]), map(vector, box[1])
        weight = Weight(self._model.identity(product), centre, (first, second, third), force or 0.0)
        weight = replace(weight, footprint=self._footprint(product, *box))
        if force is not None:
            return weight
        material, _ = self._profiles.material(product)
        try:
            volume = sum(map(_volume, self._placed(product)))
        except DAMAGED:
            volume = 8 * abs(float(np.linalg.det(box[1])))
        sure = product.is_a("IfcElementAssembly") and material.kind is not MaterialKind.UNKNOWN
        guesses = () if sure else (weight_of_bodies(),)
        return replace(weight, force=volume * material.unit_weight, guesses=guesses)

    def _footprint(self, product: Entity, centre: Floats, halves: Floats) -> bytes | None:
        """What level cuts show of an upright body, such as an L of screed or a ring of railing."""
        _, breadth, length = np.sort(2 * np.linalg.norm(halves[:, :2], axis=1))
        if breadth < _COMPACT or np.count_nonzero(np.abs(halves[:, 2]) > 1e-4) > 1:
            return None
        heights = centre[2] + (2 * _CUTS - 1) * np.abs(halves[:, 2]).max()
        try:
            meshes = self._placed(product)
            plan = shapely.union_all([cut(meshes, np.eye(3), z) for z in heights])
        except (*DAMAGED, shapely.errors.GEOSException):
            return None
        return bytes(plan.wkb) if 0 < plan.area < _FILLED * breadth * length else None

    def _placed(self, product: Entity) -> list[Mesh]:
        solids = self._bodies.solids(product) or self._bodies.gathered(parts_of(product), product)
        matrix = self._model.placement(product)
        return [self._meshes.of(solid).moved(matrix) for solid in solids]


def weight_reader(model: IfcModel, catalogue: Catalogue) -> WeightReader:
    profiles = ProfileReader(model, catalogue)
    return WeightReader(model, profiles, Bodies(model), Meshes(model, profiles))


def _box(points: Floats) -> tuple[Floats, Floats]:
    """Along the points' own axes, or upright if that makes it no larger."""
    if not np.abs(points).max() < FARTHEST:
        raise ValueError
    offsets, level = points - points.mean(axis=0), np.eye(3)
    level[:2, :2] = np.linalg.eigh(offsets[:, :2].T @ offsets[:, :2])[1].T
    options = (np.eye(3), level, np.linalg.eigh(offsets.T @ offsets)[1].T)
    axes = min(options, key=lambda axes: round(np.prod(np.ptp(offsets @ axes.T, axis=0) + 1e-3), 7))
    low, high = (points @ axes.T).min(axis=0), (points @ axes.T).max(axis=0)
    halves = np.maximum(high - low, 1e-6)[:, None] * axes / 2
    return (low + high) / 2 @ axes, halves[np.argsort(low - high, kind="stable")]


def _volume(mesh: Mesh) -> float:
    """From cuts along its length, since faces may turn either way."""
    centre, halves = _box(mesh.points)
    lengths = np.linalg.norm(halves, axis=1)
    axes = (halves / lengths[:, None])[::-1]
    stations = centre @ axes[2] + (2 * _CUTS - 1) * lengths[0]
    return float(np.mean([cut([mesh], axes, at).area for at in stations]) * 2 * lengths[0])
