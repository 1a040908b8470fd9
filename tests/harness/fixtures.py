"""Fixtures that give a test a service. Only a test that uses one pays for its imports."""

from contextlib import ExitStack

import pytest


@pytest.fixture
def make_service(tmp_path, monkeypatch):
    from tests.harness.in_process import running_service
    from tests.harness.support import STAND_IN

    monkeypatch.setenv("PYTHONPATH", STAND_IN)
    with ExitStack() as stack:

        def make(**options):
            return stack.enter_context(running_service(**{"data": tmp_path / "data"} | options))

        yield make


@pytest.fixture
def service(make_service):
    return make_service()


@pytest.fixture(scope="module")
def postgres():
    from tests.harness.servers import running_postgres

    with running_postgres() as server:
        yield server


@pytest.fixture
def receiver():
    """A server that accepts every call, and keeps it."""
    from tests.harness.receivers import listening

    with listening(lambda call: (200, {})) as server:
        yield server
