"""Cases that a TOML file lists: the calculation to run, its inputs, and the printed answers."""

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


def printed_beside(module):
    """The cases of the TOML file that has this module's name."""
    cases = tomllib.loads(Path(module).with_suffix(".toml").read_text(encoding="utf-8"))
    return [
        Case(name, case["source"], partial(_answers, case), case.get("note", ""))
        for name, case in cases.items()
    ]
