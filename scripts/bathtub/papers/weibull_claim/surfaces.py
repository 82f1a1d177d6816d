"""Figures 1 to 3: the bivariate distribution."""

import numpy as np
from matplotlib.figure import Figure

from bathtub.core.context import Context
from bathtub.distributions.fgm import BivariateFGM
from bathtub.distributions.weibull_claim import weibull_claim
from bathtub.reporting.style import panels

Margins = list[list[float]]  # the (sigma, lambda, gamma) of each
_NAMES = {"pdf": "Density", "cdf": "CDF", "sf": "Survival", "hazard": "Hazard"}


def _contours(margins: Margins, *plots: tuple[str, float]) -> Figure:
    first, second = ([float(x) for x in margin] for margin in margins)
    x1, x2 = np.meshgrid(
        *(np.linspace(0.01, weibull_claim.ppf(0.985, *m), 120) for m in (first, second))
    )
    figure, pair = panels(1, 2, height=3.8)
    for letter, axes, (function, rho) in zip("ab", pair, plots, strict=True):
        height = getattr(BivariateFGM(weibull_claim, first, second, rho), function)(x1, x2)
        figure.colorbar(axes.contourf(x1, x2, height, 12, cmap="viridis"), label=_NAMES[function])
        axes.set(title=f"({letter}) {_NAMES[function]}, ρ = {rho:g}", xlabel="x₁", ylabel="x₂")
    return figure


def figure1(context: Context, margins: Margins) -> Figure:
    return _contours(margins, ("pdf", -0.9), ("pdf", -1))


def figure2(context: Context, margins: Margins) -> Figure:
    return _contours(margins, ("pdf", 1), ("cdf", 1))


def figure3(context: Context, margins: Margins) -> Figure:
    return _contours(margins, ("sf", 1), ("hazard", 1))
