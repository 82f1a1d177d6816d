"""Turns text that was copied from a PDF into the plain characters that it looks like."""

import re
import unicodedata
from collections.abc import Collection
from itertools import groupby

_SIGNS = {
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("×·⋅∙∗\N{INVISIBLE TIMES}", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys("\N{ZERO WIDTH SPACE}\N{SOFT HYPHEN}\N{FUNCTION APPLICATION}", ""),
    "√": " sqrt ",
}
_BRACKETS = str.maketrans("[]{}", "()()")
# Such as F(x; a, b) = or G =.
_LEFT_SIDE = re.compile(r"^\s*[^\W\d]\w*\s*(\([^()=]*\))?\s*=")


def plain(text: str) -> str:
    """Letters that look alike become one: µ and μ, ϕ and φ, 𝑥 and x. So do signs."""
    return unicodedata.normalize("NFKC", text).translate(str.maketrans(_SIGNS))


def spelt_as(typed: str, names: Collection[str]) -> str:
    """The one name that looks like `typed`, if there is one. A table may use both θ and ϑ."""
    alike = [name for name in names if plain(name) == plain(typed)]
    return alike[0] if typed not in names and len(alike) == 1 else typed


def right_side(equation: str) -> str:
    return _LEFT_SIDE.sub("", equation).strip()


def plain_formula(text: str, names: Collection[str]) -> str:
    """Its right side, with powers written out, and with each of the `names` in its own spelling."""
    # A name is set apart first, since one such as σ² would otherwise be read as a power.
    unusual = sorted((name for name in names if plain(name) != name), key=len, reverse=True)
    text = right_side(text)

    pattern = "|".join(map(re.escape, unusual))
    pieces = re.split(rf"\b({pattern})\b", text) if unusual else [text]
    for i in range(0, len(pieces), 2):
        piece = _without_typography(pieces[i])
        pieces[i] = re.sub(r"[^\W\d]\w*", lambda word: spelt_as(word[0], names), piece)
    return "".join(pieces)


def _without_typography(text: str) -> str:
    parts = []
    for kind, characters in groupby(text, lambda c: unicodedata.decomposition(c).split(" ")[0]):
        run = plain("".join(characters))
        parts.append({"<super>": f"^({run})", "<fraction>": f"({run})"}.get(kind, run))
    return "".join(parts).translate(_BRACKETS)
