# Short ways to name the files that rules read and write.

import re
import shlex
from math import ceil, inf

from bathtub.core.catalogue import PAPERS, item_title, paper_text, ranges_path
from bathtub.core.changes import from_json
from bathtub.core.datasets import FOLDER as DATASETS
from bathtub.core.files import ROOT
from bathtub.core.job_spec import job_name
from bathtub.core.printed import printed_paths
from bathtub.core.results import MANIFEST_SUFFIX, identify, outputs, manifest_path
from bathtub.pipeline.config_file import remake_flags
from bathtub.pipeline.input_paths import input_path
from bathtub.pipeline.ownership import InputParam
from bathtub.pipeline.workload import asks_for_bayes, check_seconds, fit_seconds, growth

# Outputs.


def shown(path, category, title):
    """Lists a file in `snakemake --report`."""
    caption = "../../report/templates/caption.rst"
    return report(str(path), caption=caption, category=category, labels={"Item": title})


def manifest(folder, job):
    """Every job's last output, which records what made the others."""
    return str(manifest_path(folder, job))


def result(path):
    """A paper's result, with the files that go with it: a table's cells, a figure's PDF."""
    if not identify(Path(path)):
        raise WorkflowError(f"{path} is not results/<paper>/*.csv, *.png or store/*.npz")
    paper, name, kind = identify(Path(path))
    first, *others = map(str, outputs(paper, name, kind))
    if kind != "store":
        first = shown(first, paper_text(paper)["title"], item_title(paper, name))
    return [first, *others, manifest(paper, f"{paper}_{name}")]


def paper_page(path):
    """The report on one paper, results/<paper>/index.html."""
    paper = Path(path).parent.name
    title = f"The report on the {paper_text(paper)['title']} paper"
    return [shown(path, "Summary", title), manifest(".", f"{paper}_report")]


# Inputs that no rule makes. Manifests check their content, so their dates do not count.


def by_content(*paths):
    return [ancient(input_path(path)) for path in paths]


def from_here(path):
    # Relative in a checkout, or Snakemake would see other inputs once the checkout is moved.
    return str(path.relative_to(ROOT) if Path.cwd() == ROOT else path)


def shipped(*paths):
    return by_content(*map(from_here, paths))


def dataset(*names):
    """data/datasets/<name>.csv. A name may be a wildcard."""
    return [ancient(from_here(DATASETS / f"{name}.csv")) for name in names]


def printed(paper):
    """The paper's printed numbers: data/published/<paper>/*.csv, and a reply's corrected tables."""
    changes = from_json(config["changes"])
    corrected = by_content(*(c.new for c in changes if c.paper == paper and c.is_table))
    return [*shipped(*printed_paths(paper)), *corrected]


def prose(*papers):
    """What we write about each paper, in its text.yaml."""
    return shipped(*(PAPERS / paper / "text.yaml" for paper in papers))


def ranges(*papers):
    """What each paper allows for the inputs that it omits, if it has a ranges.yaml."""
    return shipped(*filter(Path.exists, map(ranges_path, papers)))


def page_templates():
    folders = (ROOT / "report" / "templates", ROOT / "report" / "static")
    return shipped(*sorted(path for folder in folders for path in folder.rglob("[!.]*.*")))


# Inputs that other rules make. Each looks only at the rules above the place where it is called.


def files_of(*papers):
    """The papers' results, with the chains and replicates that they are made from."""
    files = [
        str(path)
        for rule in workflow.rules
        if not rule.has_wildcards() and rule.output and identify(Path(rule.output[0]))
        for path in (*rule.input, *rule.output)
    ]
    folders = tuple(f"results/{paper}/" for paper in papers)
    return [path for path in dict.fromkeys(files) if path.startswith(folders)]


def results_of(*papers, kinds=("table", "figure", "comparison", "claims")):
    """All files of the papers' results of these kinds."""
    found = filter(None, (identify(Path(path)) for path in files_of(*papers)))
    return [
        str(path)
        for paper, name, kind in found
        if kind in kinds
        for path in (*outputs(paper, name, kind), manifest(paper, f"{paper}_{name}"))
    ]


