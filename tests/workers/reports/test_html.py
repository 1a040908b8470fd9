"""The report as a file: what it says without its scripts."""

import hashlib
import re

import pytest

from tests.builders.jobs import check
from tests.builders.posts import HEAVY, HOSTILE, LIGHT, checked_posts
from tests.harness.support import EMPTY_MODEL
from workers.reports.templates import PAGE
from workers.reports.units import ratio_text
from workers.reports.words import report_words


def report_in(out):
    return (out / "report.html").read_text(encoding="utf-8")


def test_it_names_its_verdict_and_its_source_and_needs_no_network(tmp_path):
    report = report_in(checked_posts(tmp_path, {"A": LIGHT, "B": HEAVY}, "# my <own> settings"))
    assert "One member of 2 fails." in report
    assert hashlib.sha256((tmp_path / "posts.ifc").read_bytes()).hexdigest() in report
    assert "# my &lt;own&gt; settings" in report
    assert "does not replace one" in report
    assert set(re.findall(r"https?://[^\"' )]+", report)) == {"http://www.w3.org/2000/svg"}


def test_a_name_cannot_become_markup(tmp_path):
    report = report_in(checked_posts(tmp_path, {HOSTILE: HEAVY}))
    assert "<img" not in report
    assert report.count("</script>") == 2
    assert "{{ 7*7 }}" in report


def test_a_model_with_no_members_says_so(tmp_path):
    (tmp_path / "empty.ifc").write_text(EMPTY_MODEL)
    check(tmp_path / "empty.ifc", tmp_path)
    assert "holds no beam, column or other member" in report_in(tmp_path / "out")


@pytest.mark.parametrize(
    ("ratio", "text"), [(1.0, "1,00"), (1.0004, "1,01"), (0.996, "1,00"), (None, "–")]
)
def test_a_failure_is_never_rounded_down_to_one(ratio, text):
    assert ratio_text(ratio, ",") == text


def test_the_scripts_ask_only_for_words_that_exist():
    scripts = "".join(path.read_text(encoding="utf-8") for path in PAGE.glob("*.js"))
    assert set(re.findall(r"\bwords\.(\w+)", scripts)) <= report_words().keys()
