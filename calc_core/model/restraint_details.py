"""What is stated about how a member is held against buckling."""

from dataclasses import dataclass
from enum import StrEnum


class Hold(StrEnum):
    """A movement that a brace can prevent."""

    MAJOR = "major"  # along the web: buckling about the major axis
    MINOR = "minor"
    TWIST = "twist"
    TOP = "top"  # the +z flange, sideways
    BOTTOM = "bottom"


@dataclass(frozen=True, slots=True)
class Stiffener:
    width: float  # of one plate, or of a pair together
    thickness: float


@dataclass(frozen=True, slots=True)
class RestraintDetails:
    """Buckling lengths that override those found in the structure. 0 is continuous restraint."""

    length_major: float | None = None
    length_minor: float | None = None
    length_twist: float | None = None
    length_top: float | None = None  # unbraced length of the +z flange
    length_bottom: float | None = None
    k_major: float | None = None  # on the distance between held points, in place of the K found
    k_minor: float | None = None
    restraints: tuple[tuple[float, Hold], ...] = ()  # taken on trust, by distance from the start
    slab_connected: bool | None = None
    braced_flanges: tuple[Hold, ...] | None = None  # those that its lateral braces reach
    stiffener: Stiffener | None = None  # of the web, at each torsional brace
    joints_held: bool | None = None  # in a plane model: out of that plane, at all its joints
