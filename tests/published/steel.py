"""Steel members and connections. The figures are in steel.toml, beside each one's inputs."""

import tomllib
from functools import partial
from pathlib import Path

from tests.published.answer import Answer, Case
from workers.calcs.registry import find_calculation
from workers.settings.quantities import to_si


def _answers(case):
    if not case["answers"]:
        return []
    record = find_calculation(case["calculation"]).run(case["given"])
    answers = []
    for key, printed in case["answers"].items():
        figure, _, unit = str(printed).partition(" ")
        ours = record.values[key] / (to_si(f"1 {unit}", record.units[key]) if unit else 1.0)
        answers.append(Answer(key, float(figure), ours, unit, case.get("tolerance", 0.01)))
    return answers


_PRINTED = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
CASES = [
    Case(name, case["source"], partial(_answers, case), case.get("note", ""))
    for name, case in _PRINTED.items()
]
