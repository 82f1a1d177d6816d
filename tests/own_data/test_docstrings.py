"""The public API's docstrings are complete, and their examples run."""

import doctest
import inspect
import re
from dataclasses import fields

import pytest

import bathtub
from bathtub.distributions.base import Distribution
from bathtub.own_data.analysis.models import MODELS
from bathtub.own_data.fitted import FittedDistribution
from bathtub.own_data.reading.options import ReadOptions

SCIPY_LIKE = ("pdf", "logpdf", "cdf", "sf", "logsf", "hazard", "ppf", "rvs")
FUNCTIONS = [bathtub.fit, bathtub.read_data, bathtub.distribution, bathtub.check]
FUNCTIONS += [bathtub.Result.plot, bathtub.Result.save, bathtub.CheckResult.save]
CLASSES = [
    bathtub.Result,
    bathtub.CheckResult,
    bathtub.BathtubError,
    bathtub.BathtubWarning,
    Distribution,
    FittedDistribution,
]
METHODS = [getattr(cls, name) for cls in (Distribution, FittedDistribution) for name in SCIPY_LIKE]


def name_of(documented):
    return getattr(documented, "__qualname__", documented.__name__)


def described(documented):
    """The names that head an entry of a numpydoc section."""
    entries = re.findall(r"^\**([\w, ]+?)(?: : .*)?\n {4}\S", inspect.getdoc(documented), re.M)
    return [name for entry in entries for name in entry.split(", ")]


@pytest.mark.parametrize("documented", [bathtub, *FUNCTIONS, *CLASSES], ids=name_of)
def test_its_examples_run(documented, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = inspect.getdoc(documented)
    names = {"bathtub": bathtub}
    examples = doctest.DocTestParser().get_doctest(text, names, name_of(documented), None, 0)
    outcome = doctest.DocTestRunner(verbose=False).run(examples)
    assert outcome.attempted
    assert not outcome.failed


@pytest.mark.parametrize("function", [*FUNCTIONS, *METHODS], ids=name_of)
def test_every_parameter_is_described(function):
    assert set(inspect.signature(function).parameters) - {"self"} <= set(described(function))


def test_every_reading_option_is_described():
    assert {option.name for option in fields(ReadOptions)} <= set(described(bathtub.read_data))


@pytest.mark.parametrize("name", MODELS)
def test_a_distribution_gives_its_formula_and_its_parameters_in_order(name):
    model = bathtub.distribution(name)
    assert re.search(r"^ {4}(S\(x\)|P\(X >= x\)) = ", inspect.getdoc(model), re.M)
    assert described(model) == list(model.names)
    assert re.search(rf"\b{name}\b", bathtub.distribution.__doc__)
