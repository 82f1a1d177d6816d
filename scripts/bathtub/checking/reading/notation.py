"""Numbers and column headings, in the ways that papers print them."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise
from math import isfinite
from operator import or_

import yaml

from bathtub.checking.formula.typography import plain
from bathtub.core.errors import BathtubError
from bathtub.core.printed import printed_value

_NUMBER = re.compile(r"[<>]?-?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?", re.ASCII)
_TIMES_A_POWER = re.compile(r"\s*[×x*·]\s*10\^?(?=[-−⁻⁰¹²³⁴⁵⁶⁷⁸⁹]|(?<=\^))")
_WITH_BRACKET = re.compile(r"([^(]*)\((.*)\)\s*")
_NOT_PRINTED = {"", "-", "--", "---", "na", "n/a", "nan", "null", "~"}
# Each statistic's other headings, in lower case and without punctuation.
_LOGLIK_WORDS = ("logl", "lnl", "ll", "l", "loglik", "loglikelihood")
_HEADINGS = {
    "logL": _LOGLIK_WORDS,
    "-logL": (*(f"-{word}" for word in _LOGLIK_WORDS), "nll"),
    "-2logL": tuple(f"-2{word}" for word in _LOGLIK_WORDS),
    "AIC": (),
    "AICc": (),
    "CAIC": (),
    "BIC": ("sbc", "sic"),
    "HQIC": ("hqc", "hq"),
    "KS": ("dn", "ksstatistic", "kolmogorovsmirnov"),
    "p": ("pvalue", "pval", "pv", "ksp", "kspvalue", "pvalueks"),
    "W*": ("cvm*", "cm*", "w2*", "w*2"),
    "A*": ("ad*", "a2*", "a*2"),
    "CvM": ("cm", "w", "w2", "cramervonmises"),
    "AD": ("a", "a2", "andersondarling"),
}
_BY_KEY = {key: name for name, keys in _HEADINGS.items() for key in (name.lower(), *keys)}


def statistic_headed(heading: str) -> str:
    """Our name for it: KS for K-S, and -2logL for −2 ln L. An unknown heading is returned."""
    text = unicodedata.normalize("NFD", plain(heading).strip().lower())
    sign = "-" if text.startswith("-") else ""
    return _BY_KEY.get(sign + re.sub(r"[^a-z0-9*]", "", text), heading)


def is_blank(value: object) -> bool:
    return isinstance(value, str) and plain(value).strip().lower() in _NOT_PRINTED


def digits(value: object) -> str:
    """A number as plain digits. It may be an inequality, such as <0.001."""
    text = plain(_TIMES_A_POWER.sub("e", value)) if isinstance(value, str) else ""
    text = re.sub(r"^([<>])=?\s*", r"\1", text.strip().replace("≤", "<").replace("≥", ">"))
    text = text.removeprefix("+")
    if not (_NUMBER.fullmatch(text) and isfinite(printed_value(text))):
        found = repr(value[:30]) if isinstance(value, str) else "this"
        raise BathtubError(
            f"{found} is not a number. Write the printed digits, as in 0.0483 or 5.547e-4, and "
            "leave out what the paper does not print as one."
        )
    return text


def exact_digits(value: object) -> str:
    text = digits(value)
    if text[0] in "<>":
        raise BathtubError(f"{text!r} is an inequality, which cannot stand here. Give a number.")
    return text


def with_bracket(value: object) -> tuple[object, str]:
    """1.3256 (0.11) as its two parts. The second is empty if there is no bracket."""
    found = _WITH_BRACKET.fullmatch(value) if isinstance(value, str) else None
    return (found[1], found[2]) if found else (value, "")


def joined_by_commas(sequence: yaml.SequenceNode) -> str:
    """The first entries of a list that may be one number, as 1,150 may; or ""."""
    runs = list(_runs(sequence))
    for run in runs:
        has_decimal_comma = len(run) == 2 and "".join(run).isdigit()
        if has_decimal_comma or _may_have_thousands(run, is_whole_list=len(runs) == 1):
            pairs = (f"{a},{b}" for a, b in pairwise(run) if len(a) < 3)
            return next(pairs, ",".join(run[:2]))
    return ""


def _may_have_thousands(run: list[str], is_whole_list: bool) -> bool:
    """It may if every short whole number in it is followed by three digits."""
    is_group = [bool(re.fullmatch(r"\d{3}(\.\d+)?", entry)) for entry in run]
    leads = [
        a.isdigit() and len(a) <= 3 and b for a, b in zip(run, [*is_group[1:], False], strict=True)
    ]
    if not any(leads) or not all(map(or_, is_group, leads)):
        return False
    # A long list of three-digit numbers is only typed without spaces.
    is_plain = is_whole_list and len(run) > 3 and all(is_group)
    return not is_plain or any(entry.startswith("0") for entry in run)


def _runs(sequence: yaml.SequenceNode) -> Iterator[list[str]]:
    """Entries with nothing but a comma between them."""
    run: list[str] = []
    end = -2
    for node in sequence.value:
        if run and node.start_mark.index != end + 1:
            yield run
            run = []
        run.append(str(node.value))
        end = node.end_mark.index
    yield run
