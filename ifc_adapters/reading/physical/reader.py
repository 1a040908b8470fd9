"""The members and panels of a physical model, not yet joined."""

from collections.abc import Sequence
from dataclasses import replace

from calc_core.framing.blocks import as_plank, with_blocks_as_panels
from calc_core.framing.corbels import with_seats
from calc_core.framing.federating import combined, within
from calc_core.framing.fittings import without_fittings
from calc_core.framing.floor_questions import unread_panels
from calc_core.framing.plates import with_decks_as_slabs
from calc_core.framing.studs import with_drawn_studs
from calc_core.framing.twins import with_double_angles, without_copies
from calc_core.messages import Note, say
from calc_core.model.member import Member
from calc_core.model.section import Shape
from calc_core.model.structure import Ignored, Panel, Structure
from ifc_adapters.reading.curves import DAMAGED
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.physical.bodies import Bodies, parts_of
from ifc_adapters.reading.physical.built_up import BuiltUp
from ifc_adapters.reading.physical.evidence.reader import with_evidence
from ifc_adapters.reading.physical.fasteners import FastenerReader
from ifc_adapters.reading.physical.members import MemberReader
from ifc_adapters.reading.physical.meshes import Meshes
from ifc_adapters.reading.physical.panels import SLABS, PanelReader
from ifc_adapters.reading.physical.products import (
    MEMBER_CLASSES,
    Products,
    contacts,
    predefined_type,
)
from ifc_adapters.reading.physical.unclassed import Unclassed
from ifc_adapters.reading.physical.weights import WeightReader
from ifc_adapters.reading.profiles import ProfileReader
from ifc_adapters.reading.rebars import with_rebars

_STEEL_SHAPES = (Shape.I, Shape.CHANNEL, Shape.ROUND_TUBE, Shape.RECTANGULAR_TUBE)


def read_physical(model: IfcModel, profiles: ProfileReader) -> Structure:
    return read_together([(model, profiles)])


def read_together(models: Sequence[tuple[IfcModel, ProfileReader]]) -> Structure:
    """What a body is can depend on the members round it, whichever file those are in."""
    files = [_File(model, profiles) for model, profiles in models]
    classed = [member for file in files for member in file.members]
    for file in files:
        file.add_unclassed(classed)
    members = [member for file in files for member in file.members]
    structure = combined(
        [without_copies(with_rebars(file.structure(members), file.model)) for file in files]
    )
    structure = with_blocks_as_panels(without_fittings(with_double_angles(structure)))
    structure = with_drawn_studs(structure)
    if not any(member.length for member in structure.members) and not structure.ignored:
        return structure
    bare = replace(structure, members=(), panels=(), weights=(), ignored=())
    return with_seats(combined([bare, *(file.measured(structure) for file in files)]))


class _File:
    def __init__(self, model: IfcModel, profiles: ProfileReader) -> None:
        self.model, self._profiles = model, profiles
        self._bodies, self._meshes = bodies, meshes = Bodies(model), Meshes(model, profiles)
        self._reader = reader = MemberReader(model, profiles, bodies, meshes)
        products = Products(model, profiles)
        members, ignored = _members(model, products, reader)
        self.members, plates = BuiltUp(model, bodies, meshes, reader).merged(
            members, products.wholes
        )
        self._ignored, self._plates = ignored, plates
        weights = WeightReader(model, profiles, bodies, meshes)
        self._unclassed = Unclassed(model, products, bodies, weights)

    def add_unclassed(self, known: list[Member]) -> None:
        found, self._weights = self._unclassed.members(self._reader, known)
        self.members, self._planks = _planks(self.model, self.members + found)

    def structure(self, members: list[Member]) -> Structure:
        """``members`` are those of every file."""
        model, bodies, meshes = self.model, self._bodies, self._meshes
        panel_reader = PanelReader(model, self._profiles, bodies, meshes)
        panels, unread = _panels(model, panel_reader)
        panels += [*self._planks, *self._unclassed.decks(panel_reader, members)]
        decks = {panel.identity for panel in panels}
        reason = say("it is a floor plank, and is taken as a slab")
        planks = [Ignored(plank.identity, reason) for plank in self._planks]
        return Structure(
            tuple(self.members),
            panels=tuple(with_decks_as_slabs(panels, members)),
            storeys=model.storeys,
            contacts=tuple(contacts(model)),
            fasteners=FastenerReader(model, bodies, meshes).read(),
            ignored=(*self._ignored, *planks, *self._plates),
            guesses=unread,
            weights=tuple(weight for weight in self._weights if weight.identity not in decks),
        )

    def measured(self, structure: Structure) -> Structure:
        """This file's products, of those in the structure, with the evidence of their bodies."""
        own = within(structure, lambda step_id: self.model.own_id(step_id) is not None)
        return with_evidence(own, self.model, self._profiles, self._bodies, self._meshes)


def _members(
    model: IfcModel, products: Products, reader: MemberReader
) -> tuple[list[Member], list[Ignored]]:
    members, ignored = [], []
    for product in model.by_type(*MEMBER_CLASSES):
        why = products.why_not_structural(product)
        member = reader.read_roughly(product) if why else reader.read(product)
        rolled = why and member.section and member.section.shape in _STEEL_SHAPES
        if rolled and not (why := products.why_not_structural(product)):
            member = reader.read(product)
        parts = [] if member.length else parts_of(product)
        if ids := tuple(p.id() for p in parts if any(map(p.is_a, MEMBER_CLASSES))):
            reason = say("it has no body of its own, and is verified as its parts")
            ignored.append(Ignored(member.identity, reason, ids))
        elif why:
            ignored.append(Ignored(member.identity, why, member=member))
        else:
            members.append(member)
    return members, ignored


def _planks(model: IfcModel, members: list[Member]) -> tuple[list[Member], list[Panel]]:
    """The members, apart from the hollow-core planks among them."""
    kept, planks = [], []
    for member in members:
        kind = predefined_type(model, model.file.by_id(member.identity.step_id))
        if kind == "HOLLOWCORE" and (plank := as_plank(member)):
            planks.append(plank)
        else:
            kept.append(member)
    return kept, planks


def _panels(model: IfcModel, reader: PanelReader) -> tuple[list[Panel], tuple[Note, ...]]:
    """The slabs, roofs, walls and footings. One that cannot be read is a load that is missing."""
    panels, lost = [], []
    for product in model.by_type(*SLABS, "IfcRoof", "IfcWall", "IfcFooting"):
        try:
            panels += reader.read(product)
        except DAMAGED:
            lost.append(product)
    if not (lost := [model.identity(each) for each in lost if not each.is_a("IfcFooting")]):
        return panels, ()
    return panels, (unread_panels(lost),)
