"""Whose each input is."""

import re
import shlex

import pytest
import yaml
from snakemake.cli import parse_config

from bathtub import BathtubError
from bathtub.core.catalogue import paper_inputs, paper_names, paper_ranges
from bathtub.core.changes import from_json
from bathtub.core.files import ROOT
from bathtub.pipeline import configuration
from bathtub.pipeline.config_file import remake_flags
from bathtub.pipeline.configuration import load_settings
from bathtub.pipeline.ownership import InputParam
from benchmark.changed_inputs import OTHER_VALUES

CONFIG = (ROOT / "config.yaml").read_text("utf-8")
REPLY = "replies:\n  weibull_claim:\n    source: A letter\n"


def settings(folder, text, **overrides):
    (folder / "config.yaml").write_text(text, encoding="utf-8")
    return load_settings(overrides, folder)


def changes(found):
    return [(c.label, c.old, c.new) for c in from_json(found["changes"])]


@pytest.mark.parametrize("size", ["full", "quick"])
def test_config_yaml_is_the_replication(tmp_path, size):
    found = settings(tmp_path, CONFIG, size=size)
    assert found["changes"] == []
    assert found["to_remake"].keys() - {"size", "papers"} == {"seed"}


@pytest.mark.parametrize("paper", paper_names())
def test_config_yaml_says_whose_each_input_is(paper):
    section = re.search(rf"^{paper}:\n((?: .*\n|\n)*)", CONFIG, re.MULTILINE)[1]
    said = dict(re.findall(r"^  (\w+):.*# (stated|omitted|ours)\b", section, re.MULTILINE))
    assert said == {key: declared["input"] for key, declared in paper_inputs(paper).items()}
    assert said.keys() == OTHER_VALUES[paper].keys()
    for declared in paper_inputs(paper).values():
        assert declared["input"] != "omitted" or declared["assumes"] in paper_ranges(paper)


def test_a_change_is_seen_in_a_checkouts_own_config_yaml(tmp_path, monkeypatch):
    (tmp_path / "workflow").symlink_to(ROOT / "workflow")
    monkeypatch.setattr(configuration, "ROOT", tmp_path)
    found = settings(tmp_path, CONFIG.replace("c: [0, 0.01]", "c: [0, 1]"))
    assert changes(found) == [("log_box.c", [0, 0.01], [0, 1])]
    # One that an earlier release left there lacks the newer keys.
    earlier = (ROOT / "tests/workflow/version_1.0/config.yaml").read_text("utf-8")
    assert settings(tmp_path, earlier)["discrete_chen"]["sample_sizes"] == [5, 10, 20, 50, 100]
    assert settings(tmp_path, earlier)["changes"] == []


def test_precision_is_nobodys_input(tmp_path):
    text = "seed: 3\nshards: 2\nsampler: {ess: 500}\nweibull_claim: {replicates: 70, draws: 200}"
    assert settings(tmp_path, text)["changes"] == []


def test_a_reply_replaces_the_replication_and_a_user_goes_on_top(tmp_path):
    reply = f"{REPLY}    inputs: {{truth: [1, 2, 3], epsilon: [0.5, -0.5, 1], levels: [0.8]}}\n"
    found = settings(tmp_path, CONFIG.replace("replies: {}\n", reply))
    assert found["weibull_claim"]["truth"] == [1, 2, 3]
    assert len(found["changes"]) == 3  # one only confirms what we assumed

    found = settings(
        tmp_path, reply, weibull_claim={"truth": [4, 5, 6], "priors": [[["exponential", 1]] * 3]}
    )
    assert ("truth", [1, 2, 3], [4, 5, 6]) in changes(found)

    def param(name, as_stated):
        return InputParam(found, "weibull_claim", (name,), as_stated)({})

    assert param("truth", as_stated=False) == [4, 5, 6]
    assert param("truth", as_stated=True) == [1, 2, 3]
    assert param("levels", as_stated=True) == [0.8]
    assert param("priors", as_stated=True) is None


@pytest.mark.parametrize("paper", paper_names())
def test_the_flags_to_remake_a_run_give_its_settings_in_any_folder(tmp_path, paper):
    key = next(iter(OTHER_VALUES[paper]))
    reply = {
        "source": 'Ann\'s "note": {x}, $(y) = 1e-5; 3 May',
        "inputs": {key: OTHER_VALUES[paper][key]},
        "tables": None,
    }
    typed = {"seed": 4, "size": "quick", paper: OTHER_VALUES[paper], "replies": {paper: reply}}
    typed["sampler"] = {"ess": 300}
    found = settings(tmp_path, yaml.safe_dump(typed), size="full")
    _, *words = shlex.split(remake_flags(found["to_remake"], paper))
    for text in ("", yaml.safe_dump(typed)):
        again = settings(tmp_path, text, **parse_config(words))
        assert all(again[k] == found[k] for k in ("seed", "size", "sampler", paper, "changes"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("replies: {weibul_claim: {source: A}}", "line 1: replies.weibul_claim: unknown key. Did"),
        ("replies: {q_weibull: {inputs: {interval: wald}}}", "'source' is a required property"),
        (REPLY, "line 2: replies.weibull_claim: a reply needs `inputs`, `tables` or both"),
        (
            f"{REPLY}    inputs: {{thruth: [1, 2, 3]}}",
            "line 4: replies.weibull_claim.inputs.thruth",
        ),
        (f"{REPLY}    inputs: {{replicates: 500}}", "a setting of ours. The paper's inputs are"),
        (
            f"{REPLY}    inputs:\n      truth: [1, 2, -3]",
            "line 5: replies.weibull_claim.inputs.truth",
        ),
        (f"{REPLY}    tables: {{table7: a.csv}}", "tables.table7: the paper prints no such table"),
        (f"{REPLY}    tables: {{table1: a.csv}}", "tables.table1: there is no file 'a.csv'"),
        ("discrete_chen: {sample_sizes: [20, 10]}", "in rising order"),
        ("discrete_chen: {truth: [0.5, 0.8]}", "Give the truth for each table, such as"),
        ("discrete_chen: {truth: {table1: [2, 1]}}", "with q between 0 and 1"),
        ("kumaraswamy_weibull: {log_box: {a: [2, 0]}}", "log_box.a: [2, 0] will not do"),
        ("weibull_claim: {levels: [95]}", "95 will not do. Give a share"),
        ("q_weibull: {priors: {table3: {setting7: []}}}", "setting7: unknown key"),
    ],
)
def test_a_mistake_is_named_with_its_place(tmp_path, text, message):
    with pytest.raises(BathtubError, match=r"config\.yaml") as error:
        settings(tmp_path, text)
    assert message in str(error.value)
