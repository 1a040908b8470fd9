"""The values of a steel member's record of resistances."""

from calc_core.messages import say
from calc_core.sheets import Symbols


def symbols() -> Symbols:
    return {
        "standard": ("", say("Standard")),
        "length_major": ("K_x L_x", say("Buckling length, major axis")),
        "length_minor": ("K_y L_y", say("Buckling length, minor axis")),
        "length_twist": ("K_z L_z", say("Buckling length, twist")),
        "length_top": ("L_b", say("Unbraced length, top flange")),
        "length_bottom": ("L_b", say("Unbraced length, bottom flange")),
        "tension": ("N_t,Rd", say("Tension")),
        "compression": ("N_c,Rd", say("Compression")),
        "bending_major": ("M_x,Rd", say("Bending, major axis")),
        "bending_minor": ("M_y,Rd", say("Bending, minor axis")),
        "bending_top_compressed": ("M_x,Rd", say("Bending, top flange compressed")),
        "bending_bottom_compressed": ("M_x,Rd", say("Bending, bottom flange compressed")),
        "shear_major": ("V_y,Rd", say("Shear along the web")),
        "shear_minor": ("V_x,Rd", say("Shear across the web")),
        "torsion": ("T_Rd", say("Torsion")),
        "slenderness": ("KL / r", say("Slenderness")),
        "greatest_stitch_spacing": ("a", say("Greatest stitch spacing")),
    }


def checks() -> dict[str, str]:
    return {"imported_forces": say("Rows of the force table")}
