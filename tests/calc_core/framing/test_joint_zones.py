"""The setting ``analysis.joint_size``."""

from dataclasses import replace

import pytest

from calc_core.analysis.design import run_analyses
from calc_core.framing.joint_zones import with_joint_zones
from calc_core.model.member import PINNED, Joint
from tests.builders.frames import Builder
from tests.builders.tubes import CASE_1, FIRST_ORDER, STEEL, checked, section

COLUMN, BEAM = section("PS 750x500x31.5x19"), section("PS 600x300x19x9.5")
SLIDES = (0, float("inf"), float("inf"), 0, 0, 0)


def cross(*, continuous=False, short=0.0, **beams):
    """A joint with half of each member that meets there, pushed at the top by 100 kN."""
    frame, foot, joint, head = Builder(), (0, 0, 0), (0, 0, 1.5), (0, 0, 3)
    if continuous:
        frame.member(foot, head, COLUMN, STEEL, via=[joint])
    else:
        frame.member(foot, joint, COLUMN, STEEL)
        frame.member(joint, head, COLUMN, STEEL)
    for side in (-1, 1):
        tip = (2 * side, 0, 1.5)
        joints = (Joint(frame.node(joint), 0.0), Joint(frame.node(tip), 2 - short))
        frame.member((short * side, 0, 1.5), tip, BEAM, STEEL, joints=joints, **beams)
        frame.support(tip, SLIDES)
    frame.support(foot, (float("inf"), *SLIDES[1:])).node_load(head, (1e5, 0, 0))
    return frame.build(), frame.node(head)


@pytest.mark.parametrize("continuous", [False, True])
@pytest.mark.parametrize(("share", "short"), [(0, 0), (0.5, 0), (1, 0), (1, 0.375), (1, 0.2)])
def test_a_cruciform_sways_as_its_clear_lengths_say(share, short, continuous):
    def racking(clear, s):
        return clear**3 / (12 * STEEL.e * s.i_major) + clear / (STEEL.g * s.shear_area_major)

    structure, head = cross(continuous=continuous, short=short)
    moved = run_analyses(with_joint_zones(structure, share), FIRST_ORDER).cases.displacements
    sway = racking(3 - share * 0.6, COLUMN) + (3 / 4) ** 2 * racking(4 - share * 0.75, BEAM)
    assert moved[0, head, 0] == pytest.approx(1e5 * sway, rel=1e-6)


def test_a_pinned_beam_has_no_zone_and_gives_its_column_none():
    structure, _ = cross(ends=(PINNED, PINNED))
    assert with_joint_zones(structure, 1.0) == structure


def test_a_beam_on_the_web_of_a_column_is_buried_by_half_its_width():
    structure, _ = cross(continuous=True)
    members = (replace(structure.members[0], up=(0, 1, 0)), *structure.members[1:])
    zoned = with_joint_zones(replace(structure, members=members), 1.0)
    assert [joint.zone for joint in zoned.members[1].joints] == pytest.approx([0.25, 0])


def test_whole_joints_stiffen_the_frame_as_much_as_they_do_the_membrane():
    """The thesis's variants I and IV differ in nothing else. On centre lines it sways 100.1 mm."""
    tube = checked(with_joint_zones(CASE_1.structure(), 1.0)).records["tube"].values
    assert tube["frame_top"] / 0.1001 == pytest.approx(74.8 / 111.7, rel=0.02)
