# Each target sets up .venv itself. Examples:
#   make reproduce CORES=4 ARGS="q_weibull --config size=quick"
#   make test ARGS="tests/inference"
CORES ?= all
ARGS ?=

.PHONY: reproduce test lint bench snapshot check-snapshot full-run graph env dev-env

reproduce: env
	.venv/bin/bathtub reproduce --cores=$(CORES) $(ARGS)

test: dev-env
	.venv/bin/python -m pytest --numprocesses=2 --dist=loadfile $(ARGS)

lint: dev-env
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	.venv/bin/snakefmt --check Snakefile workflow
	.venv/bin/lint-imports --no-cache

bench: env
	.venv/bin/python -m benchmark $(ARGS)

# docs/snapshot holds the answers of a full run. The first of these renews it.
snapshot: full-run
	cp results/comparison.csv results/tables.csv results/claims.csv docs/snapshot/

check-snapshot: full-run
	.venv/bin/python scripts/snapshot.py

full-run: env
	.venv/bin/bathtub reproduce --cores=$(CORES) --quiet --config seed=1 size=full papers=all

# The picture in docs/architecture.md. Needs Graphviz.
graph: env
	PATH="$$PWD/.venv/bin:$$PATH" sh scripts/rule-graph.sh discrete_chen docs/rules.svg

env:
	@sh scripts/ensure-env.sh requirements.txt

dev-env:
	@sh scripts/ensure-env.sh requirements-dev.txt
