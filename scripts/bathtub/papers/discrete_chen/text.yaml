order: 3
title: Discrete Chen
citation: '"Bayesian Estimation for Discrete Chen Distribution". Our copy names no author or journal.'
headline: >-
  Bayes wins by construction, and {{ count(column="Bayes / β", verdict="differs") }} of its
  {{ count(column="Bayes / β") }} {{ link("table1", "printed risks") }} for β are too large:
  {{ select(containing="Impossible") | length }} are worse than ignoring the data.
formulas:
  - 'P(X \geq x) = q^{\,e^{x^{\beta}} - 1}, \qquad x = 0, 1, 2, \ldots'
model: >-
  A Chen lifetime rounded down to a whole number. The priors are a beta law for q, and a gamma law with
  shape 2 and rate 3 for β. The paper has only simulations; the data below are for our example.
findings:
  - title: The risks are averages over the prior.
    text: >-
      The paper does not say so, but drawing q and β afresh from the prior in each replicate gives
      {{ count(column="Bayes / q", verdict="reproduced") }} of the {{ count(column="Bayes / q") }} Bayes
      risks for q. No estimator can beat the posterior mean on that measure, so the conclusion holds by
      construction. It says nothing about a prior that is wrong.
  - title: The Bayes risks for β are too large.
    text: >-
      The first is printed as {{ printed("table1", "n = 5", "Bayes / β") }}, and we get
      {{ ours("table1", "n = 5", "Bayes / β") }}. A posterior mean cannot have a risk above the prior
      variance, 2/9. We found no cause; {{ link("approximation", "the approximation") }} is not it.
  - title: Often there is no MLE of β.
    text: >-
      When no count exceeds 1, β runs to infinity. That happens in
      {{ (100 * value("missing_mle", 0, "Share with no finite MLE")) | round | int }}% of Table 1's
      smallest samples. {{ link("missing_mle", "The rule for them") }} decides the MLE column, and the
      paper gives none.
  - title: The promised example is missing.
    text: The abstract announces one. We {{ link("example", "supply it") }}.
assumptions:
  - unsaid: The true q and β
    assumed: Drawn from the prior in each of {{ settings.replicates | number }} replicates.
    matters: It defines the risks. The match for q supports it.
  - unsaid: What to do when no finite MLE exists
    assumed: q takes the limit that it settles at; for β the sample is left out, and counted.
    matters: >-
      For q we tried both rules and show the one that agrees with the paper, so those matches are
      weaker evidence. For β it is everything. The first risk is {{ ours("missing_mle", 0, "ML risk of β / Left out") }}
      with them left out{% for cap in settings.beta_caps %}, {{ ours("missing_mle", 0, "ML risk of β / Set to %g" % cap) }}
      with β set to {{ cap }}{% endfor %}.
items:
  table1:
    title: Risks with q ~ Beta(2, 3)
    caption: >-
      Mean squared errors; Bayes is by the Tierney-Kadane approximation. Our ML risk of β covers only
      the samples that have an MLE, which are the easy ones, so do not set it against the Bayes column.
      {{ link("missing_mle", "The paired comparison") }} is the fair one.
  table2:
    title: Risks with q ~ Beta(5, 3)
    caption: As Table 1.
  risks:
    title: Risk against sample size
    caption: >-
      The approximation and the exact mean coincide. For β, set the ML line against the dotted one:
      both omit the samples where ML gives no answer. Bars are two standard errors.
  missing_mle:
    title: Samples with no finite MLE
    caption: >-
      The ML risk under each rule. The last three columns compare ML with Bayes on the same samples,
      those that have an MLE; a positive number favours Bayes.
  approximation:
    title: How good the Tierney-Kadane approximation is
    caption: Against the exact posterior mean, by quadrature on every replicate.
  example:
    title: A worked example
    caption: The Aarset lifetimes, rounded down to whole hours, under each of the paper's priors.
  example_figure:
    title: The example's fits
    caption: The law has a bathtub shape, but cannot follow the sudden wear-out at the end.
