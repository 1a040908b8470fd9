"""The values of the audit's record."""

from calc_core.messages import say
from calc_core.sheets import Symbols


def topics() -> dict[str, str]:
    return {"audit": say("Audit of the model against its bodies")}


def symbols() -> Symbols:
    return {
        "drawn_volume": ("", say("Volume of the bodies")),
        "model_volume": ("", say("Volume in the model")),
        "drawn_weight": ("", say("Weight of the bodies")),
        "model_weight": ("", say("Weight in the model")),
        "inquiries": ("", say("What the audit asks")),
        "inquiry": ("", say("Question")),
        "members_in_doubt": ("", say("Members in doubt")),
        "modelled": ("", say("What is in the model")),
        "audit.part": ("", say("Part")),
        "bodies": ("", say("Bodies")),
        "differences": ("", say("The model less the bodies")),
        "explanation": ("", say("Explanation")),
        "volume_difference": ("", say("Volume")),
        "weight_difference": ("", say("Weight")),
        "audit.areas": ("", say("Floors and roofs")),
        "audit.surface": ("", say("Surface")),
        "surface_area": ("", say("Area")),
        "audit.forces": ("", say("Loads that reach the frame")),
        "audit.loading": ("", say("Load")),
        "least_force": ("", say("From areas and bodies, at least")),
        "force_on_frame": ("", say("On the frame")),
    }
