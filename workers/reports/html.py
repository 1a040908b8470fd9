"""report.html: one file that works offline. Its template, styles and scripts are in page/."""

import base64
import hashlib
from functools import partial
from pathlib import Path

from calc_core.messages import Note
from calc_core.results import Verification
from workers.reports import labels
from workers.reports.combinations import (
    combination_ids,
    combinations_of,
    shortener,
    terms_of,
    unprefixed,
)
from workers.reports.member_loads import member_loads
from workers.reports.memo.chapters import chapters_of
from workers.reports.memo.figures import memo_figures
from workers.reports.overview import overview_of
from workers.reports.packing import Index, script_safe
from workers.reports.page_data import page_data
from workers.reports.provenance import Provenance
from workers.reports.symbols import gathered, symbols
from workers.reports.templates import PAGE, templates_in
from workers.reports.units import ENGINEERING_UNITS, decimal_mark, ratio_text
from workers.reports.viewer import VIEWER_SCRIPTS, VIEWER_STYLES
from workers.reports.words import report_words
from workers.settings.answers import as_toml

_DATA_TAG = b'<script id="data" type="application/json">'  # the template leaves it empty
_STYLES = (*VIEWER_STYLES, "report", "print")
_SCRIPTS = (
    *VIEWER_SCRIPTS,
    *("values", "table", "diagrams", "working", "reinforcement", "sheet", "wind", "structure"),
    *("loads", "chapters", "contents", "memo", "main"),
)


def write_report(verification: Verification, provenance: Provenance, path: Path) -> None:
    mark, words = decimal_mark(provenance.language), report_words()
    notes: Index[Note] = Index()
    overview = overview_of(verification)
    ids, analyses = combination_ids(verification), verification.analyses
    chapters = chapters_of(verification, provenance)
    data = page_data(verification, notes, overview.names) | {
        "combination_ids": ids,
        "memo": memo_figures(verification),
        "member_loads": member_loads(verification.structure, analyses.cases if analyses else None),
        "mark": mark,
        "settings": provenance.settings,
        "project": chapters.project.model_dump(),
        "words": words,
        "labels": labels.everything(),
        "symbols": symbols(),
        "headings": gathered("headings"),
        "shown_units": ENGINEERING_UNITS,
    }
    script = _joined(_SCRIPTS, "js")
    environment = templates_in(PAGE)
    environment.filters["ratio"] = partial(ratio_text, mark=mark)
    environment.filters["short"] = shortener(ids)
    environment.filters["unprefixed"] = unprefixed
    environment.filters["toml"] = as_toml
    environment.filters["check_name"] = labels.check_name
    environment.filters["terms"] = partial(terms_of, verification.structure.cases, mark)
    page = environment.get_template("report.html").render(
        verification=verification,
        source=provenance,
        overview=overview,
        combinations=combinations_of(verification),
        ids=ids,
        memo=chapters,
        notes=notes,
        t=words,
        labels=data["labels"],
        styles=_joined(_STYLES, "css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    before, tag, after = page.encode(errors="replace").partition(_DATA_TAG)
    with path.open("wb") as file:
        file.write(before + tag)
        file.writelines(script_safe(data))
        file.write(after)


def _joined(names: tuple[str, ...], suffix: str) -> str:
    return "\n".join((PAGE / f"{name}.{suffix}").read_text(encoding="utf-8") for name in names)
