"""A slip in a new paper's files is named."""

import pytest

from bathtub.core import datasets
from bathtub.core.catalogue import paper_names
from bathtub.core.errors import BathtubError
from bathtub.pipeline import paper_files

OMITTED = "the priors"


@pytest.mark.parametrize("paper", paper_names())
def test_our_papers_have_none(paper):
    assert paper_files.check_paper_files(paper) is None


@pytest.mark.parametrize(
    ("reader", "content", "message"),
    [
        ("paper_schema", {"level": {"input": "stated"}}, "level must stand under `properties`"),
        ("paper_ranges", {"the prior": {}}, "the prior: no entry of `assumptions`"),
        ("paper_ranges", {OMITTED: None}, "`values` must"),
        ("paper_ranges", {OMITTED: {"values": ["wald"]}}, "`values` must"),
        ("paper_ranges", {OMITTED: {"values": {"kind": []}}}, "`values` must"),
        ("paper_ranges", {OMITTED: {"values": {"rate": {"from": 0, "to": 1}}}}, "rising positive"),
        ("paper_ranges", {OMITTED: {"values": {"rate": {"from": "1e-3", "to": 1}}}}, "numbers"),
    ],
)
def test_a_slip_stops_the_run(monkeypatch, reader, content, message):
    monkeypatch.setattr(paper_files, reader, lambda paper: content)
    with pytest.raises(BathtubError, match=message):
        paper_files.check_paper_files("weibull_claim")


@pytest.mark.parametrize("source", [None, {"rows": 50}, {"rows": 50, "sum": "a lot"}])
def test_a_data_set_needs_its_rows_and_sum(monkeypatch, source):
    monkeypatch.setattr(datasets, "sources", lambda: {"aarset": source})
    with pytest.raises(BathtubError, match="aarset: give its number of `rows`"):
        datasets.check_datasets()
