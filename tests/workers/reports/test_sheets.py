"""What the calculation sheets say is true: their formulas, names and units."""

import re
from dataclasses import replace
from itertools import product

import pytest

from calc_core.codes.steel.units import UNITS
from calc_core.model.options import Code
from calc_core.model.section import Fabrication
from calc_core.model.steel_details import Bolts, Welds
from calc_core.sections import shapes
from examples.office import write_office
from examples.precast import write_precast
from examples.tube import write_tube
from tests.builders.posts import verified_example
from tests.builders.sheets import steps_shown
from tests.builders.steel_members import check_one, described, member, uniform
from workers.reports import labels
from workers.reports.symbols import notations, symbols
from workers.reports.units import ENGINEERING_UNITS

ROLLED = shapes.i_section(depth=0.4, width=0.14, web=0.0064, flange=0.0088, radius=0.012)
SECTIONS = [
    ROLLED,
    shapes.i_section(depth=0.2, width=0.2, web=0.006, flange=0.008, radius=0.01),
    *(
        replace(
            shapes.i_section(depth=0.8, width=0.3, web=web, flange=0.0095, bottom_width=foot),
            fabrication=Fabrication.WELDED,
        )
        for web, foot in product((0.005, 0.008, 0.012), (0.3, 0.2))
    ),
    shapes.channel(depth=0.2, width=0.075, web=0.0085, flange=0.0115),
    shapes.tee(depth=0.1, width=0.1, web=0.008, flange=0.01),
    shapes.angle(depth=0.1, width=0.075, thickness=0.008),
    shapes.double_angle(depth=0.1, width=0.075, thickness=0.008, gap=0.01),
    shapes.rectangular_tube(depth=0.2, width=0.1, thickness=0.005),
    shapes.round_tube(diameter=0.168, thickness=0.004),
    shapes.rectangle(depth=0.1, width=0.02),
    shapes.circle(diameter=0.05),
    shapes.cold_formed_channel(depth=0.15, width=0.05, thickness=0.003),
    shapes.lipped_channel(depth=0.15, width=0.06, thickness=0.002, lip=0.02),
    shapes.z_section(depth=0.15, width=0.06, thickness=0.002, lip=0.02),
]
PURE_NUMBERS = re.compile(
    r"""(lambda|alpha|beta|gamma|least_alpha_r|slenderness|q)(_\w+)? | \w+_(ratio|factor|alpha_r)
    | chi\w* | phi | cb | cd | ct | cv | kv | k_pg | ratio | limit | utilisation | amplification
    | share\w* | (target_)?fixity\w* | shear_lag_\w+ | m_web | m_flange | fit_error
    | erection_gamma_z | s[123] | drag | eccentricity | eta_1 | rho_r | nu | sin_2theta""",
    re.VERBOSE,
)
# These are drawn with labels of their own, or not shown.
DRAWN = {"lengths", "equilibrium", "curves", "web", "flange"}
DRAWN |= {"diagram", "drawing", "concrete_sections"}


def steel_findings():
    ends = described(bolts=Bolts(0.016, 4, "A325"), welds=Welds(0.006, 0.2))
    for section, length, code in product(SECTIONS, (0.8, 3.0, 9.0), Code):
        squash = 345e6 * section.area
        bent = uniform(345e6 * section.z_major / length**2, length)
        bent |= {"mz": 30e6 * section.z_minor, "vy": 0.01 * squash}
        twisted = {"t": 2e8 * section.j / section.depth} if length < 1 else {}
        forces = (bent | twisted | {"n": -0.1 * squash}, {"n": 0.1 * squash})
        yield section, check_one(member(section, length), *forces, code=code)
    for code in Code:
        tie = member(SECTIONS[10], 3.0, steel=ends)
        yield tie.section, check_one(tie, {"n": 100e3}, code=code)


def faults_in(values, units, topic, known):
    """The keys that a sheet would show as they are spelt, or without a unit."""
    for key, value in values.items():
        stem = re.sub("_(start|end)$", "", key)
        if topic in DRAWN or (key in DRAWN and not isinstance(value, float)):
            continue
        if key != "cases" and not {stem, key, f"{topic}.{stem}"} & known.keys():
            yield f"{topic}.{key} has no name"
        for each in value if isinstance(value, list | tuple) else [value]:
            if isinstance(each, dict):
                yield from faults_in(each, units, topic, known)
            elif isinstance(each, float) and not (units.get(key) or PURE_NUMBERS.fullmatch(stem)):
                yield f"{topic}.{key} has no unit"
        if units.get(key, "m") not in (*ENGINEERING_UNITS, "m", "m/s", "rad"):
            yield f"{topic}.{key} is in {units[key]}, which the page does not convert"


def test_each_steel_formula_gives_the_value_beside_it_and_every_value_has_a_name_and_unit():
    shown, faults, known = set(), set(), symbols()
    for section, found in steel_findings():
        for each in found.checks:
            shown.update(steps_shown(each, section))
        for topic, record in [*found.records.items(), *((c.id, c.working) for c in found.checks)]:
            faults.update(faults_in(record.values, record.units, topic, known))
            assert topic in labels.checks() | labels.everything()["topics"]
    assert not faults, "\n".join(sorted(faults))
    assert len(shown) > 70


def test_no_key_has_two_meanings():
    seen = {}
    for module in notations():
        for key, entry in module.symbols().items():
            assert seen.setdefault(key, entry) == entry, f"{module.__name__} renames {key}"
    assert not {key for key in UNITS if key.startswith(("n_", "m_", "a_"))} - seen.keys()


@pytest.mark.slow
@pytest.mark.parametrize("write", [write_office, write_precast, write_tube])
def test_nothing_in_an_example_is_shown_under_a_raw_key_or_without_its_unit(write, tmp_path):
    verification = verified_example(write, tmp_path)
    faults, known, topics = set(), symbols(), labels.everything()["topics"]
    for owner in (verification, *verification.members):
        assert owner.records.keys() - {"concrete_sections"} <= topics.keys()  # that is not shown
        for each in owner.checks:
            assert each.id in labels.checks()
            steps_shown(each, None if owner is verification else owner.member.section)
        for topic, record in [*owner.records.items(), *((c.id, c.working) for c in owner.checks)]:
            faults.update(faults_in(record.values, record.units, topic, known))
    assert not faults, "\n".join(sorted(faults))
