# Each target sets up what it needs. `make run ARGS="--port 9000"` passes options on.
PYTHON ?= python3
SYSTEM_PYTHON ?= /usr/bin/python3
BIN := .venv/bin

.PHONY: run test test-browsers test-system-python test-postgres test-install check-exports messages check-messages lint bench fuzz setup

run: .venv/runtime.done
	$(BIN)/python manage.py serve $(ARGS)

test: .venv/development.done
	$(BIN)/python -m tests.browser.chromium
	$(BIN)/python -m pytest $(ARGS)

test-browsers: .venv/development.done
	$(BIN)/python -m tests.browser.others
	$(BIN)/python -m pytest tests/other_browsers/test_*.py $(ARGS)

test-system-python: .venv-system/done
	.venv-system/bin/python -m pytest tests/formats tests/report/test_exports.py tests/install/test_examples.py $(ARGS)

test-postgres: .venv/development.done
	$(BIN)/python -m tests.postgres.cluster $(ARGS)

test-install: .venv/development.done
	$(BIN)/python -m pytest tests/install/test_install.py $(ARGS)

check-exports: .venv-readers/done
	.venv-readers/bin/python -m bench.exports $(ARGS)

# `make messages ARGS="-l fr"` starts a new language.
messages: .venv/development.done
	$(BIN)/python -m tests.languages.gettext_tools
	$(BIN)/python manage.py makemessages $(or $(ARGS),--all)
	$(BIN)/python manage.py makemessages --domain djangojs $(or $(ARGS),--all)
	$(BIN)/python manage.py compilemessages --ignore ".*"

check-messages: .venv/development.done
	$(BIN)/python -m tests.languages.gettext_tools
	$(BIN)/python -m pytest tests/languages/check_sources.py $(ARGS)

# `make bench ARGS="speed classroom"` runs only those parts.
bench: .venv/development.done .venv-peers/done
	$(BIN)/python -m bench $(ARGS)

fuzz: .venv/development.done
	$(BIN)/python -m pip install --quiet atheris
	$(BIN)/python -m bench.fuzz -max_total_time=300 $(ARGS)

lint: .venv/development.done
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/biome check --error-on-warnings --no-errors-on-unmatched
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

setup: .venv/development.done

# Debian's Python lacks ensurepip unless python3-venv is installed; its own message says so.
# Each worker imports `ratings` afresh, and would compile it each time where Python saves no bytecode.
.venv/runtime.done: requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "clccalc needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	$(BIN)/python -m compileall -q ratings
	touch $@

.venv/development.done: .venv/runtime.done requirements-dev.txt
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	touch $@

.venv-system/done: requirements.txt requirements-dev.txt
	$(PYTHON) -m tests.install.system_python $(SYSTEM_PYTHON) .venv-system
	.venv-system/bin/python -m pip install --quiet -r requirements-dev.txt
	touch $@

.venv-readers/done: requirements.txt bench/requirements-readers.txt
	$(PYTHON) -m venv .venv-readers
	.venv-readers/bin/python -m pip install --quiet -r requirements.txt -r bench/requirements-readers.txt
	touch $@

.venv-peers/done: bench/requirements.txt
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/python -m pip install --quiet -r bench/requirements.txt
	touch $@
