# Each target sets up .venv itself. Examples:
#   make reproduce CORES=4 ARGS="q_weibull --config size=quick"
#   make test ARGS="tests/inference"
CORES ?= all
ARGS ?=

.PHONY: reproduce test lint bench env dev-env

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

# One core, and the memory settings that the workflow gives its jobs.
bench: env
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 \
	MALLOC_TRIM_THRESHOLD_=64000000 MALLOC_MMAP_THRESHOLD_=8000000 \
	.venv/bin/python -m bathtub.benchmark $(ARGS)

env:
	@sh scripts/ensure-env.sh requirements.txt

dev-env:
	@sh scripts/ensure-env.sh requirements-dev.txt
