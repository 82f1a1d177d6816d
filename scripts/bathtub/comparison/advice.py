"""Can I use this table? One answer and one sentence for each, from its cells' verdicts."""

from collections import Counter
from collections.abc import Iterable, Sequence
from math import isfinite
from statistics import fmean
from typing import Any

from bathtub.comparison.checks import SYMPTOMS
from bathtub.comparison.verdicts import VERDICTS
from bathtub.core.catalogue import paper_text
from bathtub.core.printed import half_unit

COLUMNS = ("paper", "item", "advice", "reason", *VERDICTS, "decoys_passed", "weak")
ADVICE = ("use", "use_in_part", "use_ours", "do_not_use", "cannot_check")
WEAK = 0.10  # above this share of decoys passed, a table's verdicts are called weak
_FAR = 0.10
_TRACED = ("departure", "recovered")  # an identity does not say where a number came from
_FROM_OTHERS = "numbers follow from others that do not hold"

Cells = Sequence[dict[str, Any]]


def advise(records: Cells) -> list[dict[str, Any]]:
    rows = []
    for item, cells in _grouped(records, "item").items():
        counts, (advice, reason) = Counter(cell["verdict"] for cell in cells), _answer(cells)
        passed = fmean(cell["decoys_passed"] for cell in cells)
        rows.append(
            {"paper": cells[0]["paper"], "item": item, "advice": advice}
            | {"reason": f"{reason[0].upper()}{reason[1:]}."}
            | {verdict: counts[verdict] for verdict in VERDICTS}
            | {"decoys_passed": round(passed, 4), "weak": _why_weak(cells) * (passed > WEAK)}
        )
    return rows


def _grouped(cells: Iterable[dict[str, Any]], key: str) -> dict[str, list[dict[str, Any]]]:
    groups: dict[str, list[dict[str, Any]]] = {}
    for cell in cells:
        groups.setdefault(cell[key], []).append(cell)
    return groups


def _is_right(cell: dict[str, Any]) -> bool:
    return cell["verdict"] == "reproduced" and not cell["contradicts"]


def _listed(names: Iterable[str]) -> str:
    *first, last = (name.replace(" / ", " ") for name in names)
    return f"{', '.join(first)} and {last}" if first else last


def _answer(cells: Cells) -> tuple[str, str]:
    wrong, blocks = [cell for cell in cells if not _is_right(cell)], _grouped(cells, "block")
    if not wrong:
        return "use", f"all {len(cells)} numbers are right as printed"
    faults = _faults(wrong, len(cells))
    if right := [name for name, block in blocks.items() if all(map(_is_right, block))]:
        return "use_in_part", f"right as printed for {_listed(right)}, but elsewhere {faults}"
    if all(any(map(_is_right, block)) for block in blocks.values()):
        slips = _listed(f"{cell['row']} / {cell['column']}" for cell in wrong)
        return "use_in_part", f"right as printed except for {slips}, where {faults}"

    omitted = [name for name in _grouped(cells, "assumes") if name]
    if not any(map(_refutes, cells)):
        lacks = f"the paper omits {_listed(omitted)}" if omitted else "its origin is unknown"
        return "cannot_check", f"nothing refutes or confirms it, since {lacks}"
    if omitted:
        return "do_not_use", f"{faults}, and ours rest on a guess at {_listed(omitted)}"
    # Where most of the estimates do not exist, we have nothing to offer in their place.
    has_values = fmean(isfinite(cell["recomputed"]) for cell in cells) > 0.5
    return "use_ours" if has_values else "do_not_use", faults


def _refutes(cell: dict[str, Any]) -> bool:
    """A number that an omitted input could have given is not shown to be wrong."""
    return bool(cell["basis"] in _TRACED or cell["contradicts"] or not cell["in_range"])


def _faults(wrong: Cells, total: int) -> str:
    """The two most telling things known about the wrong cells, then how wrong they are."""
    causes = paper_text(wrong[0]["paper"]).get("causes", {})
    gists = {name: cause["gist"] for name, cause in causes.items() if "gist" in cause}
    known = [
        [gists.get(c["cause"]) or c["cause"] for c in wrong if c["basis"] in _TRACED],
        ["no maximum exists" for c in wrong if not isfinite(c["recomputed"])],
        [SYMPTOMS[c["contradicts"].split("; ")[0]] for c in wrong if c["contradicts"]],
        [gists.get(c["cause"], _FROM_OTHERS) for c in wrong if c["basis"] == "identity"],
    ]
    commonest = [Counter(clauses).most_common(1)[0] for clauses in known if clauses]
    why = ", and ".join(
        clause + f" ({n} cell{'s' * (n > 1)})" * (n < len(wrong)) for clause, n in commonest[:2]
    )
    return (why or "our values differ, for no cause that we could confirm") + _how_far(wrong, total)


def _how_far(wrong: Cells, total: int) -> str:
    """A wrong last digit and a wrong first one are both wrong, but a reader must know which."""
    pairs = [(float(c["printed"]), c["recomputed"]) for c in wrong if isfinite(c["recomputed"])]
    far = sum(abs(printed - ours) > _FAR * abs(ours) for printed, ours in pairs)
    share = "all" if far == total else f"{far or 'none'} of"
    verb = "are" if far > 1 else "is"
    return f"; {share} its {total} numbers {verb} off by over {_FAR:.0%}" * bool(pairs)


def _why_weak(cells: Cells) -> str:
    passing = [cell for cell in cells if cell["decoys_passed"]]
    coarse = sum(2 * half_unit(cell["printed"]) > cell["tolerance"] for cell in passing)
    why = (
        "they are printed with too few digits"
        if 2 * coarse >= len(passing)
        else "their random or rounding error is nearly as large as they are"
    )
    return (
        f"Our verdicts on it are weak: {len(passing)} of its {len(cells)} numbers would also pass "
        f"if they were off by a factor of 1.5, mostly because {why}."
    )
