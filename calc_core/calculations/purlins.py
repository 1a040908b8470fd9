"""Cold-formed purlins: their elastic buckling, and their resistance to uplift."""

from calc_core.calculations.steel_bar import answer, worked
from calc_core.codes.nbr14762_2010.effective import walls
from calc_core.codes.nbr14762_2010.uplift import CLAUSE, uplift
from calc_core.codes.steel.editions import is_cold_formed
from calc_core.codes.steel.standard import Bar, not_covered
from calc_core.messages import say
from calc_core.model.section import Section
from calc_core.results import Record
from calc_core.sections.signature import Loading, distortional_mode, local_mode


def elastic_buckling(section: Section, loading: Loading, e: float) -> Record:
    """Stresses are at the most compressed point of the wall's centre line."""
    if not is_cold_formed(section) or walls(section).web is None:
        raise not_covered(section, say("This method"))
    modes = {"local": local_mode(section, loading, e)}
    if section.lip:
        modes["dist"] = distortional_mode(section, loading, e)
    load, values = "n" if loading is Loading.COMPRESSION else "m", dict[str, float]()
    for name, mode in modes.items():
        values |= {f"{load}_{name}": mode.load, f"f_{name}": mode.stress}
        values[f"half_wave_{name}"] = mode.half_wave
    return answer(values)


def under_uplift(bar: Bar, *, lapped: bool) -> Record:
    if not is_cold_formed(bar.section):
        raise not_covered(bar.section, CLAUSE)
    return worked("bending_major", uplift(bar, lapped=lapped))
