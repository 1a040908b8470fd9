"""The first screen says what it means, in few words."""

import re

import pytest

from examples.authoring.analytical import write_analysis_model
from tests.builders.jobs import check
from tests.builders.posts import HEAVY, LIGHT, checked_posts, posts
from workers.reports.combinations import shortener
from workers.reports.templates import templates_in

LONG = "Everything at once, and then some"


def text_of(out, start, end):
    report = (out / "report.html").read_text(encoding="utf-8")
    part = report[report.index(start) : report.index(end)]
    return " ".join(re.sub("<[^>]*>", " ", part).split())


def test_a_word_named_like_a_method_is_shown_and_a_method_never_is(tmp_path):
    show = templates_in(tmp_path).from_string("{{ t.clear }} {{ t.items }}").render
    assert show(t={"clear": "Limpar", "items": "Itens"}) == "Limpar Itens"
    with pytest.raises(TypeError, match="shows the function"):
        show(t={"clear": "Limpar"})


def test_it_names_what_a_pass_does_not_cover(tmp_path):
    text = text_of(checked_posts(tmp_path, {"A": LIGHT}), '<section id="verdict"', "<noscript>")
    assert "Every member passes" in text
    assert re.search("Outside this verdict: Slabs, walls, foundations.*base plates", text)


def test_combinations_get_ids_that_are_no_other_s_name(tmp_path):
    given = [(LONG, "ultimate"), ("ULS1", "ultimate"), ("In service, for years", "service")]
    settings = "[analysis]\nimperfections = false\n" + "".join(
        f'[[combinations]]\nname = "{name}"\nlimit_state = "{state}"\n'
        f"factors = {{ D = {2 - k / 2} }}\n"
        for k, (name, state) in enumerate(given)
    )
    model = write_analysis_model(posts({"Post": HEAVY}), tmp_path / "posts.ifc")
    ids = {each["name"]: each["id"] for each in check(model, tmp_path, settings)["combinations"]}
    assert ids == {LONG: "ULS2", "ULS1": "ULS1", "In service, for years": "SLS1"}
    first_screen = text_of(tmp_path / "out", '<section id="verdict"', "<noscript>")
    assert "ULS2" in first_screen  # twice the load buckles the post
    assert LONG not in first_screen
    assert f"ULS2 {LONG}" in text_of(tmp_path / "out", 'id="combinations"', 'id="source"')


def test_the_longest_name_is_the_one_that_is_shortened():
    short = shortener({"ULS 1.4 Dead": "ULS1", "ULS 1.4 Dead + 1.4 Wind (+X)": "ULS2"})
    text = "In ULS 1.4 Dead + 1.4 Wind (+X); ULS 1.4 Dead; ULS 1.4 Deadweight."
    assert short(text) == "In ULS2; ULS1; ULS 1.4 Deadweight."
