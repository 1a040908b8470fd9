# Both `make demo` and `make test` set up .venv first. They need only Python 3.11 or later.
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
INSTALL = $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable
PYTEST = $(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal
# Tests start Esteio hundreds of times, and each start would compile it again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test test-system lint docs benchmark pins

# The example has failing members on purpose, so exit status 1 is the expected one.
demo: $(VENV)/.base
	$(BIN)/python -m examples.office out/office.ifc
	$(BIN)/esteio check out/office.ifc --settings examples/office.toml --out out/office || test $$? -eq 1

test: $(VENV)/.test
	$(PYTEST) -m "not system and not slow"

test-system: $(VENV)/.dev
	$(PYTEST) -m "slow or system"

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(VENV)/.test
	$(BIN)/python -m tests.manual.generate

benchmark: $(VENV)/.dev
	$(BIN)/python -m benchmarks

pins:
	$(BIN)/python -m pip list --format freeze --exclude-editable --exclude pip --exclude setuptools > constraints.txt

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.base: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) .
	@touch $@

$(VENV)/.test $(VENV)/.dev: $(VENV)/.%: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) ".[$*]"
	@touch $@
