import gc
import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(200_000, 50, 100)  # as in a job's own process

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

pytest_plugins = ["tests.harness.fixtures", "tests.harness.once"]

SHARED = Path(__file__).resolve().parents[2] / "shared"


def _shared(folder):
    if not (SHARED / folder).is_dir():
        pytest.skip(f"../shared/{folder} is absent: its files may not be redistributed")
    return SHARED / folder


@pytest.fixture(scope="session")
def corpus():
    """The folder of real files, with `ifc/` and `saf/` in it."""
    return _shared("corpus")


@pytest.fixture(scope="session")
def schemas():
    """The folder of buildingSMART's BCF schemas."""
    return _shared("schemas")


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        path = shutil.which("chromium") or shutil.which("chromium-browser")
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser):
    """A tab. The test fails if it, or a tab that it opens, logs an error left in ``errors``."""
    context = browser.new_context(viewport={"width": 1440, "height": 900}, locale="en-GB")
    context.set_default_timeout(60_000)
    tab = context.new_page()
    tab.errors = []
    context.on("console", lambda line: line.type == "error" and tab.errors.append(line.text))
    context.on("weberror", lambda event: tab.errors.append(event.error.stack))
    yield tab
    context.close()
    assert tab.errors == []


def pytest_sessionfinish(session):
    """With ESTEIO_NO_SKIPS set, as in CI, a skipped test fails the run."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("ESTEIO_NO_SKIPS") and reporter and reporter.stats.get("skipped"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
