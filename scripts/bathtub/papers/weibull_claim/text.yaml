order: 5
title: Weibull claim
citation: >-
  W. Emam and Y. Tashkandy (2022), "The Weibull Claim Model: Bivariate Extension, Bayesian, and Maximum
  Likelihood Estimations".
printed: [table1, table2, table3, table4, table5, table6]
about: A new distribution, fitted to the lifetimes of 76 Kevlar strands.
conclusion: >-
  Its new distribution fits these data better than three older ones.
headline:
  when: >-
    0 < value("firmness", "W-D", "BIC / Lead") < 2
    and value("firmness", "Gamma", "BIC / Lead") < 2
    and advice("table5") == "use"
    and wrong(item="table3", row="n = 76 / λ / Estimate", column="ML", contradicts="same")
    and wrong(item="table4")
  text: >-
    The comparison of models is right: the new one fits best of the four, though
    {{ link("firmness", "only just") }}, and a plain gamma distribution fits equally well. The
    estimates and intervals in {{ link("table3", "Tables 3 and 4") }} contradict the paper's own
    fit.{% if wrong(item="table1", column="ML") > count(item="table1", column="ML") / 2 %} No choice of
    the inputs that it omits gives {{ link("table1", "its simulated maximum likelihood results") }}.{% endif %}
terms:
  SE: >-
    The Bayes estimate under squared-error loss, which is the posterior mean. It is not a standard error.
  LE1: >-
    The Bayes estimate under LINEX loss, which costs errors of one sign more, with the paper's first constant.
  LE2: The same under LINEX loss, with the paper's second constant.
  GE: The Bayes estimate under general entropy loss, which measures an error as a ratio.
  HPD S: The credible interval that the paper gives with its squared-error estimate.
  ER: >-
    Estimated risk: the mean squared error.
  Boot: The percentile bootstrap interval.
  W-claim: The paper's new distribution.
  Exp-claim: The new distribution with γ = 1.
  W-D: The Weibull distribution.
  EXP-D: The exponential distribution.
formulas:
  - 'G(x) = \frac{\sigma F(x)^2}{1 - (1-\sigma) F(x)}'
  - 'F(x) = 1 - e^{-(x/\lambda)^{\gamma}}'
  - 'G(x_1, x_2) = G_1 G_2 \left[1 + \rho (1 - G_1)(1 - G_2)\right]'
model: >-
  G is the chance of failing by x. As σ grows the distribution becomes the Weibull; Exp-claim is the case γ = 1.
  The last formula joins two such lives by a Farlie-Gumbel-Morgenstern copula. The paper's equations
  11, 14 and 15 have slips, so the density, hazard and quantile are derived from G. Rows that the paper
  marks β are λ here.
