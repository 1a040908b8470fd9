"""Sound generated buildings pass, and no damage lets a member pass that fails in the true frame."""

import pytest

from tests.builders.damaged_buildings import DAMAGES, Site
from tests.builders.jobs import check


def verdicts(site, folder):
    results = check(site.write(folder / "model.ifc"), folder, site.settings)
    return results, [(member["name"], member["status"]) for member in results["members"]]


def seeds(count):
    return [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, count))]


@pytest.mark.parametrize("seed", seeds(6))
def test_a_sound_building_passes_with_no_question(seed, tmp_path):
    site = Site(seed)
    results, _ = verdicts(site, tmp_path)
    assert not site.failing
    assert (results["status"], results["questions"]) == ("pass", [])


@pytest.mark.parametrize("damage", DAMAGES)
@pytest.mark.parametrize("seed", seeds(4))
def test_no_member_passes_that_truly_fails(damage, seed, tmp_path):
    site = Site(100 * DAMAGES.index(damage) + seed)
    damage(site)
    results, found = verdicts(site, tmp_path)
    statuses = {status for name, status in found if name in site.failing}
    assert statuses and "pass" not in statuses
    assert results["status"] != "pass"
