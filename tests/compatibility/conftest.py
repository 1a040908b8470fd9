from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def release():
    """What commit 7795992 offered and stored, as ``record.py`` wrote it down. Never edited."""
    return Path(__file__).parent / "release_0_1_0"
