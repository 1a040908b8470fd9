"""Seeded steel buildings, sound or damaged, each with the members that fail in its true frame.

A one-way slab spans between lines of pinned girders on fixed columns. Every girder is a simple
span that is held all along, so the truth is statics: it fails where M exceeds Z fy / 1.1.
"""

from itertools import pairwise, product

import numpy as np

from calc_core.sections.shapes import i_section, rectangular_tube
from examples.authoring.physical import Parts
from examples.authoring.project import Project
from tests.builders.physical_models import COLUMN, CONCRETE, JOIST, STEEL

FACTOR, SLAB = 1.4, 0.12
WIDTH, WEB, FLANGE = 0.15, 0.008, 0.012
POST = rectangular_tube(depth=0.12, width=0.12, thickness=0.006)
SETTINGS = """
wind = false
[floors]
dead = "{dead} N/m2"
live = "{live} N/m2"
[[slabs]]
select = "IfcSlab"
span = "y"
[[supports]]
type = "{feet}"
[[members]]
select = "IfcBeam"
ends = "pinned"
length_top = "0 m"
length_bottom = "0 m"
deflection_limit = 0
bearing_stiffeners = true
[[members]]
select = "IfcColumn"
ends = "rigid"
[[combinations]]
factors = {{ Self-weight = 1.4, Dead = 1.4, Live = 1.4 }}
"""


def plates(depth, bottom=WIDTH):
    return i_section(
        depth=depth, width=WIDTH, web=WEB, flange=FLANGE, bottom_width=bottom, bottom_flange=FLANGE
    )


def resistance(depth, bottom=WIDTH):
    """Z fy / 1.1 of three plates, about the axis that halves their area."""
    z = np.linspace(0, depth, 4001)[:-1] + depth / 8000
    width = np.where(z < FLANGE, bottom, np.where(z > depth - FLANGE, WIDTH, WEB))
    neutral = z[np.searchsorted(np.cumsum(width), width.sum() / 2)]
    return float(width @ np.abs(z - neutral)) * depth / 4000 * STEEL.fy / 1.1


def depth_for(moment):
    return next(round(d, 3) for d in np.arange(0.12, 1.0, 0.005) if resistance(d) >= moment)


class Site:
    """The victim is a girder of the first line, under the first floor. A damage changes how it is
    drawn, and says what it truly carries."""

    def __init__(self, seed):
        self.random = random = np.random.default_rng(seed)
        self.span, self.spacing = self.between(6, 8), self.between(3, 4)
        self.xs = [self.span * k for k in range(random.integers(3, 5))]
        self.ys = [self.spacing * k for k in range(random.integers(2, 4))]
        self.tops = [self.between(3.2, 3.8)]
        self.tops += [2 * self.tops[0]] * int(random.random() < 0.3)
        self.dead, self.live = round(self.between(1e3, 2e3)), round(self.between(3e3, 5e3))
        self.project = Project(
            schema=str(random.choice(["IFC2X3", "IFC4"])),
            length_unit=str(random.choice(["m", "mm"])),
            origin=(self.between(-500, 500), self.between(-500, 500), self.between(0, 50)),
            rotation=self.between(-0.5, 0.5),
        )
        self.parts = Parts(self.project, meshed=bool(random.random() < 0.3))
        self.bay = int(random.integers(len(self.xs) - 1))
        self.left, self.top = self.xs[self.bay], self.tops[0]
        self.middle = self.left + self.span / 2
        self.depth = depth_for(self.moment(0) / 0.85)
        self.pieces = None  # of the victim: (start, end, section), as shares of its length
        self.bare, self.feet, self.more_settings = False, "fixed", ""
        self.extra_moment, self.capacity, self.also_failing = 0.0, None, set()

    def between(self, low, high):
        return round(float(self.random.uniform(low, high)), 3)

    def moment(self, line):
        """In the middle of a girder of this line, leaving out its own weight."""
        width = self.spacing / (2 if line in (0, len(self.ys) - 1) else 1)
        pressure = self.dead + self.live + SLAB * CONCRETE.unit_weight
        return FACTOR * pressure * width * self.span**2 / 8

    def weaken(self):
        """It holds only if something takes load from it."""
        self.depth = depth_for(self.moment(0) / self.between(1.25, 1.5))

    @property
    def failing(self):
        capacity = resistance(self.depth) if self.capacity is None else self.capacity
        return {"Victim"} if self.moment(0) + self.extra_moment > capacity else self.also_failing

    @property
    def settings(self):
        return SETTINGS.format(dead=self.dead, live=self.live, feet=self.feet) + self.more_settings

    def post(self, x, y, low, high, name="Post"):
        return self.parts.member("IfcColumn", name, (x, y, low), (x, y, high), POST, STEEL)

    def beam(self, name, a, b, top, section, entity="IfcBeam"):
        z = top - section.depth / 2
        return self.parts.member(entity, name, (*a, z), (*b, z), section, STEEL)

    def block(self, xs, label=""):
        half = COLUMN.depth / 2 + 0.01
        for x, y in product(xs, self.ys):
            self.parts.member(
                "IfcColumn", f"Column{label}", (x, y, 0), (x, y, self.tops[-1]), COLUMN, STEEL
            )
        for top, (bay, (a, b)) in product(self.tops, enumerate(pairwise(xs))):
            damaged = (top, bay, label) == (self.top, self.bay, "")
            for line, y in enumerate(self.ys):
                if damaged and line == 0:
                    self._victim(a + half, b - half)
                else:
                    section = plates(depth_for(self.moment(line) / 0.8))
                    self.beam("Girder", (a + half, y), (b - half, y), top, section)
            if not (damaged and self.bare):
                a, b = a - 0.15 * (a == xs[0]), b + 0.15 * (b == xs[-1])
                outline = [(a, 0), (b, 0), (b, self.ys[-1]), (a, self.ys[-1])]
                self.parts.slab("Slab", outline, top + SLAB, SLAB, CONCRETE)
        for top, x, (a, b) in product(self.tops, xs, pairwise(self.ys)):
            self.beam("Tie", (x, a + half), (x, b - half), top, JOIST)

    def _victim(self, a, b):
        if self.pieces is None:
            self.beam("Victim", (a, 0), (b, 0), self.top, plates(self.depth))
            return
        project, solids = self.project, []
        for start, end, section in self.pieces:
            at = project.axes((0, section.centroid[1] - section.depth, start * (b - a)))
            solids.append(
                self.parts.extrusion(project.profile(section), (end - start) * (b - a), at)
            )
        project.element(
            "IfcBeam",
            "Victim",
            placement=project.placement((a, 0, self.top), (1, 0, 0), (0, 1, 0)),
            representations=[project.representation(solids)],
            material=STEEL,
        )

    def write(self, path):
        self.block(self.xs)
        return self.project.write(path)


