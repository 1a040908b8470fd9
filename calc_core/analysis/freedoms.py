"""The unknowns of a frame, and the sparse maps from them to movements and deformations.

The *full* vector holds six movements for each node, then the members' own: two slopes at a
hinged joint, and a slip wherever an end slides. Supports and rigid floors reduce it to unknowns.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from calc_core.analysis.cranks import find_cranks, swings
from calc_core.analysis.floor_arms import floor_arms
from calc_core.analysis.floor_slips import floor_slips
from calc_core.analysis.mesh import Mesh
from calc_core.analysis.shear_panels import shear_panels
from calc_core.arrays import Bools, Floats, Ints
from calc_core.model.structure import Structure

_PENALTY = 1e5  # a rigid support on a rigid floor is this much stiffer than the stiffest member
_IN_FLOOR = np.array([[1.0, 1.0, 0.0], [0.0, 0.0, 1.0]])  # shifts and turns that a floor dictates


@dataclass(frozen=True, slots=True)
class Freedoms:
    """``strains`` has these rows, a block of elements each: stretch, twist, the start's rotation
    from the chord in both planes, the end's, and the chord's own. Then come the rotations of
    offsets that lengthen an element, the movements of springs, and the shear of sloping slabs.
    """

    expand: sparse.csr_array  # (full, unknowns)
    ends: sparse.csr_array  # (2 * 6 * elements, full): see ``Mesh.directions``
    full_strains: sparse.csr_array
    strains: sparse.csr_array  # (rows, unknowns)
    lever_elements: Ints
    levers: Floats  # the length that an offset adds to its element
    springs: Floats
    owner: Ints  # (unknowns,): the node, or -1 for a rigid floor
    shifts: Floats  # (unknowns, 3): the direction of those that move a node or floor bodily
    turning: Bools  # (full,): it is a rotation
    full_owner: Ints  # (full,)
    rigid_reactions: sparse.csr_array  # (6 * supports, full), on the forces left over at nodes
    spring_reactions: sparse.csr_array  # (6 * supports, full), on movements

    def __len__(self) -> int:
        return len(self.owner)

    @property
    def stretches(self) -> sparse.csr_array:
        """(elements, unknowns): the rows of ``strains`` that lengthen each element."""
        return self.strains[: self.ends.shape[0] // 12]

    @property
    def chords(self) -> sparse.csr_array:
        """(2 * elements, unknowns): the rows of ``strains`` that turn each chord, by plane."""
        count = self.ends.shape[0] // 12
        return self.strains[6 * count : 8 * count]


@dataclass(frozen=True, slots=True)
class _Holds:
    """One row for each direction in which a node is held."""

    support: Ints  # -1 if it is the plane of a plane model
    block: Ints  # twice the node, plus one for a rotation
    direction: Floats
    stiffness: Floats


def matrix(values: Floats, rows: Ints, columns: Ints, shape: tuple[int, int]) -> sparse.csr_array:
    """A sparse matrix from arrays that broadcast together. Repeated entries add up."""
    values, rows, columns = np.broadcast_arrays(values, rows, columns)
    kept = values != 0
    return sparse.csr_array((values[kept], (rows[kept], columns[kept])), shape=shape)


def number_freedoms(structure: Structure, mesh: Mesh) -> Freedoms:
    count = len(mesh.points)
    used = np.bincount(mesh.nodes.ravel(), minlength=count) > 0
    floor = _floors(structure, used)
    holds = _holds(structure, mesh, used, floor)
    rigid = np.isinf(holds.stiffness)

    slides = mesh.springs[:, :, [0, 2, 1, 3]] < np.inf
    slides[:, 0, [0, 3]] = (mesh.springs[:, :, [0, 3]] == 0).all(axis=1)
    slides[:, 1, [0, 3]] = False  # one free end along or about the axis is condensed
    element, end, kind = np.nonzero(slides)
    hinge_nodes = mesh.nodes[mesh.hinges[:, 1] >= 0, 1]
    full_owner = np.concatenate(
        [np.arange(count).repeat(6), hinge_nodes.repeat(2), mesh.nodes[element, end]]
    )
    size = len(full_owner)
    slips = np.arange(size - len(element), size)
    ends = _end_movements(mesh, size) + matrix(
        np.ones(1), (6 * end + kind) * len(mesh) + element, slips, (12 * len(mesh), size)
    )

    outward = np.einsum("eki,ei->ek", mesh.offsets, mesh.axes[:, 0]) * [1, -1]
    levered, side = np.nonzero(np.abs(outward) > 1e-6)
    lever_blocks = (2 * mesh.nodes[levered, side] + 1).repeat(2)
    sprung = _along(holds.direction[~rigid], holds.block[~rigid], size)
    panels = shear_panels(structure, mesh)
    triangles = np.arange(len(panels.nodes))[:, None, None]
    corners = 6 * panels.nodes[:, :, None] + np.arange(3)
    full_strains = sparse.vstack(
        [
            _deformations(mesh) @ ends,
            _along(mesh.axes[levered, 1:].reshape(-1, 3), lever_blocks, size),
            sprung,
            matrix(np.ones(1), np.arange(len(slips)), slips, (len(slips), size)),
            matrix(panels.strains, triangles, corners, (len(triangles), size)),
        ],
        format="csr",
    )

    if cranks := list(find_cranks(structure, mesh)):
        each, none = np.arange(len(mesh)), np.zeros((6 * len(mesh), 3))
        turned = np.r_[np.tile(each, 8), levered.repeat(2)]
        about = [none, -mesh.axes[:, 1], mesh.axes[:, 2], mesh.axes[levered, 1:].reshape(-1, 3)]
        swung = swings(cranks, mesh, turned, np.vstack(about))
        swung.resize((full_strains.shape[0], len(mesh)))
        full_strains = full_strains - swung @ full_strains[len(mesh) : 2 * len(mesh)]

    # The plane's weight is small, so that a support in the same direction takes the reaction.
    weighted = (holds.direction * np.where(holds.support < 0, 1e-6, 1.0)[:, None])[rigid]
    held = (_IN_FLOOR[:, :, None] * np.eye(3) * (floor >= 0)[:, None, None, None]).reshape(-1, 3, 3)
    sliding = floor_slips(structure, mesh, floor)
    held[::2] -= sliding
    np.add.at(held, holds.block[rigid], weighted[:, :, None] * holds.direction[rigid, None])
    expand, owner, shifts = _unknowns(mesh, held, used, floor, sliding, full_owner)
    shares = np.linalg.pinv(held[holds.block[rigid]], 1e-10, hermitian=True) @ weighted[:, :, None]
    to_supports = _along(
        holds.direction * (holds.support >= 0)[:, None],
        2 * holds.support + holds.block % 2,
        6 * len(structure.supports),
    )
    return Freedoms(
        expand=expand,
        ends=ends,
        full_strains=full_strains,
        strains=full_strains @ expand,
        lever_elements=levered.repeat(2),
        levers=outward[levered, side].repeat(2),
        springs=np.concatenate(
            [
                holds.stiffness[~rigid],
                mesh.springs[element, end, np.array([0, 2, 1, 3])[kind]],
                panels.stiffness,
            ]
        ),
        owner=owner,
        shifts=shifts,
        turning=np.concatenate(
            [np.arange(6 * count) % 6 > 2, np.ones(2 * len(hinge_nodes), bool), kind == 3]
        ),
        full_owner=full_owner,
        rigid_reactions=to_supports[rigid].T @ _along(shares[:, :, 0], holds.block[rigid], size),
        spring_reactions=to_supports[~rigid].T @ (sprung * -holds.stiffness[~rigid, None]),
    )


def _along(directions: Floats, blocks: Ints, size: int) -> sparse.csr_array:
    """Rows that each take one direction of a block of three entries."""
    rows = np.arange(len(blocks))[:, None]
    return matrix(directions, rows, 3 * blocks[:, None] + np.arange(3), (len(blocks), size))


def _floors(structure: Structure, used: Bools) -> Ints:
    """The rigid floor of each node, or -1. Floors that share a node are one."""
    floor = np.full(len(used), -1)
    for number, listed in enumerate(structure.diaphragms):
        nodes = np.array(listed, dtype=np.intp)
        nodes = nodes[used[nodes]]
        if len(nodes) > 1:
            floor[np.isin(floor, floor[nodes][floor[nodes] >= 0])] = number
            floor[nodes] = number
    floor[floor >= 0] = np.unique(floor[floor >= 0], return_inverse=True)[1]
    return floor


def _holds(structure: Structure, mesh: Mesh, used: Bools, floor: Ints) -> _Holds:
    supports = structure.supports
    axes = np.array([s.axes or np.eye(3) for s in supports]).reshape(-1, 3, 3)
    nodes = np.array([s.node for s in supports], dtype=np.intp)
    support = np.arange(len(supports)).repeat(6)
    block = (2 * nodes[:, None] + np.arange(6) // 3).ravel()
    direction = np.tile(axes, (1, 2, 1)).reshape(-1, 3)
    stiffness = np.array([s.stiffness for s in supports], dtype=float).ravel()
    if structure.plane_normal is not None:
        plane = np.linalg.svd(np.array([structure.plane_normal]))[2]  # the normal comes first
        nodes = np.flatnonzero(used)
        support = np.concatenate([support, np.full(3 * len(nodes), -1)])
        block = np.concatenate([block, (2 * nodes[:, None] + [0, 1, 1]).ravel()])
        direction = np.concatenate([direction, np.tile(plane, (len(nodes), 1))])
        stiffness = np.concatenate([stiffness, np.full(3 * len(nodes), np.inf)])
    on_floor = (floor[block // 2] >= 0) & (np.abs(direction * _IN_FLOOR[block % 2]).sum(1) > 1e-9)
    penalty = _PENALTY * np.max(mesh.ea / np.maximum(mesh.length, 1.0), initial=1.0)
    stiffness = np.where(on_floor, np.minimum(stiffness, penalty), stiffness)
    stiffness[~used[block // 2] & (stiffness > 0)] = np.inf
    kept = stiffness > 0
    return _Holds(support[kept], block[kept], direction[kept], stiffness[kept])


def _unknowns(
    mesh: Mesh, held: Floats, used: Bools, floor: Ints, sliding: Floats, full_owner: Ints
) -> tuple[sparse.csr_array, Ints, Floats]:
    """The map from unknowns to the full vector, and each unknown's node and bodily direction."""
    size, nodal = len(full_owner), 6 * len(used)
    bases = np.tile(np.eye(3), (len(held), 1, 1))
    amounts = np.einsum("kii->ki", held).copy()
    skewed = np.abs(held - amounts[:, :, None] * np.eye(3)).max(axis=(1, 2), initial=0) > 1e-18
    amounts[skewed], bases[skewed] = np.linalg.eigh(held[skewed])
    block, axis = np.nonzero((amounts < 1e-10) & used.repeat(2)[:, None])
    directions = bases[block, :, axis]

    tied = np.flatnonzero(floor >= 0)
    floors = int(floor.max(initial=-1)) + 1
    centres = np.array([mesh.points[floor == f].mean(axis=0) for f in range(floors)]).reshape(-1, 3)
    dx, dy, _ = (mesh.points[tied] - centres[floor[tied]]).T
    one, rows = np.ones(len(tied)), 6 * tied[:, None] + np.arange(6)
    with_floor = matrix(
        np.stack([one, -dy, one, dx, one], axis=1),
        rows[:, [0, 0, 1, 1, 5]],
        3 * floor[tied, None] + np.array([0, 2, 1, 2, 2]),
        (size, 3 * floors),
    )
    free = matrix(sliding[tied], rows[:, :3, None], rows[:, None, :3], (size, size))
    with_floor -= free @ with_floor
    own = sparse.eye_array(size, size - nodal, k=-nodal)
    expand = sparse.hstack([_along(directions, block, size).T, own, with_floor], format="csr")
    arm = floor_arms(mesh, floor)[tied] * [1, -1]
    arms = matrix(arm, rows[:, :2, None], rows[:, None, [4, 3]], (size, size))
    arms -= free @ arms
    owner = np.concatenate([block // 2, full_owner[nodal:], np.full(3 * floors, -1)])
    shifts = [
        directions * (block % 2 == 0)[:, None],
        np.zeros((size - nodal, 3)),
        np.tile(np.diag(_IN_FLOOR[0]), (floors, 1)),
    ]
    return expand + arms @ expand, owner, np.concatenate(shifts)


def _end_movements(mesh: Mesh, size: int) -> sparse.csr_array:
    count, directions = len(mesh), mesh.directions[:, None]
    rows = (np.arange(12).reshape(2, 6) * count + np.arange(count)[:, None, None])[..., None]
    shift = (6 * mesh.nodes)[:, :, None, None] + np.arange(3)
    hinged = (mesh.hinges >= 0)[:, :, None, None]
    own_slopes = 6 * len(mesh.points) + 2 * mesh.hinges[:, :, None, None] + np.arange(2)[:, None]
    swing = np.cross(mesh.offsets[:, :, None], directions[:, :, :3])
    shape = (12 * count, size)
    return (
        matrix(directions[:, :, :3], rows[:, :, :3], shift, shape)
        + matrix(swing, rows[:, :, :3], shift + 3, shape)
        + matrix(directions[:, :, 3:4], rows[:, :, 3:4], shift + 3, shape)
        + matrix(directions[:, :, 4:] * ~hinged, rows[:, :, 4:], shift + 3, shape)
        + matrix(hinged * 1.0, rows[:, :, 4:], own_slopes, shape)
    )


def _deformations(mesh: Mesh) -> sparse.csr_array:
    """From the movements of the ends to the eight deformations."""
    one, slope = np.ones(len(mesh)), 1 / mesh.length
    terms = [(0, 6, one), (0, 0, -one), (1, 9, one), (1, 3, -one)]
    for plane in range(2):
        for row, sign in ((2, 1), (4, -1), (6, 1)):
            terms += [
                (row + plane, 7 + plane, sign * slope),
                (row + plane, 1 + plane, -sign * slope),
            ]
        terms += [(2 + plane, 4 + plane, -one), (4 + plane, 10 + plane, one)]
    rows, columns, values = (np.array(part) for part in zip(*terms, strict=True))
    count, each = len(mesh), np.arange(len(mesh))
    return matrix(
        values,
        rows[:, None] * count + each,
        columns[:, None] * count + each,
        (8 * count, 12 * count),
    )
