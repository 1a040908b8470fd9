"""The index reads results.json a member at a time."""

import json

import pytest

from workers.jobs.member_index import find_members, result_format, write_index

UNFILTERED = dict.fromkeys(("status", "role", "global_id", "name", "min_utilisation"))


@pytest.mark.slow
def test_the_index_holds_every_member_of_real_results(example, tmp_path):
    office, index = example("office"), tmp_path / "index"
    write_index(office.out / "results.json", index)
    total, bodies = find_members(index, **UNFILTERED, order="file", offset=0, limit=1000)
    assert list(map(json.loads, bodies)) == office.results["members"]
    assert (total, result_format(index)) == (len(bodies), office.results["format"])
