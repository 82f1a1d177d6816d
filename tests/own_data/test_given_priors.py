"""How priors, losses and --next are given, refused, and written out."""

import pickle
import re
import shlex

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import bathtub
from bathtub.cli import main
from bathtub.core.datasets import read_dataset
from bathtub.core.files import ROOT, read_records
from bathtub.distributions.sample import Sample
from bathtub.own_data.analysis.given_priors import chosen_priors
from bathtub.own_data.analysis.models import MODELS
from bathtub.own_data.analysis.priors import posterior_under
from examples import rng

LIVES = 10 * rng().weibull(1.5, 30)
AARSET = read_dataset("aarset")[0]


def parsed(given):
    return chosen_priors(given, list(MODELS.values()))


@pytest.mark.parametrize(
    "given",
    [
        " Weibull.shape ~ Gamma( 2, 1.0 ) ",
        ["weibull.shape=gamma(2,1)"],
        {"weibull.shape": "gamma(2, 1e0)"},
        {"weibull": {"shape": ("gamma", np.float64(2), 1)}},
    ],
)
def test_every_way_to_write_a_prior_gives_the_same(given):
    assert parsed(given) == parsed({"weibull": {"shape": ["gamma", 2, 1]}}) != {}


@pytest.mark.parametrize(
    ("typed", "reference", "low", "high"),
    [
        ("weibull.shape=uniform(1,3)", stats.uniform(1, 2), 1, 3),
        ("weibull.shape=log_uniform(-1,2)", stats.loguniform(np.exp(-1), np.exp(2)), 0, 9),
        ("weibull.shape=exponential(2)", stats.expon(scale=0.5), 0, np.inf),
        ("weibull.shape=half-cauchy(2,5)", stats.halfcauchy(scale=2), 0, 5),
        ("weibull.shape=lognormal(2,0.5)", stats.lognorm(0.5, scale=2), 0, np.inf),
        ("weibull.shape=normal(1,2)", stats.norm(1, 2), 0, np.inf),
        ("lognormal.mu=normal(-1,2)", stats.norm(-1, 2), -np.inf, np.inf),
        ("q_weibull.q=normal(1,2)", stats.norm(1, 2), -np.inf, 2),
        ("q_weibull.q=gamma(2,1)", stats.gamma(2), 0, 2),
        ("discrete_chen.q=normal(1,2)", stats.norm(1, 2), 0, 1),
        ("discrete_chen.q=beta(2,3)", stats.beta(2, 3), 0, 1),
    ],
)
def test_a_prior_is_scipys_within_the_parameters_range(typed, reference, low, high):
    ((prior,),) = (by_name.values() for by_name in parsed(typed).values())
    assert pickle.loads(pickle.dumps(prior)) == prior  # a result may cross between processes
    shares = np.linspace(0.01, 0.99, 9)
    x = reference.ppf(reference.cdf(low) + shares * np.diff(reference.cdf([low, high])))
    assert_allclose(prior.ppf(shares), x, rtol=1e-9, atol=1e-12)
    u = prior.to_free(x)
    slope = (prior.from_free(u + 1e-6) - prior.from_free(u - 1e-6)) / 2e-6
    assert np.ptp(prior.log_kernel(u) - reference.logpdf(x) - np.log(np.abs(slope))) < 1e-6


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("weibull.beta=gamma(2,1)", "no parameter 'beta'"),
        ("weibul.shape=gamma(2,1)", "begin with a model"),
        ("shape=gamma(2,1)", "begin with a model"),
        ("weibull.shape", "a family and its numbers"),
        ("weibull.shape=gamma(2", "in quotes"),
        ("weibull.shape=gama(2,1)", "no family 'gama'"),
        ("weibull.shape=gamma(2,5,1)", "write gamma(shape, rate)"),
        ("weibull.shape=gamma(2,x)", "its rate, 'x', is not a number"),
        ("weibull.shape=gamma(0,0)", "its shape must be above 0"),
        ("weibull.shape=uniform(0,inf)", "improper"),
        ("weibull.shape=uniform(3,1)", "first bound must be below"),
        ("weibull.shape=uniform(-1,3)", "between 0 and inf"),
        ("weibull.shape=normal(-9,1)", "between 0 and inf"),
        ("weibull.scale=log_uniform(1,1000)", "logarithms"),
        (["weibull.shape=gamma(2,1)"] * 2, "already has a prior"),
        ({"weibull": {"shape": 2}}, "a family and its numbers"),
        ({"weibull": ["gamma", 2, 1]}, "name a parameter"),
    ],
)
def test_a_mistake_names_its_cause_the_parameters_and_the_families(typed, cause):
    with pytest.raises(bathtub.BathtubError, match=re.escape(cause)) as caught:
        bathtub.fit(LIVES, models="weibull", priors=typed)
    assert str(caught.value).startswith("`priors` ")
    assert "weibull has shape and scale" in str(caught.value)
    assert "half_cauchy(scale, limit)" in str(caught.value)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"priors": "gamma.shape=gamma(2,1)"}, "gamma is not among the models"),
        ({"loss": "linex:0"}, "other than 0"),
        ({"loss": "linex:1,5"}, "cannot use '5'"),
        ({"loss": "squared"}, "always given"),
        ({"loss": "entropy:nan"}, "`loss` takes"),
        ({"next": 0}, "`next` takes"),
        ({"next": 2.5}, "`next` takes"),
        ({"next": 10**6}, "10,000"),
    ],
)
def test_other_mistakes(options, cause):
    with pytest.raises(bathtub.BathtubError, match=cause):
        bathtub.fit(LIVES, models="weibull", **options)


