"""The headings and status words that the reader knows."""

import re
import unicodedata
from functools import lru_cache


def _set(words: str) -> frozenset[str]:
    return frozenset(word.strip() for word in words.split(","))


UNITS = _set(
    "h, hr, hrs, hour, hours, s, sec, seconds, min, minutes, d, days, weeks, months, years, "
    "cycles, kilocycles, miles, km, stunden, heures, horas"
)
_TIME = _set(
    "time, times, ttf, tbf, life, lifetime, lifetimes, age, duration, mileage, distance, "
    "runtime, survival, zeit, laufzeit, lebensdauer, temps, duree, tiempo, tempo"
) | {unit for unit in UNITS if len(unit) > 3 or unit in ("km", "hrs")}
EVENT = _set(
    "event, events, status, state, failed, is failed, failure, failures, fail, observed, "
    "event observed, delta, dead, death, died, outcome, f s, f or s, state f or s, uncensored, "
    "ausfall, estado"
)
CENSORED = _set("censored, is censored, right censored, suspended, suspension, survived, runout")
# Data sets in the wild use these in both senses.
EITHER_SENSE = _set("cens, censor, censoring, censor code, censoring indicator")
COUNT = _set(
    "count, counts, quantity, qty, frequency, freq, number in state, number of units, "
    "anzahl, cantidad"
)
# Single words that may mark a count, or the two halves of a layout that we cannot read.
PERHAPS_COUNT = _set(
    "n, num, number, count, amount, frequency, weight, weights, units, failures, nfail"
)
FAILURE_PART = _set("failed, failure, failures")
RUNNING_PART = _set("censored, suspended, suspension, suspensions, survivors")
INTERVAL = _set("last inspected, left censored, interval start")
LABELS = _set("id, no, nr, index, row, unit, item, serial, sample, specimen, unnamed 0")
TOTALS = _set("total, totals, grand total, sum, mean, average, median")
MISSING = _set("na, n a, nan, null, none, inf, infinity")

FAILED = _set("f, failed, failure, fail, event, dead, death, died, broken, exact, uncensored")
RUNNING = _set(
    "s, c, censored, right, right censored, suspended, suspension, running, still running, "
    "in service, survived, alive, working, runout, pass, passed, ok"
)
YES, NO = (
    _set("1, true, t, yes, y, wahr, vrai, ja, oui"),
    _set("0, false, no, n, falsch, faux, nein, non"),
)


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower case words, without accents, punctuation or a unit in brackets."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)
    text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    bare = re.sub(r"\([^()]*\)|\[[^][]*\]", " ", text)
    return " ".join(re.findall(r"[^\W_]+", (bare if bare.strip() else text).casefold()))


def is_time_heading(text: str) -> bool:
    return plain(text) == "t" or not _TIME.isdisjoint(plain(text).split())