def slab_dropped(site):
    """The bay is floor all the same."""
    site.weaken()
    site.bare = True


def prop_passing_beside(site):
    site.weaken()
    aside = (WIDTH + POST.width) / 2 + site.between(0.035, 0.14)
    site.post(site.middle, -aside, 0, site.top)


def prop_stopping_short(site):
    site.weaken()
    site.post(site.middle, 0, 0, site.top - site.depth - site.between(0.17, 0.4))


def prop_off_the_ground(site):
    site.weaken()
    site.post(site.middle, 0, site.between(0.7, 1.4), site.top - site.depth)


def tie_underneath(site):
    site.weaken()
    ends = (site.left + 0.14, 0), (site.left + site.span - 0.14, 0)
    site.beam("Bystander", *ends, site.top - site.depth - site.between(0.06, 0.2), plates(0.3))


def post_on_the_slab(site):
    """By the lever rule, between the first two lines."""
    share, force = site.between(0.15, 0.3), 2 * site.moment(0) / site.span
    site.post(site.middle, share * site.spacing, site.top + SLAB, site.top + 2.2, "Stand")
    site.more_settings = (
        f'[[loads]]\naction = "dead"\npoint = "{force:.0f} N"\nselect = "IfcColumn, Name=Stand"\n'
    )
    site.extra_moment = FACTOR * force * (1 - share) * site.span / 4


def plant_on_the_floor(site):
    """A block of concrete over the middle of the girder, as a product of some other class."""
    entity = str(
        site.random.choice(
            [
                "IfcBuildingElementProxy",
                "IfcElementAssembly",
                "IfcFlowStorageDevice",
                "IfcTransportElement",
            ]
        )
    )
    force, x = 2 * site.moment(0) / site.span, site.middle
    height = force / CONCRETE.unit_weight / 1.5
    outline = [(x - 0.75, 0), (x + 0.75, 0), (x + 0.75, 1), (x - 0.75, 1)]
    more = {"PredefinedType": "NOTDEFINED"} if entity == "IfcElementAssembly" else {}
    site.parts.slab(
        "Plant", outline, site.top + SLAB + height, height, CONCRETE, entity=entity, **more
    )
    site.extra_moment = FACTOR * force * (1 - 0.5 / site.spacing) * (site.span - 0.75) / 4


def girder_in_two(site):
    whole, gap = plates(site.depth), site.between(0.002, 0.08)
    site.pieces, site.capacity = [(0, 0.5, whole), (0.5 + gap, 1, whole)], 0.0


def flange_notched(site):
    whole, left, half = plates(site.depth), site.between(0.03, 0.05), site.between(0.005, 0.05)
    stops = (0, 0.5 - half, 0.5 + half, 1)
    sections = (whole, plates(site.depth, left), whole)
    site.pieces = [(*ends, s) for ends, s in zip(pairwise(stops), sections, strict=True)]
    site.capacity = resistance(site.depth, left)


def girder_stepped(site):
    less = round(site.depth * site.between(0.65, 0.75), 3)
    site.pieces = [(0, 0.53, plates(site.depth)), (0.53, 1, plates(less))]
    site.capacity = resistance(less) / (4 * 0.53 * 0.47)


def movement_joint(site):
    """On pinned feet, the first block is braced and the second is a mechanism."""
    site.feet, site.also_failing = "pinned", {"Column B"}
    start = site.xs[-1] + 0.3 + site.between(0.03, 0.1)
    site.block([start, start + site.span], " B")
    y = site.ys[-1]
    sides = [((0, 0), (site.span, 0)), ((0, y), (site.span, y)), ((0, 0), (0, site.spacing))]
    for (a, b), (low, high) in product(sides, pairwise([0.2, *site.tops])):
        site.parts.member("IfcMember", "Brace", (*a, low), (*b, high - 0.2), POST, STEEL)
    site.more_settings = '[[members]]\nselect = "IfcMember"\nends = "pinned"\n'


DAMAGES = (
    slab_dropped,
    prop_passing_beside,
    prop_stopping_short,
    prop_off_the_ground,
    tie_underneath,
    post_on_the_slab,
    plant_on_the_floor,
    girder_in_two,
    flange_notched,
    girder_stepped,
    movement_joint,
)
