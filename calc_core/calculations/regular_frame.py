"""A regular plane frame of concrete, built from its sizes and analysed as a model is."""

from dataclasses import dataclass, replace
from itertools import pairwise, product
from typing import Any

from calc_core.analysis.design import run_analyses
from calc_core.calculations.storey_table import Floors
from calc_core.checks.precast.options import PrecastOptions
from calc_core.checks.precast.prepare import prepare
from calc_core.checks.precast.stability import check_global_stability
from calc_core.codes import nbr6118
from calc_core.framing.restating import with_connections
from calc_core.model.concrete_details import Connection
from calc_core.model.loads import Action, Combination, LimitState, LoadCase, NodeLoad
from calc_core.model.material import Material
from calc_core.model.member import RIGID, Identity, Joint, Member, Role
from calc_core.model.options import Options
from calc_core.model.structure import Level, Structure, Support
from calc_core.results import Findings, Record
from calc_core.sections.shapes.closed import rectangle


@dataclass(frozen=True, slots=True, kw_only=True)
class PlaneFrame:
    floors: Floors
    bays: tuple[float, ...]
    column: tuple[float, float]  # width, and depth in the plane of the frame
    beam: tuple[float, float]  # width and height
    material: Material
    connection: Connection  # of every beam, at both ends
    beam_stiffness: float
    column_stiffness: float | None = None  # None: by the standard
    base_stiffness: float | None = None  # None: fixed


def frame_stability(frame: PlaneFrame) -> Record:
    options = Options(shear_deformation=False, beam_stiffness=frame.beam_stiffness)
    if frame.column_stiffness:
        options = replace(options, column_stiffness=frame.column_stiffness)
    precast = PrecastOptions(columns_stated=frame.column_stiffness is not None, curve_stated=True)
    prepared, findings = prepare(_structure(frame), options, precast), Findings()
    check_global_stability(prepared, run_analyses(prepared.structure, options), options, findings)
    record = findings.records["stability"]
    (curve,) = record.values["curves"]
    values: dict[str, Any] = {"clause": nbr6118.GAMMA_Z_CLAUSE, "alpha_r": curve["alpha_r_now"]}
    values |= record.values["gamma_z_combinations"][0]
    del values["direction"], values["combination"]
    values["alpha_limit"] = record.values["alpha_limit"]
    values["enough_storeys"] = len(frame.floors.elevations) >= nbr6118.LEAST_STOREYS
    values["slenderness"] = [row["slenderness"] for row in record.values["storeys"]]
    values |= {k: v for k, v in record.values.items() if k.startswith(("reaches", "least_alpha"))}
    values |= {"curve_alpha_r": curve["alpha_r"], "curve_gamma_z": curve["gamma_z"]}
    return Record(values, record.units)


def _structure(frame: PlaneFrame) -> Structure:
    loads = frame.floors
    xs = [sum(frame.bays[:k]) for k in range(len(frame.bays) + 1)]
    zs = [0.0, *loads.elevations]
    nodes = tuple((x, 0.0, z) for z, x in product(zs, xs))
    floors = [tuple(range(k * len(xs), (k + 1) * len(xs))) for k in range(len(zs))]

    def member(a: int, b: int, sizes: tuple[float, float], role: Role) -> Member:
        up = (1.0, 0.0, 0.0) if role is Role.COLUMN else (0.0, 0.0, 1.0)
        section = rectangle(depth=max(sizes), width=min(sizes))
        up = (0.0, 1.0, 0.0) if sizes[0] > sizes[1] else up
        bare = Member(Identity(0), nodes[a], nodes[b], up, section, frame.material, role)
        return replace(bare, joints=(Joint(a, 0.0), Joint(b, bare.length)))

    columns = [
        member(n - len(xs), n, frame.column, Role.COLUMN) for n in range(len(xs), len(nodes))
    ]
    beams = [member(a, b, frame.beam, Role.BEAM) for own in floors[1:] for a, b in pairwise(own)]
    weights, winds = [], []
    for own, weight, wind in zip(floors[1:], loads.vertical, loads.horizontal, strict=True):
        share = 1 / len(own)
        weights += [NodeLoad(n, (0.0, 0.0, -share * weight / loads.gamma_f)) for n in own]
        winds += [NodeLoad(n, (share * wind, 0.0, 0.0)) for n in own]
    x, y, z, about_x, about_y, about_z = RIGID
    base = (x, y, z, about_x, frame.base_stiffness or about_y, about_z)
    ends = (frame.connection, frame.connection)
    return Structure(
        members=(*columns, *(with_connections(beam, ends) for beam in beams)),
        nodes=nodes,
        supports=tuple(Support(node, base) for node in floors[0]),
        levels=tuple(Level(str(k), z, floors[k]) for k, z in enumerate(zs)),
        plane_normal=(0.0, 1.0, 0.0),
        cases=(
            LoadCase("V", Action.PERMANENT, node_loads=tuple(weights)),
            LoadCase("H", Action.WIND, node_loads=tuple(winds)),
        ),
        combinations=(Combination("", LimitState.ULTIMATE, ((0, loads.gamma_f), (1, 1.0))),),
    )
