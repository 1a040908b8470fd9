"""A fault in the settings says what to type, in the settings' language."""

import pytest

from calc_core.messages import InputError
from workers.settings.file import parse_settings

MEMBER = '[[members]]\nselect = "IfcBeam"\n'


@pytest.mark.parametrize(
    ("text", "english", "portuguese"),
    [
        ('[members]\nselect = "IfcBeam"', "write [[members]], with two", "escreva [[members]]"),
        ('[[analysis]]\norder = "first"', "write [analysis] once", "escreva [analysis] uma"),
        ('catalogues = "a.csv"', "a list in square brackets", "lista entre colchetes"),
        ('[analysis]\norder = "third"', 'one of "second", "first", not "third"', "um de"),
        ('[analysis]\nplane = "sim"', "true or false", "true ou false"),
        ("[analysis]\njoint_size = 2", "joint_size: write a value of at most 1, not 2", "máximo 1"),
        ('[analysis]\njoint_size = "0,5"', "a plain number, such as 0.4", "número simples"),
        ("[[members]]\ngrade = 'A36'", "members[1].select: this key is required", "obrigatória"),
        (MEMBER + "section = 200", "members[1].section: write text in quotes", "entre aspas"),
        ('[wind]\nv0 = "35 m/s"\nterrain = "VI"', 'wind.terrain: write one of "I"', "um de"),
    ],
)
def test_a_fault_says_what_to_type(text, english, portuguese):
    for language, expected in (("en", english), ("pt-BR", portuguese)):
        with pytest.raises(InputError) as refusal:
            parse_settings(f'language = "{language}"\n{text}'.encode())
        assert expected in str(refusal.value)


def test_words_in_any_case_and_limits_as_fractions():
    typed = 'language = "pt-br"\ncode = "AISC360_22"\n[service]\ntotal_drift = "H/500"\n'
    settings = parse_settings(f'{typed}{MEMBER}deflection_limit = "L/350"\nrole = "Beam"'.encode())
    assert (settings.language, settings.code) == ("pt-BR", "aisc360-22")
    assert (settings.service.total_drift, settings.members[0].deflection_limit) == (500, 350)
    assert settings.members[0].role == "beam"
