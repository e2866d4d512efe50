PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint gallery benchmark

demo: .venv/installed
	$(BIN)/mathscape render scenes/alpine-lake.yaml

test: .venv/installed-test
	$(BIN)/python -m pytest -q -n auto

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

gallery: .venv/installed
	$(BIN)/python docs/build.py gallery

benchmark: .venv/installed
	$(BIN)/python benchmarks/run.py

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/installed-test .venv/installed-lint: .venv/installed-%: .venv/installed
	$(BIN)/pip install --quiet --editable ".[$*]"
	touch $@
