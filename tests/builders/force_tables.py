"""Force tables for a 4 m beam, written from beam theory."""

import numpy as np

from ifc_adapters.forces.table import read_forces
from tests.builders.analysis_actions import beam

HEADER = "Member,Combination,x [m],N [kN],Vy [kN],Vz [kN],Mx [kNm],My [kNm],Mz [kNm]"


def rows(member="B", combination="ULS 1", q=10.0, axial=-12.5):
    """A simple span under q kN/m downwards: sagging is positive."""
    return [
        [member, combination, x, axial, 0, q * (2 - x), 0, q * x * (4 - x) / 2, 0]
        for x in (0, 1, 2, 3, 4)
    ]


def text(body, header=HEADER):
    return "\n".join([header, *(",".join(map(str, row)) for row in body)]) + "\n"


def saved(folder, content, name="forces.csv"):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def imported(folder, content, structure=None):
    return read_forces(saved(folder, content), structure or beam())


def table_of(diagrams, member=0, result=0):
    """Rows of x, N, Vy, Vz, T, My and Mz, in kN and m, with the signs of our analysis."""
    own = slice(diagrams.first[member], diagrams.first[member + 1])
    return np.c_[diagrams.x[result, own], diagrams.forces[result, own] / 1e3]
