order: 3
title: Discrete Chen
citation: '"Bayesian Estimation for Discrete Chen Distribution". Our copy names no author or journal.'
headline: >-
  Bayes wins on average over its own prior, as it must, but {{ link("risk_map", "not at every truth") }}.
  The printed risks for q mostly hold; those for β do not, and
  {{ count(contradicts="prior_risk") }} are worse than ignoring the data.
formulas:
  - 'P(X \geq x) = q^{\,e^{x^{\beta}} - 1}, \qquad x = 0, 1, 2, \ldots'
model: >-
  A Chen lifetime rounded down to a whole number. The priors are a beta law for q, and a gamma law with
  shape 2 and rate 3 for β. The paper has only simulations; the data below are for our example.
findings:
  - title: Bayes wins by construction, and can lose at a fixed truth.
    figure: risk_map
    text: >-
      The paper does not say so, but drawing q and β afresh from the prior in each replicate gives
      {{ count(column="Bayes / q", verdict="reproduced") }} of the {{ count(column="Bayes / q") }} Bayes
      risks for q. No estimator can beat the posterior mean on that measure. At a fixed truth ML can win:
      with q = 0.9, β = 0.5 and n = 20, its risk for q is
      {{ ours("fixed_truth", "q ~ Beta(2, 3) / q = 0.9 / β = 0.5", "Risk of q / ML", 2) }}, against
      {{ ours("fixed_truth", "q ~ Beta(2, 3) / q = 0.9 / β = 0.5", "Risk of q / Bayes", 2) }}.
  - title: The Bayes risks for β are too large.
    figure: printed_risks
    text: >-
      The first is printed as {{ printed("table1", "n = 5", "Bayes / β") }}, and we get
      {{ ours("table1", "n = 5", "Bayes / β") }}. If β is drawn from its prior, as q evidently is, a
      posterior mean cannot have a risk above the prior variance, 2/9;
      {{ count(contradicts="prior_risk") }} printed risks clearly do. We found no cause;
      {{ link("approximation", "the approximation") }} is not it.
  - title: Often there is no MLE of β.
    text: >-
      In a sample of zeros the likelihood is flat in β, and in one of zeros and ones it rises as β runs to
      infinity. One or the other happens in
      {{ (100 * value("missing_mle", 0, "Share with no finite MLE")) | round | int }}% of Table 1's
      smallest samples. {{ link("missing_mle", "The rule for them") }} decides the MLE column. The paper
      gives none, and none that we tried gives its column for β.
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
  risk_map:
    title: Where each estimator has the lower risk
    caption: >-
      At fixed true values, with n = 20. Above 1 (blue) Bayes is better, and below 1 (red) maximum
      likelihood is. Brackets mark a gap within Monte Carlo error. For β only samples that have an MLE
      count, and in the grey squares hardly any has.
  printed_risks:
    title: The printed Bayes risks of β
    caption: The dotted line is the prior variance, which is the risk of always answering with the prior mean.
  fixed_truth:
    title: The numbers behind the map
    caption: Both estimators on the same samples of 20. With no MLE, q takes its limit and β is left out.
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
