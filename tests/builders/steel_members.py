"""Small structures with force diagrams written down by hand."""

from dataclasses import replace

import numpy as np

from calc_core.analysis.solution import Diagrams
from calc_core.checks.spans import Held, Line
from calc_core.checks.steel.check import check_steel
from calc_core.model.material import Material, MaterialKind
from calc_core.model.member import Identity, Member
from calc_core.model.options import Code
from calc_core.model.steel_details import EndConnection, SteelDetails
from calc_core.model.structure import Structure
from calc_core.results import Findings
from calc_core.sections import shapes

A572 = Material("A572-50", MaterialKind.STEEL, 210e9, 81e9, 77e3, 345e6, 450e6)
A36 = replace(A572, name="A36", fy=250e6, fu=400e6)
W410 = replace(
    shapes.i_section(depth=0.399, width=0.140, web=0.0064, flange=0.0088, radius=0.012),
    area=50.3e-4,
    i_minor=404e-8,
    j=11.7e-8,
    cw=153779e-12,
    w_top=640.5e-6,
    w_bottom=640.5e-6,
    z_major=736.8e-6,
)
W200 = replace(
    shapes.i_section(depth=0.203, width=0.203, web=0.0072, flange=0.011, radius=0.01),
    area=58.6e-4,
    i_major=4543e-8,
    i_minor=1535e-8,
    j=22.01e-8,
    cw=141342e-12,
)
_COLUMNS = ("n", "vy", "vz", "t", "my", "mz")


def member(section, length, material=A572, **more):
    return Member(Identity(1), (0, 0, 0), (length, 0, 0), (0, 0, 1), section, material, **more)


def line(members, *, held=None, **more):
    """One line through the members, held at both ends or at `held`, but for what is named."""
    starts = np.cumsum([0, *(m.length for m in members)]).tolist()
    points = Held(tuple(held) if held is not None else (0.0, starts[-1]))
    no = (False,) * len(members)
    plain = Line(tuple(range(len(members))), tuple(starts[:-1]), no, no, starts[-1], *[points] * 5)
    return replace(plain, **more)


def everywhere(length):
    return Held(continuous=((0.0, length),))


def diagrams(members, *combinations, stations=9):
    """Each combination names forces: constants, or functions of the distance along the line."""
    x = np.concatenate([np.linspace(0, m.length, stations) for m in members])
    along = x + np.repeat(np.cumsum([0, *(m.length for m in members[:-1])]), stations)
    forces = np.zeros((len(combinations), len(x), 6))
    for row, combination in zip(forces, combinations, strict=True):
        for name, force in combination.items():
            row[:, _COLUMNS.index(name)] = force(along) if callable(force) else force
    return Diagrams(
        tuple(f"C{i + 1}" for i in range(len(combinations))),
        stations * np.arange(len(members) + 1),
        np.tile(x, (len(combinations), 1)),
        forces,
        np.ones((len(combinations), len(members)), dtype=bool),
    )


def uniform(load, span):
    """A downward load on a simple span."""
    return {"my": lambda x: -load * x * (span - x) / 2, "vz": lambda x: -load * (span / 2 - x)}


def run(members, forces, on=None, code=Code.NBR8800_2008):
    findings = Findings()
    check_steel(Structure(members=tuple(members)), forces, [on or line(members)], code, findings)
    return findings


def check_one(one, *combinations, code=Code.NBR8800_2008, **holds):
    return run([one], diagrams([one], *combinations), line([one], **holds), code).members[0]


def described(**connection):
    return SteelDetails(connection=EndConnection(**connection))
