"""Prints each part of the benchmark as a Markdown table."""

import argparse

import numpy as np

from bathtub.benchmark.fitting import accuracy, speed
from bathtub.benchmark.scaling import scaling

PARTS = {"speed": speed, "accuracy": accuracy, "scaling": scaling}


@np.errstate(all="ignore")
def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bathtub.benchmark")
    parser.add_argument("--only", choices=PARTS)
    only = parser.parse_args().only
    for name in [only] if only else PARTS:
        print(f"\n## {name.title()}\n")
        for i, row in enumerate(PARTS[name]()):
            print(f"| {' | '.join(row)} |" + f"\n{'|---' * len(row)}|" * (i == 0), flush=True)


main()
