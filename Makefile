PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

.PHONY: install serve test test-slow lint messages

install: .venv/.installed

serve: install
	@exec $(BIN)/nisel serve --port $(PORT)

test: .venv/.installed-for-work
	$(BIN)/pytest -n auto --maxprocesses 4 --dist loadfile -rs $(ARGS)

test-slow: .venv/.installed-for-work
	$(BIN)/pytest -m slow -n auto --maxprocesses 4 --dist loadfile -rs $(ARGS)

lint: .venv/.installed-for-work
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/nisel makemigrations --check --dry-run

# Needs GNU gettext. The compiled catalogue is committed, so that installing does not.
messages: install
	$(BIN)/nisel makemessages -l mt --no-location --no-obsolete --no-wrap \
		-i tests -i benchmarks -i examples -i docs -i data -i framework_locale -e html,txt,xml,py
	for po in nisel/*locale/mt/LC_MESSAGES/*.po; do msgfmt --check-format -o $${po%po}mo $$po || exit; done

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing Nisel into .venv; the first time takes a minute or two."
	$(INSTALL) -e .
	@touch $@

.venv/.installed-for-work: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e '.[test,lint,benchmark]'
	@touch .venv/.installed $@
