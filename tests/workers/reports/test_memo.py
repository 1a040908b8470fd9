"""The calculation report, in a browser and as a PDF."""

import math
import re
import shutil
import subprocess

import pytest

from examples.authoring.analytical import write_analysis_model
from tests.builders.frames import FIXED, PINS, Builder
from tests.builders.jobs import check, named
from tests.builders.posts import HEAVY, LIGHT, checked_posts
from tests.harness.support import EMPTY_MODEL

pytestmark = pytest.mark.system

PROJECT = r"""
[project]
name = 'Galpão "B" </style><b>\'
client = "Example Ltd"
art = 123456
date = 2026-03-01
revision = 2

[[loads]]
case = "Pipes"
action = "live"
line = "2 kN/m"
select = "Name=Joist"
"""


def opened(page, out):
    page.goto((out / "report.html").as_uri())
    page.locator("#open-memo").click()


def said(locator):
    return " ".join(locator.inner_text().split())


@pytest.fixture(scope="module")
def girder_and_joist(tmp_path_factory):
    """A 4 m joist under 5 kN/m, from a wall to the middle of a girder that is fixed on posts."""
    folder, frame = tmp_path_factory.mktemp("memo"), Builder()
    for x in (0, 6):
        frame.member((x, 0, 0), (x, 0, 3), name=f"Post {x}")
        frame.support((x, 0, 0), FIXED)
    frame.member((0, 0, 3), (6, 0, 3), via=[(3, 0, 3)], name="Girder")
    joist = frame.member((3, 4, 3), (3, 0, 3), ends=PINS, name="Joist")
    frame.support((3, 4, 3), FIXED).line_load(joist, (0, 0, -5e3))
    check(write_analysis_model(frame.build(), folder / "frame.ifc"), folder, PROJECT)
    return folder / "out"


def test_it_has_a_cover_its_chapters_and_a_blank_to_sign(page, girder_and_joist):
    opened(page, girder_and_joist)
    assert page.locator(".cover h1").text_content() == 'Galpão "B" </style><b>\\'
    fields = page.locator(".cover dd").all_text_contents()
    assert fields == ["Example Ltd", "", "", "123456", "2026-03-01", "2"]
    titles = page.locator("#memo > section > h2").all_text_contents()
    listed = page.locator(".contents li:not(.of-sheet) a").all_text_contents()
    assert titles == [f"{number} {title}" for number, title in enumerate(listed, 1)]
    assert "ABNT NBR 8800:2008" in said(page.locator("#memo-standards"))
    assert "200 000" in said(page.locator("#memo-materials"))
    assert "Kind of load: live Load per length: 2 kN/m Applies to: Name=Joist" in said(
        page.locator("#memo-answers")
    )
    assert "Pipes Live 0 0 −8.0" in said(page.locator("#memo-loads"))
    assert re.search(r"Post 0 \(0, 0, 0\) m D \S+ 0 5\.0 ", said(page.locator("#memo-reactions")))
    assert "Beam W200x46.1 A572-50 10 " in said(page.locator("#memo-groups"))
    assert page.locator("#memo-signature .blank dd").all_text_contents() == ["", ""]
    assert not re.search(r"undefined|NaN|null|\[object|false", said(page.locator("#memo")))


def test_a_sheet_lists_its_loads_and_where_they_came_from(page, girder_and_joist):
    opened(page, girder_and_joist)
    page.locator("#memo-choice").select_option("listed")

    def loads(name):
        sheet = page.locator("#memo .sheet", has=page.get_by_role("heading", name=name, exact=True))
        return said(sheet.locator(".loads"))

    assert "D The model's own loads 5 kN/m 0 – 4 0 0 −20.00" in loads("Joist")
    assert "Pipes Stated in the settings 2 kN/m 0 – 4 0 0 −8.00" in loads("Joist")
    assert "D Ends of Joist on the joint 3 0 0 −10.00" in loads("Girder")
    for post in ("Post 0", "Post 6"):
        assert re.search(r"D Ends of Girder on the joint 3 \S+ 0 −5\.00", loads(post))


