"""Long runs that several tests ask about. Each is made once, for all the workers of a session."""

import gc
import json
import pickle
import tempfile
from contextlib import suppress
from importlib import import_module
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture(scope="session")
def once(tmp_path_factory, worker_id):
    """``once(name, fill)`` is a folder that ``fill`` has written. Tests only read it."""
    own = tmp_path_factory.getbasetemp()
    common = own if worker_id == "master" else own.parent

    def folder(name, fill):
        if not (common / name).exists():
            fill(draft := Path(tempfile.mkdtemp(dir=own)))
            with suppress(OSError):  # another worker was sooner
                draft.rename(common / name)
        return common / name

    return folder


class Example:
    """One of the examples, checked under its own settings."""

    def __init__(self, folder, name):
        self.model, self.out = folder / f"{name}.ifc", folder / "out"
        self.settings = (folder / "settings.toml").read_text(encoding="utf-8")
        self.results = json.loads((self.out / "results.json").read_bytes())


@pytest.fixture(scope="session")
def example(once):
    from tests.builders.jobs import check

    def checked(name):
        def fill(folder):
            write = getattr(import_module(f"examples.{name}"), f"write_{name}")
            settings = (EXAMPLES / f"{name}.toml").read_text(encoding="utf-8")
            check(write(folder / f"{name}.ifc"), folder, settings)

        return Example(once(f"example-{name}", fill), name)

    return checked


@pytest.fixture(scope="session")
def as_exported(once):
    """The ``Run`` of `esteio check` on a real file, with no settings."""
    from benchmarks.corpus import run
    from workers.isolation.child import return_free_memory

    def ran(path):
        def fill(folder):
            gc.collect()
            return_free_memory()  # a child's peak memory counts its parent's at the fork
            (folder / "run").write_bytes(pickle.dumps(run(path)))

        return pickle.loads((once(f"{path.parent.name}-{path.name}", fill) / "run").read_bytes())

    return ran
