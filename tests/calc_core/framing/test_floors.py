"""Levels, rigid floors, and walls as weight or as equivalent columns."""

from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pytest
from pytest import approx

from calc_core.analysis.frame import Frame
from calc_core.analysis.loading import each_case
from calc_core.model.member import RIGID, Role
from calc_core.model.structure import PanelKind, Storey, Support
from tests.builders.floors import CONCRETE, Model, centroid, load, shed, total
from tests.builders.outcomes import said

RIGID_FLOORS = {"diaphragms": "rigid"}


def solved(structure):
    return Frame(structure, shear_deformation=False).solve(each_case(structure.cases))


def test_levels_skip_girts_and_landings_and_take_storey_names():
    model = Model().grid([0, 6, 12], [0, 6], [4, 8], slabs=True)
    for (a, b), y in product(pairwise([0, 6, 12]), (0, 6)):
        model.member((a, y, 6), (b, y, 6), role=Role.PURLIN)
    model.slab(0, 0, 2, 2, 2)
    storeys = (Storey("Ground", 0), Storey("First", 4.25), Storey("Top", 8.25))
    levels = load(model.structure(storeys=storeys)).levels
    assert [(v.name, v.elevation, len(v.nodes)) for v in levels] == [
        ("Ground", 0, 6),
        ("First", 4, 6),
        ("Top", 8, 6),
    ]


def test_a_shed_has_its_eaves_for_a_level():
    assert [level.elevation for level in shed().loaded().levels] == [0, 5]


@pytest.mark.parametrize(("choice", "sizes"), [("auto", [4]), ("rigid", [4] * 4), ("none", [])])
def test_rigid_floors_keep_buildings_apart(choice, sizes):
    model = Model().grid([0, 6], [0, 4], [3, 6]).grid([10, 16], [0, 4], [3, 6])
    model.slab(0, 0, 6, 4, 3.2)
    floors = model.loaded(analysis={"diaphragms": choice}).diaphragms
    assert [len(nodes) for nodes in floors] == sizes


def test_rigid_floors_tie_a_row_of_plane_frames():
    model = Model().grid([0, 6], [0], [3]).grid([0, 6], [5], [3])
    assert [len(nodes) for nodes in model.loaded(analysis=RIGID_FLOORS).diaphragms] == [4]


def test_a_wall_not_stated_to_bear_is_only_weight():
    model = Model().grid([0, 6], [0, 4], [3, 6], slabs=True)
    bare = model.loaded()
    model.wall((0, 0), (6, 0), 3.25, 5.75)
    model.wall((2, 1), (2, 3), 3.25, 5.75)
    model.wall((0, 4), (6, 4), 0, 2.75)
    loaded = model.loaded()
    before, after = (-total(s, "Self-weight")[2] for s in (bare, loaded))
    assert after - before == approx(8 * 2.5 * 2500)
    added = centroid(loaded, "Self-weight") * after - centroid(bare, "Self-weight") * before
    assert added / (after - before) == approx([2.75, 0.5], abs=1e-3)
    assert len(loaded.members) == len(bare.members)
    assert said(loaded.assumptions, "41.2 kN")


@pytest.mark.parametrize("meshed", [False, True])
def test_a_bearing_wall_sways_as_a_cantilever(meshed):
    model = Model(CONCRETE)
    for low, high in pairwise([0, 3, 6, 9]):
        model.member((8, 0, low), (8, 0, high), role=Role.COLUMN)
        model.slab(0, -1, 8, 1, high)
    cells = product(pairwise(range(5)), pairwise(range(10))) if meshed else [((0, 4), (0, 9))]
    for (a, b), (low, high) in cells:
        model.wall((a, 0), (b, 0), low, high, thickness=0.2, load_bearing=True)
    loaded = model.loaded(wind={"forces": {"+x": ["0 kN", "0 kN", "100 kN"]}})
    solution = solved(loaded)
    inertia = 0.2 * 4**3 / 12 + 0.1 * 0.3**3 / 12
    sway = solution.displacements[1, loaded.levels[-1].nodes[0], 0]
    assert sway == approx(100e3 * 9**3 / (3 * 30e9 * inertia), rel=0.01)
    weight = 25e3 * (4 * 9 * 0.2 + 3 * 16 * 0.1 + 9 * 0.03)
    assert solution.reactions[0, :, 2].sum() == approx(weight)


