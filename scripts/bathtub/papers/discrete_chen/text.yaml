order: 3
title: Discrete Chen
citation: '"Bayesian Estimation for Discrete Chen Distribution". Our copy names no author or journal.'
printed: [table1, table2]
about: Compares two ways to estimate lifetimes counted in whole numbers.
conclusion: >-
  Bayesian estimates have smaller errors than the usual (maximum likelihood) ones.
headline:
  when: >-
    count(column="Bayes / q", verdict="reproduced") > count(column="Bayes / q") / 2
    and count(column="Bayes / β", assessment="cannot_tell") > count(column="Bayes / β") / 2
    and not wrong()
  text: >-
    Its simulation cannot be checked, because the true parameter values are not stated. If they are
    drawn from the prior, we match the printed risks (mean squared errors) for q, but not those for
    β.
terms:
  Tierney-Kadane: A formula that approximates a posterior mean.
formulas:
  - 'P(X \geq x) = q^{\,e^{x^{\beta}} - 1}, \qquad x = 0, 1, 2, \ldots'
model: >-
  A Chen lifetime rounded down to a whole number. The paper's priors are a beta distribution for q, and a gamma distribution with
  shape 2 and rate 3 for β. The paper has only simulations; its abstract announces an example that our
  copy lacks, so we {{ link("example", "supply one") }} from the data below.
findings:
  - title: Which estimator wins depends on the true values.
    figure: risk_map
    when: >-
      value("fixed_truth", "q ~ Beta(2, 3) / q = 0.9 / β = 0.5", "Risk of q / ML minus Bayes") < 0
    text: >-
      The paper does not state them. Drawing q and β afresh from the prior in each replicate gives
      {{ count(column="Bayes / q", verdict="reproduced") }} of its {{ count(column="Bayes / q") }}
      Bayes risks for q, and no estimator can beat the posterior mean on that measure. At a fixed
      truth ML can win: with q = 0.9, β = 0.5 and n = 20, its risk for q is
      {{ ours("fixed_truth", "q ~ Beta(2, 3) / q = 0.9 / β = 0.5", "Risk of q / ML", 2) }}, against
      {{ ours("fixed_truth", "q ~ Beta(2, 3) / q = 0.9 / β = 0.5", "Risk of q / Bayes", 2) }}.
    otherwise: We compared the two estimators at fixed true values too.
  - title: The design that gives the risks for q does not give those for β.
    figure: printed_risks
    when: >-
      count(column="Bayes / q", verdict="reproduced") > count(column="Bayes / q") / 2
      and count(column="Bayes / β", assessment="cannot_tell") > count(column="Bayes / β") / 2
      and theirs("table1", "n = 5", "Bayes / β") > 1.5 * 2 / 9
    text: >-
      The first is printed as {{ printed("table1", "n = 5", "Bayes / β") }}, and we get
      {{ ours("table1", "n = 5", "Bayes / β") }}. If β is drawn from its prior, a posterior mean
      cannot have a risk above the prior variance, 2/9. At a fixed β it can, so this refutes
      nothing. We found no design that gives the column;
      {{ link("approximation", "the approximation") }} does not explain it.
    otherwise: We drew the true values from the prior, and compared the risks.
  - title: Often there is no MLE of β.
    when: value("missing_mle", 0, "Share with no finite MLE") > 0.1
    text: >-
      In a sample of zeros the likelihood is flat in β, and in one of zeros and ones it rises as β
      runs to infinity. One or the other happens in
      {{ (100 * value("missing_mle", 0, "Share with no finite MLE")) | round | int }}% of our
      smallest samples for Table 1. {{ link("missing_mle", "The rule for them") }} decides the MLE
      column, and the paper gives none.
    otherwise: We counted the samples that have no MLE of β.
