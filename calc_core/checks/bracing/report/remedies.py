"""What would make a brace count."""

from collections.abc import Sequence

from calc_core.checks.bracing.clauses.systems import NOTHING, BraceTest
from calc_core.checks.bracing.values import TWIST
from calc_core.codes import bracing
from calc_core.codes.steel.geometry import flanges
from calc_core.messages import rounded_up, say
from calc_core.model.member import Member

_USUAL_STIFFENER = 0.0095  # m


def sizes_needed(test: BraceTest, held: Member, members: Sequence[Member]) -> dict[str, float]:
    """The sizes at which the brace would be just stiff enough, each with nothing else changed."""
    sizes, softest = {}, test.system.softest
    if test.ratio > NOTHING and test.web < 1:
        return {}
    if softest and (section := members[softest.member].section):
        share = softest.share * (test.ratio - test.web)
        if (left := 1 - test.ratio + share) > 0:
            size = (section.area, section.i_major, section.i_minor)[softest.mode]
            sizes["inertia_needed" if softest.mode else "area_needed"] = size * share / left
    if test.web and held.section and (left := 1 - test.ratio + test.web) > 0:
        plate = held.restraint.stiffener
        sizes["stiffener_thickness"] = thickness = plate.thickness if plate else _USUAL_STIFFENER
        sizes["stiffener_width_needed"] = bracing.stiffener_width(
            s_sec=test.system.need.stiffness / left,
            e=held.material.e,
            ho=flanges(held.section, True).ho,
            tw=held.section.web,
            tst=thickness,
        )
    return sizes


def stiffness_remedy(
    test: BraceTest, sizes: dict[str, float], braces: str, members: Sequence[Member]
) -> str:
    unit = "kN·m/rad" if test.plane == TWIST else "kN/m"
    wanted = f"{rounded_up(test.system.need.stiffness / 1e3)} {unit}"
    if test.ratio > NOTHING and not sizes:
        return say(
            "nothing anchors {braces}: tie it to bracing or to a support that gives {stiffness}",
            braces=braces,
            stiffness=wanted,
        )
    ways, softest = [], test.system.softest
    name = members[softest.member].identity.label if softest else ""
    if width := sizes.get("stiffener_width_needed"):
        text = say(
            "a web stiffener {width} mm wide and {thickness} mm thick at each brace "
            "(members.stiffener)",
            width=rounded_up(1e3 * width),
            thickness=rounded_up(1e3 * sizes["stiffener_thickness"]),
        )
        ways.append(text)
    if size := sizes.get("area_needed"):
        area = rounded_up(1e4 * size)
        ways.append(say("an area of {area} cm² in {name} and its like", area=area, name=name))
    if size := sizes.get("inertia_needed"):
        figures = {"inertia": rounded_up(1e8 * size), "name": name}
        ways.append(say("an inertia of {inertia} cm⁴ in {name} and its like", **figures))
    if not ways:
        return say(
            "the bracing through {braces} must give {stiffness}, "
            "and no one member of it can make up the lack",
            braces=braces,
            stiffness=wanted,
        )
    either = ways[0] if len(ways) == 1 else say("{one}, or {other}", one=ways[0], other=ways[1])
    return say(
        "the bracing must give {stiffness}, which takes {change}", stiffness=wanted, change=either
    )


def strength_remedy(test: BraceTest, weakest: Member) -> str:
    unit = "kN·m" if test.plane == TWIST else "kN"
    return say(
        "{name} must carry its share of a brace force of {force}, on top of its own forces",
        name=weakest.identity.label,
        force=f"{rounded_up(test.system.need.strength / 1e3)} {unit}",
    )
