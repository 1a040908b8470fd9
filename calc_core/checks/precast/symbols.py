"""The values of concrete and precast frames."""

from calc_core.messages import say
from calc_core.sheets import Symbols


def symbols() -> Symbols:
    return _beams() | _seats() | _forces() | _global_stability()


def checks() -> dict[str, str]:
    return {
        "corbel": say("Corbel"),
        "corbel_steel": say("Steel of the corbel"),
        "dapped_end": say("Dapped end"),
        "dapped_end_steel": say("Steel of the dapped end"),
    }


def topics() -> dict[str, str]:
    return {"seats": say("Corbels and dapped ends")}


def terms() -> dict[str, str]:
    return {
        "very_short": say("shear friction"),
        "short": say("strut and tie"),
        "cantilever": say("cantilever"),
    }


def _seats() -> Symbols:
    return {
        "seat_at": ("", say("Connection at")),
        "seat_reaction": ("R_d", say("Reaction of the beam")),
        **dict.fromkeys(
            (f"{check}.gamma_n" for check in checks()), ("γ_n", say("Added factor on the forces"))
        ),
        "f_d": ("F_d", say("Vertical force on the bearing")),
        "horizontal_ratio": ("k_H", say("Horizontal share, by the kind of joint")),
        "h_d": ("H_d", say("Horizontal force on the bearing")),
        "lever": ("a", say("From the force to the column or the hangers")),
        "nib_width": ("b", say("Width at the root")),
        "nib_depth": ("d", say("Effective depth at the root")),
        "nib_model": ("", say("Designed by")),
        "strut_factor": ("β", say("Factor on the strut")),
        "friction_factor": ("μ", say("Coefficient of friction")),
        "greatest_shear_stress": ("τ_wu", say("Greatest shear stress at the root")),
        "tie_for_load": ("A_sv", say("Tie for the vertical force")),
        "least_tie": ("A_s,min", say("Least tie")),
        "tie_needed": ("A_s,tir", say("Tie needed")),
        "tie_provided": ("A_s,tir,ef", say("Tie provided")),
        "nib_stirrups_needed": ("A_s,cost", say("Stirrups needed, all legs")),
        "nib_stirrups_provided": ("A_s,cost,ef", say("Stirrups provided, all legs")),
        "hangers_needed": ("A_s,sus", say("Hangers needed")),
        "hangers_provided": ("A_s,sus,ef", say("Hangers provided")),
    }


def _beams() -> Symbols:
    return {
        "connection_at": ("", say("Connection at")),
        "secant_stiffness": ("(EI)_sec", say("Secant stiffness")),
        "two_stages": ("", say("Built in two stages")),
        "deflection_ratio": ("", say("Deflection over that of a pinned beam")),
        "span_moment": ("M_Sd", say("Span moment")),
        "erection_moment": ("M_Sd", say("Moment in erection")),
        "span_steel": ("A_s", say("Span reinforcement")),
        "target_fixity": ("", say("Target fixity")),
        "alpha_r": ("α_R", say("Restraint factor")),
        "connection.stiffness": ("R_sec", say("Stiffness of the joint")),
        "fixity": ("M_E / M_eng", say("Partial fixity")),
        "class": ("", say("Class")),
        "zone": ("", say("Zone")),
        "hogging": ("M_neg", say("Hogging moment")),
        "sagging": ("M_pos", say("Sagging moment")),
        "fixed_end_moment": ("M_eng", say("Fixed-end moment")),
        "end_moment": ("M_E", say("Corrected end moment")),
        "far_fixed_end_moment": ("M_eng,2", say("Fixed-end moment at the other end")),
        "least_moment": ("0.8 M_eng", say("Least moment for the bars")),
        "near_alpha_r": ("α_1", say("Restraint factor, with Ecs")),
        "far_alpha_r": ("α_2", say("The same at the other end")),
        "bars": ("A_s", say("Bars")),
        "bar_depth": ("d", say("Effective depth of the bars")),
        "fyd": ("f_yd", say("Design strength of the bars")),
        "beam_line_moment": ("M_E", say("Beam-line moment")),
        "free_rotation": ("θ", say("Rotation of a pinned end")),
        "yield_moment": ("M_y", say("Yield moment")),
        "ductile": ("", say("Ductile")),
        "support_steel": ("A_s", say("Support reinforcement")),
        "least_support_steel": ("A_s,min", say("Least support reinforcement")),
        "bars_for_target": ("", say("Bars for the target fixity")),
    }


