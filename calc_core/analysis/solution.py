"""What an analysis returns. The first axis of each array runs over combinations."""

from dataclasses import dataclass, field

from calc_core.arrays import Bools, Floats, Ints, Vector
from calc_core.messages import Note
from calc_core.model.loads import Combination

AXIAL, SHEAR_MINOR, SHEAR_MAJOR, TORQUE, MOMENT_MAJOR, MOMENT_MINOR = range(6)
"""Columns of ``Diagrams.forces``: N, Vy, Vz, T, My, Mz in the member's local axes.

They act on the cut face whose outward normal is +x, by the right-hand rule. So tension is
positive, a positive My stretches the top (+z) flange and a positive Mz stretches the -y side.
"""


@dataclass(frozen=True, slots=True)
class Diagrams:
    """Forces at stations along every member, in the order of ``Structure.members``.

    Member m owns stations ``first[m]:first[m + 1]``: at least two, sorted by distance, its ends
    included. A jump has a station on each side. Positions may differ between combinations, so that
    each peak of moment has a station.
    """

    names: tuple[str, ...]  # of the combinations
    first: Ints  # (members + 1,)
    x: Floats  # (combinations, stations), from the member's start
    forces: Floats  # (combinations, stations, 6)
    known: Bools  # (combinations, members); where false the forces are zeros that mean nothing


@dataclass(frozen=True, slots=True)
class Solution:
    combinations: tuple[Combination, ...]
    stable: Bools  # (combinations,); where false, only members that are ``known`` have results
    displacements: Floats  # (combinations, nodes, 6), world axes
    reactions: Floats  # (combinations, supports, 6), world axes, acting on the structure
    applied: Floats  # (combinations, nodes, 3): all applied force, lumped to nodes by statics
    diagrams: Diagrams
    deflections: Floats  # (combinations, stations, 3): each station's displacement, local axes
    slack: Bools  # (combinations, members): tension-only members that carry nothing
    unheld: Floats | None = None  # (combinations, 3): the force that it took to hold mechanisms


@dataclass(frozen=True, slots=True)
class Mechanism:
    members: tuple[int, ...]
    note: Note  # names the members and the direction in which they move
    burdened: tuple[int, ...] = ()  # other members, whose forces lack the load that it cannot carry
    loose: bool = False  # it is a small part, on which the building does not stand


@dataclass(frozen=True, slots=True)
class Buckling:
    factor: float  # on the loads, with the stiffness that was analysed
    combination: str
    members: tuple[int, ...]  # those that drive the mode
    shape: Floats | None = field(default=None, compare=False)  # see ``mode_shape``


@dataclass(frozen=True, slots=True)
class Fall:
    """Members that have no forces in some combinations, or in any variant of those."""

    members: tuple[int, ...]
    combinations: tuple[Combination, ...]
    mode: Buckling | None = None  # without one, they found no equilibrium


@dataclass(frozen=True, slots=True)
class Understated:
    """Why the forces of some members may be too low."""

    members: tuple[int, ...]
    note: Note


@dataclass(frozen=True, slots=True)
class Analyses:
    """Every analysis that a verification rests on."""

    cases: Solution  # one for each load case: first order, unreduced stiffness
    ultimate: Solution  # as analysed for design
    service: Solution  # unreduced stiffness
    flexural_factors: Floats  # (members,): on EI in the ultimate combinations
    axial_factors: Floats
    buckling_factor: float | None = None  # the least over the ultimate combinations
    sway_ratio: float | None = None  # the greatest second-order over first-order floor sway
    mechanisms: tuple[Mechanism, ...] = ()
    assumptions: tuple[Note, ...] = ()
    guesses: tuple[Note, ...] = ()  # each keeps every member from passing
    buckling: Buckling | None = None
    doubts: tuple[Understated, ...] = ()  # each keeps its own members from passing
    sway_class: str | None = None  # NBR 8800's small, medium or large
    live: Solution | None = None  # live load alone, if the code limits the deflection under it
    plane_normal: Vector | None = None  # stated or found: the nodes were held in this direction
    buckled: tuple[Buckling, ...] = ()  # members that fail alone, and were then kept straight
    snapping: Buckling | None = None  # struts that snap through below the loads
    concrete: Solution | None = None  # NBR 6118's service combinations, if there is concrete
    first_order_push: Floats | None = None  # (members,): the greatest ultimate compression
    wind: Solution | None = None  # the wind alone, if the code limits purlins' deflection under it
    falls: tuple[Fall, ...] = ()  # in ultimate combinations
    service_falls: tuple[Fall, ...] = ()
    buckling_factors: Floats | None = None  # (members,): of what stands in each one's region