def test_sheets_are_given_for_whichever_members_are_chosen(page, tmp_path):
    out = checked_posts(tmp_path, {"A1": LIGHT, "A2": 5 * LIGHT, "B": HEAVY})
    sheets = page.locator("#memo .sheet h2")
    opened(page, out)
    assert sheets.all_text_contents() == ["B"]
    page.locator("#memo-back").click()
    page.locator("#filter-status").select_option("pass")
    page.locator("#rows").press("End")
    page.get_by_label("Include in the calculation report").check()
    page.locator("#open-memo").click()
    for choice, names in {"key": ["B", "A1"], "listed": ["A2", "A1"], "ticked": ["A1"]}.items():
        page.locator("#memo-choice").select_option(choice)
        assert sheets.all_text_contents() == names
    assert "Failing members with no sheet here: 1." in said(page.locator("#memo-sheets"))


def test_a_model_with_no_members_can_be_printed(page, tmp_path):
    (tmp_path / "empty.ifc").write_text(EMPTY_MODEL)
    check(tmp_path / "empty.ifc", tmp_path)
    opened(page, tmp_path / "out")
    assert "holds no beam" in said(page.locator(".cover"))


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler's pdftotext")
def test_the_pdf_is_the_calculation_report_and_no_control(page, girder_and_joist, tmp_path):
    page.goto((girder_and_joist / "report.html").as_uri())
    page.pdf(path=tmp_path / "memo.pdf", prefer_css_page_size=True)
    text = subprocess.check_output(["pdftotext", tmp_path / "memo.pdf", "-"], encoding="utf-8")
    cover, *pages = text.strip("\f").split("\f")
    assert "Example Ltd" in cover
    assert "Contents" in pages[0]
    assert all('Galpão "B" </style><b>\\ · Revision 2' in each for each in pages)
    assert "Signature" in pages[-1]
    assert not re.search("Back to the results|Any status", text)
    assert page.locator("#verdict").is_visible()


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler's pdftotext")
def test_the_contents_give_the_pages_of_the_pdf(page, example, tmp_path):
    """With tables and workings that run over several pages."""
    page.goto((example("office").out / "report.html").as_uri())
    page.pdf(path=(pdf := tmp_path / "memo.pdf"), prefer_css_page_size=True)
    pages = subprocess.check_output(["pdftotext", "-layout", pdf, "-"], encoding="utf-8")
    pages = [[" ".join(line.split()) for line in each.splitlines()] for each in pages.split("\f")]
    listed = [found.groups() for line in pages[1] if (found := re.fullmatch(r"(.*) (\d+)", line))]
    assert len(listed) > 20
    for title, number in listed[:-1]:  # the last is the footer
        assert any(line.startswith(title) for line in pages[int(number) - 1]), title


def test_a_buckling_factor_is_shown_with_its_equation(page, tmp_path):
    """Twice Euler's load of 842 kN."""
    opened(page, checked_posts(tmp_path, {"A": 1684e3}, "[analysis]\nimperfections = false"))
    for place in ("#memo-stability", "#memo .sheet"):
        working = said(page.locator(f"{place} .working", has_text="Stability").first)
        assert "det(K + αcr KG) = 0" in working
        assert re.search(r"1 / αcr = 1 / 0\.(49|50)\d* = 2\.0\d", working)


@pytest.mark.slow
def test_gamma_z_is_told_apart_from_its_utilisation_and_the_wind_is_derived(page, example):
    precast = example("precast")
    gamma = named(precast.results["structure"]["checks"], "gamma_z")
    page.goto((precast.out / "report.html").as_uri())
    line = f"γz = {gamma['demand']:.2f}, of at most 1.30 utilisation {gamma['demand'] / 1.3:.2f}"
    assert line in said(page.locator("#failures"))
    page.locator("#open-memo").click()
    derived = said(page.locator("#memo .derivation").first)
    factors, speed = re.search(r"S3 = (.*?) = (\S+) m/s", derived).groups()
    assert math.prod(map(float, factors.split("×"))) == pytest.approx(float(speed), rel=1e-3)
