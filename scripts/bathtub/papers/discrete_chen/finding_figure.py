"""The printed Bayes risks of β, against ours and against the prior variance."""

from matplotlib.figure import Figure

from bathtub.comparison.causes import printed_tables
from bathtub.comparison.values import Value, load_table
from bathtub.core.context import Context
from bathtub.inference.posteriors.priors import Gamma
from bathtub.papers.discrete_chen.inputs import Prior, QPriors
from bathtub.papers.discrete_chen.tables import prior_label
from bathtub.reporting.plots import series, size_axis
from bathtub.reporting.style import INK, legend_below, panels


def printed_risks(
    context: Context, q_priors: QPriors, beta_prior: Prior, sizes: list[int]
) -> Figure:
    figure, pair = panels(1, 2, height=3.5, sharey=True)
    variance = Gamma(*beta_prior[1:]).moments()[1] ** 2
    for name, axes in zip(q_priors, pair, strict=True):
        ours = load_table(context, name)
        printed = printed_tables(context)[name]
        lines = {
            "Recomputed": [ours[row, "Bayes / β"] for row in ours.rows],
            "Printed": [Value(printed.number(row, "Bayes / β")) for row in ours.rows],
        }
        for i, (label, points) in enumerate(lines.items()):
            series(axes, i, sizes, points, label)
        axes.axhline(variance, color=INK, linestyle=":", label="Prior variance of β")
        size_axis(axes, sizes)
        axes.set_title(f"Table {name[-1]}: {prior_label(q_priors, name)}")
    pair[0].set(ylabel="Bayes risk of β", ylim=(0, None))
    legend_below(figure)
    return figure
