"""The manual describes today's product: its links lead somewhere and its examples run."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from examples.office import write_office
from tests.manual.generate import DOCS, REFERENCE, page
from tests.published.catalogue import cases_by_topic
from workers.settings.file import parse_settings

ROOT = DOCS.parent
PAGES = [*sorted(ROOT.glob("README*.md")), *sorted(DOCS.rglob("*.md"))]


def blocks(path, language):
    text = path.read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, flags=re.M | re.S)


def pages_with(language):
    pages = [path for path in PAGES if blocks(path, language)]
    return pytest.mark.parametrize("path", pages, ids=lambda path: path.name)


@pytest.mark.parametrize("name", ["settings.md", "calculations.md"])
def test_generated_pages_are_current(name):
    assert (REFERENCE / name).read_text(encoding="utf-8") == page(name), "run `make docs`"


def test_the_validation_page_shows_every_published_case():
    text = (REFERENCE / "validation.md").read_text(encoding="utf-8")
    shown = set(re.findall(r"^[|-] `(.+?)`", text, re.M))
    assert shown == {case.id for cases in cases_by_topic().values() for case in cases}


def test_links_lead_somewhere():
    links = [
        (path, target)
        for path in PAGES
        for target in re.findall(r"\]\((?!\w+:|#)([^)#\s]+)", path.read_text(encoding="utf-8"))
    ]
    assert [(p.name, target) for p, target in links if not (p.parent / target).exists()] == []


def test_links_to_headings_lead_to_one():
    def anchors(path):
        headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
        return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}

    astray = [
        (path.name, page, anchor)
        for path in PAGES
        for page, anchor in re.findall(r"\]\(([\w./-]*)#(.+?)\)", path.read_text(encoding="utf-8"))
        if anchor not in anchors(path.parent / page if page else path)
    ]
    assert astray == []


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    pages = [path.relative_to(ROOT).as_posix() for path in DOCS.rglob("*.md")]
    assert [name for name in pages if f"({name})" not in readme] == []


@pages_with("toml")
def test_settings_in_the_manual_are_valid(path):
    for block in blocks(path, "toml"):
        assert parse_settings(block.encode()).model_fields_set


@pytest.mark.slow
@pages_with("sh")
def test_commands_in_the_manual_run(path, tmp_path):
    """A page's `sh` blocks run in order. Status 1 of `esteio` is a verdict, not a fault."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    write_office(tmp_path / "out" / "office.ifc")
    script = ['esteio() { command esteio "$@" || test $? -eq 1; }', *blocks(path, "sh")]
    commands = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["bash", "-e", "-c", "\n".join(script)],
        cwd=tmp_path,
        env=os.environ | {"PATH": commands},
        capture_output=True,
        encoding="utf-8",
        timeout=900,
    )
    assert done.returncode == 0, done.stderr
