"""The last lines of a run: what it found, and which file to open."""

from collections import Counter
from collections.abc import Container, Iterator, Sequence
from itertools import zip_longest
from math import isfinite
from pathlib import Path
from textwrap import wrap

from bathtub.core.catalogue import item_title, paper_names, paper_text
from bathtub.core.changes import Change, from_json, heading, whose
from bathtub.core.files import read_records, read_rows
from bathtub.core.formatting import plural
from bathtub.core.job_spec import JobSpec
from bathtub.core.manifest import Manifest
from bathtub.core.plain_text import printable
from bathtub.core.printed import half_unit
from bathtub.core.printed_files import read_tables
from bathtub.core.results import identify, outputs
from bathtub.pipeline.configuration import Settings
from bathtub.pipeline.staleness import Staleness

# The report's names for the assessments, as headings of two lines.
_ASSESSMENTS = {
    "agrees": ("", "Agree"),
    "close": ("", "Close"),
    "cannot_tell": ("Cannot", "tell"),
    "wrong": ("", "Wrong"),
}
ADVICE = ("use", "use_in_part", "use_ours", "do_not_use", "cannot_check")
_GAP = "  "
# One column of a table, as lines of equal width.
Column = list[str]


def duration(seconds: float, decimals: int = 1) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes} min {rest} s" if minutes else f"{seconds:.{decimals}f} s"


def _column(lines: list[str], left: bool = False) -> Column:
    width = max(map(len, lines))
    return [line.ljust(width) if left else line.rjust(width) for line in lines]


def _side_by_side(columns: list[Column]) -> list[str]:
    """Aligned at the bottom, since headings differ in height."""
    rows = zip_longest(*map(reversed, columns), fillvalue="")
    widths = [len(column[0]) for column in columns]
    return [_GAP.join(map(str.ljust, row, widths)) for row in rows][::-1]


def _in_panels(labels: Column, columns: list[Column], width: int) -> Iterator[str]:
    """As many columns as fit, then the labels again with the next ones."""
    panels = [[labels]]
    for column in columns:
        used = sum(len(part[0]) + len(_GAP) for part in panels[-1])
        if used + len(column[0]) > width and len(panels[-1]) > 1:
            panels.append([labels])
        panels[-1].append(column)
    for panel in panels:
        yield from ("", *(line.rstrip() for line in _side_by_side(panel)))


def _rounded(field: str, printed: str) -> str:
    """To the printed number's last digit, where that is short and shows something."""
    try:
        value = float(field)
    except ValueError:
        return field or "–"
    decimals = len(printed.partition(".")[2])
    is_plain = printed and "e" not in printed.lower() and isfinite(value)
    if is_plain and (value == 0 or half_unit(printed) < abs(value) < 1e7):
        return f"{value:.{decimals}f}"
    return f"{value:.5g}"


def _table(paper: str, item: str, changes: Sequence[Change], width: int) -> Iterator[str]:
    path = outputs(paper, item, "table")[0]
    (corner, *names), *rows = read_rows(path)
    is_changed = names[-1] == "changed"
    if is_changed:  # the ending says what has changed
        del names[-1]
    tables = read_tables(paper, changes)
    printed = tables[item].cells if item in tables else {}
    labels = [row[0].removeprefix("'") for row in rows]  # the mark that guards a spreadsheet
    columns = []
    for i, name in enumerate(names, 1):
        theirs = [printed.get((label, name), "") for label in labels]
        ours = [_rounded(row[i], digits) for row, digits in zip(rows, theirs, strict=True)]
        if printed:
            pair = [["printed", *theirs], ["ours", *ours]] if any(theirs) else [["ours", *ours]]
            ours = _side_by_side([_column(half) for half in pair])
        columns.append(_column([*name.split(" / "), *ours]))
    yield from ("", item_title(paper, item, is_changed))
    yield from _in_panels(_column([corner, *labels], left=True), columns, width)
    gone = dict.fromkeys(row for row, _ in printed if row not in labels)
    if gone:
        words = f"Printed rows with no counterpart in ours: {'; '.join(gone)}."
        yield from ("", *wrap(printable(words), width))


def _printed_by(job: str) -> list[str]:
    """Its log holds what it printed, then the outcome."""
    log = Path("logs", f"{job}.log")
    return ["", *log.read_text("utf-8", "replace").splitlines()[:-1]] if log.exists() else []


