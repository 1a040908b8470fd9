"""Everything that is said to users can be said in Brazilian Portuguese."""

from string import Formatter

import pytest

from calc_core.messages import InputError, say, speaking
from tests.workers.locale.catalogue import calls, calls_in, entries, missing, template_of, templates
from workers.locale.languages import catalogue_of
from workers.settings.file import parse_settings

HELP = "see `python -m tests.workers.locale.catalogue`"


def fields(template):
    return sorted(part[1:] for part in Formatter().parse(template) if part[1] is not None)


def test_only_a_literal_counts_as_a_template():
    source = 'say("a" "b"); say(f"{x}"); messages.say(text); say("a" if x else "b"); essay(1)'
    assert [template_of(call) for call in calls_in(source)] == ["ab", None, None, None]


def test_every_template_is_a_literal():
    assert [place for place, call in calls().items() if template_of(call) is None] == []


def test_every_call_gives_the_values_that_its_template_names():
    for place, call in calls().items():
        given = {keyword.arg for keyword in call.keywords}
        named = {name.partition(".")[0] for name, *_ in fields(template_of(call) or "")}
        assert None in given or given == named, place


def test_every_template_has_an_entry():
    assert missing() == [], HELP


def test_every_entry_is_used():
    assert entries().keys() - set(templates()) == set(), HELP


def test_every_entry_has_the_fields_of_its_template():
    assert [key for key, text in entries().items() if fields(text) != fields(key)] == []


def test_numbers_take_a_decimal_comma_and_names_keep_their_points():
    with speaking(catalogue_of("pt-BR")):
        assert say("{name} {ratio:.2f}", name="V1.2", ratio=1.5) == "V1.2 1,50"
    assert say("{ratio:.2f}", ratio=1.5) == "1.50"


def test_settings_are_refused_in_their_own_language():
    with pytest.raises(InputError, match='Nas configurações, a chave "flors" não existe'):
        parse_settings(b'language = "pt-BR"\n[flors]')
