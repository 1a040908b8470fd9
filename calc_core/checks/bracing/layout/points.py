"""Brace points: the stations that are taken as held, and those that have to be tested."""

from dataclasses import dataclass

import numpy as np

from calc_core.arrays import Bools, Floats, Ints, Vector, dot
from calc_core.checks.bracing.layout.forces import Demands
from calc_core.checks.bracing.layout.lines import OBLIQUE, Layout
from calc_core.checks.bracing.layout.strut_lines import StrutLines
from calc_core.checks.bracing.values import MAJOR, MINOR, TWIST
from calc_core.model.member import Role
from calc_core.ragged import greatest, marked

_LIGHT, _LIGHT_STRESS = 0.1, 25e6  # of a bay's Euler load, and Pa
_MOSTLY = 0.3  # share of a stiffness that makes it count in a direction


@dataclass(frozen=True, slots=True)
class Points:
    """Each array is (planes, stations), unless it says otherwise."""

    fixed: Bools  # by a support
    given: Bools  # not tested: supports, bearings, the ends of lacing, and the storeys of frames
    tested: Bools
    framed: Bools  # a column's storey, in a frame that resists sway by bending
    walled: Bools  # likewise, with a wall in it
    on_posts: Bools  # tested, but if that fails, a column's head that posts on fixed feet hold
    propped: Bools  # a member pushes on it along its own axis, or a spring or floor holds it
    unseen: Bools  # a joint of a plane model, out of that plane
    carried: Bools  # (stations,): a beam's bearing


def is_triangulated(struts: StrutLines, plane: Ints, ends: Ints, length: Floats) -> Bools:
    """Whether a diagonal crosses each bay. ``ends`` holds its two stations."""
    reach = np.maximum(struts.ahead[plane, ends[0]], struts.behind[plane, ends[1]])
    return np.asarray(reach > 0.45 * length)


def find_points(
    layout: Layout,
    struts: StrutLines,
    demands: Demands,
    resting: Bools,
    normal: Vector | None,
    sturdy: Bools,
    fixed_feet: Bools,
) -> Points:
    """``resting`` are the stations at which what the line meets pushes it up. ``sturdy`` ones are
    in a part that would stand with its stiffness divided as bracing's is. ``fixed_feet`` are the
    supports that keep a line from turning, if notional loads leant the structure on them.

    ``normal`` is that of the plane in which the analysis held the structure. Out of that plane,
    only a member that spans between supports can be tested as a brace.
    """
    pressed = demands.pressed
    # Possible: whatever could push on the line, by its axial force or by its bending.
    fixed, sprung = _supports(layout)
    met = layout.met_by(np.ones(len(layout.station), dtype=bool))
    propped = layout.met_by(layout.across & (layout.square > OBLIQUE)) | sprung | struts.on_floor
    light = layout.has_role(Role.PURLIN) | layout.is_lacing
    possible = propped | fixed | layout.met_by(_bends(layout, light)) | (layout.is_end & met)
    rise = np.abs(layout.sideways[..., 2])
    vertical = (rise == rise.max(axis=0)) & (rise > _MOSTLY) & ~layout.upright

    # Given: supports, the storeys of frames, purlins' seats, and the bearings of beams.
    on_column = layout.met_by(layout.grounded[layout.arm_station[layout.arm]]) & ~layout.upright
    rests = resting & vertical.any(axis=0) & met
    rafters = layout.met_by(~light[layout.arm_member[layout.arm]] & layout.across)
    carried = on_column | (fixed & vertical).any(axis=0)
    carried |= (seated := layout.has_role(Role.PURLIN)[layout.member] & rafters)
    framed, walled = _storeys(layout, struts, fixed, possible, carried | rests)
    given = fixed | framed | seated | _lying(layout, struts, pressed, vertical, carried, rests)
    given |= on_column & struts.share(layout, framed)
    # A strut's force pushes a column sideways, which the frame's notional loads do not allow for.
    thrusts = pressed & ~(sturdy & _is_lightly_pressed(layout, demands, on_column))
    given &= ~(thrusts & on_column & ~vertical & ~fixed & ~seated & ~struts.on_floor)
    # So are the ends of lacing, and whatever has no steel buckling length.
    on_frame = layout.met_by(~layout.is_lacing[layout.arm_member[layout.arm]])
    on_frame |= layout.supported[layout.node] | ~pressed
    given |= layout.is_lacing[layout.member] & layout.is_end & on_frame
    passive = layout.is_rod | (layout.has_role(Role.WALL))
    given |= passive[layout.member] | (~layout.upright & ~layout.is_steel[layout.member])

    unseen = np.zeros_like(fixed)
    if normal is not None:
        out = np.abs(layout.sideways @ np.array(normal)) > 0.7
        held = layout.supported[layout.node] | (layout.is_end & met)
        spans = layout.count_on_line((fixed & out).any(axis=0))[layout.arm_station[layout.arm]] > 1
        shown = layout.met_by(spans) & possible & ~held & (layout.structure.plane_normal is None)
        possible, given = np.where(out, held | shown, possible), np.where(out, held, given)
        fixed, unseen = np.where(out, layout.supported[layout.node], fixed), out & met & ~possible
        framed &= ~out
    heads = layout.upright & layout.is_end & ~layout.met_by(~layout.across) & possible & ~given
    chord = layout.has_role(Role.CHORD)
    carried |= rests & ~chord[layout.member] & (given & vertical).any(axis=0)
    return Points(
        fixed=fixed,
        given=given & possible,
        tested=possible & ~given,
        framed=framed,
        walled=walled,
        on_posts=heads & struts.share(layout, heads & (layout.count_on_line(fixed_feet) > 0)),
        propped=propped,
        unseen=unseen,
        carried=carried,
    )


