"""Write the pages of the manual that come from the code and the tests: `make docs`."""

from pathlib import Path

from tests.published.catalogue import cases_by_topic
from workers.calcs.registry import calculations
from workers.settings.reference import keys_of
from workers.settings.schema import Settings

DOCS = Path(__file__).resolve().parents[2] / "docs"
REFERENCE = DOCS / "reference"
MARK = "<!-- `make docs` writes everything below this line. -->"


def settings_reference():
    tables = {"": []}
    keys = keys_of(Settings)
    parents = {key.name.partition(".")[0] for key in keys if "." in key.name}
    about = {key.name: key for key in keys if key.name in parents}
    for key in keys:
        if key.name not in parents:
            table, _, name = key.name.partition(".") if "." in key.name else ("", "", key.name)
            default = "required" if key.required else key.default and f"`{key.default}`"
            tables.setdefault(table, []).append((f"`{name}`", key.kind, default, key.description))
    lines = []
    for table, rows in tables.items():
        if table:
            title = f"[[{table}]]" if about[table].kind.startswith("list") else f"[{table}]"
            lines += [f"## `{title}`", "", about[table].description, ""]
        else:
            lines += ["## Top level", ""]
        lines += _table(("key", "value", "default", "meaning"), rows)
    return lines


def calculation_list():
    rows = [(f"`{each.name}`", each.summary) for each in calculations().values()]
    return _table(("name", "gives"), rows)


def validation_tables():
    lines = []
    for topic, cases in cases_by_topic().items():
        rows, notes = [], []
        for case in cases:
            first = (f"`{case.id}`", case.source)
            for number, answer in enumerate(case.answers()):
                rows.append((*(("", "") if number else first), *_compared(answer)))
            if case.note:
                notes.append(f"- `{case.id}`: {' '.join(case.note.split())}")
        header = ("case", "source", "quantity", "published", "ours", "difference", "allowed")
        lines += [f"## {topic.replace('_', ' ').capitalize()}", "", *_table(header, rows)]
        lines += [*notes, ""] if notes else []
    return lines


def _compared(answer):
    quantity = f"{answer.quantity} ({answer.unit})" if answer.unit else answer.quantity
    difference = answer.ours / answer.published - 1 if answer.published else answer.ours
    numbers = (f"{float(f'{number:.5g}'):g}" for number in (answer.published, answer.ours))
    return quantity, *numbers, f"{difference:+z.2%}", f"{100 * answer.tolerance:.2g}%"


def _table(header, rows):
    lines = [header, ("---",) * len(header), *rows]
    return [*("| " + " | ".join(c.replace("|", "\\|") for c in line) + " |" for line in lines), ""]


PAGES = {
    "settings.md": settings_reference,
    "calculations.md": calculation_list,
    "validation.md": validation_tables,
}


def page(name):
    introduction = (REFERENCE / name).read_text(encoding="utf-8").partition(MARK)[0]
    return "\n".join([introduction + MARK, "", *PAGES[name]()]).rstrip() + "\n"


if __name__ == "__main__":
    for name in PAGES:
        (REFERENCE / name).write_text(page(name), encoding="utf-8")
