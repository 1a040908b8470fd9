"""The settings file that `init` starts."""

import re

import pytest

from tests.builders.jobs import check, esteio
from tests.builders.small_files import UNGRADED, portal


def test_uncommenting_what_init_writes_closes_every_question_that_it_lists(tmp_path):
    model = portal(tmp_path / "p.ifc", material=UNGRADED)
    assert esteio("init", model, cwd=tmp_path).returncode == 0
    text = (tmp_path / "p.toml").read_text(encoding="utf-8")
    assert '# grade = "A36"' in text
    assert check(model, tmp_path, text)["summary"]["partial"] == 3
    stated = re.sub(r"^# ", "", text, flags=re.M)
    left = [question["kind"] for question in check(model, tmp_path, stated)["questions"]]
    assert left == ["roof_suction"]  # it arises only once there is a wind


@pytest.mark.slow
def test_init_replaces_no_file_unless_forced(tmp_path):
    model, mine = portal(tmp_path / "p.ifc"), tmp_path / "p.toml"
    mine.write_text("mine")
    assert (esteio("init", model, cwd=tmp_path).returncode, mine.read_text()) == (2, "mine")
    assert esteio("init", model, "--force", cwd=tmp_path).returncode == 0
    assert mine.read_text(encoding="utf-8").startswith("## Settings for p.ifc")
