"""Braced structures, and their verification from IFC files or in memory."""

import math
from dataclasses import replace
from itertools import pairwise, product

from calc_core.checks.bracing.options import BracingOptions
from calc_core.model.member import RIGID, Role
from calc_core.model.options import Options
from calc_core.sections import shapes
from calc_core.sections.catalogue import Catalogue
from calc_core.verify import Brief, verify
from examples.authoring.analytical import write_analysis_model
from tests.builders.frames import FIXED, FOOT, HEAD, INF, PINS, W200, Builder
from tests.builders.jobs import check

SEAT_X = (INF, INF, INF, INF, 0.0, 0.0)  # under a beam along x
SLIDE_X = (0.0, INF, INF, INF, 0.0, 0.0)
SEAT_Y = (INF, INF, INF, 0.0, INF, 0.0)
STATICS = """
[analysis]
shear_deformation = false
imperfections = false
"""
ROD = shapes.circle(diameter=0.016)
TUBE = shapes.round_tube(diameter=0.1143, thickness=0.006)
named = Catalogue().find


def rod(area):
    return shapes.circle(diameter=math.sqrt(4 * area / math.pi))


def bar(inertia):
    """A square bar."""
    side = (12 * inertia) ** 0.25
    return shapes.rectangle(depth=side, width=side)


def from_ifc(frame, folder, settings=""):
    """The members of results.json by name. The model says nothing of bracing."""
    folder.mkdir(parents=True, exist_ok=True)
    model = write_analysis_model(frame.build(), folder / "model.ifc")
    results = check(model, folder, settings + STATICS)
    return {member["name"]: member for member in results["members"]}


def in_memory(frame, *, options=None, build=None, **bracing):
    """The verification, with the roles that the builder gave."""
    plain = Options(shear_deformation=False, imperfections=False)
    structure = frame.build(**build or {})
    return verify(structure, Brief(replace(plain, **options or {}), BracingOptions(**bracing)))


def member(verification, name):
    return next(r for r in verification.members if r.member.identity.name == name)


def lengths(result):
    """KL about the major and the minor axis."""
    values = (
        result["resistance"] if isinstance(result, dict) else result.records["resistance"].values
    )
    return values["length_major"], values["length_minor"]


def unbraced(result):
    """Lb of the top and the bottom flange."""
    values = result.records["resistance"].values
    return values["length_top"], values["length_bottom"]


def shed(tie=ROD, *, base=FOOT, load=80e3, both=True, rows=(0.0, 6.0)):
    """Walls of four columns, each with one braced bay. Their tops are held across the shed."""
    frame, xs = Builder(), (0.0, 5.0, 10.0, 15.0)
    for y in rows:
        for x in xs:
            frame.member((x, y, 0), (x, y, 4.5), up=(0, 1, 0), name=f"Column {x:g} {y:g}")
            frame.support((x, y, 0), base).support((x, y, 4.5), (0.0, INF, 0.0, 0.0, 0.0, 0.0))
            frame.node_load((x, y, 4.5), (0, 0, -load))
        for a, b in pairwise(xs):
            frame.member((a, y, 4.5), (b, y, 4.5), ends=PINS, name=f"Strut {a:g} {y:g}")
        for a, b in ((0, 5), (5, 0))[: 1 + both]:
            frame.member(
                (a, y, 0), (b, y, 4.5), tie, ends=PINS, tension_only=True, name=f"Tie {a} {y:g}"
            )
    return frame


def post(frame, x, load, section=W200, height=6.0, name="Column", via=None):
    """A pin-ended column whose weak way is x."""
    via = [(x, 0, z) for z in via or [height / 2]]
    frame.member((x, 0, 0), (x, 0, height), section, up=(0, 1, 0), via=via, name=name)
    frame.support((x, 0, 0), FOOT).support((x, 0, height), HEAD)
    return frame.node_load((x, 0, height), (0, 0, -load))


