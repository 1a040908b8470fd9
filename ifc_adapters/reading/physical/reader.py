"""The members and panels of a physical model, not yet joined."""

from collections import Counter
from dataclasses import replace

from calc_core.framing.blocks import with_blocks_as_panels
from calc_core.framing.fittings import without_fittings
from calc_core.framing.plates import with_decks_as_slabs
from calc_core.messages import Note, say
from calc_core.model.member import Member
from calc_core.model.structure import Ignored, Panel, Structure
from ifc_adapters.reading.curves import DAMAGED
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.physical.bodies import Bodies, parts_of
from ifc_adapters.reading.physical.built_up import BuiltUp
from ifc_adapters.reading.physical.evidence.reader import with_evidence
from ifc_adapters.reading.physical.fasteners import FastenerReader
from ifc_adapters.reading.physical.members import MemberReader
from ifc_adapters.reading.physical.meshes import Meshes
from ifc_adapters.reading.physical.panels import PanelReader
from ifc_adapters.reading.physical.products import MEMBER_CLASSES, Products, contacts
from ifc_adapters.reading.profiles import ProfileReader

_UNWEIGHED = (
    "IfcStair",
    "IfcRamp",
    "IfcCovering",
    "IfcCurtainWall",
    "IfcRailing",
    "IfcPlate",
    "IfcBuildingElementProxy",
)


def read_physical(model: IfcModel, profiles: ProfileReader) -> Structure:
    bodies, meshes = Bodies(model), Meshes(model, profiles)
    reader, products = MemberReader(model, profiles, bodies, meshes), Products(model, profiles)
    members, ignored = _members(model, products, reader)
    members += _proxies(model, products, bodies, reader)
    members, plates = BuiltUp(model, bodies, meshes, reader).merged(members, products.wholes)
    panels, unread = _panels(model, PanelReader(model, profiles, bodies, meshes))
    structure = Structure(
        tuple(members),
        panels=tuple(with_decks_as_slabs(panels, members)),
        storeys=model.storeys,
        contacts=tuple(contacts(model)),
        fasteners=FastenerReader(model, bodies, meshes).read(),
        ignored=(*ignored, *plates),
        guesses=unread,
        assumptions=_unweighed(model, members),
    )
    structure = with_blocks_as_panels(without_fittings(structure))
    return with_evidence(structure, model, profiles, bodies, meshes)


def _members(
    model: IfcModel, products: Products, reader: MemberReader
) -> tuple[list[Member], list[Ignored]]:
    members, ignored = [], []
    for product in model.by_type(*MEMBER_CLASSES):
        member = reader.read(product)
        parts = [] if member.length else parts_of(product)
        if ids := tuple(p.id() for p in parts if any(map(p.is_a, MEMBER_CLASSES))):
            reason = say("it has no body of its own, and is verified as its parts")
            ignored.append(Ignored(member.identity, reason, ids))
        elif why := products.why_not_structural(product):
            ignored.append(Ignored(member.identity, why, member=member))
        else:
            members.append(member)
    return members, ignored


def _proxies(
    model: IfcModel, products: Products, bodies: Bodies, reader: MemberReader
) -> list[Member]:
    note = Note(say("the model does not say that it is structural"), "members.role")
    found = []
    for proxy in model.by_type("IfcBuildingElementProxy"):
        try:
            wanted = products.may_be_member(proxy, bodies.solids(proxy))
        except DAMAGED:
            continue
        if wanted and products.is_member(proxy, member := reader.read(proxy)):
            found.append(replace(member, guesses=(*member.guesses, note)))
    return found


def _panels(model: IfcModel, reader: PanelReader) -> tuple[list[Panel], tuple[Note, ...]]:
    """The slabs, roofs, walls and footings. One that cannot be read is a load that is missing."""
    panels, lost = [], []
    for product in model.by_type("IfcSlab", "IfcRoof", "IfcWall", "IfcFooting"):
        try:
            panels += reader.read(product)
        except DAMAGED:
            lost.append(product)
    if not (lost := [product for product in lost if not product.is_a("IfcFooting")]):
        return panels, ()
    text = say(
        "the weight of {count} slabs or walls that cannot be read is missing: {name} is one",
        count=len(lost),
        name=model.identity(lost[0]).label,
    )
    return panels, (Note(text),)


def _unweighed(model: IfcModel, members: list[Member]) -> tuple[Note, ...]:
    weighed = {member.identity.step_id for member in members}
    counts = Counter(p.is_a() for p in model.by_type(*_UNWEIGHED) if p.id() not in weighed)
    if not counts or not members:
        return ()
    listed = ", ".join(f"{count} {name}" for name, count in counts.most_common())
    text = say("Self-weight leaves out {listed}: give their weight as loads", listed=listed)
    return (Note(text, "loads"),)
