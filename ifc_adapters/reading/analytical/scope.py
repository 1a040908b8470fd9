"""Which structural entities are the user's, and how they are grouped."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from calc_core.arrays import Floats, Vector, vector
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.units import Entity

DERIVED = "Esteio derived model"
"""The ObjectType of an analysis model that Esteio wrote."""


class Scope:
    def __init__(self, model: IfcModel) -> None:
        self.model = model
        self._is_2x3 = model.file.schema == "IFC2X3"
        self.children = _children(model)
        self.derived = derived_ids(model)
        self._of_type: dict[tuple[str, ...], list[Entity]] = {}
        self._in_world: dict[tuple[Vector, int], Vector] = {}
        self.set_aside: set[int] = set()  # items of a model that only repeats another

    def of_type(self, *classes: str) -> list[Entity]:
        """The user's entities of these classes."""
        unwanted = self.derived | self.set_aside
        if classes not in self._of_type:
            self._of_type[classes] = self.model.by_type(*classes)
        return [entity for entity in self._of_type[classes] if entity.id() not in unwanted]

    def orientation(self, member: Entity) -> Entity | None:
        """The direction of a curve member's local z, or in IFC2X3 perhaps an angle of roll."""
        return self._orientations.get(member.id()) if self._is_2x3 else member.get_argument(8)

    @cached_property
    def profile_usages(self) -> dict[int, Entity]:
        return {
            product.id(): usage
            for relation in self.model.by_type("IfcRelAssociatesMaterial")
            if (usage := relation.get_argument(5)) is not None
            and usage.is_a("IfcMaterialProfileSetUsage")
            for product in relation.get_argument(4) or ()
        }

    @cached_property
    def analysis_models(self) -> list[Entity]:
        """Those that hold something, the largest first."""
        models = [m for m in self.of_type("IfcStructuralAnalysisModel") if self.children[m.id()]]
        return sorted(models, key=lambda model: -len(self.children[model.id()]))

    @cached_property
    def targets(self) -> dict[int, list[Entity]]:
        """What each action or reaction acts on: one item, if the file is valid."""
        targets: dict[int, list[Entity]] = {}
        for relation in self.model.by_type("IfcRelConnectsStructuralActivity"):
            item, activity = relation.get_argument(4), relation.get_argument(5)
            if item is not None and activity is not None:
                targets.setdefault(activity.id(), []).append(item)
        for items in targets.values():
            if len(items) > 1:
                items[:] = {item.id(): item for item in items}.values()
        return targets

    def global_axes(self, item_id: int) -> Floats:
        """Rows X, Y and Z of the system that is "global" for loads on this item."""
        axes = self._shared_axes.get(item_id)
        return self._common_axes if axes is None else axes

    def from_global(self, components: Vector, item_id: int) -> Vector:
        """The components of such a load, in world axes."""
        axes = self.global_axes(item_id)
        if (key := (components, id(axes))) not in self._in_world:
            self._in_world[key] = vector(np.dot(components, axes))
        return self._in_world[key]

    @cached_property
    def _orientations(self) -> dict[int, Entity]:
        return {
            member.id(): relation.get_argument(7)
            for relation in self.model.by_type("IfcRelAssociatesProfileProperties")
            for member in relation.get_argument(4) or ()
        }

    @cached_property
    def _shared_axes(self) -> dict[int, Floats]:
        shared: dict[int, Floats] = {}
        for model in reversed(self.analysis_models):
            if not self._is_2x3 and model.SharedPlacement:
                axes = self.model.placement(model.SharedPlacement)[:3, :3].T
                shared |= dict.fromkeys((c.id() for c, _ in self.children[model.id()]), axes)
        return shared

    @cached_property
    def _common_axes(self) -> Floats:
        """Without a SharedPlacement: the upright placement that all members share, if any."""
        members = self.of_type("IfcStructuralMember")
        if self._is_2x3:  # where a member's placement may be its own axes
            members += [
                n for n in self.of_type("IfcStructuralConnection") if n.get_argument(7) is None
            ][:1]
        axes = np.array([self.model.placement(member)[:3, :3].T for member in members])
        if len(axes) < 2 or not np.allclose(axes, axes[0]) or axes[0, 2, 2] < 0.9999:
            return np.eye(3)
        return np.asarray(axes[0])


def _children(model: IfcModel) -> dict[int, list[tuple[Entity, float]]]:
    """What each group holds, with the factors."""
    children: dict[int, list[tuple[Entity, float]]] = defaultdict(list)
    for relation in model.by_type("IfcRelAssignsToGroup"):
        if (group := relation.get_argument(6)) is not None:
            by_factor = relation.is_a("IfcRelAssignsToGroupByFactor")
            factor = relation.get_argument(7) if by_factor else None
            children[group.id()] += [
                (child, 1.0 if factor is None else factor)
                for child in relation.get_argument(4) or ()
            ]
    return children


def derived_ids(model: IfcModel) -> set[int]:
    """Our analysis models, with their items, load groups, results and activities."""
    pending = [m for m in model.by_type("IfcStructuralAnalysisModel") if m.ObjectType == DERIVED]
    children = _children(model) if pending else {}
    for ours in list(pending):
        results = ours.HasResults or ()
        pending += [*(ours.LoadedBy or ()), *results, *(r.ResultForLoadGroup for r in results)]
    found: set[int] = set()
    while pending:
        entity = pending.pop()
        if entity is not None and entity.id() not in found:
            found.add(entity.id())
            pending += [child for child, _ in children.get(entity.id(), ())]
    return found
