"""The properties of one cross-section."""

from dataclasses import asdict

from calc_core.model.section import Section
from calc_core.results import Record

_UNITS = {
    key: unit
    for unit, keys in {
        "m": "depth width web flange bottom_width bottom_flange radius lip gap web_height "
        "centroid shear_centre r_major r_minor",
        "m2": "area shear_area_major shear_area_minor",
        "m3": "w_top w_bottom w_minor z_major z_minor",
        "m4": "i_major i_minor i_product j",
        "m6": "cw",
    }.items()
    for key in keys.split()
}


def properties_of(section: Section) -> Record:
    values = asdict(section) | {
        "shape": section.shape.value,
        "fabrication": section.fabrication.value,
        "centroid": list(section.centroid),
        "shear_centre": list(section.shear_centre),
        "r_major": (section.i_major / section.area) ** 0.5,
        "r_minor": (section.i_minor / section.area) ** 0.5,
    }
    return Record(values, _UNITS)
