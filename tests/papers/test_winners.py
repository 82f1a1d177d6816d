"""The columns by which a paper's tables pick their winner."""

import pytest

from bathtub.comparison.printed_fits import leaders
from bathtub.papers.weibull_claim.layout import RANKINGS


@pytest.mark.parametrize("ranking", RANKINGS, ids=lambda ranking: ranking.column)
def test_the_highest_p_value_wins_and_the_lowest_of_every_other_column(ranking):
    printed = {
        (ranking.item, "low", ranking.column): "0.1",
        (ranking.item, "high", ranking.column): "0.9",
    }
    expected = "high" if ranking.column == "p-value" else "low"
    assert leaders(ranking.printed_scores(printed)) == [expected]
