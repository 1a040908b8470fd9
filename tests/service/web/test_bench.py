"""From an upload to verdicts with no TOML typed, in a real browser."""

import json
import tomllib

import pytest

from examples.authoring.analytical import write_analysis_model
from tests.builders.posts import FIRST_ORDER, HEAVY, LIGHT, posts
from tests.harness.support import run, serving

pytestmark = pytest.mark.system

MOST_ANSWERS = 15


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("bench")) as running:
        yield running


def settled(page, earlier=""):
    """The id of the job whose results the bench comes to show."""
    bench = page.locator(f'#bench[data-busy=false]:not([data-job="{earlier}"])')
    bench.wait_for(timeout=240_000)
    return bench.get_attribute("data-job")


def after(page, action):
    earlier = settled(page)
    action()
    return settled(page, earlier)


def upload(page, server, model, settings=None):
    page.goto(server.url)
    page.locator("#model").set_input_files(model)
    if settings:
        page.get_by_label("Settings file").check()
        page.locator("#settings-text").fill(settings)
    page.locator("#run").press("Enter")
    return settled(page)


def count(page, status):
    return int(page.locator(f"#job .count.{status} b").text_content())


def decided(page):
    sure = count(page, "pass") + count(page, "fail")
    return sure / (sure + count(page, "partial") + count(page, "not_checked"))


def settings(page):
    return tomllib.loads(page.locator("#toml-text").input_value())


def by_mouse(page):
    page.locator(".question[open] .answer button").first.click()


def by_keyboard(page):
    for _ in range(40):
        if page.evaluate("document.activeElement.matches('.answer button')"):
            return page.keyboard.press("Enter")
        page.keyboard.press("Tab")
    raise AssertionError("Tab reaches no answer")


def answer_until_decided(page, answer):
    for _ in range(MOST_ANSWERS):
        if decided(page) >= 0.9 or not page.locator(".question").count():
            break
        after(page, lambda: answer(page))
    assert decided(page) >= 0.9, page.locator("#questions").inner_text()


def apply(page, name, value):
    control = page.locator("#picked").get_by_label(name, exact=True)
    listed = control.evaluate("control => control.matches('select')")
    control.select_option(value) if listed else control.fill(value)
    page.get_by_role("button", name=f"Apply: {name}").click()


def click_at(page, point):
    x, y = page.evaluate(f"bench.view.camera.project({point})")
    page.locator("#view").click(position={"x": x, "y": y})


@pytest.mark.parametrize("answer", [by_mouse, by_keyboard])
@pytest.mark.parametrize("name", ["tekla-small-frame"])
def test_first_answers_decide_nine_members_in_ten(page, server, corpus, tmp_path, name, answer):
    model = corpus / "ifc" / f"{name}.ifc"
    upload(page, server, model)
    assert decided(page) < 0.9
    answer_until_decided(page, answer)
    if answer is by_mouse:
        with page.expect_download() as download:
            page.locator("#save-settings").click()
        download.value.save_as(saved := tmp_path / download.value.suggested_filename)
        run(tmp_path, "check", str(model), "--settings", str(saved), "--out", str(tmp_path / "out"))
        ours = json.loads((tmp_path / "out" / "results.json").read_bytes())
        theirs = server.api.file(settled(page), "results").json()
        for key in ("status", "summary", "questions"):
            assert ours[key] == theirs[key]
        for one, other in zip(ours["members"], theirs["members"], strict=True):
            assert one["status"] == other["status"]
            assert one["utilisation"] == pytest.approx(other["utilisation"])


