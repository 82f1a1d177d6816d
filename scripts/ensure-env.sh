#!/bin/sh
# Makes sure that .venv works and holds the given requirements. Set PYTHON to choose the interpreter.
set -eu
requirements=$1
stamp=".venv/$requirements.installed"
wanted=$({ pwd; cat "$requirements" pyproject.toml; } | cksum)

works() {
    [ -x .venv/bin/bathtub ] && .venv/bin/python -c '
import arviz_stats, bathtub.cli, emcee, jinja2, jsonschema, latex2mathml, matplotlib.figure
import openpyxl, pandas, rich, snakemake.cli' 2>/dev/null
}

create() {
    for python in ${PYTHON:-python3 python3.14 python3.13 python3.12 python3.11 python}; do
        if "$python" -c 'import sys, venv; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            "$python" -m venv --clear .venv
            return
        fi
    done
    echo "error: no Python 3.11 or newer was found. Install one, or name it: make PYTHON=..." >&2
    exit 1
}

install() {
    echo "Installing $requirements into .venv" >&2
    touch .venv/installing
    .venv/bin/python -m pip install --quiet --disable-pip-version-check -r "$requirements"
    .venv/bin/python -m pip install --quiet --disable-pip-version-check --no-deps --editable .
    # pip does not compile an editable install, and every job imports it.
    .venv/bin/python -m compileall -q scripts/bathtub
    rm .venv/installing
}

if [ ! -e .venv/installing ] && [ "$(cat "$stamp" 2>/dev/null)" = "$wanted" ] && works; then
    exit 0
fi
# An install that was cut short may have left half a package, so it starts afresh. Otherwise the
# environment is kept, with whatever else its owner put there, unless it still does not work.
if [ -e .venv/installing ] || ! .venv/bin/python -m pip --version >/dev/null 2>&1; then
    create
fi
install
if ! works; then
    create
    install
fi
echo "$wanted" >"$stamp"
