"""What may be asked of a fit: the ends of each range, and what each option implies."""

import numpy as np
import pytest

from bathtub import BathtubError
from bathtub.own_data.analysis import request
from bathtub.own_data.analysis.given_priors import chosen_priors
from bathtub.own_data.analysis.goodness import plan_resamples
from bathtub.own_data.analysis.models import MODELS
from bathtub.own_data.analysis.request import Request
from bathtub.own_data.reading.data import Data


def exact(times):
    times = np.array(times, float)
    return Data.checked(times, times, 0 * times, 1 + 0 * times, np.arange(len(times)))


@pytest.mark.parametrize(
    ("name", "allowed", "refused"),
    [
        ("seed", 0, -1),
        ("bootstrap", 0, -1),
        ("bootstrap", 1, 1.5),
        ("shape", 0.05, 0.049),
        ("shape", 100, 101),
        ("next", 1, 0),
        ("next", 1, True),
        ("next", 10_000, 10_001),
    ],
)
def test_a_range_includes_its_ends(name, allowed, refused):
    assert getattr(Request(**{name: allowed}), name) == allowed
    with pytest.raises(BathtubError, match=f"--{name}"):
        Request(**{name: refused})


@pytest.mark.parametrize(
    ("given", "level"), [(0.5, 0.5), (50, 0.5), ("90%", 0.9), (0.9999, 0.9999)]
)
def test_a_level_is_a_share_or_a_percentage(given, level):
    assert request.chosen_level(given) == level


@pytest.mark.parametrize("given", [0.49, 1, 1.5, 99.999, [0.9, 0.95], "high"])
def test_any_other_level_is_refused(given):
    with pytest.raises(BathtubError, match="--level"):
        request.chosen_level(given)


def test_times_and_percentages_are_sorted_and_one_bad_one_refuses_all():
    assert request.chosen_times([5, 0, 5], "--at") == [0, 5]
    assert request.chosen_percentages([99.5, 0.0001]) == [0.0001, 99.5]
    with pytest.raises(BathtubError, match="--at"):
        request.chosen_times([1, np.inf], "--at")
    with pytest.raises(BathtubError, match="--b-life"):
        request.chosen_percentages([10, 0])


@pytest.mark.parametrize("asked", [{"priors": {"weibull": {}}}, {"losses": ["linex"]}, {"next": 3}])
def test_priors_losses_and_predictions_each_need_a_posterior(asked):
    assert Request(**asked).needs_bayes
    assert not Request().needs_bayes


def test_maximum_likelihood_is_always_among_the_methods():
    assert request.chosen_methods(exact([1, 2]), "lse", needs_bayes=True) == ["mle", "lse", "bayes"]


def test_bayes_takes_up_to_two_thousand_distinct_times():
    assert "bayes" in request.chosen_methods(exact(range(1, 2001)), "bayes", False)
    with pytest.raises(BathtubError, match="2,001 distinct times"):
        request.chosen_methods(exact(range(1, 2002)), "bayes", False)


def test_the_discrete_model_is_for_data_that_are_all_counts():
    assert MODELS["discrete_chen"] not in request.chosen_models(exact([1, 2.5]), None)
    with pytest.raises(BathtubError, match=r"2\.5 is not a whole number"):
        request.chosen_models(exact([1, 2.5]), "discrete_chen")
    with pytest.raises(BathtubError, match="no model was named"):
        request.chosen_models(exact([1, 2]), [])


@pytest.mark.parametrize(("units", "resamples"), [(502, 199), (503, 198), (2564, 39), (2565, 0)])
def test_the_bootstrap_shrinks_above_502_units_and_ends_above_2564(units, resamples):
    assert plan_resamples(units, None)[0] == resamples


@pytest.mark.parametrize(("units", "asked"), [(50_000, 1000), (500_000, 1)])
def test_a_bootstrap_that_is_asked_for_has_its_own_limits(units, asked):
    assert plan_resamples(units, asked)[0] == asked
    with pytest.raises(BathtubError, match="over the limit"):
        plan_resamples(units + 1, asked)


def test_priors_for_two_shapes_are_refused_only_if_they_hardly_allow_the_order():
    def chosen(low):
        shapes = {"shape1": ["uniform", low, low + 1], "shape2": ["uniform", 1, 2]}
        return chosen_priors({"additive_weibull": shapes}, [MODELS["additive_weibull"]])

    assert list(chosen(1.9)["additive_weibull"]) == ["shape1", "shape2"]
    with pytest.raises(BathtubError, match="Exchange"):
        chosen(1.97)