def test_a_doorway_splits_a_wall_into_piers():
    model = Model().grid([0, 6], [4], [3])
    door = [(2, 0, 0), (3, 0, 0), (3, 0, 2.1), (2, 0, 2.1)]
    model.wall((0, 0), (6, 0), 0, 3, load_bearing=True, holes=[door])
    walls = [m for m in model.loaded().members if m.role is Role.WALL]
    assert sorted(m.section.depth for m in walls if m.start[2] == 0) == approx([2, 3])
    assert min(m.section.depth for m in walls) == approx(0.9)


def test_a_beam_bears_on_a_wall_in_place_of_its_support():
    model = Model()
    model.member((6, 1, 0), (6, 1, 3), role=Role.COLUMN)
    model.member((0.1, 1, 3), (6, 1, 3))
    wall = model.panels[model.wall((0, 0), (0, 4), 0, 3.2)]
    structure = model.structure()
    on_wall = Support(2, RIGID, on=wall.identity.step_id)
    structure = replace(structure, supports=(*structure.supports, on_wall))
    loaded = load(structure, walls=[{"select": "wall", "load_bearing": True}])
    assert on_wall not in loaded.supports
    reactions = solved(loaded).reactions[0]
    assert reactions[:, 2].sum() == approx(8.9 * 0.03 * 77e3 + 4 * 3.2 * 2500)
    assert reactions[-1, 2] > 4 * 3.2 * 2500


def test_a_bearing_wall_in_the_air_is_weight_and_is_said():
    model = Model().grid([0, 6], [0, 4], [3], slabs=True)
    model.wall((2, 2), (4, 2), 3.25, 6, load_bearing=True)
    loaded = model.loaded()
    assert not any(member.role is Role.WALL for member in loaded.members)
    assert said(loaded.assumptions, "weight only")


def test_a_short_wall_stands_on_a_column():
    model = Model(CONCRETE).grid([0, 6], [0, 4], [3], slabs=True)
    model.wall((0, 0), (0, -1.4), 3, 6, load_bearing=True)
    model.member((0, -1.4, 6), (6, -1.4, 6))
    loaded = model.loaded()
    assert not Frame(loaded).mechanisms
    assert solved(loaded).reactions[0, :, 2].sum() == approx(38 * 750 + (24 + 4.2) * 2500)


def test_a_wall_in_the_span_of_a_beam_loads_it_and_puts_it_in_doubt():
    model = Model(CONCRETE).grid([0, 9], [0], [3])
    model.wall((3, 0), (6, 0), 3.15, 6, load_bearing=True)
    loaded = model.loaded()
    assert len(loaded.members[2].joints) > 2
    assert said(loaded.members[2].guesses, "under a load-bearing wall")
    assert solved(loaded).reactions[0, :, 2] == approx([(15 * 750 + 3 * 2.85 * 2500) / 2] * 2)


def test_a_landing_makes_no_floor_of_the_walls_around_it():
    model = Model().grid([0, 6], [0, 4], [3], slabs=True)
    for a, b in pairwise([(0, 0), (6, 0), (6, 4), (0, 4), (0, 0)]):
        model.wall(a, b, 0, 3, load_bearing=True)
    model.slab(0, 0, 1, 2, 1.5, on_ground=False)
    assert [level.elevation for level in model.loaded().levels] == [0, 3]


def test_panel_settings_change_weight_and_leave_out():
    model = Model().grid([0, 6], [0, 4], [3], slabs=True)
    model.wall((0, 0), (6, 0), 3.25, 4)
    keys = {"slabs": [{"select": "slab", "weight": "1 kPa"}]}
    loaded = model.loaded(**keys, walls=[{"select": "wall", "ignore": True}])
    assert [panel.kind for panel in loaded.panels] == [PanelKind.SLAB]
    assert total(loaded, "Self-weight") == approx(np.array([0, 0, -24e3 - 32 * 0.03 * 77e3]))
