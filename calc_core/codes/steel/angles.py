"""Single angles that are loaded through one leg, and double angles that are stitched."""

import math

import numpy as np

from calc_core.codes.steel.curves import one_leg_slenderness
from calc_core.codes.steel.elastic import over, slenderness
from calc_core.codes.steel.end_questions import eccentric
from calc_core.codes.steel.geometry import component_radius, principal_axes
from calc_core.codes.steel.standard import Bar, Gap, Lengths, Value
from calc_core.messages import Note, say
from calc_core.model.section import Section
from calc_core.model.steel_details import Connected


def with_one_leg(
    bar: Bar, lengths: Lengths, loads: dict[str, Value], *, e: float
) -> tuple[dict[str, Value], tuple[Gap, ...]]:
    """The buckling loads with Ne as NBR 8800:2008 E.1.4 and AISC 360-22 E5 have it."""
    section, connection, space = bar.section, bar.details.connection, bar.details.space_truss
    short_leg = connection is not None and connection.connected is Connected.FLANGES
    r = math.sqrt((section.i_major if short_leg else section.i_minor) / section.area)
    length, legs = np.maximum(lengths.major, lengths.minor), section.depth / section.width
    ratio = one_leg_slenderness(l_over_r=length / r, space_truss=space)
    if short_leg and legs > 1.001:
        r_min = math.sqrt(principal_axes(section).i_weak / section.area)
        ratio = np.maximum(
            ratio + (6 if space else 4) * (legs**2 - 1), (0.82 if space else 0.95) * length / r_min
        )
    one_bolt = bool(connection and connection.bolts and connection.bolts.count == 1)
    covered = legs < 1.7 and not one_bolt
    n_e_one_leg = np.where(lengths.one_leg, over(math.pi**2 * e * section.area, ratio**2), np.inf)
    concentric = np.where(lengths.concentric | (not covered), loads["n_e"], np.inf)
    note = eccentric(
        say(
            "the eccentric load on a single angle is covered only for legs in a ratio under 1.7, "
            "welded or held by two bolts or more"
        )
    )
    return loads | {
        "kl_one_leg": np.where(lengths.one_leg, ratio * r, np.inf),
        "n_e_one_leg": n_e_one_leg,
        "n_e": np.minimum(concentric, n_e_one_leg),
    }, (() if covered else (Gap(note, lengths.one_leg),))


def beyond_one_leg(section: Section, loads: dict[str, Value], *, e: float, clause: str) -> Gap:
    """The rule for one leg ends at an equivalent slenderness of 200."""
    beyond = np.asarray(loads["n_e_one_leg"] < math.pi**2 * e * section.area / 200**2)
    text = say("{clause} covers single angles only up to Lc/r = 200", clause=clause)
    return Gap(Note(text), beyond)


def stitched_lengths(bar: Bar, lengths: Lengths, fraction: float) -> Lengths:
    """A double angle's lengths, with welded or pretensioned stitches: AISC 360-22 E6.1.

    Unless their spacing is stated, one angle has this fraction of the pair's slenderness.
    """
    section, spacing = bar.section, bar.details.stitch_spacing
    if spacing is None:
        component = fraction * slenderness(section, lengths)
    else:
        component = spacing / component_radius(section)
    added = np.where(component > 40, 0.50 * component, 0.0)
    r_y = math.sqrt(section.i_minor / section.area)
    return lengths._replace(minor=np.hypot(lengths.minor, added * r_y))
