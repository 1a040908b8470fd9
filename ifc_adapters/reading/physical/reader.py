"""The members and panels of a physical model, not yet joined."""

from calc_core.framing.blocks import as_plank, with_blocks_as_panels
from calc_core.framing.fittings import without_fittings
from calc_core.framing.floor_questions import unread_panels
from calc_core.framing.plates import with_decks_as_slabs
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

_STEEL_SHAPES = (Shape.I, Shape.CHANNEL, Shape.ROUND_TUBE, Shape.RECTANGULAR_TUBE)


def read_physical(model: IfcModel, profiles: ProfileReader) -> Structure:
    bodies, meshes = Bodies(model), Meshes(model, profiles)
    reader, products = MemberReader(model, profiles, bodies, meshes), Products(model, profiles)
    members, ignored = _members(model, products, reader)
    members, plates = BuiltUp(model, bodies, meshes, reader).merged(members, products.wholes)
    unclassed = Unclassed(model, products, bodies, WeightReader(model, profiles, bodies, meshes))
    found, weights = unclassed.members(reader, members)
    members, planks = _planks(model, members + found)
    panel_reader = PanelReader(model, profiles, bodies, meshes)
    panels, unread = _panels(model, panel_reader)
    panels += [*planks, *unclassed.decks(panel_reader, members)]
    decks = {panel.identity for panel in panels}
    reason = say("it is a floor plank, and is taken as a slab")
    ignored += [Ignored(plank.identity, reason) for plank in planks]
    structure = Structure(
        tuple(members),
        panels=tuple(with_decks_as_slabs(panels, members)),
        storeys=model.storeys,
        contacts=tuple(contacts(model)),
        fasteners=FastenerReader(model, bodies, meshes).read(),
        ignored=(*ignored, *plates),
        guesses=unread,
        weights=tuple(weight for weight in weights if weight.identity not in decks),
    )
    structure = with_blocks_as_panels(
        without_fittings(with_double_angles(without_copies(structure)))
    )
    return with_evidence(structure, model, profiles, bodies, meshes)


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
