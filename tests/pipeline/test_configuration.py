import pytest
import yaml

from bathtub import BathtubError
from bathtub.pipeline.configuration import load_settings

EACH_PRIOR = """chen_weibull:
  exponential: [{gamma: [exponential, 3], alpha: [exponential, 40], lambda: [exponential, 20]"""


def settings(folder, text, **overrides):
    (folder / "config.yaml").write_text(text)
    return load_settings(overrides, folder)


def test_a_config_needs_only_the_keys_that_it_changes(tmp_path):
    found = settings(tmp_path, "seed: 5\nq_weibull:\n  replicates: 1e3\n", size="quick")
    assert (found["seed"], found["q_weibull"]["replicates"]) == (5, 1000)
    assert found["q_weibull"]["draws"] < settings(tmp_path, "")["q_weibull"]["draws"]


def test_a_guess_at_the_encoding_is_told(tmp_path, capsys):
    (tmp_path / "config.yaml").write_text("datasets: {a: {file: a, unit: µs}}", encoding="cp1252")
    assert load_settings({}, tmp_path)["datasets"]["a"]["unit"] == "µs"
    assert "read as Windows-1252" in capsys.readouterr().err


def test_text_that_looks_like_a_number_stays_text_on_the_command_line(tmp_path):
    entry = {"file": "2023", "sheet": "2024", "unit": "1e3", "at": ["5"], "bootstrap": "0"}
    found = settings(tmp_path, "", datasets={"a": entry}, shards={"full": "3", "quick": "1"})
    assert found["datasets"]["a"] == entry | {"at": [5], "bootstrap": 0}
    assert found["shards"] == 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("seed: 1\nsead: 2\n", "line 2: sead: unknown key. Did you mean 'seed'?"),
        ("size: quik\n", "line 1: size: 'quik' is not allowed. Did you mean 'quick'?"),
        ("\nq_weibull:\n  replicates: many\n", "line 3: q_weibull.replicates: 'many' will not do"),
        ("shards: 0\n", "line 1: shards: 0 will not do. Give auto"),
        ("seed: 1\nseed: 2\n", "line 2: 'seed' is already set on line 1"),
        ("papers: [q_wiebull]\n", "Did you mean 'q_weibull'?"),
        ("chen_weibull:\n  gamma: [[gamma, -1, 2]]\n", "line 2: chen_weibull.gamma.0"),
        ("chen_weibull:\n  gamma: [[exponential, 2]]\n", "line 2: chen_weibull.gamma.0"),
        (f"{EACH_PRIOR}}}]", "chen_weibull.exponential.0: 'beta' is a required property"),
        (f"{EACH_PRIOR}, betta: [exponential, 1]}}]", "unknown key. Did you mean 'beta'?"),
        (f"{EACH_PRIOR}, beta: [exponential, 0]}}]", "exponential.0.beta: ['exponential', 0] will"),
        (f"{EACH_PRIOR}, beta: [gamma, 1, 1]}}]", "'gamma' is not allowed"),
        ("datasets:\n  pumps: {models: [weibull]}\n", "'file' is a required property"),
        ("seed: [1\n", "not valid YAML"),
        ("seed: 1:30\n", "seed: '1:30' will not do"),
        ("benchmarks: maybe\n", "Give true or false"),
        ("papers: &a [*a]\n", "within its own anchor"),
    ],
)
def test_a_mistake_is_named_with_its_place(tmp_path, text, message):
    with pytest.raises(BathtubError) as error:
        settings(tmp_path, text)
    assert "config.yaml" in str(error.value)
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("at: [050, 1e3, .5, 1_000, 08]", {"at": [50, 1000, 0.5, 1000, 8]}),
        ("time_column: Off, event_column: No", {"time_column": "Off", "event_column": "No"}),
        ("time_column: 010, event_column: 2", {"time_column": "010", "event_column": 2}),
        ("time_column: True, sheet: 1.10", {"time_column": "True", "sheet": "1.10"}),
        ("censored_values: [no, NULL, 01, 0]", {"censored_values": ["no", "NULL", "01", 0]}),
        ("as_of: 2024-06-30, unit: 1e3", {"as_of": "2024-06-30", "unit": "1e3"}),
        ("readouts: true", {"readouts": True}),
        ("readouts: No", {"readouts": False}),
    ],
)
@pytest.mark.parametrize("source", ["config.yaml", "--configfile", "--config"])
def test_a_value_is_read_as_it_was_typed(tmp_path, typed, read, source):
    text = f"datasets: {{2024: {{file: 1.0, {typed}}}}}"
    other = tmp_path / "other.yaml"
    other.write_text(text)
    if source == "config.yaml":
        found = settings(tmp_path, text)
    elif source == "--configfile":
        found = load_settings({}, tmp_path, [other])
    else:
        found = load_settings(yaml.load(text, yaml.BaseLoader), tmp_path)  # as Snakemake does
    assert found["datasets"] == {"2024": {"file": "1.0", **read}}


def test_anchors_merges_and_empty_headings_keep_their_meaning(tmp_path):
    text = "q_weibull:\nseed: 010\ndatasets:\n  a: &a {file: a, at: [5]}\n  b: {<<: *a, file: b}\n"
    found = settings(tmp_path, text)
    assert (found["seed"], found["datasets"]["b"]) == (10, {"file": "b", "at": [5]})
