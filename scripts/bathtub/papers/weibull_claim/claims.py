"""The paper's conclusions."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from bathtub.comparison.claims import Claim, all_hold, is_below, judged, over_range
from bathtub.comparison.values import Table, Value, load_table
from bathtub.core.context import Context
from bathtub.papers.weibull_claim.inputs import DATA, SYMBOLS
from bathtub.papers.weibull_claim.models import CRITERIA, MODELS
from bathtub.papers.weibull_claim.robustness import PREDICTION, UNTRIED

_AT_GIVEN_PRIORS = {
    True: "Bayes is clearly ahead at every size and for every parameter",
    False: "ML is clearly ahead at some size, for some parameter",
    None: "it is too close to call",
}
_SLIGHT_LEAD = 2  # in BIC: by Kass and Raftery (1995), less is worth only a bare mention


def _by_priors(
    context: Context, is_ahead: Callable[[Table, str, str], bool | None]
) -> dict[str, bool | None]:
    """Under each set of priors, whether Bayes is ahead at every size and for every parameter.

    `is_ahead` takes a table, its row for the posterior mean, and its row for ML.
    """
    cases: dict[str, list[bool | None]] = {}
    for table in (load_table(context, name) for name in ("medians", "far_priors")):
        for row in table.rows:
            case, _, method = row.rpartition(" / ")
            if method != "ML":
                name = method.replace("Bayes, ", "the priors ")
                cases.setdefault(name, []).append(is_ahead(table, row, f"{case} / ML"))
    return {name: all_hold(parts) for name, parts in cases.items()}


def _sizes(table: Table) -> list[str]:
    """As its rows begin, such as "n = 25"."""
    return list(dict.fromkeys(row.partition(" / ")[0] for row in table.rows))


def _over_priors(
    context: Context, is_ahead: Callable[[Table, str, str], bool | None]
) -> tuple[bool | None, str]:
    outcomes = _by_priors(context, is_ahead)
    if not context.is_given("priors"):
        holds, sides = over_range(outcomes, is_covered=False)
        return holds, f"It turns on the priors, which the paper omits. {sides}"
    name, outcome = next(iter(outcomes.items()))  # those of our tables
    found = f"With {name}, {_AT_GIVEN_PRIORS[outcome]}."
    if outcome is None or context.is_given("truth"):
        return outcome, found
    return None, f"{found} But the paper allows other true values."


def _bayes_beats_ml(context: Context) -> Claim:
    def has_less_risk(table: Table, bayes: str, ml: str) -> bool | None:
        if is_below(Value(0.0), table[bayes, "Risk saved, at least"]):
            return True
        return False if is_below(table[ml, "ER"], table[bayes, "ER"]) else None

    holds, sides = _over_priors(context, has_less_risk)
    far = load_table(context, "far_priors")
    largest = _sizes(far)[-1]
    case = f"{largest} / λ"
    ml, widest = [far.number(row, "ER") for row in far.rows if row.startswith(case)][:2]
    return Claim(
        "The Bayes estimates have lower risk than maximum likelihood.",
        holds,
        f"{sides} At {largest} the "
        f"risk of λ is {ml:.2f} by ML, and {widest:.2f} under the widest uniform priors.",
        "far_priors",
        section="Sections 6 and 7",
    )


def _bayes_less_biased(context: Context) -> Claim:
    def has_less_bias(table: Table, bayes: str, ml: str) -> bool | None:
        ours, rival = (
            replace(b, value=abs(b.value)) for b in (table[r, "Bias"] for r in (bayes, ml))
        )
        if is_below(ours, table[ml, "Bias, at least"]):
            return True
        return False if is_below(rival, ours) else None

    holds, sides = _over_priors(context, has_less_bias)
    return Claim(
        "The Bayes estimates have less bias than maximum likelihood.",
        holds,
        sides,
        "far_priors",
        section="Section 6",
    )


def _errors_fall(context: Context) -> Claim:
    table = load_table(context, "table1")
    smallest, *_, largest = _sizes(table)

    def falls(symbol: str, method: str) -> bool | None:
        small, large = (table[f"{size} / {symbol} / ER", method] for size in (smallest, largest))
        return None if small.lopsided or large.lopsided else is_below(large, small)

    outcomes = [falls(symbol, method) for symbol in SYMBOLS for method in table.columns]
    # Short of that, our study is one choice from a range that we cannot cover.
    is_given = all(map(context.is_given, ("priors", "truth")))
    caveat = " That is under one choice of its inputs, of the many that the paper allows."
    return Claim(
        "Every mean squared error falls as the sample grows.",
        all_hold(outcomes) if is_given else None,
        f"From {smallest} to {largest}, {outcomes.count(True)} of our {len(outcomes)} risks "
        f"clearly fall, and {outcomes.count(False)} clearly rise. The rest change too little to "
        "tell, or a few extreme replicates carry them." + ("" if is_given else caveat),
        "by_size_figure",
        section="Section 6",
    )


def _how_it_leads(holds: bool, over_rivals: float, over_gamma: float) -> str:
    """The leads are in BIC."""
    if not holds:
        return "An older one wins by at least one of the paper's measures."
    narrowly = "But only just" if over_rivals < _SLIGHT_LEAD else "It wins on every measure"
    gamma = ", and a gamma distribution, which it did not try, fits about as well"
    return f"{narrowly}{gamma if over_gamma < _SLIGHT_LEAD else ''}."


def _fits_best(context: Context) -> Claim:
    criteria, tests, robustness = (load_table(context, t) for t in ("table5", "table6", "firmness"))
    leads = {
        column: min(table.number(row, column) for row in table.rows[1:])
        - table.number("W-claim", column)
        for table, columns in ((criteria, CRITERIA), (tests, ["K-S"]))
        for column in columns
    }
    weibull = partial(robustness.number, "W-D")
    # The consistent AIC is the BIC plus 1 for each parameter, and the Weibull has one fewer.
    consistent_lead = weibull("BIC / Lead") - 1
    shown = ", ".join(f"{column} {lead:.2g}" for column, lead in leads.items())
    untried = " and ".join(
        f"{robustness.number(rival, 'BIC / Lead'):+.2f} over a {rival.lower()}" for rival in UNTRIED
    )
    holds = min(leads.values()) > 0
    return Claim(
        "The Weibull claim model fits the Kevlar data better than its three rivals.",
        holds,
        f"With every model at its maximum, its lead over the best rival is: {shown}.",
        "table5",
        main=True,
        gist=_how_it_leads(holds, leads["BIC"], robustness.number("Gamma", "BIC / Lead")),
        section="Abstract and section 6",
        robustness=(
            f"Its BIC lead over the Weibull is {weibull('BIC / Lead'):.2f}, and leaving "
            f"out one observation reverses it in {weibull('BIC / Omissions that lose'):.0f} of "
            f"{len(context.times(DATA))} cases. "
            f"It beats the Weibull in {weibull('AIC / Share of resamples won'):.0%} of "
            f"resamples by AIC and {weibull('BIC / Share of resamples won'):.0%} by BIC. "
            "The paper's CAIC is the corrected AIC; by the consistent AIC that it names, the lead "
            f"over the Weibull is {consistent_lead:.2f}. "
            f"Among laws that the paper did not try, its BIC lead is {untried}."
        ).replace("-", "−"),
    )


def _predicts_best(context: Context) -> Claim:
    table = load_table(context, "firmness")
    score, error = (f"{PREDICTION} / {column}" for column in ("Log score", "Standard error"))
    gains = {m: Value(table.number(m, score), table.number(m, error)) for m in list(MODELS)[1:]}
    return Claim(
        "The model is well suited to predicting future cases.",
        all_hold(is_below(Value(0.0), gain) for gain in gains.values()) or None,
        "The paper gives no measure of that. Predicting each observation from the others, its "
        "lead in log score is "
        + ", ".join(f"{g.value:.1f} ± {g.mcse:.1f} over {rival}" for rival, g in gains.items())
        + ".",
        "firmness",
        section="Section 7",
    )


def claims(context: Context) -> list[Claim]:
    judges = (_fits_best, _bayes_beats_ml, _bayes_less_biased, _errors_fall, _predicts_best)
    return judged(context, judges)