def _forces() -> Symbols:
    forces = {
        "compression": ("N_c,Sd", say("Compression")),
        "tension": ("N_t,Sd", say("Tension")),
        "shear_major": ("V_y,Sd", say("Shear along the web")),
        "shear_minor": ("V_x,Sd", say("Shear across the web")),
        "torsion": ("T_Sd", say("Torsion")),
        "moment_major": ("M_x,Sd", say("Moment, major axis")),
        "moment_minor": ("M_y,Sd", say("Moment, minor axis")),
    }
    found = {"stiffness_factor": ("", say("Factor on EI"))}
    for key, (symbol, name) in forces.items():
        found[f"forces.{key}"] = (symbol, name)
        found[f"amplified_{key}"] = (symbol, say("{force}, amplified by γz", force=name))
    return found


def _global_stability() -> Symbols:
    found = {
        "gamma_z": ("γ_z", say("Sway coefficient")),
        "gamma_z_class": ("", say("Class by γz")),
        "gamma_z_combination": ("", say("Governing combination")),
        "stability.alpha": ("α", say("Instability parameter")),
        "gamma_z.alpha": ("α", say("Instability parameter")),
        "alpha_limit": ("α_1", say("Limit of the instability parameter")),
        "erection_gamma_z": ("γ_z", say("Sway coefficient in erection")),
        "erection_storeys": ("", say("Storeys erected before the joints are made")),
        "most_erection_storeys": ("", say("Most storeys that may be erected so")),
        "gamma_z_combinations": ("", say("γz in each combination")),
        "overturning_moment": ("M_1", say("Overturning moment")),
        "added_moment": ("ΔM", say("Added moment")),
        "vertical_load": ("", say("Vertical load")),
        "horizontal_load": ("", say("Horizontal load")),
        "least_horizontal_load": ("", say("Least horizontal load")),
        "least_governs": ("", say("Under the least horizontal load")),
        "service_sway": ("", say("Top sway in service")),
        "storey_shear": ("F", say("Storey shear")),
        "peripheral_tie": ("", say("Greatest force in a peripheral tie")),
        "internal_tie": ("", say("Greatest force in an internal tie")),
        "top_sway": ("", say("Top sway")),
        "amplification": ("", say("Amplification")),
        "second_order_ratio": ("", say("Second order over first")),
        "second_order_top_sway": ("", say("Top sway, second order")),
        "stability.slenderness": ("λ", say("Slenderness")),
        "stability.position": ("", say("Position")),
        "frames": ("", say("Frames")),
        "columns": ("", say("Columns")),
        "stiffness": ("", say("Stiffness")),
        "share_by_stiffness": ("", say("Share by stiffness")),
        "share": ("", say("Share")),
        "tie": ("", say("Tie")),
        "tie_force": ("", say("Tie force")),
    }
    for axis in "xy":
        name = axis.upper()
        found[f"gamma_z_{axis}"] = ("γ_z", say("Sway coefficient along {axis}", axis=name))
        found[f"alpha_{axis}"] = ("α", say("Instability parameter along {axis}", axis=name))
        found[f"slenderness_{axis}"] = ("λ", say("Slenderness along {axis}", axis=name))
    for limit in ("110", "120", "130"):
        found[f"reaches_{limit}"] = (f"γ_z ≤ 1.{limit[1:]}", say("Some αR gives"))
        found[f"least_alpha_r_{limit}"] = (f"γ_z ≤ 1.{limit[1:]}", say("Least αR that gives"))
    return found
