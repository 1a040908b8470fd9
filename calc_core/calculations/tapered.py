"""One unbraced length of a member whose depth varies linearly, checked as a model's would be."""

from dataclasses import replace

import numpy as np

from calc_core.analysis.solution import AXIAL, MOMENT_MAJOR, SHEAR_MAJOR, Diagrams
from calc_core.checks.spans import Held, Line
from calc_core.checks.steel.check import check_steel
from calc_core.codes.steel.standard import Bar, not_covered
from calc_core.codes.steel.units import UNITS
from calc_core.framing.varying import tapering
from calc_core.messages import say
from calc_core.model.member import Identity, Member
from calc_core.model.options import Code
from calc_core.model.parts import Part
from calc_core.model.structure import Structure
from calc_core.results import Findings, Record, governing
from calc_core.sections.grades import steel
from calc_core.sections.tapers import along_taper


def tapered_member(
    code: Code,
    bar: Bar,
    *,
    end_depth: float,
    length: float,
    axial: float,
    moments: tuple[float, float],
) -> Record:
    """The bar's section is that of the start. A positive moment compresses the top."""
    last = along_taper(bar.section, replace(bar.section, depth=end_depth), 1.0)
    parts = tapering(Part(0.0, length, bar.section, last)) if last else []
    if not parts:
        raise not_covered(bar.section, say("This method"))
    ends = ((0.0, 0.0, 0.0), (length, 0.0, 0.0))
    member = Member(Identity(0), *ends, (0.0, 0.0, 1.0), bar.section, steel("", bar.fy, bar.fu))
    member = replace(member, steel=bar.details, parts=tuple(parts))
    forces = np.zeros((1, 2, 6))
    forces[..., AXIAL], forces[..., MOMENT_MAJOR] = axial, np.negative(moments)
    forces[..., SHEAR_MAJOR] = (moments[0] - moments[1]) / length
    diagrams = Diagrams(
        ("",), np.array([0, 2]), np.array([[0.0, length]]), forces, np.array([[True]])
    )
    line = Line((0,), (0.0,), (False,), (False,), length, *[Held((0.0, length))] * 5)
    findings = Findings()
    check_steel(Structure((member,)), diagrams, [line], code, findings)
    found = findings.members[0]
    worst = governing(found.checks)
    values: dict[str, object] = {}
    if worst:
        values |= {"utilisation": worst.utilisation, "governing": worst.id}
    for check in found.checks:
        place = {key: check.working.values.get(key) for key in ("position", "depth")}
        shown = {
            key: v for key, v in check.working.values.items() if key in ("n_ex", "n_ey", "lb", "cb")
        }
        values |= {
            f"{check.id}_check": {
                "ratio": check.utilisation,
                "clause": check.clause,
                **place,
                **shown,
            }
        }
    notes = {"not_checked": [note.text for note in found.gaps]} if found.gaps else {}
    return Record(values | notes, UNITS | {"depth": "m"})
