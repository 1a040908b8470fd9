"""The values of any member's sheet, and those of stability and drift."""

from calc_core.messages import say
from calc_core.sheets import Symbols


def symbols() -> Symbols:
    return _member() | _outcomes() | _structure()


def _member() -> Symbols:
    return {
        "section.depth": ("d", say("Depth")),
        "section.width": ("b", say("Width")),
        "section.web": ("t_w", say("Web or wall")),
        "section.flange": ("t_f", say("Flange")),
        "section.bottom_width": ("b_i", say("Width of the bottom flange")),
        "section.bottom_flange": ("t_fi", say("Bottom flange")),
        "section.web_height": ("h", say("Flat of the web")),
        "section.lip": ("D", say("Lip")),
        "section.gap": ("", say("Gap")),
        "section.area": ("A_g", say("Area")),
        "section.i_major": ("I_x", say("Second moment")),
        "section.i_minor": ("I_y", ""),
        "section.w_major": ("W_x", say("Elastic section modulus")),
        "section.w_minor": ("W_y", ""),
        "section.z_major": ("Z_x", say("Plastic section modulus")),
        "section.z_minor": ("Z_y", ""),
        "section.r_major": ("r_x", say("Radius of gyration")),
        "section.r_minor": ("r_y", ""),
        "section.j": ("J", say("Torsion constant")),
        "section.cw": ("C_w", say("Warping constant")),
        "e": ("E", say("Modulus of elasticity")),
        "g": ("G", say("Shear modulus")),
        "position": ("x", say("Distance from the start")),
        "fy": ("f_y", say("Yield strength")),
        "fu": ("f_u", say("Tensile strength")),
        "fck": ("f_ck", say("Concrete strength")),
        "length": ("L", say("Length")),
        "geometry.start": ("", say("Start (m)")),
        "geometry.end": ("", say("End (m)")),
        "geometry.up": ("", say("Web direction")),
        "geometry.first_end": ("", say("Joint at the start")),
        "geometry.last_end": ("", say("Joint at the end")),
        "name": ("", say("Name")),
        "status": ("", say("Status")),
        "utilisation": ("", say("Utilisation")),
        "combination": ("", say("Combination")),
        "clause": ("", say("Clause")),
        "kind": ("", say("Kind")),
        "span": ("L", say("Span")),
        "cantilever": ("", say("Cantilever")),
        "axis": ("", say("Axis")),
        "deflection.limit": ("n", say("Least span over deflection")),
    }


def _outcomes() -> Symbols:
    """What each check's demand and capacity are called."""
    force, resistance = say("Design force"), say("Design resistance")
    found = {
        "demand": ("", say("Demand")),
        "capacity": ("", say("Capacity")),
        "interaction.demand": ("η", say("Combined forces")),
        "slenderness.demand": ("λ", say("Slenderness")),
        "slenderness.capacity": ("λ_lim", say("Limit")),
        "deflection.demand": ("δ", say("Deflection")),
        "deflection.capacity": ("δ_lim", say("Limit")),
    }
    for check in ("gamma_z", "gamma_z_erection"):
        found[f"{check}.demand"] = ("γ_z", say("Global stability, γz"))
        found[f"{check}.capacity"] = ("γ_z,lim", say("Limit"))
    stems = {"tension": "N_t,", "compression": "N_c,", "torsion": "T_"}
    stems |= {"bending_major": "M_x,", "bending_minor": "M_y,"}
    stems |= {"shear_major": "V_y,", "shear_minor": "V_x,"}
    stems |= dict.fromkeys(("bolt_shear", "bolt_bearing", "block_shear", "weld"), "F_")
    stems |= dict.fromkeys(("continuity_bars", "ductility"), "M_")
    for check, stem in stems.items():
        found[f"{check}.demand"] = (f"{stem}Sd", force)
        found[f"{check}.capacity"] = (f"{stem}Rd", resistance)
    return found


def _structure() -> Symbols:
    return {
        "stable": ("", say("Stable")),
        "second_order": ("", say("Second-order analysis")),
        "buckling_factor": ("α_cr", say("Elastic buckling factor")),
        "buckling_combination": ("", say("Combination nearest to buckling")),
        "sway_ratio": ("Δ_2 / Δ_1", say("Second-order over first-order sway")),
        "sway_class": ("", say("Sway class")),
        "steel_stiffness_factor": ("", say("Factor on the stiffness of steel")),
        "mechanisms": ("", say("Mechanisms")),
        "storeys": ("", say("Storeys")),
        "storey": ("", say("Storey")),
        "elevation": ("z", say("Elevation")),
        "height": ("h", say("Height")),
        "sway": ("u", say("Sway")),
        "drift": ("Δu", say("Drift")),
        "allowed": ("", say("Allowed")),
        "drift.limit": ("n", say("Least height over drift")),
        "drift.demand": ("Δu", say("Drift")),
        "drift.capacity": ("Δu_lim", say("Limit")),
        "stability.demand": ("", say("Factor on the design loads")),
        "stability.capacity": ("α_cr", say("Elastic buckling factor")),
        "drift.total": ("", say("From the base to the top")),
    }