def _is_lightly_pressed(layout: Layout, demands: Demands, on_column: Bools) -> Bools:
    """The stations of lines that are far from buckling between their columns, and from yielding."""
    count, ends = len(layout.chains), on_column | layout.is_end
    bay = greatest(layout.line, ends * layout.gap_to(layout.neighbours(ends).after), count)
    pushed = demands.compression.max(axis=0) / (np.pi**2 * layout.mesh.ei.min(axis=0))
    of_euler = greatest(layout.element_line, pushed, count) * bay**2
    return np.asarray((of_euler < _LIGHT)[layout.line] & (demands.stress < _LIGHT_STRESS))


def _supports(layout: Layout) -> tuple[Bools, Bools]:
    """Where supports hold a station rigidly, and where they hold it at all.

    A roller under a sloping member holds it too, since the member cannot stretch.
    """
    held = np.zeros((2, len(layout.mesh.points), 3, 3))
    for support in layout.structure.supports:
        axes, stiffness = np.array(support.axes or np.eye(3)), np.array(support.stiffness[:3])
        for kind, ways in enumerate((axes[np.isinf(stiffness)], axes[stiffness > 0])):
            held[kind, support.node] += ways.T @ ways
    stations = np.flatnonzero(layout.supported[layout.node])
    sizes, ways = np.linalg.eigh(held[:, layout.node[stations]])
    free = ways * (sizes < 1e-6)[..., None, :]
    across = np.einsum("psi,ksij->kpsj", layout.sideways[:, stations], free)
    along = np.einsum("si,ksij->ksj", layout.axis[stations], free)[:, None]
    play = dot(across, across) - dot(across, along) ** 2 / (dot(along, along) + 0.05)
    found = np.zeros((2, 2, len(layout)), dtype=bool)
    found[0][:, stations], found[1][:, stations] = play[0] < 0.1, play[1] < 0.9
    return found[0], found[1]


def _bends(layout: Layout, light: Bools) -> Bools:
    """(planes, meetings): the arm could hold it by bending. A purlin holds up no rafter."""
    far, member = layout.arm_station[layout.arm], layout.arm_member[layout.arm]
    clamped = layout.count_on_line(layout.is_end & layout.takes_moment.any(axis=0)) > 0
    stiff = (~layout.is_end | clamped)[far] & ~layout.is_rod[member]
    stiff &= ~light[member] | light[layout.member[layout.station]] | layout.is_lacing[member]
    return np.broadcast_to(stiff, layout.square.shape)


