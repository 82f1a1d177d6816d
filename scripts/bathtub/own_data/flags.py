"""The flags of `bathtub fit`. No numpy is imported here, so that `--help` is instant."""

from argparse import ArgumentParser

from bathtub.own_data.reading.options import add_reading_flags


def add_fit_flags(parser: ArgumentParser) -> None:
    """A flag that is not given parses as None."""
    parser.epilog = "example: bathtub fit pumps.csv --out pumps --at 1000 5000 --unit hours"
    add = parser.add_argument
    add("file", metavar="FILE", help="CSV, TSV, xlsx, or a list of numbers")
    add("--out", metavar="DIR", required=True, help="for index.html and the CSV files")
    add("--models", metavar="A,B", help="default: all that suit the data")
    add("--methods", metavar="A,B", help="mle (always done), mps, lse, bayes")
    add(
        "--prior",
        dest="priors",
        action="append",
        metavar="PRIOR",
        help='for Bayes, such as "weibull.shape=gamma(2,1)"; repeat it for each parameter',
    )
    add(
        "--loss",
        action="append",
        metavar="A,B",
        help="further Bayes estimates, such as linex:0.5,entropy:1",
    )
    add("--next", type=int, metavar="M", help="predict the failures among M new units, by Bayes")
    add("--at", nargs="+", action="extend", metavar="TIME", help="times to give reliability at")
    add(
        "--age",
        nargs="+",
        action="extend",
        metavar="TIME",
        help="also give the chance that a unit of this age survives a further --at",
    )
    add("--unit", help="the unit of time, for labels")
    add("--level", metavar="PERCENT", help="of confidence, such as 90; default: 95")
    add(
        "--b-life",
        nargs="+",
        action="extend",
        metavar="PERCENT",
        help="1 10 gives the B1 and the B10 life; default: 10",
    )
    add(
        "--rounded",
        choices=("up", "down", "nearest"),
        help="how the failure times were rounded; each is fitted as an interval",
    )
    add("--intervals", choices=("profile", "wald"), help="default: profile")
    add("--shape", type=float, help="if nothing has failed: the Weibull shape to assume")
    add("--bootstrap", type=int, metavar="N", help="resamples for goodness of fit; 0 skips it")
    add("--seed", type=int, help="default: 1")
    add_reading_flags(parser)
