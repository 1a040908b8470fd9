"""Loads and stiffnesses in SI, with a record of the units that had to be inferred."""

import math

import numpy as np

from calc_core.arrays import Floats, Vector
from calc_core.messages import InputError, Note, say
from calc_core.model.member import Stiffness
from ifc_adapters.reading.analytical.questions import force_unit
from ifc_adapters.reading.units import Entity, Units

_AS_GOOD_AS_RIGID = 1e12  # N/m or N·m/rad: exporters write 1e10 kN/m for a fixed support
_SPRING_MEASURES = {
    "IfcBoundaryEdgeCondition": (
        "IfcModulusOfLinearSubgradeReactionMeasure",
        "IfcModulusOfRotationalSubgradeReactionMeasure",
    ),
    "IfcBoundaryFaceCondition": ("IfcModulusOfSubgradeReactionMeasure",) * 2,
}
_NODE_MEASURES = ("IfcLinearStiffnessMeasure", "IfcRotationalStiffnessMeasure")
_LOAD_MEASURES = {
    "IfcStructuralLoadSingleForce": ("IfcForceMeasure", "IfcTorqueMeasure"),
    "IfcStructuralLoadSingleForceWarping": ("IfcForceMeasure", "IfcTorqueMeasure"),
    "IfcStructuralLoadLinearForce": ("IfcLinearForceMeasure", "IfcLinearMomentMeasure"),
    "IfcStructuralLoadPlanarForce": ("IfcPlanarForceMeasure",),
}


class Quantities:
    def __init__(self, units: Units) -> None:
        self._units = units
        self._used: set[str] = set()
        self._springs: dict[int, list[float | None]] = {}
        self._loads: dict[int, tuple[Vector, Vector]] = {}

    def support(self, condition: Entity) -> Stiffness:
        """A direction that is left out is free."""
        return as_stiffness([value or 0.0 for value in self._stated(condition)])

    def release(self, condition: Entity) -> Stiffness:
        """A direction that is left out is held, but for bending where only holds are listed."""
        stated = self._stated(condition)
        only_holds = {value for value in stated if value is not None} == {math.inf}
        unset = [math.inf] * 4 + [0.0 if only_holds else math.inf] * 2
        return as_stiffness([u if s is None else s for s, u in zip(stated, unset, strict=True)])

    def load(self, load: Entity) -> tuple[Vector, Vector]:
        """The force and the moment of a single, linear or planar force."""
        if load.id() not in self._loads:
            values = [0.0] * 6
            for part, measure in enumerate(_LOAD_MEASURES[load.is_a()]):
                for index in range(3 * part, 3 * part + 3):
                    values[index] = self.si(_number(load, index + 1), measure)
            x, y, z, about_x, about_y, about_z = values
            self._loads[load.id()] = ((x, y, z), (about_x, about_y, about_z))
        return self._loads[load.id()]

    def si(self, value: float, measure: str) -> float:
        if not value:
            return 0.0
        self._used.add(measure)
        return value * self._units.factor(measure)

    def guesses(self) -> list[Note]:
        """A unit made of a declared force unit and the metre can be read in only one way."""
        units = self._units
        inferred = [m for m in self._used if not units.declared(m) and "Temperature" not in m]
        if not inferred or units.force_is_set:
            return []
        if units.declared("IfcForceMeasure") and units.length == 1.0:
            return []
        text = say(
            "The model does not declare the units of all its loads and springs. They were read "
            "with forces in units of {force:g} N and lengths in units of {length:g} m.",
            force=units.factor("IfcForceMeasure"),
            length=units.length,
        )
        return [force_unit(text, units.factor("IfcForceMeasure"))]

    def _stated(self, condition: Entity) -> list[float | None]:
        if condition.id() not in self._springs:
            measures = _SPRING_MEASURES.get(condition.is_a(), _NODE_MEASURES)
            values = [*tuple(condition)[1:7], None, None, None][:6]
            self._springs[condition.id()] = [
                self._spring(value, measures[index // 3]) for index, value in enumerate(values)
            ]
        return self._springs[condition.id()]

    def _spring(self, value: Entity, measure: str) -> float | None:
        if hasattr(value, "get_argument"):
            value = value.get_argument(0)
        if isinstance(value, bool):
            return math.inf if value else 0.0
        if not isinstance(value, int | float):
            return None
        if value < 0 or value * self._units.factor(measure) >= _AS_GOOD_AS_RIGID:  # IFC2X3's -1
            return math.inf
        return self.si(value, measure)


def _number(load: Entity, index: int) -> float:
    value = load.get_argument(index) or 0.0
    if hasattr(value, "get_argument"):
        value = value.get_argument(0)
    if not isinstance(value, int | float):
        raise InputError(
            say("The model is damaged: a value of the load #{id} is not a number.", id=load.id())
        )
    return float(value)


def as_stiffness(values: list[float]) -> Stiffness:
    x, y, z, about_x, about_y, about_z = values
    return (x, y, z, about_x, about_y, about_z)


def turned(stiffness: Stiffness, axes: Floats) -> Stiffness | None:
    """Springs given along the rows of ``axes``, in the outer system; None if they couple there."""
    result: list[float] = []
    for springs in (stiffness[:3], stiffness[3:]):
        for shares in np.abs(axes.T).tolist():
            involved = {k for k, share in zip(springs, shares, strict=True) if share > 1e-3}
            if len(involved) > 1:
                return None
            result += involved
    return as_stiffness(result)