def _lying(
    layout: Layout,
    struts: StrutLines,
    pressed: Bools,
    vertical: Bools,
    carried: Bools,
    rests: Bools,
) -> Bools:
    """The bearings of beams and purlins. Struts that run on through a joint are tested."""
    own, arms = layout.member, layout.arm_member[layout.arm]
    chord, purlin = (layout.has_role(role) for role in (Role.CHORD, Role.PURLIN))
    strut = pressed & (chord[own] | layout.met_by(~layout.across)) & ~purlin[own]
    pinned = layout.count_on_line(layout.is_end & layout.takes_moment) == 0
    inside = (carried | (rests & layout.met_by(~layout.is_lacing[arms]))) & ~layout.is_end
    simple = pinned & (layout.count_on_line(inside) == 0)
    ends = carried | (~strut & (rests | simple | chord[own]))
    bearings = carried | (rests & ~strut & ~chord[own] & inside)
    around = layout.neighbours(bearings | (layout.is_end & ends.any(axis=0)))
    outermost = bearings & (np.minimum(*around) < 0)  # it has an overhang, but is an end too
    inner = outermost | (vertical & (carried | (rests & ~pressed)))
    floors = struts.on_floor & layout.whole_line(struts.on_floor)
    return np.asarray(~layout.upright & (np.where(layout.is_end, ends, inner) | floors))


def _storeys(
    layout: Layout, struts: StrutLines, fixed: Bools, possible: Bools, bearings: Bools
) -> tuple[Bools, Bools]:
    """The storeys that rely on the second-order analysis, and those of them that have a wall.

    Its notional loads lean the frame, but do not bow a column between two points that are held.
    """
    beam = layout.count_on_line(bearings)[layout.arm_station[layout.arm]] > 1
    seeds = layout.met_by((layout.moment_shares[:TWIST].sum(axis=1) > _MOSTLY) & beam)
    wall = layout.has_role(Role.WALL)[layout.member] & layout.upright
    seeds |= layout.grounded & ~layout.is_steel[layout.member]
    by_wall = struts.share(layout, possible & ~fixed & wall)
    anchored, enclosed = (struts.share(layout, fixed) | by_wall) & possible, np.zeros_like(fixed)
    for plane in (MAJOR, MINOR):
        seeds[plane] |= _under_a_truss(layout, struts, plane, possible[plane])
        between = np.min(layout.neighbours(anchored[plane]), axis=0) >= 0
        enclosed[plane] = (between & ~by_wall[plane]) | _bypassed(layout, struts, plane)
    free = layout.upright & possible & ~fixed & ~enclosed
    return (struts.share(layout, free & seeds) | by_wall) & free, by_wall & free


def _under_a_truss(layout: Layout, struts: StrutLines, plane: int, possible: Bools) -> Bools:
    """Both ends of a short triangulated bay above a long one: a truss's depth, or a knee brace."""
    before, after = layout.neighbours(possible)
    rising = layout.axis[:, 2] > 0
    below, above = np.where(rising, before, after), np.where(rising, after, before)
    every, short = np.arange(len(layout)), layout.gap_to(above, np.inf)
    bay = np.sort([every, above], axis=0)
    found = possible & layout.upright & (short < 0.6 * layout.gap_to(below))
    found &= is_triangulated(struts, np.full(len(layout), plane), bay, short)
    return np.asarray(found | marked(above[found], len(layout)))


def _bypassed(layout: Layout, struts: StrutLines, plane: int) -> Bools:
    """The levels that a diagonal passes without meeting them."""
    ahead, behind = struts.ahead[plane], struts.behind[plane]
    before, after = layout.neighbours(touched := (ahead > 0) | (behind > 0))
    passed = ahead[before] > 0.95 * layout.gap_to(before, np.inf)
    passed |= behind[after] > 0.95 * layout.gap_to(after, np.inf)
    return np.asarray(passed & ~touched)
