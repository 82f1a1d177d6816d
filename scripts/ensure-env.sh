#!/bin/sh
# Makes sure that .venv works and holds the given requirements. Set PYTHON to choose the interpreter.
set -eu
requirements=$1
stamp=".venv/$requirements.installed"
# The package's __init__.py has the version, which an install records.
wanted=$({ pwd; cat "$requirements" pyproject.toml scripts/bathtub/__init__.py; } | cksum)

works() {
    [ -x .venv/bin/bathtub ] && .venv/bin/python -c '
import arviz_stats, bathtub.cli, emcee, jinja2, jsonschema, latex2mathml, matplotlib.figure
import openpyxl, pandas, rich, snakemake.cli' 2>/dev/null
}

# The pinned packages have wheels from Python 3.11 to 3.13. On a newer one, some must be compiled.
has_wheels='(3, 11) <= sys.version_info < (3, 14)'
remedy='Install python3.13, or name it: make PYTHON=/path/to/python3.13'

first_python_where() {
    for python in ${PYTHON:-python3 python3.13 python3.12 python3.11 python3.14 python}; do
        if "$python" -c "import sys, venv; sys.exit(not ($1))" 2>/dev/null; then
            echo "$python"
            return
        fi
    done
    return 1
}

create() {
    if ! python=$(first_python_where "$has_wheels" || first_python_where 'sys.version_info >= (3, 11)'); then
        echo "error: no Python 3.11 or newer was found. $remedy" >&2
        exit 1
    fi
    "$python" -m venv --clear .venv
}

explain_failure() {
    if ! .venv/bin/python -c "import sys; sys.exit(not ($has_wheels))"; then
        echo "error: on $(.venv/bin/python --version), some packages need a compiler. $remedy" >&2
    fi
    exit 1
}

install() {
    echo "Installing $requirements into .venv" >&2
    touch .venv/installing
    .venv/bin/python -m pip install --quiet --disable-pip-version-check -r "$requirements" ||
        explain_failure
    .venv/bin/python -m pip install --quiet --disable-pip-version-check --no-deps --editable .
    # pip does not compile an editable install, and every job imports it.
    .venv/bin/python -m compileall -q -f --invalidation-mode checked-hash scripts/bathtub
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
