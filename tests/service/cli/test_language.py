"""The command line in Portuguese: by a flag, a variable or the settings, never by the locale."""

import json

import pytest

from service.cli.app import main
from tests.builders.small_files import portal, simple_beam


@pytest.fixture
def esteio(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("ESTEIO_LANGUAGE", raising=False)
    monkeypatch.setattr("sys.excepthook", None)  # Typer replaces it

    def run(*words):
        monkeypatch.setattr("sys.argv", ["esteio", *map(str, words)])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code or 0, " ".join("".join(capsys.readouterr()).split())

    return run


@pytest.mark.parametrize(
    ("words", "status", "told"),
    [
        ("--help", 0, "Comandos: check Verifica um modelo"),
        ("keys rotate --help", 0, "Horas em que o segredo antigo ainda vale. [padrão: 0"),
        ("calc wind-pressure --help", 0, "obrigatório) A velocidade básica do vento."),
        ("check", 2, "Erro: Falta o argumento 'MODELO...'"),
        ("chek", 2, "Não existe o comando 'chek'. Você quis dizer 'check'?"),
        ("serve --port x", 2, "escreva um número inteiro"),
        ("calc wind-pressure v0=1x", 2, 'Erro nos dados: v0: a unidade "x" não é conhecida'),
        ("diff a b", 2, "Não é possível ler a"),
    ],
)
def test_help_and_errors(esteio, words, status, told):
    code, text = esteio(*words.split(), "--language", "pt-br")
    assert code == status
    assert told in text


def test_the_variable_counts_below_the_flag_and_the_locale_not_at_all(esteio, monkeypatch):
    monkeypatch.setenv("LANG", "pt_BR.UTF-8")
    assert esteio("--help")[1].startswith("Usage:")
    monkeypatch.setenv("ESTEIO_LANGUAGE", "pt_BR")
    assert esteio("--help")[1].startswith("Uso:")
    assert esteio("--language=en", "--help")[1].startswith("Usage:")
    assert esteio("--language=fr", "--help") == (
        2,
        'esteio: --language and ESTEIO_LANGUAGE take en or pt-BR, not "fr"',
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("flag", "settings", "verdict"),
    [
        ("pt", "", "ATENDE"),
        ("en", 'language = "pt-br"', "ATENDE"),
        ("pt", 'language = "en"', "PASS"),
    ],
)
def test_check_follows_the_settings_and_then_the_flag(esteio, tmp_path, flag, settings, verdict):
    (tmp_path / "s.toml").write_text(settings, encoding="utf-16")
    model = simple_beam(tmp_path / "beam.ifc")
    assert esteio("--language", flag, "check", model, "--settings", "s.toml")[1].startswith(verdict)
    results = json.loads((tmp_path / "beam-results" / "results.json").read_bytes())
    assert ("combinações" in str(results) or "barras" in str(results)) == (verdict == "ATENDE")


@pytest.mark.slow
def test_init_writes_in_the_language_and_states_it(esteio, tmp_path):
    assert esteio("init", portal(tmp_path / "p.ifc"), "--language", "pt-BR")[0] == 0
    text = (tmp_path / "p.toml").read_text(encoding="utf-8")
    assert text.startswith("## Configurações para p.ifc.")
    assert '\nlanguage = "pt-BR"\n' in text
