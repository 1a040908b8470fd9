import json

import pytest

from calc_core.messages import InputError
from tests.builders.jobs import esteio
from tests.builders.posts import HEAVY, HOSTILE, LIGHT, checked_posts
from workers.reports.diff import Kind, Results, compare


def member(status, *, guid="g", name="A", x=0.0, step_id=1):
    place = {"start": [x, 0, 0], "end": [x, 0, 3]}
    rest = {"section": None, "status": status, "utilisation": None}
    return {"step_id": step_id, "global_id": guid, "name": name, **place, **rest}


def document(*members, checks=()):
    return {"format": 1, "status": "fail", "members": members, "structure": {"checks": checks}}


def kinds(before, after):
    found = compare(Results.model_validate(before), Results.model_validate(after))
    return {kind: len(changes) for kind, changes in found.items()}


@pytest.mark.parametrize(
    ("was", "now", "kind"),
    [
        ("pass", "fail", Kind.NEWLY_FAILING),
        (None, "fail", Kind.NEWLY_FAILING),
        ("fail", "fail", Kind.STILL_FAILING),
        ("fail", "pass", Kind.FIXED),
        ("fail", "partial", Kind.UNPROVEN),
        ("fail", "not_checked", Kind.UNPROVEN),
        ("fail", None, Kind.REMOVED),
        ("pass", "partial", Kind.NO_LONGER_PASSING),
        ("partial", "pass", Kind.OTHER),
        (None, "pass", Kind.ADDED),
    ],
)
def test_only_a_pass_counts_as_fixed(was, now, kind):
    before, after = (document(*[member(status)] * bool(status)) for status in (was, now))
    assert kinds(before, after) == {kind: 1}


@pytest.mark.parametrize(
    "revised",
    [
        {"name": "B", "x": 9.0, "step_id": 7},  # by its GlobalId
        {"guid": "new", "name": "B", "step_id": 7},  # by its place
        {"guid": "new", "x": 9.0, "step_id": 7},  # by its name
    ],
)
def test_a_member_is_recognised_by_whatever_stayed_the_same(revised):
    assert kinds(document(member("fail")), document(member("pass", **revised))) == {Kind.FIXED: 1}


def test_members_that_share_a_global_id_are_told_apart_by_place():
    first, second = member("fail"), member("pass", x=5.0)
    assert kinds(document(first, second), document(second, first)) == {Kind.STILL_FAILING: 1}


def test_checks_of_the_whole_structure_are_compared():
    drift = {"id": "drift", "utilisation": 1.2}
    before, after = (document(checks=[drift | {"status": s}]) for s in ("pass", "fail"))
    assert kinds(before, after) == {Kind.NEWLY_FAILING: 1}


@pytest.mark.parametrize("content", [b"", b"[]", b"\xff\x00\xfe", b'{"format": 2}', None])
def test_what_is_not_a_result_is_refused(tmp_path, content):
    if content is not None:
        (tmp_path / "results.json").write_bytes(content)
    with pytest.raises(InputError, match=r"results\.json"):
        Results.read(tmp_path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_result_that_windows_saved_again_is_read(tmp_path, encoding):
    text = json.dumps(document(member("pass", name="Viga ç")), ensure_ascii=False)
    (tmp_path / "results.json").write_text(text, encoding=encoding)
    assert Results.read(tmp_path).members[0].name == "Viga ç"


def test_the_command_lists_what_newly_fails_and_what_was_fixed(tmp_path):
    before = checked_posts(tmp_path / "a", {"Mended": HEAVY, HOSTILE: LIGHT})
    after = checked_posts(tmp_path / "b", {"Mended": LIGHT, HOSTILE: HEAVY})
    run = esteio("diff", before, after / "results.json")
    failing, fixed = run.stdout.split("Fixed: 1")
    assert run.returncode == 1
    assert "Newly failing: 1" in failing
    assert "</script>" in failing
    assert "Mended" in fixed
    assert "\x1b" not in run.stdout
    assert esteio("diff", after, after).returncode == 0
