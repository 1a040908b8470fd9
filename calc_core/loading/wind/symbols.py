"""The values of the wind's record."""

from calc_core.messages import say
from calc_core.sheets import Symbols


def topics() -> dict[str, str]:
    return {"wind": say("Wind")}


def symbols() -> Symbols:
    names = {
        "v0": ("V_0", say("Basic wind speed")),
        "terrain": ("", say("Terrain category")),
        "s1": ("S_1", say("Topographic factor")),
        "s3": ("S_3", say("Statistical factor")),
        "buildings": ("", say("Buildings")),
        "size_x": ("", say("Side along x")),
        "size_y": ("", say("Side along y")),
        "height": ("", say("Height")),
        "eaves": ("h", say("Height of the eaves")),
        "roof": ("", say("Roof")),
        "slope": ("tan θ", say("Slope")),
        "eccentricity": ("e/l_1", say("Eccentricity")),
        "winds": ("", say("At the top, by direction")),
        "profile": ("", say("By height")),
        "zones": ("", say("Zones")),
        "on_frames": ("", say("Coefficients outside, in plan with the walls folded out")),
        "on_rails": ("", say("Local coefficients, on purlins and girts")),
        "case": ("", say("Load case")),
        "direction": ("", say("Direction")),
        "z": ("z", say("Height")),
        "size_class": ("", say("Class")),
        "s2": ("S_2", say("Terrain factor")),
        "vk": ("V_k", say("Speed")),
        "q": ("q", say("Dynamic pressure")),
        "q_rails": ("q_A", say("On purlins and girts")),
        "drag": ("C_a", say("Drag")),
        "friction": ("F′", say("Friction")),
        "cpi_max": ("C_pi", say("Greatest inside")),
        "cpi_min": ("C_pi", say("Least inside")),
        "surface": ("", say("Surface")),
        "zone": ("", say("Zone")),
        "ce": ("C_e", say("Coefficient")),
        "from_x": ("x", say("From")),
        "to_x": ("x", say("To")),
        "from_y": ("y", say("From")),
        "to_y": ("y", say("To")),
    }
    return {f"wind.{key}": entry for key, entry in names.items()}