def column_on_a_beam(inertia, load=533786.6):
    """Held at mid-height by the middle of a pinned beam that passes it."""
    frame = post(Builder(), 0.0, load, named("W410x53"), 6.096)
    ends = (0, -1.524, 3.048), (0, 1.524, 3.048)
    frame.member(*ends, bar(inertia), via=[(0, 0, 3.048)], name="Brace")
    return frame.support(ends[0], SEAT_Y).support(ends[1], SEAT_Y)


def girder(frame, y, span, section, moment, stops, name, seat=SEAT_X):
    """A simple span along x under uniform sagging."""
    frame.member((0, y, 0), (span, y, 0), section, via=[(x, y, 0) for x in stops], name=name)
    frame.support((0, y, 0), seat).support((span, y, 0), SLIDE_X)
    frame.node_load((0, y, 0), (0, 0, 0), (0, moment, 0))
    return frame.node_load((span, y, 0), (0, 0, 0), (0, -moment, 0))


def plate_girder(ho, width, web, flange):
    return shapes.i_section(depth=ho + flange, width=width, web=web, flange=flange)


def top_truss(area):
    """Five girders, with a truss of crossed ties in each outer space."""
    frame, panel, gap = Builder(), 4.8768, 2.4384
    xs, section = [panel * k for k in range(6)], plate_girder(1.244602, 0.26, 0.0125, 0.025)
    for k in range(5):
        seat = SLIDE_X if k in (1, 3) else SEAT_X  # so that each truss is simply supported
        girder(frame, k * gap, xs[-1], section, 1355817.9, xs[1:-1], f"Girder {k}", seat)
    for k, x in product(range(4), xs[1:-1]):
        frame.member(
            (x, k * gap, 0), (x, (k + 1) * gap, 0), TUBE, ends=PINS, name=f"Strut {k} {x:.0f}"
        )
    for k, (a, b), side in product((0, 3), pairwise(xs), (0, 1)):
        ends = (a, (k + side) * gap, 0), (b, (k + 1 - side) * gap, 0)
        frame.member(*ends, rod(area), ends=PINS, tension_only=True, name=f"Tie {k} {a:.0f} {side}")
    return frame


def footbridge(moment=34573.4, strut=None):
    frame, span, section = Builder(), 8.5344, plate_girder(0.3023, 0.102, 0.0058, 0.0089)
    for y in (0.0, 1.0):
        girder(frame, y, span, section, moment, [span / 2], f"Beam {y:g}")
    x, strut = span / 2, strut or rod(18.58e-4)
    frame.member((x, 0, 0), (x, 1, 0), TUBE, ends=PINS, name="Cross")
    frame.member((x, 1, 0), (x, 2.524, 0), strut, ends=PINS, name="Strut")
    ends = (x, 2.524, -3.6576), (x, 2.524, 3.6576)
    frame.member(*ends, bar(2942.76e-8), via=[(x, 2.524, 0)], name="Anchor")
    return frame.support(ends[0], FOOT).support(ends[1], HEAD)


def roof_girders(count=2):
    """Purlins that are fixed to the girders, and tied to no bracing."""
    frame, xs = Builder(), [1.524 * k for k in range(1, 12)]
    section = plate_girder(0.7341, 0.25, 0.011938, 0.01832)
    for k in range(count):
        girder(frame, 9.144 * k, 18.288, section, 793153.5, xs, f"Girder {k}")
    for k, x in product(range(count - 1), xs):
        ends = (x, 9.144 * k, 0), (x, 9.144 * (k + 1), 0)
        frame.member(*ends, named("W310x52"), name=f"Purlin {k} {x:.1f}")
    return frame