assumptions:
  - unsaid: The true q and β
    input: the true q and β
    assumed: Drawn from the prior in each of {{ settings.replicates | number }} replicates.
    matters: It defines the risks.
  - unsaid: What to do when no finite MLE exists
    input: the rule for a missing MLE
    assumed: q takes the limit that it settles at; for β the sample is left out, and counted.
    matters: >-
      For q we tried both rules before we chose one, so a match there is
      weaker evidence. For β it is everything. The first risk is {{ ours("missing_mle", 0, "ML risk of β / Left out") }}
      with them left out{% for cap in settings.beta_caps %}, {{ ours("missing_mle", 0, "ML risk of β / Set to %g" % cap) }}
      with β set to {{ cap }}{% endfor %}.
items:
  table1:
    title: Simulated risks, with the prior Beta(2, 3) on q
    title_if_changed: Simulated risks, with the first prior on q
    caption: >-
      Mean squared errors; Bayes is by the Tierney-Kadane approximation.
    remark: >-
      Our ML risk of β covers only
      the samples that have an MLE, which are the easy ones, so do not set it against the Bayes column.
      {{ link("missing_mle", "The paired comparison") }} is the fair one.
    reason:
      advice: cannot_check
      gist: The inputs of its simulation are not stated.
      when: >-
        count(item="table1", column="Bayes / q", verdict="reproduced")
        > count(item="table1", column="Bayes / q") / 2
        and count(item="table1", column="Bayes / β", assessment="cannot_tell")
        > count(item="table1", column="Bayes / β") / 2
      text: >-
        The true values are not stated. Drawing them from the prior, we match the Bayes estimator's
        mean squared errors for q, but not for β.
  table2:
    title: Simulated risks, with the prior Beta(5, 3) on q
    title_if_changed: Simulated risks, with the second prior on q
    caption: As Table 1.
    reason:
      advice: cannot_check
      gist: The inputs of its simulation are not stated.
      when: >-
        count(item="table2", column="Bayes / q", verdict="reproduced")
        > count(item="table2", column="Bayes / q") / 2
        and count(item="table2", column="Bayes / β", assessment="cannot_tell")
        > count(item="table2", column="Bayes / β") / 2
      text: >-
        The true values are not stated. Drawing them from the prior, we match the Bayes estimator's
        mean squared errors for q, but not for β.
  risk_map:
    title: Where each estimator has the lower risk
    caption: >-
      At fixed true values, with n = 20. Above 1 (blue) Bayes is better, and below 1 (red) maximum
      likelihood is. Brackets mark a gap within Monte Carlo error. For β only samples that have an MLE
      count, and in the grey squares hardly any has.
  printed_risks:
    title: The Bayes risks of β, printed and recomputed
    caption: >-
      The dotted line is the prior variance.
    remark: >-
      Ours have β drawn from its prior, so that is the risk of ignoring the data.
  fixed_truth:
    title: The numbers behind the map
    caption: Both estimators on the same samples of 20. With no MLE, q takes its limit and β is left out.
  fixed_sizes:
    title: The risks at the smallest and largest size, at fixed true values
    caption: >-
      A Bayes risk can rise with n if the truth is near the prior's mean, since a small sample then leaves
      the estimate there. With no MLE, q takes its limit and β is left out.
  risks:
    title: Risk against sample size
    caption: >-
      Bars are two standard errors.
    remark: >-
      The approximation and the exact mean coincide. For β, set the ML line against the dotted one:
      both omit the samples where ML gives no answer.
  missing_mle:
    title: Samples with no finite MLE
    caption: >-
      The ML risk under each rule. The last three columns compare ML with Bayes on the same samples,
      those that have an MLE; a positive number favours Bayes.
  approximation:
    title: How good the Tierney-Kadane approximation is
    caption: >-
      Against the exact posterior mean, by quadrature on every replicate.
    remark: >-
      At worst it is on average
      {{ column("approximation", "q / Mean relative gap") | max | percent }} from the exact mean of q, and
      {{ column("approximation", "β / Mean relative gap") | max | percent }} from that of β.
  example:
    title: A worked example
    caption: The Aarset lifetimes, rounded down to whole hours, under each table's priors.
  example_figure:
    title: The example's fits
    caption: By maximum likelihood, and at the exact posterior means.
    remark: The distribution has a bathtub shape, but cannot follow the sudden wear-out at the end.
