"""The page of `esteio serve`, in a real browser, over the real pipeline."""

import re

import ifcopenshell
import pytest
from fastapi import FastAPI
from fastapi.testclient import TestClient

from examples.authoring.analytical import write_analysis_model
from examples.office import write_office
from service.web import router
from service.web.words import page_words
from tests.builders.posts import FIRST_ORDER, HEAVY, HOSTILE, ROOT, posts
from tests.harness.support import run, serving


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("web")) as running:
        yield running


def run_job(page, status="done"):
    """Press Enter on the button, and wait for the new job to end."""
    earlier = page.url
    page.locator("#run").press("Enter")
    page.wait_for_url(lambda url: url != earlier)
    job = page.url.split("#")[1]
    card = page.locator(f'#job[data-job="{job}"]:is([data-status=done], [data-status=failed])')
    assert card.get_attribute("data-status", timeout=240_000) == status, card.inner_text()
    return job


def open_report(page):
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Open the report").press("Enter")
    return opened.value


def download_ifc(page, folder):
    with page.expect_download() as download:
        page.get_by_role("link", name="IFC with results").click()
    path = folder / download.value.suggested_filename
    download.value.save_as(path)
    assert "Esteio_Verification" in {
        s.Name for s in ifcopenshell.open(path).by_type("IfcPropertySet")
    }
    return path.name


def test_the_page_is_served_in_the_browsers_language_with_all_its_parts():
    app = FastAPI()
    app.include_router(router)
    client = TestClient(app)
    brazil = {"accept-language": "pt-BR,pt;q=0.9,en;q=0.8"}
    assert '<html lang="pt-BR">' in client.get("/", headers=brazil).text
    english = client.get("/?lang=en", headers=brazil).text
    assert '<html lang="en">' in english
    parts = re.findall(r'"(static/[^"]+)"', english + client.get("/report").text)
    texts = "".join(client.get(part).raise_for_status().text for part in parts)
    assert set(re.findall(r"\bwords\.(\w+)", texts)) <= page_words().keys()
    assert "https://" not in english + texts
    assert client.get("/static/routes.py").status_code == 404


@pytest.mark.system
def test_upload_wait_open_the_report_pick_the_worst_member_and_download(page, server, tmp_path):
    page.goto(server.url)
    page.locator("#model").set_input_files(write_office(tmp_path / "office.ifc"))
    page.get_by_label("Settings file").check()
    page.locator("#settings").set_input_files(ROOT / "examples" / "office.toml")
    job = run_job(page)
    query = {"order": "utilisation", "limit": 1}
    (worst,) = server.api.http.get(f"/v1/jobs/{job}/members", params=query).json()["members"]
    report = open_report(page)
    report.locator("#rows [data-index]").nth(5).click()
    assert report.locator("#sheet h2").text_content() != worst["name"]
    report.locator("#rows [data-index]").first.click()
    assert report.locator("#sheet h2").text_content() == worst["name"]
    assert download_ifc(page, tmp_path) == "office.checked.ifc"


@pytest.mark.system
def test_the_short_form_makes_settings_and_an_earlier_job_runs_again(page, server, tmp_path):
    page.goto(server.url)
    page.locator("#model").set_input_files(write_office(tmp_path / "office.ifc"))
    for name, text in {"steel_grade": "A36", "floors.live": "2,5", "wind.v0": "35"}.items():
        page.locator(f'[name="{name}"]').fill(text)
    page.locator('[name="wind.terrain"]').select_option("IV")
    run_job(page)
    page.reload()
    page.locator("#again").click()
    page.locator("#drop.chosen").wait_for()
    assert page.locator('[name="floors.live"]').input_value() == "2.5"
    page.locator('[name="floors.live"]').fill("4")
    settings = server.api.file(run_job(page), "results").json()["source"]["settings"]
    assert 'steel_grade = "A36"\n\n[floors]\nlive = "4 kN/m2"' in settings
    assert '[wind]\nv0 = "35 m/s"\nterrain = "IV"' in settings
    assert page.locator("#jobs a").count() >= 2


@pytest.mark.system
def test_errors_are_told_in_plain_words(page, server, tmp_path):
    page.goto(server.url)
    page.locator("#run").click()
    assert page.locator("#form-problem").text_content() == "Choose an IFC file first."
    damaged = b"ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n#1=IFCPROJ"
    upload = {"name": "cut.ifc", "mimeType": "text/plain", "buffer": damaged}
    page.locator("#model").set_input_files(upload)
    page.locator("#run").click()
    page.locator("#form-problem", has_text="truncated").wait_for()
    assert "422" in page.errors.pop()  # the browser's own line for a refused request
    office = write_office(tmp_path / "office.ifc").read_bytes()
    page.locator("#model").set_input_files(upload | {"name": "<b>é.ifc", "buffer": office})
    page.locator('[name="steel_grade"]').fill("cheese")
    page.locator("#run").click()
    page.locator("#form-problem", has_text="cheese").wait_for()
    assert "422" in page.errors.pop()
    page.get_by_label("Settings file").check()
    page.locator("#settings-text").fill('[[members]]\nselect = "IfcPile"\ngrade = "A36"')
    run_job(page, "failed")
    assert "IfcPile" in page.locator("#job .problem").text_content()
    assert page.locator("#job h2 b").count() == 0


@pytest.mark.system
def test_it_works_with_a_key(page, tmp_path):
    key = run(tmp_path, "keys", "create", "tester").stdout.split()[0]
    model = write_analysis_model(posts({HOSTILE: HEAVY}), tmp_path / "posts.ifc")
    with serving(tmp_path) as server:
        page.goto(server.url)
        page.get_by_label("API key").fill(key)
        assert "401" in page.errors.pop()
        page.keyboard.press("Enter")
        page.locator("#model").set_input_files(model)
        page.get_by_label("Settings file").check()
        page.locator("#settings-text").fill(FIRST_ORDER)
        run_job(page)
        assert "<img" in page.locator("#job table").text_content()
        report = open_report(page).frame_locator("#report")
        report.locator("#failures button").first.click()
        assert "<img" in report.locator("#sheet h2").text_content()
        assert download_ifc(page, tmp_path) == "posts.checked.ifc"
