"""Six units' records, to be written out in many ways for the reader."""

from math import inf

import numpy as np

LIVES = [310, 95, 1220, 640, 48, 870]
ENTRIES = [200, 0, 700, 350, 10, 120]
FAILED = [1, 1, 0, 1, 1, 0]
RIGHT = [(t, t if f else inf, 0, 1) for t, f in zip(LIVES, FAILED, strict=True)]
LATE = [(*row[:2], entry, 1) for row, entry in zip(RIGHT, ENTRIES, strict=True)]
TABLE = [(0, 100, 0, 3), (100, 250, 0, 8), (250, 400, 0, 14), (400, inf, 0, 40)]
AGES = [61, 44, 72, 58, 39, 66]
SERIALS = [5561, 7190, 5662, 6583, 2694, 1115]
INSTALLED = np.datetime64("2019-03-25") + np.array([0, 40, 300, 95, 500, 21])


def csv(header, *columns, separator=","):
    rows = (separator.join(map(str, row)) for row in zip(*columns, strict=True))
    return "\n".join([header, *rows]) + "\n"


def coded(failed, running):
    return [failed if f else running for f in FAILED]


def records(data):
    return list(zip(data.lower, data.upper, data.entry, data.count, strict=True))