def test_two_modes_in_the_wrong_order_are_refused():
    with pytest.raises(bathtub.BathtubError, match="shape1 is the smaller"):
        parsed({"additive_weibull": {"shape1": "uniform(3,5)", "shape2": "uniform(0,1)"}})


HEAVY = "half_cauchy(25)"


@pytest.mark.parametrize(
    ("model", "priors", "times", "is_proper"),
    [
        # With m ties at the end, the spike's mass is the integral of shape^(m - 3).
        ("chen_weibull", {"beta": HEAVY}, AARSET, False),
        ("chen_weibull", {"beta": HEAVY}, AARSET[:-1], True),
        ("chen_weibull", {"beta": "half_cauchy(25,1000)"}, AARSET, True),
        ("chen_weibull", {"beta": HEAVY, "gamma": "uniform(0.1,1)"}, AARSET, False),
        ("chen_weibull", {"beta": HEAVY, "alpha": "uniform(0,1)"}, AARSET, False),
        ("chen_weibull", {"beta": HEAVY, "alpha": "uniform(0.012,1)"}, AARSET, True),
        ("chen_weibull", {"gamma": "exponential(0.001)"}, AARSET, True),
        ("additive_weibull", {"shape2": HEAVY}, AARSET, False),
        ("additive_weibull", {"shape1": HEAVY}, AARSET, True),
        ("kumaraswamy_weibull", {"c": HEAVY, "a": "uniform(0,1)"}, [*AARSET, 86, 86], False),
        ("kumaraswamy_weibull", {"c": HEAVY, "a": "uniform(0.1,1)"}, [*AARSET, 86, 86], True),
        ("weibull", {"shape": HEAVY}, [5, 5], False),
        ("weibull", {"shape": HEAVY}, [5], True),
        ("weibull", {"shape": "gamma(1,0.00001)"}, [5, 5, 5], True),
        # Here it is the integral of sigma^(1 - m) times the prior.
        ("lognormal", {"sigma": "uniform(0,2)"}, [5, 5], False),
        ("lognormal", {"sigma": "gamma(2,2)"}, [5, 5, 5], False),
        ("lognormal", {"sigma": "gamma(5,2)"}, [5, 5, 5], True),
    ],
)
def test_an_improper_posterior_is_refused_and_no_other(model, priors, times, is_proper):
    given = parsed({model: priors})[model]
    assert (
        posterior_under(given, MODELS[model], Sample.of(times).grouped()).is_proper() == is_proper
    )
    if not is_proper:
        with pytest.raises(bathtub.BathtubError, match="posterior is improper"):
            bathtub.fit(times, models=model, priors={model: priors})


def fit(tmp_path, *flags):
    sites = ["=50%,d", "b"] * 15
    rows = "".join(f'{t},"{site}"\n' for t, site in zip(LIVES, sites, strict=True))
    (tmp_path / "lives.csv").write_text(f"time,site\n{rows}")
    flags = [*flags, "--event-column", "none"]
    return main(["fit", str(tmp_path / "lives.csv"), "--out", str(tmp_path / "out"), *flags])


