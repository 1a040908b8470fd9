import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path

import pytest

from calc_core.messages import InputError
from tests.harness.support import STAND_IN, eventually, model
from workers.isolation import parent as isolation
from workers.isolation.launch import Launcher
from workers.request import CheckRequest


@pytest.fixture(params=["spawned", "forked"])
def run(request, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", STAND_IN)
    monkeypatch.chdir(tmp_path)

    def run(action, progress=lambda stage, share: None, **limits):
        Path("ponte ç.ifc").write_bytes(model(action))
        asked = CheckRequest(Path("ponte ç.ifc"), Path("out"))
        with Launcher() if request.param == "forked" else nullcontext() as launcher:
            return isolation.run_isolated(asked, progress, launcher=launcher, **limits)

    return run


def test_progress_and_outcome_come_back_and_the_users_folder_is_not_imported(run):
    Path("json.py").write_text("raise SystemExit(9)")
    seen = []
    outcome = run("succeed", lambda *step: seen.append(step))
    assert seen == [("reading", 0), ("analysing", 0.5)]
    assert outcome.worst[0].utilisation == 1.2
    assert outcome.files["ifc"] == "ponte ç.checked.ifc"


@pytest.mark.parametrize(
    ("action", "limits", "kind", "words"),
    [
        ("refuse", {}, InputError, "too long"),
        ("crash", {}, isolation.ReaderCrashError, "reader crashed"),
        ("crash-later", {}, isolation.InternalError, "while analysing"),
        ("killed", {}, isolation.KilledError, "killed"),
        ("bug", {}, isolation.InternalError, "ZeroDivisionError"),
        ("fill-disk", {}, isolation.DiskFullError, "disk is full"),
        ("sleep 60", {"seconds": 0.3}, isolation.LimitError, "time limit of 0.3 s"),
        ("swell", {"memory": 10**8}, isolation.LimitError, "memory limit of 100 MB"),
        ("sleep 60", {"cancelled": lambda: True}, isolation.CancelledError, None),
    ],
)
def test_each_way_to_fail_is_told_apart(run, action, limits, kind, words):
    with pytest.raises(kind, match=words) as caught:
        run(action, **limits)
    assert caught.type is kind


@pytest.mark.parametrize(("name", "seen"), [("ESTEIO_BROKER_URL", "unset"), ("PLAIN", "given")])
def test_the_child_is_not_given_the_services_secrets(run, monkeypatch, name, seen):
    monkeypatch.setenv(name, "given")
    with pytest.raises(InputError, match=seen):
        run(f"tell {name}")


@pytest.mark.parametrize("launcher", ["None", "i.Launcher().__enter__()"])
def test_a_child_stuck_in_native_code_dies_with_its_parent(tmp_path, monkeypatch, launcher):
    monkeypatch.setenv("PYTHONPATH", STAND_IN)
    pid_file, path = tmp_path / "pid", tmp_path / "model.ifc"
    path.write_bytes(model(f"hold-interpreter {pid_file}"))
    script = (
        "import sys, workers.isolation.parent as i;"
        "assert not {'numpy', 'pydantic'} & set(sys.modules);"
        f"i.run_isolated(i.CheckRequest(sys.argv[1], sys.argv[1]), print, launcher={launcher})"
    )
    with subprocess.Popen([sys.executable, "-c", script, path], start_new_session=True) as parent:
        try:
            pid = eventually(lambda: pid_file.exists() and pid_file.read_text(), 30)
        finally:
            parent.kill()

    def gone():
        try:
            return "zombie" in Path(f"/proc/{pid}/status").read_text()
        except OSError:
            return True

    assert eventually(gone, 30)
