PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test modes bounds lint bench pin platforms lowest

## Start the service, plan the example hub through it, and keep serving. Pass flags as ARGS="--port 9000".
run: .venv/run.installed
	@exec $(BIN)/hubasp serve --demo $(ARGS)

## Kernels are compiled first, so that no two test processes do that.
test: .venv/dev.installed
	$(BIN)/python -c "from worker.warm_up import warm_up; warm_up()"
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(ARGS)

## Check that seeded runs of every kernel give the same results with every index checked, and on plain Numba.
modes: .venv/dev.installed
	$(MAKE) --jobs 2 modes-shop modes-solvers modes-geometry

modes-%: .venv/dev.installed
	$(RUNS) $* > .venv/$*.accelerated
	NUMBA_BOUNDSCHECK=1 $(RUNS) $* > .venv/$*.checked
	diff .venv/$*.accelerated .venv/$*.checked
	HUBASP_PLAIN_NUMBA=1 $(RUNS) $* > .venv/$*.plain
	diff .venv/$*.accelerated .venv/$*.plain

## Run the library's tests with every index in a kernel checked.
bounds: .venv/dev.installed
	NUMBA_BOUNDSCHECK=1 $(BIN)/pytest tests/hubasp $(ARGS)

lint: .venv/dev.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

## Measure the planner beside its peers, and rewrite the tables and plots in docs/benchmarks.md.
bench: .venv/dev.installed
	$(BIN)/python -m benchmarks $(ARGS)

## Pin the versions that pyproject.toml allows. ARGS=--upgrade moves them on.
pin: .venv/dev.installed
	$(BIN)/uv pip compile $(PIN) pyproject.toml --extra cad --group dev -o requirements/dev.txt
	$(BIN)/uv pip compile $(PIN) pyproject.toml -c requirements/dev.txt -o requirements/run.txt

## Check that every dependency has a wheel for each system and Python that pyproject.toml allows.
platforms: .venv/dev.installed
	@set -e; for system in $(SYSTEMS); do for version in 3.11 3.12 3.13 3.14; do \
		echo "$$system, Python $$version"; \
		$(BIN)/uv pip compile --quiet --only-binary :all: pyproject.toml --extra cad \
			--python-platform $$system --python-version $$version >/dev/null; \
	done; done

## Run the tests on the lowest versions that pyproject.toml allows, in an environment of their own.
lowest: .venv/dev.installed
	$(BIN)/uv venv --quiet --clear --seed --python $(BIN)/python $(LOWEST)
	$(BIN)/uv pip compile --quiet --resolution lowest-direct --python $(LOWEST) pyproject.toml --extra cad -o $(LOWEST)/lowest.txt
	$(BIN)/uv pip install --quiet --python $(LOWEST) --constraint $(LOWEST)/lowest.txt --group dev --editable ".[cad]"
	$(LOWEST)/bin/pytest $(ARGS)

SYSTEMS = x86_64-pc-windows-msvc aarch64-apple-darwin x86_64-manylinux_2_28 aarch64-manylinux_2_28
RUNS = $(BIN)/python -m tests.support.seeded_runs
LOWEST = .venv/lowest
PIN = --quiet --universal --python-version 3.11 --no-header --no-annotate $(ARGS)

.venv/%.installed: requirements/%.txt pyproject.toml | $(BIN)/python
	@echo "Installing the pinned packages into .venv; this takes a minute or two, once."
	$(BIN)/python -m pip install --quiet --requirement $<
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	@touch $@

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "hubasp needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
