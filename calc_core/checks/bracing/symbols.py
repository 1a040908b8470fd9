"""The values of braces, and of where a member is held."""

from calc_core.checks.bracing.values import SUFFIXES
from calc_core.codes.bracing import standard_name
from calc_core.messages import say
from calc_core.sheets import Symbols


def symbols() -> Symbols:
    return {
        "at": ("x", say("Distance from the start")),
        "points": ("", say("Brace points")),
        "brace": ("", say("Held by")),
        "braces": ("", say("Held by")),
        "holds": ("", say("It holds")),
        "ineffective_braces": ("", say("Braces that are not counted")),
        "weakest_brace": ("", say("Weakest part of the bracing")),
        "slab_connection": ("", say("Connection to the slab")),
        "slab_holds_both_flanges": ("", say("The slab holds both flanges")),
        "m_sd": ("M_Sd", say("Moment, major axis")),
        "cd": ("C_d", say("Double-curvature factor")),
        "brace_count": ("n", say("Brace points")),
        "ho": ("h_o", say("Distance between the flanges")),
        "brace_spacing": ("a", say("Span over the number of braces")),
        "ei_y": ("EI_y", say("Rigidity about the minor axis")),
        "gamma_r": ("γ_r", say("Factor on the stiffness required")),
        "members_held": ("", say("Members that rely on the same bracing")),
        "sharing_factor": ("k", say("All that the bracing holds, in members like this one")),
        "brace_force": ("F_br", say("Force from holding them")),
        "brace_moment": ("M_br", say("Moment from holding them")),
        "area_needed": ("A", say("Area that the brace needs")),
        "inertia_needed": ("I", say("Second moment that the brace needs")),
        "stiffener_width_needed": ("b_st", say("Width that a stiffener needs")),
        "stiffener_thickness": ("t_st", say("Thickness of the stiffener")),
        "remedy": ("", say("Remedy")),
    } | _amounts()


def _amounts() -> Symbols:
    amounts = {
        "stiffness": ("S", say("Stiffness")),
        "strength": ("F", say("Strength")),
        "rotational_stiffness": ("S_T", say("Rotational stiffness")),
        "moment": ("M", say("Moment")),
        "stiffness_per_length": ("S_T", say("Rotational stiffness per metre")),
        "moment_per_length": ("M", say("Moment per metre")),
    }
    found = {}
    for key, (letter, name) in amounts.items():
        required = f"{letter}{',' if '_' in letter else '_'}br"
        found[f"required_{key}"] = (required, say("{amount}, required", amount=name))
        found[f"own_{key}"] = (f"{required},1", say("{amount}, for this member", amount=name))
        found[f"provided_{key}"] = (letter, say("{amount}, provided", amount=name))
        for edition, suffix in SUFFIXES.items():
            cited = {"amount": name, "standard": standard_name(edition)}
            found[f"{key}_{suffix}"] = (required, say("{amount}, required by {standard}", **cited))
    for key in ("stiffness", "strength"):
        found[f"brace_{key}.demand"] = found[f"required_{key}"]
        found[f"brace_{key}.capacity"] = found[f"provided_{key}"]
    return found
