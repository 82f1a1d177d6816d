"""The `bathtub` command."""

import argparse
import os
import sys
from collections.abc import Sequence

from bathtub.core.errors import BathtubError

_FIT_EXAMPLE = "example: bathtub fit pumps.csv --out pumps --at 1000 5000 --unit hours"


def _add_fit_options(fit: argparse.ArgumentParser) -> None:
    add = fit.add_argument
    add("file", metavar="FILE", help="CSV, TSV, xlsx, or a list of numbers")
    add("--out", metavar="DIR", required=True, help="for index.html, fits.csv and reliability.csv")
    add("--models", metavar="A,B", help="default: all that suit the data")
    add("--methods", metavar="A,B", help="mle (always done), mps, bayes")
    add("--at", nargs="+", action="extend", metavar="TIME", help="times to give reliability at")
    add("--unit", help="the unit of time, for labels")
    add("--bootstrap", type=int, metavar="N", help="resamples for goodness of fit; 0 skips it")
    add("--seed", type=int, help="default: 1")
    add = fit.add_argument_group(
        "if the file is ambiguous (a column is a name or a number)"
    ).add_argument
    add("--time-column", metavar="COLUMN")
    add("--event-column", metavar="COLUMN", help="1 there means failed; 'none' if all failed")
    add("--censored-column", metavar="COLUMN", help="1 there means still running")
    add("--count-column", metavar="COLUMN", help="units in the row; 'none' if one each")
    add("--decimal", choices=("point", "comma"))
    add("--encoding", help="such as cp1251")
    add("--sheet", help="of an xlsx workbook")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bathtub",
        description="Recompute five papers on lifetime distributions, or fit their models.",
    )
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser(
        "reproduce",
        help="run the workflow in this folder",
        usage="bathtub reproduce [TARGET...] [--cores N] [Snakemake's flags]",
        description="Makes the targets (see `bathtub list`), or everything. After an "
        "interruption, run it again. Flags such as --config size=quick go to Snakemake.",
    )
    commands.add_parser("list", help="show every target")
    _add_fit_options(
        commands.add_parser("fit", help="fit the models to your own data", epilog=_FIT_EXAMPLE)
    )
    return parser


# Each command imports what it needs, so that the others start quickly.


def _list_targets() -> None:
    from bathtub.pipeline.configuration import load_settings
    from bathtub.pipeline.graph import build

    pipeline = build(load_settings({}))
    titles = {name: target.title for name, target in pipeline.targets.items()}
    titles |= {step.rule: step.title for step in pipeline.steps if step.kind != "store"}
    width = max(map(len, titles))
    for name in sorted(titles, key=lambda name: (name != "all", name)):
        print(f"{name:{width}}  {titles[name]}")


def _fit(file: str, out: str, **options: object) -> None:
    from bathtub.own_data.command import fit_and_save

    print(fit_and_save(file, out, **{k: v for k, v in options.items() if v is not None}))


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    # Greek letters must not stop a terminal that cannot show them.
    getattr(sys.stdout, "reconfigure", dict)(errors="replace")
    try:
        if arguments[:1] == ["reproduce"] and not {"-h", "--help"} & set(arguments):
            from bathtub.pipeline.launch import reproduce

            reproduce(arguments[1:])
        options = vars(_parser().parse_args(arguments))
        if options.pop("command") == "list":
            _list_targets()
        else:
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
