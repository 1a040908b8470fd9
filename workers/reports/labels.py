"""What statuses, roles and checks are called, in the language of the results."""

from calc_core.codes.steel.editions import EDITIONS
from calc_core.messages import citing_words, say
from calc_core.model.options import Code
from workers.reports.symbols import gathered


def statuses() -> dict[str, str]:
    return {
        "fail": say("Fail"),
        "not_checked": say("Not checked"),
        "partial": say("Partial"),
        "pass": say("Pass"),
    }


def roles() -> dict[str, str]:
    return {
        "column": say("Column"),
        "beam": say("Beam"),
        "brace": say("Brace"),
        "chord": say("Chord"),
        "web": say("Web member"),
        "purlin": say("Purlin"),
        "wall": say("Wall"),
    }


def checks() -> dict[str, str]:
    return {
        "tension": say("Tension"),
        "compression": say("Compression"),
        "bending_major": say("Bending, major axis"),
        "bending_minor": say("Bending, minor axis"),
        "shear_major": say("Shear along the web"),
        "shear_minor": say("Shear across the web"),
        "torsion": say("Torsion"),
        "interaction": say("Combined forces"),
        "slenderness": say("Slenderness"),
        "deflection": say("Deflection"),
        "brace_stiffness": say("Brace stiffness"),
        "brace_strength": say("Brace strength"),
        "stitches": say("Stitch spacing"),
        "bolt_shear": say("Bolt shear"),
        "bolt_bearing": say("Bolt bearing"),
        "block_shear": say("Block shear"),
        "weld": say("Welds"),
        "stability": say("Stability"),
        "gamma_z": say("Global stability, γz"),
        "ductility": say("Ductility of the connection"),
        "continuity_bars": say("Continuity bars"),
        "gamma_z_erection": say("Stability in erection, γz"),
        "drift": say("Drift"),
        "tube_deflection": say("Tube deflection"),
        **gathered("checks"),
    }


def check_name(check_id: str) -> str:
    return checks().get(check_id) or check_id.replace("_", " ").capitalize()


def everything() -> dict[str, dict[str, str]]:
    """The labels as the pages' scripts take them."""
    return {
        "codes": _codes(),
        "statuses": statuses(),
        "meanings": _meanings(),
        "roles": roles(),
        "checks": checks(),
        "topics": _topics(),
        "terms": _terms() | gathered("terms"),
        "citing": citing_words(),
    }


def _codes() -> dict[str, str]:
    names = {code.value: standard.name for code, standard in EDITIONS.items()}
    earlier = Code.NBR8800_2008.value
    return names | {earlier: say("{standard} (superseded)", standard=names[earlier])}


def _meanings() -> dict[str, str]:
    return {
        "fail": say("A check does not hold."),
        "not_checked": say("No verdict could be reached."),
        "partial": say(
            "What was checked holds, but something was not checked or an input was guessed."
        ),
        "pass": say("Every limit state that applies was checked and holds, on stated inputs."),
    }


def _topics() -> dict[str, str]:
    return {
        "resistance": say("Resistances"),
        "lengths": say("Buckling lengths"),
        "bracing": say("Bracing"),
        "connection": say("Connections"),
        "forces": say("Greatest design forces"),
        "stability": say("Stability"),
        "tube": say("Framed tube"),
        "drift": say("Drift"),
        "equilibrium": say("Balance of loads and reactions"),
        **gathered("topics"),
    }


def _terms() -> dict[str, str]:
    """Words that records hold as values."""
    return {
        "major": say("major"),
        "minor": say("minor"),
        "twist": say("twist"),
        "storey": say("storey"),
        "total": say("total"),
        "adequate": say("adequate"),
        "inadequate": say("inadequate"),
        "partly_effective": say("short of the clause, and counted for what it gives"),
        "ineffective_not_needed": say("not counted, and not needed"),
        "assumed": say("assumed"),
        "stated": say("stated"),
        "column-relative": say("relative, of a column"),
        "column-nodal": say("nodal, of a column"),
        "beam-relative": say("relative, of a beam"),
        "beam-nodal": say("nodal, of a beam"),
        "torsional-nodal": say("torsional, at points"),
        "torsional-continuous": say("torsional, continuous"),
        "small": say("small"),
        "medium": say("medium"),
        "large": say("large"),
        "non_sway": say("non-sway"),
        "sway": say("sway"),
        "excessive": say("excessive"),
        "pinned": say("pinned"),
        "semi_rigid": say("semi-rigid"),
        "rigid": say("rigid"),
        "peripheral": say("peripheral"),
        "internal": say("internal"),
        "flat": say("flat"),
        "gable": say("gable"),
        "monopitch": say("monopitch"),
        "wall": say("wall"),
        "wall_local": say("wall, local"),
        "roof": say("roof"),
        "roof_local": say("roof, local"),
        "canopy_up": say("canopy up"),
        "canopy_down": say("canopy down"),
    }
