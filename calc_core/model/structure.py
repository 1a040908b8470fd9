"""The whole structure, in world coordinates with z up."""

from dataclasses import dataclass
from enum import StrEnum

from calc_core.arrays import Vector
from calc_core.messages import Note
from calc_core.model.evidence import Evidence, Surface
from calc_core.model.loads import Combination, LoadCase, LoadTable, Spanning
from calc_core.model.material import Material
from calc_core.model.member import Identity, Member, Stiffness


@dataclass(frozen=True, slots=True)
class Support:
    node: int
    stiffness: Stiffness
    axes: tuple[Vector, Vector, Vector] | None = None  # its x, y and z, if it is skewed
    on: int | None = None  # step id of the panel that it stands on; None is the ground
    placed: bool = False  # the settings put it here, and did not only give its kind
    slides: bool = False  # the settings make it a roller


class PanelKind(StrEnum):
    SLAB = "slab"
    WALL = "wall"
    FOOTING = "footing"


class Exposed(StrEnum):
    """What the part of a floor that has nothing above it is loaded as."""

    FLOOR = "floor"
    ROOF = "roof"


@dataclass(frozen=True, slots=True)
class Panel:
    """A flat slab, wall or footing, by the outline of its middle surface."""

    identity: Identity
    kind: PanelKind
    outline: tuple[Vector, ...]
    thickness: float
    material: Material
    holes: tuple[tuple[Vector, ...], ...] = ()
    load_bearing: bool | None = None  # None if the model does not say
    span: Vector | None = None  # direction of a one-way slab
    spanning: Spanning | None = None  # if not by the shape of each bay
    weight: float | None = None  # per area, if not that of its thickness and material
    on_ground: bool | None = None  # None: if nothing of the frame is under it
    supports: tuple[tuple[Vector, Vector], ...] = ()  # edges or points that the model grounds
    guesses: tuple[Note, ...] = ()
    diaphragm: bool | None = None  # rigid in its plane; None: if it is a concrete slab
    exposed: Exposed | None = None
    stair: bool = False  # a flight, a ramp or one of their landings
    bearing_stated: bool = False  # ``load_bearing`` is the user's word, not an exporter's
    usual_path: bool = False  # the way that its load reaches the frame is accepted
    continuous: bool | None = None  # over its inner beams; None: taken not to be
    on_beams_within: bool | None = None  # a wall stands on the beams that it is drawn through
    spans: bool | None = None  # a bearing wall on a beam spans by itself; None: taken to
    takes_thrust: bool | None = None  # what bears on a wall may push it across; None: taken to


@dataclass(frozen=True, slots=True)
class Bays:
    """What is stated of the floors that the model has beams for, but no slab."""

    spanning: Spanning | None = None
    open: bool | None = None  # at a level that has slabs, they are openings
    exposed: Exposed | None = None


class Carried(StrEnum):
    """What takes the weight of a body."""

    BELOW = "below"  # the floor, beams or ground under it
    ABOVE = "above"  # the floor or roof over it
    BEAMS = "beams"  # the lowest beams over it, such as the ties of trusses
    BESIDE = "beside"  # the beams at its sides, each the part nearest to it
    TOUCHING = "touching"  # the members that it touches
    CONTINUOUS = "continuous"  # those too, as the supports of one continuous beam


@dataclass(frozen=True, slots=True)
class Weight:
    """A body that is neither member nor panel and only weighs, by the box round it."""

    identity: Identity
    centre: Vector
    half_sides: tuple[Vector, Vector, Vector]
    force: float
    guesses: tuple[Note, ...] = ()
    carried: Carried | None = None  # if the settings say
    footprint: bytes | None = None  # as WKB, if it fills only a part of its box in plan


@dataclass(frozen=True, slots=True)
class Storey:
    """A storey as the source model names it."""

    name: str
    elevation: float


@dataclass(frozen=True, slots=True)
class Level:
    """A floor level of the frame, or its base."""

    name: str
    elevation: float
    nodes: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Ignored:
    """A beam, column or member of the source model that gets no verdict of its own."""

    identity: Identity
    reason: str
    verified_as: tuple[int, ...] = ()  # step ids of the members whose result it carries
    member: Member | None = None  # what it would be, if the settings say not to ignore it
    half: bool = False  # it is one of the two angles of the member that it is verified as


@dataclass(frozen=True, slots=True)
class Fastener:
    """A bolt or a straight fillet weld, as drawn."""

    centre: Vector
    axis: Vector
    length: float
    size: float  # a bolt's diameter, or a weld's leg
    weld: bool = False
    grade: str | None = None  # of a bolt


@dataclass(frozen=True, slots=True)
class Rebar:
    """A reinforcing bar or a tendon, as drawn. It belongs to whichever members it lies in."""

    axis: tuple[Vector, ...]
    diameter: float
    fyk: float | None = None
    tendon: bool = False


@dataclass(frozen=True, slots=True)
class Structure:
    members: tuple[Member, ...] = ()
    nodes: tuple[Vector, ...] = ()
    supports: tuple[Support, ...] = ()
    panels: tuple[Panel, ...] = ()
    storeys: tuple[Storey, ...] = ()
    levels: tuple[Level, ...] = ()  # from the base up
    diaphragms: tuple[tuple[int, ...], ...] = ()  # the nodes of each rigid floor
    plane_normal: Vector | None = None  # a plane model is held in this direction
    cases: tuple[LoadCase, ...] = ()
    combinations: tuple[Combination, ...] = ()
    contacts: tuple[tuple[int, int], ...] = ()  # step ids that the model says are connected
    fasteners: tuple[Fastener, ...] = ()
    ignored: tuple[Ignored, ...] = ()
    guesses: tuple[Note, ...] = ()  # each keeps every member from passing
    assumptions: tuple[Note, ...] = ()  # stated in the result; they change no verdict
    warnings: tuple[Note, ...] = ()
    rebars: tuple[Rebar, ...] = ()
    bays: Bays = Bays()
    weights: tuple[Weight, ...] = ()
    surfaces: tuple[Surface, ...] = ()  # the floors and roofs that take area loads
    apart: tuple[tuple[int, int], ...] = ()  # step ids that are stated not to be joined
    evidence: Evidence | None = None  # if it was read from bodies
    load_tables: tuple[LoadTable, ...] = ()

    def rigid_floor_nodes(self) -> set[int]:
        return {node for floor in self.diaphragms for node in floor}
