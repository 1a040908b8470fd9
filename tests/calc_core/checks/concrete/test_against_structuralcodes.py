"""Seeded sections of several outlines, against fib's structuralcodes where x ≤ h."""

import numpy as np
import pytest
import shapely

from calc_core.checks.concrete.bars.layouts import around, bar_line
from calc_core.checks.concrete.section.outline import circle
from calc_core.checks.concrete.section.strains import Reinforced, directions
from calc_core.checks.concrete.section.surface import Surface
from calc_core.codes.nbr6118.materials import Concrete
from calc_core.sections.plane import Region

SHAPES = {
    "rectangle": [(0, 0), (1, 0), (1, 1), (0, 1)],
    "circle": circle(1.0),
    "T": [(0.3, 0), (0.7, 0), (0.7, 0.65), (1, 0.65), (1, 1), (0, 1), (0, 0.65), (0.3, 0.65)],
    "L": [(0, 0), (1, 0), (1, 0.45), (0.5, 0.45), (0.5, 1), (0, 1)],
    "trapezium": [(0.2, 0), (0.8, 0), (1, 1), (0, 1)],
}


def seeded(shape, rng):
    region = Region.of([np.array(SHAPES[shape], dtype=float) * rng.uniform(0.4, 0.9, 2)])
    region = region.mapped(np.eye(2), -region.centroid)
    places = around(bar_line(region, c1=0.045), 2 * int(rng.integers(4, 8)))
    areas = np.full(len(places), rng.uniform(0.005, 0.04) * region.area / len(places))
    return Reinforced(
        region, Concrete(rng.choice([20, 30, 45, 60, 80]) * 1e6), places, areas, 500e6
    )


def theirs(section):
    """In newtons and millimetres."""
    from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
    from structuralcodes.materials.basic import GenericMaterial
    from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
    from structuralcodes.sections import BeamSection

    own = section.concrete
    law = ParabolaRectangle(own.peak_stress / 1e6, -own.eps_c2, -own.eps_cu, own.exponent)
    bars = GenericMaterial(7850, ElasticPlastic(210e3, 500 / 1.15, eps_su=0.01))
    outline = shapely.Polygon(1e3 * section.region.outers[0])
    geometry = SurfaceGeometry(outline, GenericMaterial(2500, law), concrete=True)
    for place, area in zip(section.places, section.areas, strict=True):
        geometry = add_reinforcement(geometry, 1e3 * place, 1e3 * np.sqrt(4 * area / np.pi), bars)
    return BeamSection(geometry).section_calculator


@pytest.mark.system
@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("shape", SHAPES)
def test_their_resistance_lies_on_our_surface(shape, seed):
    rng = np.random.default_rng([seed, len(shape)])
    section = seeded(shape, rng)
    surface, calculator = Surface(section), theirs(section)
    for angle, stage in zip(rng.uniform(0, 2 * np.pi, 3), rng.uniform(0.4, 1.95, 3), strict=True):
        nd = section.at_failure(directions(np.array([angle + np.pi / 2])), np.array([stage]))[
            0, 0, 0
        ]
        found = calculator.calculate_bending_strength(theta=angle, n=-nd)
        forces = np.array([nd, found.m_z / 1e3, -found.m_y / 1e3])
        assert surface.usage(forces) == pytest.approx(1, rel=0.01)
