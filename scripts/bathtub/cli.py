"""The `bathtub` command."""

import argparse
import os
import sys
from collections.abc import Callable, Sequence
from typing import NoReturn

from bathtub import __version__
from bathtub.core.errors import BathtubError
from bathtub.core.process import prepare_to_compute
from bathtub.own_data.flags import add_fit_flags


def _cores(typed: str) -> int:
    if typed == "all":
        return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    if not typed.isdecimal():
        raise argparse.ArgumentTypeError("give a whole number, or all")
    return int(typed)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bathtub",
        description="Recompute five papers on lifetime distributions, check another paper's "
        "table, or fit the models to your own data.",
    )
    parser.add_argument("--version", action="version", version=f"bathtub {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser(
        "reproduce",
        help="run the workflow in this folder",
        usage="bathtub reproduce [TARGET...] [--cores N] [Snakemake's flags]",
        description="Makes the targets (see `bathtub list`), or everything. After an "
        "interruption, run it again. Flags such as --config size=quick go to Snakemake.",
    )
    commands.add_parser("list", help="show every target")
    add_fit_flags(commands.add_parser("fit", help="fit the models to your own data"))
    check = commands.add_parser(
        "check",
        help="check another paper's table of fitted models, or its simulation",
        usage="bathtub check FILE --out DIR [--seed N] [--cores N]\n"
        "       bathtub check --example [simulation] > table.yaml",
        description="Refits every model of a printed table, or reruns its simulation, and compares "
        "each number with ours. It exits with 0 whatever it finds.",
    )
    check.add_argument("file", metavar="FILE", nargs="?", help="the table, in YAML")
    check.add_argument("--out", metavar="DIR", help="for index.html and the CSV files")
    check.add_argument(
        "--example",
        nargs="?",
        const="fits",
        choices=("fits", "simulation"),
        help="print a file to start from; by default, a table of fits",
    )
    add = check.add_argument_group("for a simulation").add_argument
    add("--seed", metavar="N", type=int, default=1, help="default: 1")
    add("--cores", metavar="N", type=_cores, default="all", help="default: all. Changes no result")
    check.set_defaults(refuse=check.error)
    return parser


# Each command imports what it needs, so that the others start quickly.


def _fit(file: str, out: str, **options: object) -> None:
    from bathtub.own_data.command import fit_and_save

    print(fit_and_save(file, out, **{k: v for k, v in options.items() if v is not None}))


def _check(
    file: str,
    out: str,
    example: str | None,
    seed: int,
    cores: int,
    refuse: Callable[[str], NoReturn],
) -> None:
    if example and not (file or out):
        from bathtub.checking.files import EXAMPLES

        print(EXAMPLES[example].read_text(encoding="utf-8"), end="")
    elif file and out and not example:
        from bathtub.checking.api import check_and_save
        from bathtub.checking.writing.progress import Progress

        print(check_and_save(file, out, seed, cores, progress=Progress()))
    else:
        refuse("give FILE and --out DIR, or else --example alone")


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    # Greek letters must not stop a terminal that cannot show them.
    getattr(sys.stdout, "reconfigure", dict)(errors="replace")
    try:
        if arguments[:1] == ["reproduce"] and not {"-h", "--help"} & set(arguments):
            from bathtub.pipeline.launch import reproduce

            reproduce(arguments[1:])
        options = vars(_parser().parse_args(arguments))
        command = options.pop("command")
        if command == "list":
            from bathtub.pipeline.launch import list_targets

            list_targets()
        elif command == "check":
            prepare_to_compute()
            _check(**options)
        else:
            prepare_to_compute()
            _fit(**options)
        sys.stdout.flush()
    except BathtubError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    except BrokenPipeError:  # as in `bathtub list | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0
