"""Random records, written in each layout, come back the same: at once, or as an answer."""

from collections import Counter
from math import inf

import numpy as np
import pytest

from bathtub.own_data.reading.questions import Question
from pasting import answers
from pump_records import records

TIME_HEADINGS = ["time", "Hours", "life (cycles)", "Laufzeit", "futime"]
# A heading, and its codes for failed, right-, left- and interval-censored.
CODINGS = [
    ("status", [1, 0, 2, 3]),
    ("c", [0, 1, -1, 2]),
    ("censoring", [1, 2, 3, 4]),
    ("event", ["Exact", "Right", "Left", "Interval"]),
    ("Censor", ["F", "C", "left censored", "interval censored"]),
    ("Art", ["genau", "rechts", "links", "dazwischen"]),
]


def pick(random, choices):
    return choices[random.integers(len(choices))]


def lives(random, kinds):
    """(kind, lower, upper) for each unit, with each of the first `kinds` kinds among them."""
    size = random.integers(12, 40)
    times = np.ceil(pick(random, [60, 900]) * random.weibull(1.5, size) + 2) / pick(random, [1, 4])
    for kind, time in zip(random.permutation(size) % kinds, times.tolist(), strict=True):
        yield kind, [time, time, 0, time / 2][kind], inf if kind == 1 else time


def one_time_and_status(random):
    heading, codes = pick(random, CODINGS)
    units = list(lives(random, random.integers(2, 4)))
    rows = [(upper if kind == 2 else lower, codes[kind]) for kind, lower, upper in units]
    return [pick(random, TIME_HEADINGS), heading], rows, [(*u[1:], 0, 1) for u in units]


def two_times_and_status(random):
    (heading, codes) = pick(random, CODINGS)
    units = list(lives(random, 4))
    is_repeated = random.random() < 0.5
    rows = []
    for kind, lower, upper in units:
        first = upper if kind == 2 else lower
        rows.append((first, upper if kind == 3 else first if is_repeated else "NA", codes[kind]))
    names = pick(random, [["lower", "upper"], ["time", "time2"], ["xl", "xr"]])
    return [*names, heading], rows, [(*u[1:], 0, 1) for u in units]


def open_ends(random):
    units = list(lives(random, 4))[pick(random, [0, 1]) :]
    no_lower, no_upper = pick(random, [(0, "Inf"), ("", ""), ("NA", "NA"), ("*", "*")])
    rows = [(lower or no_lower, no_upper if upper == inf else upper) for _, lower, upper in units]
    names = pick(
        random, [["lower", "upper"], ["t.min", "t.max"], ["von", "bis"], ["left", "right"]]
    )
    return names, rows, [(*u[1:], 0, 1) for u in units]


def marked_times(random):
    units = list(lives(random, random.integers(2, 5)))
    forms = ["{0:g}", pick(random, [">{0:g}", "{0:g}+"]), "<{1:g}", "{0:g}-{1:g}"]
    counts = random.integers(1, 9, len(units)).tolist()
    rows = [(forms[u[0]].format(*u[1:]), n) for u, n in zip(units, counts, strict=True)]
    expected = [(*u[1:], 0, n) for u, n in zip(units, counts, strict=True)]
    return [pick(random, TIME_HEADINGS), pick(random, ["count", "n", "Qty"])], rows, expected


def late_entry(random):
    units = [(*u, int(u[1] * random.random() * 0.9)) for u in lives(random, 2)]
    rows = [(entry, lower, 1 - kind) for kind, lower, _, entry in units]
    names = pick(random, [["entry", "time"], ["start", "stop"], ["Eintritt", "Laufzeit"]])
    return [*names, "event"], rows, [(*u[1:], 1) for u in units]


def life_table(random):
    size = random.integers(5, 12)
    times = pick(random, [10 * np.arange(1, size + 1), np.cumsum(random.integers(5, 90, size))])
    failed, left = random.poisson(pick(random, [1, 5]), (2, size))
    failed[0] = failed[0] + 2
    left[-1] = left[-1] + pick(random, [2, 40])
    at_risk = np.cumsum((failed + left)[::-1])[::-1]
    names = pick(
        random,
        [["n.event", "n.censor", "n.risk"], ["d", "c", "n"], ["Pannes", "Sorties", "Effectif"]],
    )
    kept = pick(random, [[0, 1], [0, 2], [0, 1, 2]])
    rows = np.array([times, *np.array([failed, left, at_risk])[kept]]).T.tolist()
    expected = [(t, t, 0, n) for t, n in zip(times, failed, strict=True)]
    expected += [(t, inf, 0, n) for t, n in zip(times, left, strict=True)]
    return [pick(random, TIME_HEADINGS), *(names[i] for i in kept)], rows, expected


def saved(random, names, rows):
    """With any separator, and perhaps a title, row names, a site, or decimal commas."""
    extra = pick(random, ["", "", "row names", "site"])
    if extra == "row names":
        names = ["", *names]
        rows = [(i, *row) for i, row in enumerate(rows, 1)]
    elif extra == "site":
        names = [*names, "site"]
        rows = [(*row, pick(random, [11, 14, 20])) for row in rows]
    separator = pick(random, ",;\t")
    lines = [separator.join(f"{c:g}" if isinstance(c, float) else str(c) for c in r) for r in rows]
    body = "\n".join(lines)
    if separator == ";" and random.random() < 0.5:
        body = body.replace(".", ",")
    title = pick(random, ["", "", "# Pump test 1, 2024\n", "Field returns\n\n"])
    return f"{title}{separator.join(names)}\n{body}\n"


def units_of(rows):
    units = Counter()
    for *life, count in rows:
        units[tuple(life)] += count
    return +units


@pytest.mark.parametrize(
    "layout",
    [one_time_and_status, two_times_and_status, open_ends, marked_times, late_entry, life_table],
)
def test_the_same_records_come_back(read, layout):
    for seed in range(25):
        random = np.random.default_rng(seed)
        names, rows, expected = layout(random)
        content = saved(random, names, rows)
        try:
            readings = [records(read(content))]
        except Question as question:
            readings = answers(question)
        assert units_of(expected) in map(units_of, readings), content
