"""Builds every step and target from the papers' plans and the settings."""

from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path

from bathtub.core.catalogue import PAPERS, item_title, paper_names, paper_text
from bathtub.core.datasets import FOLDER, check_datasets, dataset_path
from bathtub.core.errors import BathtubError
from bathtub.core.files import ROOT
from bathtub.core.plan import RESULTS, Job, Settings, outputs
from bathtub.core.printed import printed_paths, read_printed
from bathtub.pipeline.sources import imported_modules
from bathtub.pipeline.steps import Step, make_step

_SAVERS = {
    "store": "bathtub.core.store:save_store",
    "table": "bathtub.comparison.values:save_table",
    "figure": "bathtub.reporting.style:save_figure",
    "comparison": "bathtub.comparison.compare:save_comparison",
    "claims": "bathtub.comparison.claims:save_claims",
}
_TITLES = {"comparison": "Verdicts on the printed numbers", "claims": "Verdicts on the conclusions"}


@dataclass(frozen=True)
class Target:
    title: str
    files: list[str]


@dataclass
class Pipeline:
    steps: list[Step] = field(default_factory=list)
    targets: dict[str, Target] = field(default_factory=dict)


def _page_files() -> list[Path]:
    return sorted(
        path
        for folder in ("templates", "static")
        for path in (ROOT / "report" / folder).rglob("*")
        if path.is_file() and not path.name.startswith(".")
    )


def _read_by_code(paper: str, *functions: str) -> list[Path]:
    """A job that imports the reader of the printed numbers, or of the text, depends on them."""
    modules = imported_modules(*(function.partition(":")[0] for function in functions))
    printed = printed_paths(paper) if "bathtub.core.printed" in modules else []
    return printed + [PAPERS / paper / "text.yaml"] * ("bathtub.core.catalogue" in modules)


def _shown_files(steps: list[Step]) -> list[str]:
    """A target names all of these, or Snakemake would not miss one that was deleted."""
    return [file for step in steps if step.kind != "store" for file in step.files]


def _paper_steps(paper: str, settings: Settings) -> list[Step]:
    jobs: list[Job] = import_module(f"bathtub.papers.{paper}.plan").jobs(settings)
    steps: dict[str, Step] = {}
    for job in jobs:
        # A table listed after the comparison may read printed numbers, and is never compared.
        tables = tuple(name for name, step in steps.items() if step.kind == "table")
        needs = job.needs + (tables if job.kind in _TITLES else ())
        if missing := [name for name in needs if name not in steps]:
            raise BathtubError(
                f"{PAPERS / paper / 'plan.py'}: {job.name} needs {missing[0]}. List that job first."
            )
        call = f"bathtub.papers.{paper}.{job.function}"
        reads = [dataset_path(name) for name in job.datasets]
        reads += _read_by_code(paper, call, _SAVERS[job.kind])
        steps[job.name] = make_step(
            f"{paper}_{job.name}",
            _TITLES.get(job.kind) or item_title(paper, job.name),
            folder=paper,
            kind=job.kind,
            call=call,
            arguments=job.arguments,
            outputs=outputs(paper, job.name, job.kind),
            category=paper_text(paper)["title"],
            upstream=[steps[name] for name in needs],
            reads=reads,
            seconds=job.seconds,
            save=_SAVERS[job.kind],
            size=settings["size"],
            context=[paper, job.name, settings["seed"], needs, job.datasets],
        )
    return list(steps.values())


def _report_step(rule: str, page: Path, papers: dict[str, list[Step]], settings: Settings) -> Step:
    datasets = sorted(FOLDER.glob("[!.]*.*"))
    texts = [PAPERS / paper / "text.yaml" for paper in papers]
    shown = {key: settings[key] for key in ("seed", "size", "sampler", *papers) if key in settings}
    jobs = {p: [step.rule.removeprefix(f"{p}_") for step in steps] for p, steps in papers.items()}
    return make_step(
        rule,
        "The report",
        folder=".",
        kind="report",
        call="bathtub.reporting.report:render_report",
        arguments={"jobs": jobs, "settings": shown},
        outputs=[page],
        upstream=[step for steps in papers.values() for step in steps],
        reads=[*_page_files(), *texts, *datasets],
    )


def _summary_step(papers: dict[str, list[Step]]) -> Step:
    return make_step(
        "verdicts",
        "Every printed number and conclusion, with its verdict",
        folder=".",
        kind="report",
        call="bathtub.comparison.merge:merge_papers",
        arguments={"papers": list(papers)},
        outputs=[RESULTS / "comparison.csv", RESULTS / "claims.csv", RESULTS / "tables.csv"],
        upstream=[step for steps in papers.values() for step in steps if step.kind in _TITLES],
    )


def _own_data_step(name: str, options: Settings, seed: int) -> Step:
    if not Path(options["file"]).is_file():
        raise BathtubError(
            f"config.yaml: datasets.{name}.file: there is no file {options['file']!r}. "
            "Give its path from the folder that you run in."
        )
    folder = RESULTS / "own_data" / name
    return make_step(
        f"fit_{name}",
        f"Models fitted to your data set {name}",
        folder="own_data",
        kind="own_data",
        call="bathtub.own_data.command:fit_configured",
        arguments={**options, "seed": seed},
        outputs=[folder / "index.html", folder / "fits.csv", folder / "reliability.csv"],
        category="Your data",
        reads=[Path(options["file"]), *_page_files()],
        seconds=60,
    )


def build(settings: Settings) -> Pipeline:
    """Checks the data first, so that a damaged file stops the run before anything is written."""
    check_datasets()
    pipeline, papers = Pipeline(), {}
    for paper in paper_names():
        for path in printed_paths(paper):
            read_printed(path)
        papers[paper] = steps = _paper_steps(paper, settings)
        page = _report_step(
            f"{paper}_report", RESULTS / paper / "index.html", {paper: steps}, settings
        )
        pipeline.steps += [*steps, page]
        title = f"The {paper_text(paper)['title']} paper, with a report of its own"
        pipeline.targets[paper] = Target(title, _shown_files([*steps, page]))
    chosen = {paper: steps for paper, steps in papers.items() if paper in settings["papers"]}
    last = [
        _own_data_step(n, options, settings["seed"]) for n, options in settings["datasets"].items()
    ]
    if chosen:
        page = _report_step("report_page", Path("report/index.html"), chosen, settings)
        last += [_summary_step(chosen), page]
    pipeline.steps += last
    everything = _shown_files([*(step for steps in chosen.values() for step in steps), *last])
    pipeline.targets["all"] = Target("Everything, ending in report/index.html", everything)
    return pipeline
