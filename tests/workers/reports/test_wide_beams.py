import re

import pytest

from tests.builders.jobs import check
from tests.builders.seated import portal

pytestmark = pytest.mark.system


def test_a_wide_beam_is_shown_as_it_lies_and_its_column_shows_the_corbel(page, tmp_path):
    check(portal(tmp_path / "m.ifc", wide=True), tmp_path, "wind = false")
    page.goto((tmp_path / "out" / "report.html").as_uri())
    rows = page.locator("#rows [data-index] td:first-child")
    rows.get_by_text("Beam", exact=True).click()
    profile = " ".join(page.locator("#sheet .profile").inner_text().split())
    assert re.search(r"Depth \D*600 mm Width \D*800 mm", profile)
    figure = page.locator("#sheet .diagrams figure", has_text="Moment, minor axis")
    axis = float(figure.locator(".bar-line").get_attribute("y1"))
    assert float(figure.locator(".peak").first.get_attribute("y")) > axis + 50
    rows.get_by_text("A", exact=True).click()
    sheet = page.locator("#sheet").text_content()
    assert "NBR 9062:2017 7.3" in sheet
    assert not re.search(r"undefined|NaN|nib_|_needed", sheet)
