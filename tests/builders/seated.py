"""A precast beam between two columns, with its seats drawn in the ways that exporters have."""

from calc_core.sections.catalogue import Catalogue
from calc_core.sections.grades import material_named
from calc_core.sections.shapes.closed import rectangle
from examples.authoring.physical import Parts
from examples.authoring.project import Project
from ifc_adapters.reading.model import open_model
from workers.modelling.structure import read_structure

SPAN, SOFFIT, FACE, GAP = 6.0, 3.0, 0.2, 0.02
CORBEL = {"long": 0.28, "wide": 0.3, "high": 0.35}
PAD_AT, DAP = 0.37, {"long": 0.3, "high": 0.3}


def portal(
    path,
    *,
    corbels="solid",
    pads=True,
    dapped=False,
    grade="Precast C40",
    unit="mm",
    crane=False,
    wide=False,
):
    """``corbels`` is "solid" with the columns, the class of separate parts, or None."""
    project = Project("Portal", length_unit=unit, force_unit=None)
    parts, concrete = Parts(project), material_named(grade)

    def prism(x0, x1, wide, z0, z1):
        plan = [(x0, -wide / 2), (x1, -wide / 2), (x1, wide / 2), (x0, wide / 2)]
        return parts.extrusion(parts.polygon(plan), z1 - z0, project.axes((0, 0, z0)))

    def add(entity, name, solids, material=concrete):
        body = [project.representation(solids)]
        at = project.placement((0, 0, 0))
        project.element(entity, name, placement=at, representations=body, material=material)

    seat = SOFFIT + dapped * (0.6 - DAP["high"])
    for name, x, way in (("A", 0.0, 1), ("B", SPAN, -1)):
        root, tip = x + way * FACE, x + way * (FACE + CORBEL["long"])
        top = seat - 0.01 * pads
        shaft = [prism(x - FACE, x + FACE, 2 * FACE, 0.0, 4.5)]
        if corbels == "solid":
            shaft.append(prism(*sorted((root, tip)), CORBEL["wide"], top - CORBEL["high"], top))
        elif corbels:
            section, z = rectangle(depth=CORBEL["high"], width=CORBEL["wide"]), top - 0.175
            parts.member(corbels, f"K{name}", (root, 0, z), (tip, 0, z), section, concrete)
        if crane:
            plan = [(x - FACE, FACE), (x + FACE, FACE), (x + FACE, 0.7), (x - FACE, 0.7)]
            shaft.append(parts.extrusion(parts.polygon(plan), 0.5, project.axes((0, 0, 1.2))))
        add("IfcColumn", name, shaft)
        if pads:
            at = x + way * PAD_AT
            add(
                "IfcDiscreteAccessory",
                "Neoprene",
                [prism(at - 0.07, at + 0.07, 0.2, top, seat)],
                None,
            )
    if crane:
        girder = rectangle(depth=0.6, width=0.3)
        parts.member("IfcBeam", "Crane", (-1, 0.45, 2), (SPAN + 1, 0.45, 2), girder, concrete)
    a, b = FACE + GAP, SPAN - FACE - GAP
    if dapped:
        c, d, top = a + DAP["long"], b - DAP["long"], SOFFIT + 0.6
        side = [
            (a, top),
            (a, seat),
            (c, seat),
            (c, SOFFIT),
            (d, SOFFIT),
            (d, seat),
            (b, seat),
            (b, top),
        ]
        solid = parts.extrusion(
            parts.polygon(side), 0.3, project.axes((0, 0.15, 0), (0, -1, 0), (1, 0, 0))
        )
        add("IfcBeam", "Beam", [solid])
    else:
        z = SOFFIT + 0.3
        section = rectangle(depth=0.8, width=0.6) if wide else rectangle(depth=0.6, width=0.3)
        up = (0, -1, 0) if wide else None
        parts.member("IfcBeam", "Beam", (a, 0, z), (b, 0, z), section, concrete, up=up)
    return project.write(path)


def members_read(path):
    structure = read_structure(open_model(path), "physical", Catalogue()).structure
    return {member.identity.name: member for member in structure.members}
