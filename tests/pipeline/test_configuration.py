import pytest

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
    ],
)
def test_a_mistake_is_named_with_its_place(tmp_path, text, message):
    with pytest.raises(BathtubError) as error:
        settings(tmp_path, text)
    assert "config.yaml" in str(error.value)
    assert message in str(error.value)