def test_the_files_of_groups_and_those_left_from_an_earlier_fit(tmp_path, capsys):
    out = tmp_path / "out"
    few = ["--models", "weibull", "--group-column", "site"]
    flags = ["--prior", "weibull.shape=gamma(2,1)", "--loss", "linex:-0.5,entropy:1", "--next", "2"]
    assert fit(tmp_path, *few, *flags) == 0
    posterior, predictive = (read_records(out / f"{n}.csv") for n in ("posterior", "predictive"))
    assert ",".join(posterior[0]) == (
        "model,group,parameter,prior,mean,sd,median,lower,upper,hpd_lower,hpd_upper,mcse,ess,r_hat,"
        "linex:-0.5,entropy:1,note"
    )
    assert ",".join(predictive[0]) == (
        "model,group,units,order,mean,sd,skewness,kurtosis,median,hpd_lower,hpd_upper,note"
    )
    assert [row["prior"][:10] for row in posterior] == ["Gamma(2, 1", "log-normal"] * 2
    assert [row["group"] for row in predictive] == ["'=50%,d"] * 3 + ["b"] * 3
    draws = read_records(out / "draws" / "weibull.csv")
    for row in posterior:
        own = [float(draw[row["parameter"]]) for draw in draws if draw["group"] == row["group"]]
        assert np.mean(own) == pytest.approx(float(row["mean"]), rel=1e-8)

    (out / "predictive.csv").write_text("mine")
    (out / "draws" / "gamma.csv").write_text("mine")
    capsys.readouterr()
    assert fit(tmp_path, *few) == 0
    assert "left as it is" not in capsys.readouterr().out
    assert not (out / "posterior.csv").exists()
    assert [path.name for path in (out / "draws").iterdir()] == ["gamma.csv"]
    assert fit(tmp_path, "--models", "exponential", "--methods", "bayes") == 0
    assert "predictive.csv was not written by `bathtub fit`" in capsys.readouterr().out
    assert (out / "predictive.csv").read_text() == "mine"


def test_a_question_keeps_the_priors(tmp_path, capsys):
    path = tmp_path / "two.csv"
    path.write_text("hours,cycles\n" + "".join(f"{t},{3 * t}\n" for t in LIVES))
    flags = ["--prior", "weibull.shape=gamma(2,1)", "--prior", "weibull.scale=uniform(0,90)"]
    flags += ["--loss", "linex:1", "--next", "3", "--models", "weibull"]
    assert main(["fit", str(path), "--out", str(tmp_path), *flags]) == 1
    command = next(line for line in capsys.readouterr().err.splitlines() if "bathtub fit" in line)
    assert main(shlex.split(command)[1:]) == 0
    printed = capsys.readouterr().out
    assert all(text in printed for text in ("Gamma(2, 1)", "U(0, 90)", "linex:1", "Last of 3"))


def test_many_models_fit_on_one_screen(tmp_path, capsys):
    models = "exponential,weibull,lognormal,loglogistic,chen"
    assert fit(tmp_path, "--models", models, "--prior", "chen.beta=gamma(2,4)") == 0
    printed = capsys.readouterr().out
    assert printed.count("3 of 5 models") == 2
    assert "Gamma(2, 4)" in printed
    assert len(printed.splitlines()) <= 55


def test_the_manuals_example_prints_what_it_shows(tmp_path, monkeypatch, capsys):
    manual = (ROOT / "docs" / "bayes.md").read_text("utf-8")
    command, shown = re.findall(r"```(?:sh|text)\n(.*?)```", manual, re.DOTALL)[:2]
    monkeypatch.chdir(tmp_path)
    assert main(shlex.split(command.replace("\\\n", "").replace("data/", f"{ROOT}/data/"))[1:]) == 0
    printed = capsys.readouterr().out.splitlines()

    def numbers(line):
        return [float(number) for number in re.findall(r"\d+\.\d+", line)]

    for line in filter(numbers, shown.splitlines()):
        found = next(other for other in printed if other[:12] == line[:12])
        assert_allclose(numbers(found), numbers(line), rtol=0.05)
