"""What a slab or wall weighs by its layers of material."""

import re

from calc_core.model.material import Material, MaterialKind
from calc_core.sections import grades
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.profiles import ProfileReader
from ifc_adapters.reading.units import Entity

# Usual unit weights in N/m³, by patterns over a name in lower case. The first that matches holds.
_BY_NAME = (
    (r"\bair\b|^ar$|c[aâ]mara de ar|luft|lucht|spouw|cavity|\bvoid|vazio|空气", 0.0),
    (r"insul|isol|d[aä]e?mm|wool|\bl[aã] de|\b[ex]ps\b|\bpir\b|foam|polyst|poliest|保温", 1e3),
    (r"foil|folie|membran|vapou?r|damp|manta|bitum|防水", 12e3),
    (r"plasterboard|gyps|gips|gesso|drywall|石膏", 10e3),
    (r"plywood|multiplex|\bosb\b|underlay|compensado|sheathing", 7e3),
    (r"screed|estrich|dekvloer|contrapiso|argamassa|mortar|render|reboco|plaster|putz|砂浆", 21e3),
    (r"kalkzand|kalksand|block|bloco|tijolo|ziegel|砌块", 18e3),
    (r"\btiles?\b|ceramic|cer[aâ]mic|tegel|fliese|porcelanato|面砖", 22e3),
)
_METALS = r"zin[ck]|copper|koper|kupfer|cobre"
_THICKEST_SHEET = 0.0105  # m: a thicker layer of metal is a profiled sheet, or studs
_SHEET = 150.0  # N/m²


def weight_of_layers(
    model: IfcModel, profiles: ProfileReader, product: Entity, thickness: float
) -> tuple[float, bool] | None:
    """The weight per area, and whether a layer that matters is of no known material.

    None unless there are several layers, which make up the thickness that is drawn.
    """
    layers = [
        ((layer.LayerThickness or 0.0) * model.units.length, layer)
        for layer in profiles.layers(product)
    ]
    total = sum(depth for depth, _ in layers)
    if len(layers) < 2 or not 0.8 * total < thickness < 1.25 * total:
        return None
    known = unknown = 0.0
    for depth, layer in layers:
        if layer.Material is None and layer.IsVentilated is True:
            continue
        material = profiles.material_of_layer(layer)
        if (weight := _weight(material, depth)) is None:
            unknown += depth * material.unit_weight
        else:
            known += weight
    return (known + unknown) * thickness / total, unknown > 0.05 * known


def _weight(material: Material, depth: float) -> float | None:
    name = material.name.lower().replace("_", " ")
    if material.kind is MaterialKind.CONCRETE:
        return depth * material.unit_weight
    usual = grades.kind_named(material.name) or grades.UNKNOWN_MATERIAL
    density_stated = material.unit_weight != usual.unit_weight
    by_name = next((weight for pattern, weight in _BY_NAME if re.search(pattern, name)), None)
    if by_name is not None and not density_stated:
        return depth * by_name
    if material.unit_weight > grades.UNKNOWN_CONCRETE.unit_weight or re.search(_METALS, name):
        return _SHEET if depth > _THICKEST_SHEET else depth * grades.UNKNOWN_STEEL.unit_weight
    known = density_stated or material.kind is not MaterialKind.UNKNOWN
    return depth * material.unit_weight if known else None