def table_files(paper, item):
    """For an `item` that is a wildcard. Otherwise, name the output of its rule."""
    return [*map(str, outputs(paper, item, "table")), manifest(paper, f"{paper}_{item}")]


def tables_of(paper):
    return results_of(paper, kinds=["table"])


def manifests_of(*papers):
    return [path for path in files_of(*papers) if path.endswith(MANIFEST_SUFFIX)]


def report_inputs(*papers):
    """Of chains and replicates, a report reads only the manifests."""
    results = dict.fromkeys([*results_of(*papers), *manifests_of(*papers)])
    data = shipped(*sorted(DATASETS.glob("[!.]*.*")))
    tables = [path for paper in papers for path in printed(paper)]
    return [*results, *prose(*papers), *ranges(*papers), *data, *tables, *page_templates()]


# Params.


def paper_input(paper, *names):
    """A key of the paper's section of config.yaml, or a mapping of several.

    If it is changed, that marks the job's result and all that follow from it. A name may hold
    wildcards, and dots between levels: "priors.{table}".
    """
    return InputParam(config, paper, names)


def stated_input(paper, *names):
    """The same as the paper or a reply states it, whatever the user changed. None if neither does."""
    return InputParam(config, paper, names, as_stated=True)


def verbatim(text):
    """Snakemake would look for wildcards in a param that is plain text."""
    return lambda wildcards: text


def report_jobs(*papers):
    return {p: [job_name(r).removeprefix(f"{p}_") for r in manifests_of(p)] for p in papers}


def report_settings(*papers):
    keys = ("seed", "size", "sampler", *papers)
    remake = {paper: remake_flags(config["to_remake"], paper) for paper in papers}
    return {key: config[key] for key in keys if key in config} | {"remake": remake}


class Shards:
    """Splits a simulation study, which takes about `seconds` on one core, into jobs.

    There are no more than `most`, if that is given.
    """

    # A process costs a few tenths of a second to start, so shorter jobs would not pay.
    SECONDS_EACH = 8
    MOST = 1000

    def __init__(self, seconds, most=inf):
        by_length = min(ceil(seconds / self.SECONDS_EACH), self.MOST)
        count = by_length if config["shards"] == "auto" else config["shards"]
        count = min(count, most)
        self.numbers = range(1, count + 1)
        self.seconds_each = seconds / count

    def share(self, wildcards):
        """Which part of the replicates a job draws: (its index from 0, the number of shards)."""
        return int(wildcards.shard) - 1, len(self.numbers)


def python_command(wildcards, output):
    """It takes `output` so that Snakemake does not record it, and rerun all if Python moves."""
    return shlex.join([sys.executable, str(ROOT / "workflow" / "scripts" / "job.py")])


def scaled(seconds, *keys):
    """A job's expected seconds, given those at the replication's values of these settings."""
    return seconds * max(growth(config, key) for key in keys)


def minutes_allowed(wildcards, rulename, attempt):
    return (2 + ceil(workflow.get_rule(rulename).priority / 10)) * 2 ** (attempt - 1)


def megabytes_allowed(wildcards, attempt):
    return 1000 * 2 ** (attempt - 1)


def store_jobs():
    """The paper and name of each job that draws chains or replicates."""
    paths = [path for path in files_of(*paper_names()) if path.endswith(".npz")]
    return [identify(Path(path))[:2] for path in paths]


def targets_for(jobs):
    """The files of each of these stores that has no rule of its name."""
    files = {f"{paper}_{name}": result(f"results/{paper}/store/{name}.npz") for paper, name in jobs}
    return {target: files[target] for target in files if not workflow.is_rule(target)}


def spare_shards():
    """Those of each study's first four that it does not use. Their files hold no replicates."""
    used = store_jobs()
    first_four = [
        (paper, re.sub("_shard1$", f"_shard{k}", name)) for paper, name in used for k in range(1, 5)
    ]
    return [job for job in first_four if job not in used]
