"""The values of a composite beam's sheet."""

from calc_core.messages import say
from calc_core.sheets import Symbols

_KEYS = {
    "m": """position span slab_width slab_depth rib_height block_depth slab_lever plastic_axis
        steel_centroid stud_diameter stud_spacing camber sag_before sag_lasting sag_passing""",
    "m2": "a_g stud_area compressed_area",
    "m3": "w w_transformed w_effective w_slab compressed_moment",
    "m4": "i_lasting i_passing",
    "Pa": "fy fck design_fy slab_stress slab_modulus stud_fu",
    "N": "stud_concrete stud_steel stud_resistance stud_force full_force slab_force",
    "N*m": "m_composite m_before m_after m_steel_yields m_slab_crushes bending_major",
}
UNITS = {key: unit for unit, keys in _KEYS.items() for key in keys.split()}


def checks() -> dict[str, str]:
    return {
        "construction": say("Bending before the slab hardens"),
        "service_stress": say("Stress in service"),
    }


def topics() -> dict[str, str]:
    return {"composite": say("Composite action")}


def symbols() -> Symbols:
    return _studs() | _moment() | _service()


def _studs() -> Symbols:
    return {
        "shored": ("", say("Propped until the slab hardens")),
        "stud_count": ("n", say("Studs")),
        "stud_diameter": ("d_cs", say("Stud diameter")),
        "stud_spacing": ("s", say("Spacing of the studs")),
        "slab_modulus": ("E_c", say("Modulus of the slab")),
        "stud_area": ("A_cs", say("Area of a stud")),
        "stud_fu": ("f_ucs", say("Strength of a stud")),
        "r_g": ("R_g", say("Group factor")),
        "r_p": ("R_p", say("Position factor")),
        "gamma_stud": ("γ_cs", say("Resistance factor")),
        "stud_concrete": ("Q_c", say("Crushing of the concrete at a stud")),
        "stud_steel": ("Q_s", say("Shear of a stud")),
        "stud_resistance": ("Q_Rd", say("Resistance of one stud")),
        "studs_to_support": ("n", say("Studs up to the nearer support")),
        "stud_force": ("ΣQ_Rd", say("Their resistance")),
    }


def _moment() -> Symbols:
    return {
        "design_fy": ("f_yd", say("Design stress of the steel")),
        "slab_stress": ("σ_cd", say("Design stress of the slab")),
        "slab_width": ("b", say("Effective width")),
        "slab_depth": ("t_c", say("Concrete above the ribs")),
        "rib_height": ("h_F", say("Height of the ribs")),
        "full_force": ("F_hd", say("Force in full interaction")),
        "slab_force": ("C_cd", say("Force in the slab")),
        "degree": ("η", say("Degree of shear connection")),
        "least_degree": ("η_min", say("Least degree of shear connection")),
        "block_depth": ("a", say("Compressed depth of the slab")),
        "slab_lever": ("z", say("Height of that force above the steel")),
        "compressed_area": ("A_ac", say("Compressed area of the steel")),
        "plastic_axis": ("y_p", say("Compressed depth of the steel")),
        "compressed_moment": ("S_ac", say("First moment of that area about the top")),
        "steel_centroid": ("y_a", say("Depth of the steel's centroid")),
        "w_transformed": ("W_tr", say("Modulus of the transformed section")),
        "w_effective": ("W_ef", say("Effective section modulus")),
        "w_slab": ("W_c", say("Modulus to the top of the slab")),
        "m_before": ("M_1", say("Moment on the bare steel")),
        "m_after": ("M_2", say("Moment on the composite section")),
        "m_steel_yields": ("M_a", say("Yield of the bottom flange")),
        "m_slab_crushes": ("M_c", say("Crushing of the slab")),
        "m_composite": ("M_c,R", say("Composite moment")),
        "other_ratio": ("r", say("Share used by the other forces")),
        "construction.demand": ("M_x,Sd", say("Design force")),
        "construction.capacity": ("M_x,Rd", say("Design resistance")),
    }


def _service() -> Symbols:
    return {
        "i_passing": ("I_ef", say("Second moment under passing loads")),
        "i_lasting": ("I_ef,t", say("Second moment under lasting loads")),
        "sag_before": ("δ_1", say("Deflection of the bare steel")),
        "sag_lasting": ("δ_2", say("Deflection under lasting loads")),
        "sag_passing": ("δ_3", say("Deflection under passing loads")),
        "camber": ("δ_0", say("Camber")),
        "service_stress.demand": ("σ", say("Stress in service")),
        "service_stress.capacity": ("f_y", say("Yield strength")),
    }
