import re

import pytest

from tests.builders.posts import HEAVY, HOSTILE, LIGHT, checked_posts

pytestmark = pytest.mark.system

NAMES = "#rows [data-index] td:first-child"


def visit(page, out):
    page.goto((out / "report.html").as_uri())
    page.locator("#sheet h2").wait_for()


@pytest.fixture(scope="module")
def three_posts(tmp_path_factory):
    loads = {"Post 10": LIGHT, HOSTILE: HEAVY, "Post 9": 4 * LIGHT}
    far = {"length_unit": "mm", "origin": (300e3, 0.0, 0.0)}
    return checked_posts(tmp_path_factory.mktemp("report"), loads, **far)


def test_the_sheet_of_the_worst_member_can_be_followed_by_hand(page, three_posts):
    visit(page, three_posts)
    assert page.locator("#sheet h2").text_content().startswith("=1+1 </script><img src=x")
    assert page.evaluate("window.hacked") is None
    sheet = " ".join(page.locator("#sheet").inner_text().split())
    assert "(300004, 0, 6)" in sheet
    assert "Remedy" in sheet
    assert "−760" in page.locator("#sheet .diagrams").text_content()
    working = " ".join(page.locator(".working", has_text="5.3.2").inner_text().split())
    assert re.search(r"Ney = π² E Iy / \(Ky Ly\)² = π² × 200 000 MPa ×", working)
    assert re.search(r"MPa × 15\d\d cm⁴ / \(6 m\)² 84\d\.\d kN", working)
    assert re.search(r"χ = 0\.877 / λ0² = 0\.877 / 1\.5\d+² since 1\.5 < λ0 0\.36", working)
    assert re.search(r"760 kN / 67\d\.\d kN = 1\.13", working)
    balance = " ".join(page.locator(".card", has_text="Balance of loads").inner_text().split())
    assert "D 0 0 −1260.0 0 0 1260.0 yes" in balance


def test_the_sheet_and_the_view_say_where_a_member_is_held(page, tmp_path):
    settings = """
        [[members]]
        select = "Name=Post"
        length_twist = "1.5 m"
        restraints = [{ at = "2 m", holds = ["minor"] }]
    """
    visit(page, checked_posts(tmp_path, {"Post": LIGHT}, settings))
    major, minor, twist, *_ = (" ".join(t.split()) for t in page.locator(".hold").all_inner_texts())
    assert major.endswith("= 6 m Held at its ends")
    assert minor.endswith("= 4 m Held at 0; 2; 6 m")
    assert twist.endswith("= 1.5 m Stated in the settings")
    assert "Brace point" in page.locator("#layers").inner_text()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "plots"),
    [
        ("office", ["Storey drift"]),
        ("precast", ["γz against the restraint of the joints, X"]),
        ("tube", ["Tube deflection", "Shear lag in a flange face"]),
    ],
)
def test_an_example_has_its_plots_and_whole_sheets(page, example, name, plots):
    visit(page, example(name).out)
    assert set(plots) <= set(page.locator("#structure figcaption").all_inner_texts())
    for key in ("End", "PageUp", "PageUp", "Home", *["PageDown"] * 6):
        page.locator("#rows").press(key)
        assert not re.search(r"undefined|NaN|null|\[object", page.locator("main").text_content())
    page.set_viewport_size({"width": 380, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 380


def test_the_table_sorts_filters_and_answers_to_keys(page, three_posts):
    visit(page, three_posts)
    page.locator("#filter-status").select_option("pass")
    page.locator("#rows th", has_text="Member").get_by_role("button").click()
    assert page.locator(NAMES).all_text_contents() == ["Post 9", "Post 10"]
    page.locator("#rows").press("End")
    assert page.locator("#sheet h2").text_content() == "Post 10"
    page.locator("#search").fill("POST 9")
    assert page.locator("#shown").text_content().endswith("of 3 members")
    assert "Post 9" in page.locator(NAMES).all_text_contents()
    page.locator("#search").fill("nothing of the kind")
    assert page.locator(NAMES).count() == 0
    page.locator("#verdict [data-status=fail]").click()
    assert page.locator("#shown").text_content() == "1 of 3 members"


def test_a_click_in_the_view_chooses_the_member_in_the_table(page, three_posts):
    visit(page, three_posts)
    page.locator(NAMES, has_text="Post 9").click()
    page.get_by_role("button", name="XZ").click()
    page.locator("#view").click()  # in the middle, where the second post stands
    assert page.locator("#rows [aria-current=true]").text_content().startswith("=1+1")


def test_printing_adds_the_members_and_the_sheets_of_those_that_fail(page, three_posts):
    visit(page, three_posts)
    page.locator(NAMES, has_text="Post 9").click()
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    assert page.locator("#memo-members tbody tr:visible").count() == 3
    assert page.locator(".sheet:visible").count() == 2


def test_portuguese_has_decimal_commas(page, tmp_path):
    visit(page, checked_posts(tmp_path, {"Pilar": HEAVY}, 'language = "pt-BR"'))
    assert "Não atende" in page.locator("h1").inner_text()
    assert "= 1,13" in page.locator("#sheet").inner_text()
    assert "1,13" in page.locator("#failures").inner_text()


COUNT_SOLIDS = """() => {
    const { prototype } = WebGLRenderingContext, { drawArrays } = prototype;
    window.solidFrames = 0;
    prototype.drawArrays = function (...given) { solidFrames++; drawArrays.apply(this, given); };
}"""


@pytest.fixture(scope="module")
def crowd(tmp_path_factory):
    loads = {f"P{n}": 10e3 + 70 * n for n in range(10_000)}
    return checked_posts(tmp_path_factory.mktemp("crowd"), loads)


@pytest.mark.slow
def test_ten_thousand_members_make_only_a_screenful_of_rows(page, crowd):
    visit(page, crowd)
    assert page.locator(NAMES).first.text_content() == "P9999"
    page.locator("#search").fill("p1234 w200")
    page.locator(NAMES, has_text="P1234").click()
    assert page.locator("#sheet h2").text_content() == "P1234"
    page.locator("#clear").click()
    page.locator("#rows").press("End")
    page.locator("#rows [aria-current=true]").wait_for()
    assert page.locator(NAMES).count() < 50


@pytest.mark.slow
def test_ten_thousand_solids_turn_smoothly(page, crowd):
    """Counts and processor time, which other programs on the machine do not change."""
    page.set_viewport_size({"width": 1000, "height": 700})
    visit(page, crowd)
    page.evaluate(COUNT_SOLIDS)
    page.locator("#drawn-as").select_option("solids")
    page.wait_for_function("() => solidFrames > 0")
    tools = page.context.new_cdp_session(page)
    tools.send("Performance.enable", {"timeDomain": "threadTicks"})

    def busy():
        metrics = tools.send("Performance.getMetrics")["metrics"]
        return next(each["value"] for each in metrics if each["name"] == "TaskDuration")

    page.locator("#view").hover()
    page.mouse.down()
    page.mouse.move(200, 400)
    drawn, started, frames = page.evaluate("solidFrames"), busy(), 20
    for step in range(frames):
        page.mouse.move(210 + 10 * step, 400)
        page.evaluate("new Promise(requestAnimationFrame)")
    assert (busy() - started) / frames < 1 / 25
    assert page.evaluate("solidFrames") == drawn
    page.mouse.up()
    page.wait_for_function(f"() => solidFrames === {drawn + 1}")
