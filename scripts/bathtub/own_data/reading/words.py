"""The headings that the reader knows. Where they do not settle a file, it asks."""

import re
import unicodedata
from functools import lru_cache


def listed(words: str) -> frozenset[str]:
    return frozenset(word.strip() for word in words.split(","))


UNITS = listed(
    "h, hr, hrs, hour, hours, s, sec, seconds, min, minutes, d, days, weeks, months, years, "
    "cycles, kilocycles, miles, km, stunden, heures, horas"
)
TIME = listed(
    "time, times, ttf, tbf, life, lifetime, lifetimes, age, duration, mileage, distance, "
    "runtime, survival, zeit, laufzeit, lebensdauer, temps, duree, tiempo, tempo"
) | {unit for unit in UNITS if len(unit) > 3 or unit in ("km", "hrs")}
EVENT = listed(
    "event, events, status, state, failed, is failed, failure, failures, fail, observed, "
    "event observed, delta, dead, death, died, outcome, f s, f or s, state f or s, uncensored, "
    "ausfall, estado"
)
CENSORED = listed(
    "censored, is censored, right censored, suspended, suspension, suspensions, survived, "
    "survivors, runout"
)
# As an entry, each says that the unit had not failed.
RUNNING = listed(
    "s, c, censored, right censored, suspended, suspension, running, still running, in service, "
    "survived, alive, working, runout, pass, passed, ok"
)
# In place of the time of a failure, these say so too.
OPEN_END = RUNNING | listed(
    "survivor, survivors, surviving, not failed, no failure, still working, ongoing, open, never"
)
# Data sets in the wild use these in both senses.
EITHER_SENSE = listed("cens, censor, censoring, censor code, censoring indicator")
COUNT = listed(
    "count, counts, quantity, qty, frequency, freq, number in state, number of units, "
    "anzahl, cantidad"
)


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower case words, without accents, punctuation or a unit in brackets."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)
    text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    bare = re.sub(r"\([^()]*\)|\[[^][]*\]", " ", text)
    return " ".join(re.findall(r"[^\W_]+", (bare if bare.strip() else text).casefold()))


def is_time_heading(text: str) -> bool:
    return plain(text) == "t" or not TIME.isdisjoint(plain(text).split())


def speaks_of_status(text: str) -> bool:
    """As "censoring type" and "fustat" do, though they do not say which entry means what."""
    return bool(re.search(r"\bcens|\bevent\b|status|^fustat$", plain(text)))


# What a heading counts, as in "n.event", "Number at risk" or "units inspected".
_COUNTER = "(n|no|num|number|count|qty|units|parts)?"
_COUNTED = {
    "failures": "(found)?fail(ed|ures?|s)?|events?|deaths?|died|dead|observed|cracked|defective",
    "suspensions": "(right)?cens(or(ed|ings?)?)?|suspen(ded|sions?)|withdraw.*|(net)?lost|removed",
    "at_risk": "atrisk|(?<=.)risk|atstart|entering|begtotal",
    # Of the same units throughout, or of those looked at on that row alone.
    "survivors": "passed|surviv.*|notfailed|(still)?running",
    "inspected": "inspected|tested|examined|samplesize",
}


def counted_by(text: str) -> str | None:
    """What a heading says that its column counts, in a table with a row for each time."""
    squeezed = plain(text).replace(" ", "")
    for name, pattern in _COUNTED.items():
        if re.fullmatch(f"{_COUNTER}(of)?(units)?({pattern}){_COUNTER}", squeezed):
            return name
    return None


def is_known_heading(text: str) -> bool:
    return is_time_heading(text) or plain(text) in EVENT | CENSORED | COUNT
