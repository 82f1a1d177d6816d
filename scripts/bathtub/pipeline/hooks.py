"""What the Snakefile calls. `workflow` is Snakemake's own object of that name.

These parts of Snakemake are undocumented:
- `workflow.rules`, `Rule.set_input` and `set_params`, to give every rule the marker of
  staleness.py, and its params as JSON;
- `Rule.benchmark`, `workflow.config_settings` and `workflow.modifier`, to add benchmark files, read
  --configfile as typed, and refuse a renamed module;
- `workflow.dag` and `Rule.expand_input`, to refuse to build on a stale job;
- `workflow.dag_settings`, `output_settings`, `is_main_process` and `snakemake.logging.logger`, to
  know what kind of run this is, and pass on messages;
- the scheduler's rate limiter. If that changes, a run is only slower.
"""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from snakemake.logging import logger

from bathtub.core.catalogue import paper_names, paper_text
from bathtub.core.changes import from_json
from bathtub.core.datasets import check_datasets
from bathtub.core.errors import BathtubError
from bathtub.core.job_spec import JobSpec, job_name
from bathtub.core.printed_files import read_tables
from bathtub.core.process import SNAKEMAKE_PID, collect_garbage_rarely
from bathtub.core.results import MARKER, identify
from bathtub.pipeline.config_file import are_plain_yaml
from bathtub.pipeline.configuration import Settings, load_settings
from bathtub.pipeline.locks import clear_dead_locks
from bathtub.pipeline.paper_files import check_paper_files
from bathtub.pipeline.reach import Reach, WrittenRule, filled
from bathtub.pipeline.staleness import Staleness
from bathtub.pipeline.terminal import Terminal

# The params of the rule `job` in common.smk. All others are arguments of the job's function.
_COMMON_PARAMS = ("python", "function", "seed", "size")


@contextmanager
def _one_line_errors() -> Iterator[None]:
    try:
        yield
    except BathtubError as error:
        sys.exit(f"error: {error}")
    except OSError as error:
        sys.exit(f"error: {error}. Check the folder's permissions and free space.")


def _refuse_altered_module(workflow: Any) -> None:
    """Jobs find each other's results by their paths, and manifests are named after the rules."""
    module = workflow.modifier
    is_moved = module.path_modifier.replace_prefix("results/a", "output") != "results/a"
    if is_moved or module.modify_rulename("all") != "all" or module.rule_whitelist:
        raise BathtubError(
            "as a module, Bathtub needs all its rules, with their own names and paths. Write "
            "`use rule * from ...`, with no `as` and no `prefix`. To keep its files apart, run it "
            "with --directory."
        )


@_one_line_errors()
def checked_settings(overrides: Settings, workflow: Any) -> Settings:
    """Checks the data too, so that a damaged file stops the run before anything is written."""
    collect_garbage_rarely()
    _refuse_altered_module(workflow)
    given = workflow.config_settings
    if overrides == given.overwrite_config and are_plain_yaml(given.configfiles):
        # Snakemake has read those files too, but has guessed the types of their values.
        settings = load_settings(dict(given.config), files=given.configfiles)
    else:
        settings = load_settings(overrides)
    check_datasets()
    files = {f"datasets.{name}.file": entry["file"] for name, entry in settings["datasets"].items()}
    files |= {f"checks.{name}": file for name, file in settings["checks"].items()}
    for key, file in files.items():
        if not Path(file).is_file():
            raise BathtubError(
                f"config.yaml: {key}: there is no file {file!r}. "
                "Give its path from the folder that you run in."
            )
    for paper in paper_names():
        check_paper_files(paper)
        tables = read_tables(paper, from_json(settings["changes"]))
        tables.require(paper_text(paper).get("printed", []))
    return settings


def _is_forced(job: str, workflow: Any) -> bool:
    """Snakemake would force only the rule of that name in stores.smk, which runs nothing."""
    asked = workflow.dag_settings
    return job in asked.forcerun or (asked.forcetargets and job in asked.targets)


