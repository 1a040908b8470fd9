"""Forking from the warm parent."""

import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from calc_core.messages import InputError
from tests.harness.support import STAND_IN, eventually, model
from workers.isolation import launch
from workers.isolation.parent import KilledError, run_isolated
from workers.request import CheckRequest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", STAND_IN)

    def run(launcher, action, progress=lambda stage, share: None):
        (path := tmp_path / f"{action[:5]}.ifc").write_bytes(model(action))
        return run_isolated(CheckRequest(path, tmp_path / "out"), progress, launcher=launcher)

    return run


def facts(run, launcher):
    """Of a child: its parent, how many jobs its memory has seen, and the sockets that it holds."""
    with pytest.raises(InputError) as told:
        run(launcher, "introspect")
    return [int(word) for word in str(told.value).split()]


def test_a_child_inherits_nothing_of_an_earlier_job_or_of_one_beside_it(run, tmp_path):
    with launch.Launcher() as launcher, ThreadPoolExecutor(1) as pool:
        stages = []
        beside = pool.submit(run, launcher, f"await {tmp_path / 'go'}", lambda *s: stages.append(s))
        eventually(lambda: stages)
        first, second = facts(run, launcher), facts(run, launcher)
        (tmp_path / "go").touch()
        assert beside.result().status == "fail"
    assert first == second == [first[0], 1, 0]
    assert first[0] != os.getpid()
    assert not Path(f"/proc/{first[0]}").exists()


def test_a_warm_parent_that_dies_takes_its_job_along_and_is_replaced(run):
    with launch.Launcher() as launcher:
        parent = facts(run, launcher)[0]
        with pytest.raises(KilledError):
            run(
                launcher,
                "sleep 600",
                lambda stage, share: share and os.kill(parent, signal.SIGKILL),
            )
        assert eventually(lambda: facts(run, launcher)[0] not in (parent, os.getpid()), 30)


def test_where_there_is_no_fork_each_child_is_a_new_interpreter(run, monkeypatch):
    monkeypatch.setattr(launch, "_CAN_FORK", False)
    with launch.Launcher() as launcher:
        assert facts(run, launcher)[0] == os.getpid()


@pytest.mark.slow
def test_the_warm_up_runs_to_its_end():
    """The warm parent swallows its errors, and jobs would only be slow."""
    from workers.jobs.warm_up import warm_up

    assert warm_up().summary["fail"] > 0
