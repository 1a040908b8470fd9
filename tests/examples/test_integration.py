"""The worked integration, against ``esteio serve`` as a user would start it."""

import subprocess
import sys

import httpx
import pytest

from examples.integration import receiving
from tests.builders.small_files import simple_beam
from tests.harness.receivers import SECRET
from tests.harness.support import ROOT, environment, run, serving


@pytest.mark.slow
def test_two_revisions_are_submitted_told_of_and_fetched(tmp_path):
    key, said = run(tmp_path, "keys", "create", "platform").stdout.strip(), []
    with serving(tmp_path, allowed_hosts="127.0.0.1", stand_in=False) as server:
        for load in (5e3, 500e3):
            beam = simple_beam(tmp_path / "beam.ifc", load)
            command = [sys.executable, "-m", "examples.integration", server.url, beam]
            options = {"cwd": ROOT, "env": environment(tmp_path, key=key), "timeout": 300}
            said.append(subprocess.check_output(command, text=True, **options))
    assert said[0].startswith("Verdict: pass")
    assert said[1].startswith("Verdict: fail")
    assert "Newly failing: 1\nFixed: 0" in said[1]
    assert "Esteio_Verification" in (tmp_path / "beam.checked.ifc").read_text()


def test_a_call_with_no_signature_is_no_event():
    with receiving(SECRET) as (url, events):
        assert httpx.post(url, json={"data": {}}, trust_env=False).status_code == 401
    assert events.empty()