def test_a_figure_is_edited_and_the_answer_undone_and_redone(page, server, corpus):
    first = upload(page, server, corpus / "ifc" / "tekla-small-frame.ifc")
    question = page.locator(".question", has=page.get_by_label("Basic speed"))
    if question.get_attribute("open") is None:
        question.locator("summary").click()
    speed = question.get_by_label("Basic speed").first
    speed.fill("900")
    speed.press("Enter")
    page.locator("#bench-problem", has_text="Input error").wait_for()
    assert "422" in page.errors.pop()
    assert speed.is_visible()
    speed.fill("42,5")
    second = after(page, lambda: speed.press("Enter"))
    assert settings(page)["wind"]["v0"] == "42.5 m/s"
    assert question.count() == 0
    assert after(page, lambda: page.keyboard.press("Control+z")) == first
    assert "wind" not in settings(page)
    assert after(page, page.locator("#redo").click) == second
    page.reload()
    assert after(page, page.locator("#undo").click) == first


def test_answers_given_during_a_run_are_all_kept(page, server, corpus):
    first = upload(page, server, corpus / "ifc" / "tekla-small-frame.ifc")
    asked = {each["id"] for each in server.api.file(first, "results").json()["questions"][:3]}
    page.evaluate(
        """for (const box of [...document.querySelectorAll(".question")].slice(0, 3))
            box.querySelector("form").requestSubmit()"""
    )
    left = server.api.file(settled(page, first), "results").json()["questions"]
    assert len(asked) == 3
    assert not asked & {each["id"] for each in left}


def test_members_ends_and_supports_are_picked_and_changed(page, server, tmp_path):
    model = write_analysis_model(posts({"A": LIGHT, "B": HEAVY, "C": LIGHT}), tmp_path / "p.ifc")
    upload(page, server, model, f"# mine\n{FIRST_ORDER}")
    assert count(page, "fail") == 1
    click_at(page, "members[1].pointAt(3)")
    assert page.locator("#picked h3").text_content().startswith("B")
    apply(page, "Section", "cheese")
    page.locator("#job .problem", has_text="cheese").wait_for()
    assert "Input error" in page.locator("#job").inner_text()
    after(page, lambda: apply(page, "Section", "W310x97"))
    assert count(page, "fail") == 0
    page.locator("#pick-list").select_option(index=1)
    page.locator("#alike").click()
    job = after(page, lambda: apply(page, "Material", "A36"))
    strengths = [m["material"]["fy"] for m in server.api.file(job, "results").json()["members"]]
    assert strengths[0] == strengths[2] == pytest.approx(250e6, rel=0.01) != strengths[1]
    click_at(page, "members[0].start")
    after(page, lambda: apply(page, "Support", "fixed"))
    kinds = page.evaluate("data.model.supports.map(([, springs]) => supportGlyph(springs))")
    assert kinds.count("fixed_support") == 1
    page.locator("#pick-kind").select_option("joints")
    page.locator("#pick-list").select_option(index=0)
    after(page, lambda: apply(page, "αR", "0,4"))
    assert page.evaluate("members[0].ends.map(fixity)") == ["spring", "rigid"]
    assert "# mine" in page.locator("#toml-text").input_value()


def test_an_example_shows_gamma_z_and_takes_a_span_and_a_load(page, server):
    page.goto(server.url)
    page.get_by_role("button", name="Precast frame").click()
    before = server.api.file(settled(page), "results").json()
    gamma_z = before["structure"]["stability"]["gamma_z"]
    assert page.locator("#gamma-z").text_content() == f"γz = {gamma_z:.2f}"
    page.locator("#level").select_option("1")
    click_at(page, "middleOf(bench.view.panels[0].outline)")
    assert page.locator("#pick-kind").input_value() == "slabs"
    after(page, lambda: apply(page, "Span", "x"))
    marks = page.evaluate("data.model.spans.map(([, half]) => Math.abs(half[0]) > 0)")
    assert (marks.count(True), marks.count(False)) == (9, 36)  # nine bays on each of five floors
    page.get_by_label("Kind of load").select_option("dead")
    later = server.api.file(after(page, lambda: apply(page, "Add a load", "2")), "results").json()
    weights = [
        sum(case["applied"][2] for case in each["load_cases"] if "Dead" in case["name"])
        for each in (before, later)
    ]
    assert weights[0] - weights[1] == pytest.approx(2e3 * 19.5 * 22.5, rel=1e-3)
