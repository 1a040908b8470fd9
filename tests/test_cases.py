"""The models of ../shared/cases whose right outcome is known, judged by that folder's own rules."""

import importlib.util
import json
import sys

import pytest

from calc_core.messages import InputError
from tests.builders.answering import answers_that_do_not_close
from tests.builders.jobs import check
from tests.conftest import SHARED

pytestmark = pytest.mark.slow

CASES = [path.parent for path in sorted(SHARED.glob("cases/models/*/*/expect.json"))]


@pytest.fixture(scope="module")
def judge():
    specification = importlib.util.spec_from_file_location("run", SHARED / "cases" / "run.py")
    module = importlib.util.module_from_spec(specification)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "dont_write_bytecode", True)
        specification.loader.exec_module(module)
    return module.judge


@pytest.fixture(scope="module")
def tried():
    return set()


def job(case, folder):
    settings = (case / "settings.toml").read_text(encoding="utf-8")
    return case / "model.ifc", folder, settings, next(case.glob("forces.*"), None)


@pytest.fixture(scope="module", params=CASES, ids=lambda c: f"{c.parent.name}/{c.name}")
def case(request):
    return request.param


@pytest.fixture(scope="module")
def results(case, tmp_path_factory):
    """Or the error with which the case is refused."""
    try:
        return check(*job(case, tmp_path_factory.mktemp("case")))
    except InputError as refusal:
        return refusal


def test_the_outcome_is_right(case, results, judge):
    expect = json.loads((case / "expect.json").read_bytes())
    if isinstance(results, InputError):
        assert expect.get("refusal_ok"), results
        assert not any("right" in rule for rule in expect["members"]), results
    else:
        outcome = judge(expect, results)
        assert outcome[0] == "ok", outcome


def test_every_answer_is_accepted_and_closes_its_question(case, results, tried, tmp_path):
    left_open = answers_that_do_not_close(*job(case, tmp_path), skipped=tried, results=results)
    assert list(left_open) == []