def _attach_to(written: WrittenRule, workflow: Any, staleness: Staleness, reach: Reach) -> None:
    """Gives the rule its arguments and changes as JSON, and the input that reruns it when stale."""
    rule = written.rule
    params = written.params

    def changes(wildcards: Any) -> str:
        # Chains and replicates are the same whoever chose their inputs, so they need not rerun.
        result = identify(Path(filled(rule.output[0], wildcards)))
        is_marked = result is not None and result[2] != "store"
        found = reach.changes_of(written, wildcards) if is_marked else []
        return json.dumps([asdict(change) for change in found])

    def arguments(wildcards: Any) -> str:
        own = (name for name in params if name not in _COMMON_PARAMS)
        return json.dumps({name: filled(params[name], wildcards) for name in own})

    def marker(wildcards: Any) -> Any:
        if not workflow.is_main_process:
            return str(MARKER)
        spec = JobSpec(
            function=params["function"],
            arguments=json.loads(arguments(wildcards)),
            seed=params["seed"],
            size=params["size"],
            inputs=[filled(item, wildcards) for item in written.inputs],
            outputs=[filled(item, wildcards) for item in rule.output],
            changes=json.loads(changes(wildcards)),
        )
        return staleness.marker_for(spec, _is_forced(spec.name, workflow))

    if workflow.config["benchmarks"]:
        job = str(rule.log[0]).removeprefix("logs/").removesuffix(".log")
        rule.benchmark_modifier = rule.log_modifier
        rule.benchmark = f"benchmarks/{job}.tsv"
    rule.set_input(marker)
    rule.set_params(arguments=arguments, changes=changes)


@_one_line_errors()
def prepare_run(workflow: Any) -> Staleness:
    """Call it once all rules are defined. A cluster job calls it too, and checks nothing."""
    os.environ[SNAKEMAKE_PID] = str(os.getpid())
    staleness = Staleness()
    rules = [
        WrittenRule(rule, list(rule.input), dict(rule.params.items()))
        for rule in workflow.rules
        if "function" in rule.params.keys()  # noqa: SIM118 (it is a list with names)
    ]
    reach = Reach(rules, from_json(workflow.config["changes"]))
    for written in rules:
        _attach_to(written, workflow, staleness, reach)
    if workflow.is_main_process:
        staleness.start()
        if not workflow.output_settings.dryrun:
            clear_dead_locks()
        settings = workflow.config
        terminal = Terminal(workflow.rules, workflow.config, staleness)
        logger.info(f"Seed {settings['seed']}, {settings['size']} size.", extra={"show": terminal})
    return staleness


def refuse_stale_inputs(workflow: Any, staleness: Staleness) -> None:
    """A flag such as --allowed-rules can keep a stale job from running before one that needs it."""
    to_run = {job_name(job.output[-1]) for job in workflow.dag.needrun_jobs() if job.output}
    waiting = [staleness.jobs[name] for name in to_run & staleness.jobs.keys()]
    needed = set()
    while waiting:
        spec = waiting.pop()
        needed.add(spec.name)
        for manifest in spec.upstream_manifests:
            if job_name(manifest) not in staleness.jobs:  # its rule was left out, so ask it here
                rule = next(rule for rule in workflow.rules if rule.is_producer(manifest))
                rule.expand_input(rule.get_wildcards(manifest))
            if job_name(manifest) not in needed:
                waiting.append(staleness.jobs[job_name(manifest)])
    left_out = sorted(name for name in needed - to_run if staleness.found[name])
    if left_out:
        problem = f"the run needs {left_out[0]}, whose files are out of date"
        logger.error(f"error: {problem}. Let that run too.")
        sys.exit(1)


def stop_idle_polling(workflow: Any) -> None:
    """Drop Snakemake's default limit of 100 jobs a second, which no flag or profile turns off.

    While a limit is set, version 9 starts a timer that never stops for each job that ends. Late
    in a run, those timers keep most of a core busy. A longer time span would delay its exit.
    """
    with suppress(AttributeError):  # these are internals; without them we are only slower
        limit = workflow.scheduling_settings.max_jobs_per_timespan
        if (limit.max_jobs, limit.timespan) == (100, 1) and workflow.scheduler.job_rate_limiter:
            workflow.scheduler.job_rate_limiter = None
