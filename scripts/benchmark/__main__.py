"""Prints each part of the benchmark as a Markdown table."""

import argparse
import sys
from collections.abc import Iterator
from importlib import import_module

from bathtub.core.errors import BathtubError
from bathtub.core.process import prepare_to_compute
from benchmark.side_by_side import RELEASE_1_2, side_by_side

# Each is a function of that name in the module given, and yields a table's rows. They are imported
# late: numpy must not load before the process is set up.
PARTS = {
    "fairness": "fairness",
    "changed_inputs": "changed_inputs",
    "speed": "fitting",
    "accuracy": "fitting",
    "observation": "fitting",
    "selection": "selection",
    "regular_maxima": "selection",
    "coverage": "coverage",
    "headline": "headline",
    "groups": "calibration",
    "rounding": "calibration",
    "bayes_calibration": "bayes",
    "prior_warnings": "bayes",
    "bayes_speed": "bayes",
    "scaling": "scaling",
    "checking": "checking",
    "mixtures": "mixtures",
    "check_speed": "checking",
    "simulation_errors": "simulations",
    "simulation_speed": "simulations",
}


def _show(name: str, rows: Iterator[list[str]]) -> None:
    print(f"\n## {name.capitalize().replace('-', ' ').replace('_', ' ')}\n")
    is_header = True
    for row in rows:
        print(f"| {' | '.join(row)} |" if row else "", flush=True)
        if is_header:
            print("|---" * len(row) + "|")
        is_header = not row  # an empty row ends one table


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmark")
    parser.add_argument("--only", choices=["side-by-side", *PARTS])
    add = parser.add_argument_group("side by side").add_argument
    add("--against", metavar="COMMIT", default=RELEASE_1_2, help="default: release 1.2.0")
    add("--size", choices=("full", "quick"), default="full")
    add("--cores", type=int, default=2, help="for the workflow; default: 2")
    add("--repeats", type=int, default=1, help="runs of each side, in turn; the median is shown")
    options = vars(parser.parse_args())
    only = options.pop("only")
    # This goes first, while we are small: a process's peak memory starts from its parent's.
    if only in (None, "side-by-side"):
        try:
            _show("side-by-side", side_by_side(**options))
        except BathtubError as error:
            print(f"error: {error}", file=sys.stderr)
            if only:
                sys.exit(1)
    prepare_to_compute()
    import numpy as np

    for name, module in PARTS.items():
        if only in (None, name):
            with np.errstate(all="ignore"):
                _show(name, getattr(import_module(f"benchmark.{module}"), name)())


main()