def tower(load=100e3):
    """Braced from 0 to 3 m, 3 to 9 m and 9 to 12 m. The beams at 6 m meet no diagonal."""
    frame, corners = Builder(), [(0, 0), (4, 0), (4, 4), (0, 4)]
    beams = {3: 1305e-8, 6: 3776e-8, 9: 939e-8, 12: 2291e-8}
    for k, corner in enumerate(corners):
        for low, high in pairwise((0, *beams)):
            frame.member((*corner, low), (*corner, high), name=f"Leg {k} {low}")
        frame.support((*corner, 0), FIXED).node_load((*corner, 12), (0, 0, -load))
    for a, b in pairwise([*corners, corners[0]]):
        for z, inertia in beams.items():
            frame.member((*a, z), (*b, z), bar(inertia), name=f"Beam {a} {b} {z}")
        for (low, high), (p, q) in product(pairwise((0, 3, 9, 12)), ((a, b), (b, a))):
            frame.member(
                (*p, low), (*q, high), ROD, ends=PINS, tension_only=True, name=f"Tie {p} {q} {low}"
            )
    return frame


def roof_trusses(*, knees, uplift=20.0, gravity=1000.0):
    """Three 20 m trusses with a purlin every metre. One bay is braced, at 0, 2, 6, 10 m..."""
    frame, depth, ys = Builder(), 1.0, (0.0, 5.0, 10.0)
    chord, web = shapes.cold_formed_channel(depth=0.1, width=0.05, thickness=0.003), rod(8e-4)
    purlin, nodes = named("W150x22.5"), range(21)
    frame.case("D").case("W")
    for y in ys:
        for name, z in (("Top", depth), ("Bottom", 0.0)):
            via = [(x, y, z) for x in nodes[1:-1]]
            frame.member(
                (0, y, z),
                (20, y, z),
                chord,
                up=(0, 1, 0),
                via=via,
                role=Role.CHORD,
                name=f"{name} {y:g}",
            )
        for x in nodes:
            frame.member((x, y, 0), (x, y, depth), web, ends=PINS, role=Role.WEB)
            frame.node_load((x, y, depth), (0, 0, -gravity)).node_load(
                (x, y, depth), (0, 0, uplift), case="W"
            )
        for x in nodes[:-1]:
            frame.member(
                (x, y, depth * (x < 10)),
                (x + 1, y, depth * (x >= 10)),
                web,
                ends=PINS,
                role=Role.WEB,
            )
        frame.support((0, y, 0), SEAT_X).support((20, y, 0), SLIDE_X)
        for x in (0, 20):
            frame.support((x, y, depth), (0.0, INF, 0.0, 0.0, 0.0, 0.0))
    for (a, b), x in product(pairwise(ys), nodes):
        heels = [(x, a + 1, depth), (x, b - 1, depth)] if knees and 0 < x < 20 else []
        frame.member(
            (x, a, depth),
            (x, b, depth),
            purlin,
            ends=PINS,
            via=heels,
            role=Role.PURLIN,
            name=f"Purlin {x} {a:g}",
        )
        for y, heel in zip((a, b), heels, strict=False):
            frame.member((x, y, 0), heel, web, ends=PINS, name=f"Knee {x} {heel[1]:g}")
    for (p, q), (a, b) in product(pairwise((0, 2, 6, 10, 14, 18, 20)), ((0, 5), (5, 0))):
        frame.member(
            (p, a, depth), (q, b, depth), ROD, ends=PINS, tension_only=True, name=f"Tie {p} {a}"
        )
    return frame.combination("Down", {"D": 1.0}).combination("Up", {"W": 1.0})


def portal(frame, y=0.0, *, base=FOOT, load=100e3, beam=W200, span=4.0, ends=(RIGID, RIGID)):
    """Its columns bend about their major axis, and are held out of its plane at the top."""
    for x in (0.0, span):
        frame.member((x, y, 0), (x, y, 4), name=f"Column {x:g}")
        frame.support((x, y, 0), base).support((x, y, 4), (0.0, INF, 0.0, 0.0, 0.0, 0.0))
        frame.node_load((x, y, 4), (0, 0, -load))
    frame.member((0, y, 4), (span, y, 4), beam, ends=ends, name="Beam")
    return frame