findings:
  - title: The ranking of the models holds, by a small margin.
    when: >-
      0 < value("firmness", "W-D", "BIC / Lead") < 2
      and value("firmness", "Gamma", "BIC / Lead") < 2
    text: >-
      With every model at its maximum, the BIC lead over a plain Weibull is
      {{ ours("firmness", "W-D", "BIC / Lead", 2) }}.
      {{ link("firmness", "Leaving out one observation") }} reverses it in
      {{ ours("firmness", "W-D", "BIC / Omissions that lose") }} of 76 cases. Against a gamma, which
      the paper does not try, the lead is {{ ours("firmness", "Gamma", "BIC / Lead", 2) }}. By the
      “consistent AIC” that the paper names, the lead over the Weibull is
      {{ (value("firmness", "W-D", "BIC / Lead") - 1) | number(2) }}.
    otherwise: We measured how robust the model's lead is.
  - title: The parameters need large samples; the median life does not.
    figure: determined_figure
    when: >-
      value("determined", "σ / n = 25", "Within a factor of 2") < 0.5
      and value("determined", "Median life / n = 25", "Within a factor of 2") > 0.9
    text: >-
      Very different parameters give almost the same distribution, so
      {{ link("profile", "the data barely limit σ") }}. At n = 25, the MLE of a σ of
      {{ settings.truth[0] }} has a {{ link("determined", "median bias") }} of
      {{ ours("determined", "σ / n = 25", "Median bias", 2) }}, and is within a factor of 2 in
      {{ (100 * value("determined", "σ / n = 25", "Within a factor of 2")) | round | int }}% of
      samples; the median life is in
      {{ (100 * value("determined", "Median life / n = 25", "Within a factor of 2")) | round | int }}%.
      Where the Bayes estimates beat ML, {{ link("far_priors", "the prior holds them in check") }}.
    otherwise: We simulated what each sample size determines.
  - title: Table 3's MLE is not a fit to these data.
    when: >-
      wrong(item="table3", row="n = 76 / λ / Estimate", column="ML", contradicts="same")
      and wrong(item="table4", contradicts="interval")
    text: >-
      It prints σ = {{ printed("table3", "n = 76 / σ / Estimate", "ML") }} and λ =
      {{ printed("table3", "n = 76 / λ / Estimate", "ML") }}; the maximum is at
      {{ ours("table3", "n = 76 / σ / Estimate", "ML") }} and
      {{ ours("table3", "n = 76 / λ / Estimate", "ML") }}.
      {{ count(item="table4", containing="excludes Table 5") }} of the
      {{ count(item="table4") // 3 }} intervals in {{ link("table4") }} exclude the paper's own fit
      in {{ link("table5") }}. That refutes the ML and bootstrap ones; a prior could move the others.
    otherwise: We set Table 3's MLE beside the maximum, and beside Table 5.
  - title: No admissible choice gives the simulated ML columns.
    figure: widths
    when: >-
      theirs("table2", "n = 200 / γ / 95%", "ML / width") > 0.9 * theirs("table2", "n = 25 / γ
      / 95%", "ML / width")
      and wrong(item="table1", column="ML") > count(item="table1", column="ML") / 2
      and wrong(item="table2", column="ML / width") > count(item="table2", column="ML / width") / 2
      and count(item="table2", contradicts="information")
    text: >-
      They hardly change with the sample size. In {{ link("table2") }} the 95% interval for γ is
      {{ printed("table2", "n = 25 / γ / 95%", "ML / width") }} wide at n = 25, and
      {{ printed("table2", "n = 200 / γ / 95%", "ML / width") }} at 200; our median widths are
      {{ ours("coverage", "n = 25 / γ / 95%", "Median width / ML", 2) }} and
      {{ ours("coverage", "n = 200 / γ / 95%", "Median width / ML", 2) }}. No order of the true values
      comes near, here or in {{ link("table1") }}, and
      {{ count(item="table2", column="ML / width", contradicts="information") }} intervals for σ are
      narrower than any sample could give. We found no recipe that gives Tables 1 to 4. The Bayes
      columns need priors that the paper omits.
    otherwise: We repeated the simulation under inputs that we had to assume.
  - title: In our simulation, the intervals miss their stated level.
    when: value("coverage", "n = 25 / λ / 95%", "Coverage / ML") < 0.9
    text: >-
      The paper gives no {{ link("coverage", "coverage") }}. At n = 25 a 95% interval for λ holds
      the truth in
      {{ (100 * value("coverage", "n = 25 / λ / 95%", "Coverage / ML")) | round | int }}% of samples
      if asymptotic,
      {{ (100 * value("coverage", "n = 25 / λ / 95%", "Coverage / Boot")) | round | int }}% by
      bootstrap, and
      {{ (100 * value("coverage", "n = 25 / λ / 95%", "Coverage / Credible")) | round | int }}% if
      credible under our first assumed prior.
    otherwise: We measured the coverage of each kind of interval.
  - title: The sampler, as written, does not converge in our runs.
    when: column("diagnostics", "Largest R-hat", "as written") | max > 1.1
    text: >-
      Steps with the MLE's variances are far too short: {{ link("diagnostics", "R-hat") }} reaches
      {{ column("diagnostics", "Largest R-hat", "as written") | max | number(2) }}. With tuned steps
      it {{ link("samplers", "agrees with emcee") }}.
    otherwise: We ran the paper's sampler as written, and with tuned steps.
causes:
  at_printed_parameters:
    title: At the printed parameters
    text: >-
      The measure is taken at Table 5's own parameters. Those of
      W-claim are read in the order σ, γ, λ.
  one_error_for_both_levels:
    title: Table 1's estimate, plus and minus z s
    text: >-
      The interval is Table 1's ML estimate ± z s, with z = 1.96 at 95% and 1.65 at 90%. One s serves both
      levels, and is read from the printed 95% width.
  root_risk_as_error:
    title: Root risk as the standard error
    text: The interval is Table 3's ML estimate ± z times the square root of its ER, with z = 1.96 at 95% and 1.65 at 90%.
  uniform_resamples:
    title: Uniform draws for a bootstrap
    text: >-
      The limits are quantiles of a uniform distribution centred on Table 3's ML estimate, with its ER as the
      variance, within the error of 1,000 draws.
  bias_from_printed_mle:
    title: Bias measured from the printed MLE
    text: The number is Table 3's Bayes estimate minus its ML estimate.
  risk_from_width:
    title: Risk from the bias and the width
    text: The number is the squared bias, plus the square of Table 4's 95% width over 3.92.
assumptions:
  - unsaid: The hyperparameters, and whether the tables use the uniform or the gamma priors
    input: the priors
    assumed: '{{ settings.priors | length }} sets, uniform and gamma, listed in config.yaml. The tables show the first. {{ "The last is centred near the truth, which favours Bayes." if not changed("truth") }}'
    matters: >-
      They decide the Bayes columns: at n = 25 the mean estimate of σ runs from
      {{ column("medians", "Mean", "n = 25 / σ / Bayes") | min | number(2) }} to
      {{ column("medians", "Mean", "n = 25 / σ / Bayes") | max | number(2) }}. A printed number is
      not refuted by lying outside such a range, nor confirmed by lying in it.
  - unsaid: Which true value belongs to which parameter
    input: the true values
    assumed: (σ, λ, γ) = ({{ settings.truth | join(", ") }}), which is estimate minus bias in Table 1.
    matters: All of Tables 1 and 2. The caption gives the same three values to λ, γ and σ, in that order.
  - unsaid: Replicates, bootstrap size and chain length
    input: the numbers of replicates and draws
    assumed: >-
      {{ settings.replicates | number }} replicates, each with {{ settings.resamples | number }} resamples and
      {{ settings.draws | number }} draws after {{ settings.burn_in | number }}. For the Kevlar data, {{ settings.kevlar_resamples | number }} resamples.
      For the paper's own error, a run of {{ settings.paper_replicates | number }}.
    matters: Mainly the Monte Carlo errors, and through them the tolerances.
  - unsaid: The ε of the general entropy loss
    input: the ε of its entropy loss
    assumed: '{{ settings.epsilon[0] }} in the tables; the range covers {{ settings.epsilon | join(", ") }}.'
    matters: Only the GE column.
  - unsaid: What a bias and a risk mean for real data, in Table 3
    input: what a bias means for real data
    assumed: They are simulated with the MLE as the truth.
    matters: Two rows in every three of that table.
  - unsaid: What to do with a sample that has several maxima, or no finite MLE
    input: the rule for a missing MLE
    assumed: We take the highest maximum. A sample with none is left out, and counted.
    matters: The simulated ML columns. A bootstrap always starts from the highest maximum.
  - unsaid: Where the fit to a sample or resample stops, if it has no maximum
    input: where a fit with no maximum stops
    assumed: At the bounds of our search, so that such a resample counts as an extreme value.
    matters: >-
      Every bootstrap interval. {{ link("coverage", "Many refits") }}
      run to an edge.
  - unsaid: The MLE for the Kevlar data beyond four decimals
    input: the unrounded MLE
    assumed: The exact maximum.
    matters: >-
      The asymptotic intervals of Table 4. The likelihood is so flat that the rounding of the estimates,
      or where an optimiser stops, changes its curvature a great deal.
items:
  determined:
    title: What the MLE determines at each sample size
    caption: >-
      A companion to Tables 1 and 2: it needs no prior, and no single replicate can carry
      it. {{ settings.sweep_replicates | number }} replicates at the true values of our Table 1. The intervals are the
      paper's asymptotic ones. A sample with no MLE counts as outside the factor of 2.
  sizes_needed:
    title: The sample size that each estimate needs
    caption: The smallest size that we ran from which on nine estimates in ten are within a factor of 2 of the truth.
  table1:
    title: Simulated estimates, bias and risk
    caption: >-
      Maximum likelihood (ML), and Bayes under squared-error (SE), LINEX (LE1 at
      {{ settings.linex[0] | string | replace("-", "−") }}, LE2 at {{ settings.linex[1] | string | replace("-", "−") }}) and
      general entropy (GE) loss. ER is the mean squared error. Our true values are ({{ settings.truth | join(", ") }}), and the
      Bayes columns use the first of our priors: {{ settings.priors[0] | map("join", " ") | unique | join(", ") | replace("uniform 0 ", "uniform from 0 to ") }}.
    remark: >-
      A few huge replicates carry the ML means
      for σ, and the prior sets the Bayes ones. So this table is for comparison only: use
      {{ link("determined", "the robust study") }} and {{ link("medians", "the medians") }}.
    reason:
      advice: do_not_use
      gist: Part of its simulation cannot come from any inputs that it allows.
      when: >-
        wrong(item="table1") == wrong(item="table1", column="ML") > count(item="table1", column="ML") / 2
        and not count(item="table1", contradicts="truth")
      text: >-
        No order of the true values gives the maximum likelihood column. The Bayes columns cannot be
        checked, since the priors are not stated.
  table2:
    title: Simulated intervals
    caption: >-
      Average limits and widths: asymptotic (ML), percentile bootstrap (Boot), and credible. The
      paper gives a credible ("HPD") interval for each loss: squared-error (S), LINEX (LE1, LE2) and
      general entropy (GE). Its recipe gives equal-tailed intervals, which do not depend on the loss, so our
      four are the same. Bootstrap refits that run to an edge count as extreme, so our search's bounds
      shape those limits. One lower limit was lost from our copy.
    reason:
      advice: do_not_use
      gist: Part of its simulation cannot come from any inputs that it allows.
      when: >-
        wrong(item="table2") == wrong(item="table2", column=["ML / lower", "ML / upper", "ML / width"])
        and wrong(item="table2", contradicts="information")
      text: >-
        No admissible choice gives the ML intervals, and some are narrower than any sample could
        give. The rest need inputs that are not stated.
  table3:
    title: Estimates for the Kevlar data
    caption: Columns and priors as in Table 1. Bias and ER are simulated, with the MLE as the truth.
    reason:
      advice: do_not_use
      gist: The results contradict its own fit in Table 5.
      when: wrong(item="table3", row="n = 76 / λ / Estimate", column="ML", contradicts="same")
      text: >-
        The maximum likelihood estimates fit the data badly, and contradict the paper's own Table 5
        (λ is {{ theirs("table3", "n = 76 / λ / Estimate", "ML") | number(2) }} here, and
        {{ theirs("table5", "W-claim", "Parameters / λ") | number(2) }} there).
  table4:
    title: Intervals for the Kevlar data
    caption: Columns as in Table 2. Bootstrap refits that run to an edge count as extreme, at the bounds of our search.
    remark: >-
      The asymptotic limits fall below 0 because the likelihood is so flat.
    reason:
      advice: do_not_use
      gist: The results contradict its own fit in Table 5.
      when: >-
        wrong(item="table4", row="n = 76 / λ / 95%", column="ML / lower", contradicts="interval")
        and wrong(item="table4", column="Boot / lower", contradicts="interval")
      text: >-
        The ML and bootstrap intervals exclude the paper's own fit: Table 5 has λ =
        {{ theirs("table5", "W-claim", "Parameters / λ") | number(2) }}, but the interval here is
        {{ theirs("table4", "n = 76 / λ / 95%", "ML / lower") | number(2) }} to
        {{ theirs("table4", "n = 76 / λ / 95%", "ML / upper") | number(2) }}.
  table5:
    title: Four models compared on the Kevlar data
    caption: >-
      Ours are each at the model's maximum. The W-claim likelihood is so flat that very different
      parameters fit almost equally well. W-D is the Weibull and EXP-D the exponential. Our CAIC is
      the corrected AIC; the consistent AIC, which the paper names, would pass too.
    reason:
      advice: use
      when: count(item="table5", assessment="close")
      text: >-
        Each fit is at or near its maximum likelihood, and the same model wins. The new model's
        parameters are poorly determined, so ours look different.
  table6:
    title: Goodness of fit of the four models
    caption: Kolmogorov-Smirnov distances. The p-values ignore that the parameters were fitted, so they are too large.
    reason:
      advice: use
      when: count(item="table6", assessment="close")
      text: >-
        The K-S distances and p-values agree with ours, or differ by too little to matter.
  figure1:
    title: Bivariate density, negative dependence
    caption: >-
      As contours. The margins have (σ, λ, γ) = ({{ settings.margins[0] | join(", ") }}) and
      ({{ settings.margins[1] | join(", ") }}).
  figure2:
    title: Bivariate density and CDF
    caption: The same margins, at the strongest positive dependence.
  figure3:
    title: Bivariate survival and hazard
    caption: The survival is the chance that both lives exceed their values; the hazard is the density over it.
  firmness:
    title: How robust the model's lead is
    caption: >-
      A lead is the rival's criterion minus the Weibull claim model's, so above 0 favours the model. The
      data are left out one at a time, and resampled {{ settings.replicates | number }} times. The paper does
      not try the gamma or the lognormal.
  determined_figure:
    title: How often each estimate is near the truth
    caption: By maximum likelihood, at the true values of our Table 1. Bars are two standard errors.
  widths:
    title: Interval widths against sample size
    caption: Of the asymptotic maximum likelihood (ML) intervals in Table 2. Both axes are logarithmic.
    remark: >-
      Ours do not yet fall like 1/√n, because these samples are too small for the large-sample
      theory.
  profile:
    title: How little the data limit σ
    caption: >-
      Left, the best log-likelihood at each σ for the Kevlar data; values above the dashed line are in
      the 95% interval, which spans many orders of magnitude. Right, the distributions at its two ends.
  by_size_figure:
    title: Bias and risk against sample size
    caption: At the true values of our Table 1.
    remark: These are the sizes that the paper's prose names. The ML lines for σ jump because single replicates carry them.
  by_size:
    title: The numbers behind that figure
    caption: Under the first of our priors, from {{ settings.sweep_replicates | number }} replicates at each size.
  coverage:
    title: Coverage of the intervals
    caption: >-
      The share of replicates whose interval holds the truth. The last column is the share of bootstrap
      refits with no finite maximum.
  medians:
    title: Medians beside means
    caption: >-
      ML, and the posterior mean under each of our priors. The risk saved is the ML risk minus the Bayes
      risk on the same samples, with ML's worst errors capped in its favour. Its bias is at least what
      is left with the top tenth of its estimates capped.
  far_priors:
    title: The simulation under the widest and the tightest priors
    caption: >-
      Two ends of what the paper allows: uniform priors up to 100, and gamma priors held tightly on the
      truth. From {{ settings.sweep_replicates | number }} replicates.
  samplers:
    title: The paper's sampler beside emcee
    caption: On the Kevlar data, under each of our priors. No verdict rests on the rows "as written".
  diagnostics:
    title: Convergence of every chain
    caption: On the Kevlar data.
    remark: The chains "as written" fail, which is a finding about the method.
