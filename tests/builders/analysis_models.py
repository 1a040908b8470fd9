"""Small structures, and the way from them to a file and back."""

import math

from calc_core.model.loads import (
    Action,
    Combination,
    LimitState,
    LineLoad,
    LoadCase,
    NodeLoad,
    PanelLoad,
    PointLoad,
    ThermalLoad,
)
from calc_core.model.member import PINNED, RIGID, Identity, Joint, Member
from calc_core.model.structure import Panel, PanelKind, Storey, Structure, Support
from calc_core.sections.grades import concrete, steel
from calc_core.sections.shapes import i_section, rectangular_tube
from tests.builders.frames import INF

STEEL = steel("A572-50", 345e6, 450e6)
I_BEAM = i_section(depth=0.3, width=0.15, web=0.007, flange=0.011, name="I 300")
TUBE = rectangular_tube(depth=0.12, width=0.08, thickness=0.005, name="Tube")


def bar(name, nodes, first, last, up=(0.0, 0.0, 1.0), **more):
    start, end = more.pop("start", nodes[first]), more.pop("end", nodes[last])
    joints = (Joint(first, 0.0), *more.pop("inside", ()), Joint(last, math.dist(start, end)))
    section = more.pop("section", I_BEAM)
    return Member(Identity(0, name=name), start, end, up, section, STEEL, joints=joints, **more)


def portal():
    """A 6 × 4 m portal, fixed at its feet, with 10 kN/m on the beam."""
    nodes = ((0.0, 0.0, 0.0), (0.0, 0.0, 4.0), (6.0, 0.0, 4.0), (6.0, 0.0, 0.0))
    down = (0.0, 0.0, -10e3)
    return Structure(
        members=(
            bar("C1", nodes, 0, 1, (1.0, 0.0, 0.0)),
            bar("B1", nodes, 1, 2),
            bar("C2", nodes, 3, 2, (1.0, 0.0, 0.0)),
        ),
        nodes=nodes,
        supports=(Support(0, RIGID), Support(3, RIGID)),
        cases=(LoadCase("Dead", Action.PERMANENT, line_loads=(LineLoad(1, 0, 6, down, down),)),),
        combinations=(Combination("ULS 1", LimitState.ULTIMATE, ((0, 1.4),)),),
    )


def everything():
    """One of each thing that an analysis model can hold."""
    nodes = (*portal().nodes, (2.0, 0.0, 4.0), (2.0, 3.0, 4.0))
    spring = (INF, INF, INF, INF, 4e6, 0.0)
    skew = ((0.6, 0.8, 0.0), (-0.8, 0.6, 0.0), (0.0, 0.0, 1.0))
    slab = ((0.0, 0.0, 4.0), (6.0, 0.0, 4.0), (6.0, 3.0, 4.0), (0.0, 3.0, 4.0))
    wall = ((0.0, 3.0, 0.0), (6.0, 3.0, 0.0), (6.0, 3.0, 4.0), (0.0, 3.0, 4.0))
    c30 = concrete("C30", 30e6)
    return Structure(
        members=(
            bar("C1", nodes, 0, 1, (1.0, 0.0, 0.0)),
            bar(
                "B1",
                nodes,
                1,
                2,
                start=(0.15, 0.0, 3.9),
                end=(5.85, 0.0, 3.9),
                inside=(Joint(4, 1.85, hinged=True),),
                ends=(spring, RIGID),
            ),
            bar("C2", nodes, 3, 2, (0.0, 1.0, 0.0)),
            bar("B2", nodes, 4, 5, section=TUBE, ends=(PINNED, PINNED), tension_only=True),
        ),
        nodes=nodes,
        supports=(
            Support(0, RIGID),
            Support(3, (INF, INF, 5e7, 0.0, 2e6, INF)),
            Support(5, (INF, 0.0, INF, 0.0, 0.0, 0.0), skew),
        ),
        panels=(
            Panel(Identity(0, name="S1"), PanelKind.SLAB, slab, 0.12, c30),
            Panel(Identity(0, name="W1"), PanelKind.WALL, wall, 0.2, c30, supports=(wall[:2],)),
        ),
        storeys=(Storey("Ground", 0.0), Storey("First", 4.0)),
        cases=(
            LoadCase(
                "Dead",
                Action.PERMANENT,
                self_weight=(0.0, 0.0, -1.0),
                line_loads=(LineLoad(1, 1.0, 4.0, (0.0, 0.0, -2e3), (0.0, 500.0, -5e3)),),
                panel_loads=(
                    PanelLoad(0, (0.0, 0.0, -1e3)),
                    PanelLoad(0, (0.0, 0.0, -2e3), slab[:3]),
                    PanelLoad(0, (0.0, 0.0, -3e3), slab[:2]),
                    PanelLoad(0, (0.0, 0.0, -4e3), ((1.0, 1.0, 4.0),)),
                ),
            ),
            LoadCase(
                "Wind",
                Action.WIND,
                node_loads=(NodeLoad(1, (7e3, 0.0, 0.0), (0.0, 3e3, 0.0)),),
                point_loads=(PointLoad(0, 1.5, (2e3, 1e3, 0.0)),),
                thermal_loads=(ThermalLoad(1, 25.0),),
            ),
        ),
        combinations=(
            Combination("Storm", LimitState.ULTIMATE, ((0, 1.25), (1, -1.4))),
            Combination("Breeze", LimitState.SERVICE, ((0, 1.0), (1, 0.3))),
        ),
    )
