"""Bodies whose class does not say what they do: assemblies, proxies and plates."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from calc_core.arrays import Floats
from calc_core.framing.candidates import decking, linking
from calc_core.framing.frame_questions import structural
from calc_core.geometry.panels import lies
from calc_core.model.member import Member
from calc_core.model.structure import Panel, Weight
from ifc_adapters.reading.curves import DAMAGED
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.physical.bodies import Bodies, parts_of
from ifc_adapters.reading.physical.members import MemberReader
from ifc_adapters.reading.physical.panels import PanelReader
from ifc_adapters.reading.physical.products import Products, is_load_bearing, is_slender
from ifc_adapters.reading.physical.weights import WeightReader
from ifc_adapters.reading.units import Entity

_MOST_SOLIDS = 6  # of a body that is one member
_NARROWEST_DECK, _SHORTEST_DECK, _THICKEST_DECK = 0.195, 0.595, 0.105  # m


class Unclassed:
    def __init__(
        self, model: IfcModel, products: Products, bodies: Bodies, weights: WeightReader
    ) -> None:
        self._model, self._products, self._bodies, self._weights = model, products, bodies, weights

    def members(
        self, reader: MemberReader, known: Sequence[Member]
    ) -> tuple[list[Member], list[Weight]]:
        """Assemblies that are drawn as one body, and slender proxies, as members or weights."""
        members, bars, others = [], [], []
        for product, halves in self._drawn("IfcElementAssembly", "IfcBuildingElementProxy"):
            length, depth, thickness = 2 * np.linalg.norm(halves, axis=1)
            proxy = product.is_a("IfcBuildingElementProxy")
            if proxy and not is_slender(length, thickness):
                continue
            simple = len(self._bodies.solids(product)) <= _MOST_SOLIDS
            member = reader.read(product) if simple else None
            if proxy and member and self._products.is_member(product, member):
                members.append(member.doubted(structural()))
            elif member is None or not self._products.is_bar(member, depth):
                if not proxy or is_slender(length, depth):
                    others.append(product)
            elif not proxy:
                members.append(member)
            else:
                others.append(product)
                if is_load_bearing(self._model, product) is not False:
                    bars.append(member)
        members += [bar.doubted(structural()) for bar in linking([*known, *members], bars)]
        taken = {member.identity.step_id for member in members}
        weights = (self._weights.read(each) for each in others if each.id() not in taken)
        return members, [weight for weight in weights if weight is not None]

    def decks(self, reader: PanelReader, members: Sequence[Member]) -> list[Panel]:
        """The plates and gratings that one walks on."""
        taken, plates = {member.identity.step_id for member in members}, []
        for product, halves in self._drawn("IfcPlate", "IfcBuildingElementProxy"):
            length, width, thickness = 2 * np.linalg.norm(halves, axis=1)
            flat = length > _SHORTEST_DECK and width > _NARROWEST_DECK
            flat = flat and thickness < min(_THICKEST_DECK, width / 3)
            whole = self._products.wholes.get(product.id())
            layer = whole is not None and any(map(whole.is_a, ("IfcSlab", "IfcBeam", "IfcColumn")))
            normal = np.abs(halves[2]) * 2 / thickness
            if flat and lies(normal) and not layer and product.id() not in taken:
                with suppress(*DAMAGED):
                    plates += reader.read(product)
        return decking(members, plates)

    def _drawn(self, *classes: str) -> Iterator[tuple[Entity, Floats]]:
        """Those with a body of their own and no parts that have one, with half of their box."""
        for product in self._model.by_type(*classes):
            if product.Representation is None or any(p.Representation for p in parts_of(product)):
                continue
            if self._products.is_infill(product):
                continue
            if (box := self._weights.box(product)) is not None:
                yield product, box[1]
