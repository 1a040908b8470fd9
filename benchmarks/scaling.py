"""The time of each stage of a job, as the building grows in plan."""

import json
import math
import resource
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from benchmarks.measuring import apart, table, targets
from benchmarks.models import Building
from workers.isolation.parent import run_isolated
from workers.request import CheckRequest, Outcome, Progress

_STAGES = ("reading", "factorising", "solving with the factor", "analysing", "checking", "writing")
_NEAR_LINEAR = 1.15


def report(buildings: Sequence[Building], folder: Path) -> Iterator[str]:
    runs = []
    for building in buildings:
        request = CheckRequest(apart(building.write_analytical, folder), folder / "out")
        outcome = run_isolated(request, lambda *_: None, entry=f"{__name__}:staged")
        figures = json.loads((request.out / "stages.json").read_text())
        runs.append(figures | {"members": sum(outcome.summary.values())})
    *_, middle, last = runs
    size = math.log(last["members"] / middle["members"])
    powers = {key: math.log(last[key] / middle[key]) / size for key in (*_STAGES, "whole job")}
    rows = [[key, *(f"{run[key]:.2f}" for run in runs), f"{n:.2f}"] for key, n in powers.items()]
    rows.append(["peak GB", *(f"{run['memory'] / 1e9:.2f}" for run in runs), ""])
    heads = [f"{run['members']:,} members" for run in runs]
    yield table(("seconds", *heads, "power, over the last step"), rows)

    worst = max((stage for stage in _STAGES if "factor" not in stage), key=powers.__getitem__)
    yield targets(
        (
            f"every stage but the factor's grows with a power under {_NEAR_LINEAR}",
            f"{powers[worst]:.2f}, {worst}",
            powers[worst] < _NEAR_LINEAR,
        ),
        ("the largest runs in under 5 GB", f"{last['memory'] / 1e9:.2f} GB", last["memory"] < 5e9),
    )


class _Stopwatch:
    def __init__(self) -> None:
        self.seconds: defaultdict[str, float] = defaultdict(float)
        self._stage, self._since = "reading", time.perf_counter()

    def switch(self, stage: str) -> str:
        """Start timing another stage, and return the one that it ends."""
        ended, now = self._stage, time.perf_counter()
        self.seconds[ended] += now - self._since
        self._stage, self._since = stage, now
        return ended

    def around(self, function: Callable[..., Any], stage: str) -> Callable[..., Any]:
        def timed(*arguments: Any, **keywords: Any) -> Any:
            interrupted = self.switch(stage)
            try:
                return function(*arguments, **keywords)
            finally:
                self.switch(interrupted)

        return timed


def staged(request: CheckRequest, progress: Progress) -> Outcome:
    """``run_check`` for the child process, which leaves its times in stages.json."""
    from calc_core.analysis.cholesky import Cholesky
    from calc_core.analysis.stiffness import Stiffness
    from workers.pipeline import run_check

    watch = _Stopwatch()
    for owner, name, stage in (
        (Cholesky, "__init__", "factorising"),
        (Stiffness, "is_stable", "factorising"),
        (Cholesky, "solve", "solving with the factor"),
    ):
        setattr(owner, name, watch.around(getattr(owner, name), stage))

    def reached(stage: str, share: float) -> None:
        watch.switch(stage)
        progress(stage, share)

    outcome = run_check(request, reached)
    watch.switch("")
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss << 10
    figures = {**watch.seconds, "whole job": sum(watch.seconds.values()), "memory": memory}
    (request.out / "stages.json").write_text(json.dumps(figures))
    return outcome
