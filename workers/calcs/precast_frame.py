"""A regular plane frame of concrete, analysed as a model is."""

from dataclasses import replace
from itertools import pairwise, product
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from calc_core.analysis.design import run_analyses
from calc_core.checks.precast.options import PrecastOptions
from calc_core.checks.precast.prepare import prepare
from calc_core.checks.precast.stability import check_global_stability
from calc_core.codes import nbr6118
from calc_core.model.loads import Action, Combination, LimitState, LoadCase, NodeLoad
from calc_core.model.member import RIGID, Identity, Joint, Member, Role
from calc_core.model.options import Options
from calc_core.model.structure import Level, Structure, Support
from calc_core.results import Findings, Record
from calc_core.sections.grades import concrete
from calc_core.sections.shapes.closed import rectangle
from workers.calcs.precast_beams import Concrete, LoadFactor, Size
from workers.calcs.precast_sway import Storeys
from workers.calcs.registry import calculation
from workers.settings.concrete import StiffnessFactor
from workers.settings.ends import End, with_ends
from workers.settings.quantities import POSITIVE, RotationalStiffness


class RegularFrame(End, Concrete, Storeys):
    bays: Annotated[tuple[Size, ...], Field(min_length=1, max_length=20)]
    """The span of each bay, between centre lines."""
    column: tuple[Size, Size]
    """The columns' width, and their depth in the plane of the frame."""
    beam: tuple[Size, Size]
    """The beams' width and height."""
    beam_stiffness: StiffnessFactor = 0.4
    """The factor on the EI of the beams."""
    column_stiffness: StiffnessFactor | None = None
    """That of the columns. By default 0.8, or 0.5 if the beams are pinned."""
    base_stiffness: Annotated[RotationalStiffness, POSITIVE] | None = None
    """The stiffness of each column base, if it is not fixed."""
    gamma_f: LoadFactor = 1.4
    """For α: the factor that the vertical loads include."""

    @model_validator(mode="after")
    def _is_a_frame(self) -> Self:
        lengths, sizes = (*self.heights, *self.bays), (*self.column, *self.beam)
        if not 1 <= min(lengths) <= max(lengths) <= 100:
            raise ValueError("heights and bays must lie between 1 m and 100 m")
        if not 0.05 <= min(sizes) <= max(sizes) <= 20:
            raise ValueError("the sizes of column and beam must lie between 5 cm and 20 m")
        return self


@calculation("precast-frame")
def precast_frame(given: RegularFrame) -> Record:
    """γz of a regular plane frame, γz against αR, and the least αR for 1.10, 1.20 and 1.30."""
    options = Options(shear_deformation=False, beam_stiffness=given.beam_stiffness)
    if given.column_stiffness:
        options = replace(options, column_stiffness=given.column_stiffness)
    precast = PrecastOptions(columns_stated=given.column_stiffness is not None)
    prepared, findings = prepare(_structure(given), options, precast), Findings()
    check_global_stability(prepared, run_analyses(prepared.structure, options), options, findings)
    record = findings.records["stability"]
    (curve,) = record.values["curves"]
    values: dict[str, Any] = {"clause": nbr6118.GAMMA_Z_CLAUSE, "alpha_r": curve["alpha_r_now"]}
    values |= record.values["gamma_z_combinations"][0]
    del values["direction"], values["combination"]
    values["alpha_limit"] = record.values["alpha_limit"]
    values["enough_storeys"] = len(given.horizontal) >= nbr6118.LEAST_STOREYS
    values["slenderness"] = [row["slenderness"] for row in record.values["storeys"]]
    values |= {k: v for k, v in record.values.items() if k.startswith(("reaches", "least_alpha"))}
    values |= {"curve_alpha_r": curve["alpha_r"], "curve_gamma_z": curve["gamma_z"]}
    return Record(values, record.units)


def _structure(given: RegularFrame) -> Structure:
    xs = [sum(given.bays[:k]) for k in range(len(given.bays) + 1)]
    zs = [0.0, *given.elevations]
    nodes = tuple((x, 0.0, z) for z, x in product(zs, xs))
    floors = [tuple(range(k * len(xs), (k + 1) * len(xs))) for k in range(len(zs))]
    material = replace(concrete("", given.fck), e=given.modulus)

    def member(a: int, b: int, sizes: tuple[float, float], role: Role) -> Member:
        up = (1.0, 0.0, 0.0) if role is Role.COLUMN else (0.0, 0.0, 1.0)
        section = rectangle(depth=max(sizes), width=min(sizes))
        up = (0.0, 1.0, 0.0) if sizes[0] > sizes[1] else up
        bare = Member(Identity(0), nodes[a], nodes[b], up, section, material, role)
        return replace(bare, joints=(Joint(a, 0.0), Joint(b, bare.length)))

    columns = [
        member(n - len(xs), n, given.column, Role.COLUMN) for n in range(len(xs), len(nodes))
    ]
    beams = [member(a, b, given.beam, Role.BEAM) for own in floors[1:] for a, b in pairwise(own)]
    weights, winds = [], []
    for own, weight, wind in zip(floors[1:], given.vertical, given.horizontal, strict=True):
        share = 1 / len(own)
        weights += [NodeLoad(n, (0.0, 0.0, -share * weight / given.gamma_f)) for n in own]
        winds += [NodeLoad(n, (share * wind, 0.0, 0.0)) for n in own]
    base = (*RIGID[:4], given.base_stiffness, RIGID[5]) if given.base_stiffness else RIGID
    return Structure(
        members=(*columns, *(with_ends(beam, (given, given)) for beam in beams)),
        nodes=nodes,
        supports=tuple(Support(node, base) for node in floors[0]),
        levels=tuple(Level(str(k), z, floors[k]) for k, z in enumerate(zs)),
        plane_normal=(0.0, 1.0, 0.0),
        cases=(
            LoadCase("V", Action.PERMANENT, node_loads=tuple(weights)),
            LoadCase("H", Action.WIND, node_loads=tuple(winds)),
        ),
        combinations=(Combination("", LimitState.ULTIMATE, ((0, given.gamma_f), (1, 1.0))),),
    )