def _main_conclusion(paper: str, jobs: Container[str], changes: Sequence[Change]) -> str:
    has_claims = f"{paper}_claims" in jobs
    claims = read_records(outputs(paper, "claims", "claims")[0]) if has_claims else []
    for claim in (claim for claim in claims if claim["main"] == "1"):
        behind = [
            c for c in changes if c.paper == paper and c.label in claim["changed"].split("; ")
        ]
        return f"{claim['verdict']} {whose(behind)}".strip()
    return "–"


def _assessments(
    papers: list[str], jobs: Container[str], changes: Sequence[Change], width: int
) -> Iterator[str]:
    """A line for each paper's numbers; then what each is about, and the advice on its tables."""
    tables = {p: read_records(outputs(p, "comparison", "comparison")[1]) for p in papers}
    columns = [_column([paper_text(paper)["title"] for paper in papers], left=True)]
    for name, words in _ASSESSMENTS.items():
        counts = (sum(int(table[name]) for table in tables[paper]) for paper in papers)
        columns.append(_column([*words, *(str(count or "–") for count in counts)]))
    conclusions = [_main_conclusion(paper, jobs, changes) for paper in papers]
    columns.append(_column(["Main", "conclusion", *conclusions]))
    yield from ("", "How each paper's printed numbers compare with ours:", "")
    yield from _side_by_side(columns)
    for paper in papers:
        text = paper_text(paper)
        advice = Counter(table["advice"] for table in tables[paper])
        yield from ("", *wrap(f"{text['title']}. {text.get('about', '')}", width))
        given = (f"{kind.replace('_', ' ')} ({advice[kind]})" for kind in ADVICE if advice[kind])
        yield from wrap(
            f"Advice on its tables: {', '.join(given)}.",
            width,
            initial_indent=_GAP,
            subsequent_indent=_GAP,
        )


def _changes(
    changes: Sequence[Change], papers: Container[str], made: Sequence[JobSpec], width: int
) -> Iterator[str]:
    """Those to the papers that were summed up, and those that any other result rests on."""
    used = set()
    for job in made:
        result = identify(job.results[0])
        if result:
            paper, item, _ = result
            used |= {(paper, label) for label in Manifest.load(job.manifest).changed}
            # A table is shown beside the printed one, which a reply may replace.
            used |= {(paper, c.label) for c in changes if c.is_table and c.name == item}
    behind = [c for c in changes if c.paper in papers or (c.paper, c.label) in used]
    if not behind:
        yield "Some of this run's inputs are not the replication's."
        return
    yield f"{heading(behind)}."
    for change in behind:
        words = printable(f"{paper_text(change.paper)['title']}: {change.sentence}")
        yield from wrap(words, width, initial_indent=_GAP, subsequent_indent=2 * _GAP)


def describe(
    staleness: Staleness, settings: Settings, asked: list[str], width: int, launched_in: Path
) -> Iterator[str]:
    """`asked` are the rules that the run was for. Paths are given as seen from `launched_in`."""
    jobs = staleness.jobs
    own_data = [f"fit_{name}" for name in settings["datasets"]]
    own_data += [f"check_{name}" for name in settings["checks"]]
    stands_for = {paper: [f"{paper}_report"] for paper in paper_names()}
    stands_for["all"] = [*own_data, "report_page"]
    made = [jobs[job] for name in asked for job in stands_for.get(name, [name]) if job in jobs]
    # With a flag such as --until, a run can succeed and leave its target as it was.
    made = [job for job in made if job.results[0].exists() and not staleness.why_stale(job)]
    names = {job.name for job in made}
    changes = from_json(settings["changes"])
    summarised = settings["papers"] if names & {"report_page", "verdicts"} else []
    papers = [p for p in paper_names() if p in summarised or f"{p}_report" in names]
    if papers:
        yield from _assessments(papers, jobs, changes, width)
    elif len(made) == 1 and made[0].name in own_data:
        yield from _printed_by(made[0].name)
    elif len(made) == 1:
        result = identify(made[0].results[0])
        if result and result[2] == "table":
            yield from _table(result[0], result[1], changes, width)
    yield ""
    if changes and names - set(own_data):
        yield from _changes(changes, papers, made, width)
    if settings["size"] != "full" and names - set(own_data):
        yield "A quick run: few replicates, not for citing."
    for job in made:
        index, shards = job.arguments.get("shard", (0, 1))
        if index >= shards:
            yield f"{job.name} has nothing to compute: its study has {plural(shards, 'shard')}."
            continue
        path = job.results[0].absolute()
        yield f"Open {path.relative_to(launched_in) if path.is_relative_to(launched_in) else path}"
