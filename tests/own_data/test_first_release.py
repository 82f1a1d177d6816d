"""A program and an output folder in the form of version 1.0.0 still work."""

import csv

import pytest
from numpy.testing import assert_allclose

import bathtub
from bathtub.cli import main

FITS = (
    "model,method,status,parameter,estimate,lower,upper,loglik,aicc,bic,rank,ks,ks_p,resamples,"
    "local_estimate,local_lower,local_upper,local_loglik,prior,note"
)
RELIABILITY = "model,method,status,quantity,time,estimate,lower,upper,unit,note"


@pytest.fixture
def pumps(tmp_path):
    path = tmp_path / "pumps.csv"
    path.write_text("h;ok;n\n412,5;0;1\n1890;0;2\n2300;0;1\n3100;0;1\n5000;1;3\n")
    return path


def test_the_first_manuals_example():
    result = bathtub.fit([412, 1890, 2300, 3100, 5000], event=[1, 1, 1, 1, 0], at=[1000])
    best = result.fits[result.fits.model == result.ranking[0]]
    survival = bathtub.law(result.ranking[0]).sf(2500, *best.estimate)
    assert survival == pytest.approx(2.718281828 ** (-2500 * 4 / 12702))
    assert "exponential" in str(result)


def test_every_argument_attribute_and_column(pumps):
    data = bathtub.read_data(
        pumps,
        time_column="h",
        event_column=None,
        censored_column=2,
        count_column="n",
        decimal="comma",
        encoding="utf-8",
        sheet=None,
    )
    assert data.time.tolist() == [412.5, 1890, 2300, 3100, 5000]
    assert (data.event.tolist(), data.count.sum()) == ([True] * 4 + [False], 8)
    assert data.notes
    options = {"models": ["weibull"], "methods": "mle", "at": 1000, "unit": "h", "seed": 2}
    result = bathtub.fit(data, bootstrap=0, **options)
    assert isinstance(result, bathtub.Result)
    assert ",".join(result.fits).startswith(FITS + ",")
    assert ",".join(result.reliability).startswith(RELIABILITY + ",")
    assert result.reliability.quantity[:3].tolist() == ["B10 life", "median life", "reliability"]
    # What 1.0.0 gave for these data.
    parameters = [[1.173831, 0.5398291, 2.552436], [4712.573, 2187.614, 10151.86]]
    lives = [
        [692.8933, 153.111, 3135.64],
        [3448.701, 1629.727, 7297.873],
        [0.8503798, 0.4869583, 0.9641543],
    ]
    wald = bathtub.fit(data.time, data.event, data.count, bootstrap=0, intervals="wald", **options)
    columns = ["estimate", "lower", "upper"]
    assert_allclose(wald.fits[columns], parameters, rtol=1e-5)
    assert_allclose(wald.reliability[columns][:3], lives, rtol=1e-5)
    assert issubclass(bathtub.BathtubError, ValueError)


def test_fitting_again_into_its_folder_with_its_flags(pumps, tmp_path):
    out = tmp_path / "out"
    out.mkdir()
    (out / "index.html").write_text('<!doctype html><body>\n<main id="bathtub-fit">\n</main>')
    (out / "fits.csv").write_text(f"{FITS}\nchen,mle,ok,beta,0.3,0.2,0.4,-9,,,1,,,,,,,,,\n")
    (out / "reliability.csv").write_text(f"{RELIABILITY}\nchen,mle,ok,B10 life,,5,4,6,,\n")
    (out / "notes.txt").write_text("mine")
    flags = (
        "--models weibull --methods mle --at 1000 --unit h --bootstrap 0 --seed 2 --time-column h "
        "--censored-column ok --count-column n --decimal comma --encoding utf-8"
    )
    assert main(["fit", str(pumps), "--out", str(out), *flags.split()]) == 0
    for name, columns in (("fits.csv", FITS), ("reliability.csv", RELIABILITY)):
        header, first, *_ = csv.reader((out / name).read_text("utf-8").splitlines())
        assert ",".join(header).startswith(columns)
        assert first[:3] == ["weibull", "mle", "ok"]
    assert (out / "notes.txt").read_text() == "mine"
