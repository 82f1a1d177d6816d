order: 2
title: Kumaraswamy-Weibull
citation: >-
  A paper on Bayesian estimation and prediction for the Kumaraswamy-Weibull distribution. Our copy has
  no title page.
printed: [mle, table1, table2, table3, table4]
about: Estimates a four-parameter Weibull, and predicts the next lifetime.
conclusion: >-
  Its Bayesian method can predict how long the next unit will last.
headline:
  when: wrong(item="table3", basis="recovered") and wrong(item="table4", basis="recovered")
  text: >-
    The printed predictions in {{ link("table3", "Tables 3 and 4") }} match
    {{ link("recovered", "two distributions") }} with round-number parameters that the paper does
    not print, rather than a prediction from the data. Its priors are so narrow that they largely
    decide the estimates.
terms:
  voltage data: The lifetimes of 30 devices, from Meeker and Escobar.
  test-stopped data: Twenty failure times, from Murthy and others.
  predictive: >-
    The distribution of a future lifetime, which allows for the uncertainty of the parameters.
formulas:
  - 'S(x) = \left(1 - \left(1 - e^{-(\lambda x)^{c}}\right)^{a}\right)^{b}'
  - 'p(z_1, \ldots, z_m \mid x) = \int f(z_1 \mid \theta) \cdots f(z_m \mid \theta) \; p(\theta \mid x) \; d\theta'
model: >-
  S is the chance of surviving beyond x, and the second formula is the predictive density of m future
  lives. The paper's priors are uniform: log a on (0, 2), log b and log c on (0, 0.01), log λ on (−4, −3).
  {% if changed("log_box") %}This run has another box. We use quadrature if it is narrow enough, and
  otherwise emcee.{% else %}That box is small enough for quadrature, so our posterior and predictive have
  no Monte Carlo error.{% endif +%}
  Equation 2.5 has λ to the power a, where S requires λ to the power c.
findings:
  - title: Tables 3 and 4 describe a plain density, not the predictive.
    figure: recovered
    when: wrong(item="table3", basis="recovered") and wrong(item="table4", basis="recovered")
    text: >-
      A Kumaraswamy-Weibull distribution at round parameters, which we recovered from the tables,
      gives {{ count(basis="recovered") }} of their
      {{ count(item="table3") + count(item="table4") }} numbers. Under the priors of Tables 1 and 2,
      the predictive for the test-stopped data has an SD of
      {{ ours("table3", "Summary / Standard deviation", "Test stopped (n = 20)") }}, against a
      printed {{ printed("table3", "Summary / Standard deviation", "Test stopped (n = 20)") }}. The
      paper's only other prior gives no posterior.
    otherwise: Tables 3 and 4 are not shown to come from a plain density.
  - title: The priors decide the answer.
    when: >-
      value("wide_priors", "Test stopped / Printed priors", "Chance to outlive the data")
      > 2 * value("wide_priors", "Test stopped / Wide priors", "Chance to outlive the data")
    text: >-
      They hold b and c within 1% of 1, and press λ against a bound. Under them a new test-stopped
      unit outlives every observed one with probability
      {{ ours("wide_priors", "Test stopped / Printed priors", "Chance to outlive the data", 2) }};
      under {{ link("wide_priors", "wide priors") }},
      {{ ours("wide_priors", "Test stopped / Wide priors", "Chance to outlive the data", 2) }}.
    otherwise: We repeated the analysis under wide priors.
  - title: The posterior of λ is off.
    when: >-
      wrong(item="table1", row="λ", verdict="differs")
      and wrong(item="table2", cause="extra_lambda")
      and not wrong(item=["table1", "table2"], row=["a", "b", "c"])
    text: >-
      One extra factor λ for each observation gives its row of {{ link("table2") }}. In
      {{ link("table1") }} it is off too, and we found no cause. We find no error in the other rows.
    otherwise: We recomputed both posteriors by quadrature.
  - title: Neither MLE, as quoted from earlier work, is a maximum.
    when: wrong(item="mle", row="Voltage") and wrong(item="mle", row="Test stopped") > 2
    text: >-
      The likelihood is unbounded on both data sets. The voltage data have no local maximum either;
      the test-stopped data have {{ link("mle", "one that is higher") }} than the printed point.
    otherwise: The likelihood has a local maximum for the test-stopped data alone.
  - title: The voltage data have a slip, of little consequence.
    when: >-
      0.9 < value("wide_priors", "Voltage / Printed priors", "Predictive quantile / 50%")
      / value("wide_priors", "Voltage / Printed priors, 247 restored", "Predictive quantile / 50%")
      < 1.1
    text: >-
      They are the Meeker-Escobar data with 247 printed as a second 147. We replicate them as
      printed. Mending it moves the predicted median only from
      {{ ours("wide_priors", "Voltage / Printed priors", "Predictive quantile / 50%") }} to
      {{ ours("wide_priors", "Voltage / Printed priors, 247 restored", "Predictive quantile / 50%") }}.
    otherwise: We replicate the voltage data as printed.
causes:
  extra_lambda:
    title: An extra factor λ
    gist: the likelihood has one factor λ too many
    text: Each observation's density is multiplied by λ once more, which pushes λ towards its upper bound.
  plain_density_test_stopped:
    title: A plain density, test-stopped data
    gist: a plain density stands in for the predictive
    text: >-
      The number is a moment or HPD limit of one Kumaraswamy-Weibull distribution, with (a, b, c, λ) =
      (0.8, 0.55, 3.1, 0.05). The paper does not print these: we fitted them to its tables, where
      they came out round and give twelve independent numbers. Neither the data nor the priors enter.
  plain_density_voltage:
    title: A plain density, voltage data
    gist: a plain density stands in for the predictive
    text: >-
      The number is a moment or HPD limit of one Kumaraswamy-Weibull distribution, with (a, b, c, λ) =
      (0.8, 0.6, 3.2, 0.009). The paper does not print these: we fitted them to its tables, where
      they came out round and give twelve independent numbers. Neither the data nor the priors enter.
assumptions:
  - unsaid: Which prior equation 4.1 uses. It integrates from 0 to ∞, but Tables 1 and 2 use a narrow box
    input: the prior behind its predictions
    assumed: >-
      The box of Tables 1 and 2.
    matters: >-
      All of Tables 3 and 4. For the test-stopped data, {{ link("wide_priors", "wide priors") }}
      move the predicted median from
      {{ ours("wide_priors", "Test stopped / Printed priors", "Predictive quantile / 50%") }} to
      {{ ours("wide_priors", "Test stopped / Wide priors", "Predictive quantile / 50%") }}.
items:
  mle:
    label: the estimates in the text
    title: Maximum likelihood estimates, from the paper's prose
    caption: >-
      The paper quotes these from Cordeiro et al. (2010). Their symbols are lost from our copy: we
      read them as c, λ, a, b, and would pass a point near the maximum in any order. A recomputed
      value is a local maximum; "none" means that not even that exists.
    reason:
      advice: do_not_use
      gist: They are not the best fit to the data.
      when: wrong(item="mle", row="Voltage") and wrong(item="mle", row="Test stopped") > 2
      text: >-
        Neither set of estimates maximises the likelihood. For the voltage data it has no maximum;
        for the test-stopped data we find a higher one.
  table1:
    title: Posterior for the voltage data
    caption: >-
      {{ "By quadrature." if not changed("log_box") }} MC error is what our Gibbs sampler would have in
      {{ settings.paper_draws | number }} draws.
    reason:
      advice: use_in_part
      gist: The row for the parameter λ is wrong.
      when: >-
        usable(item="table1", row=["a", "b", "c"])
        and wrong(item="table1", row="λ", column="SD")
      text: >-
        The rows for a, b and c match ours. λ's does not: its posterior SD is printed as
        {{ theirs("table1", "λ", "SD") | number(2) }}, and we get
        {{ ours("table1", "λ", "SD", 2) }}.
  table2:
    title: Posterior for the test-stopped data
    caption: As Table 1.
    reason:
      advice: use_in_part
      gist: The row for the parameter λ is wrong.
      when: >-
        usable(item="table2", row=["a", "b", "c"])
        and wrong(item="table2", row="λ", column="SD", cause="extra_lambda")
      text: >-
        a, b and c match ours. λ's mean is too high and its SD too small, as if each density had an
        extra factor λ.
  table3:
    title: Mean, SD and shape of a predicted lifetime
    caption: >-
      β1 is the squared skewness and β2 the kurtosis; γ1 is the size of the skewness, and γ2 = |β2 −
      3|, as in the paper. The paper numbers the data sets the other way round here, so we go by
      their sizes.
    remark: >-
      Ours follow from the priors of Tables 1 and 2, which
      {{ link("wide_priors_figure", "suit neither data set") }}.
    reason:
      advice: do_not_use
      gist: The predictions do not follow from the data.
      when: wrong(item="table3", basis="recovered") > count(item="table3") / 2
      text: >-
        The predicted means, SDs and shapes match two distributions with round-number parameters,
        not a prediction from the data.
  table4:
    title: Prediction intervals for a future lifetime
    caption: >-
      Highest-density (HPD) intervals: the density is equal at the two ends. One limit is printed as
      "3.25.778", which we read as 3.25778.
    remark: >-
      For the test-stopped data our lower end is 0 for any practical purpose.
    reason:
      advice: do_not_use
      gist: The predictions do not follow from the data.
      when: wrong(item="table4", basis="recovered") > count(item="table4") / 2
      text: >-
        The limits match the same two distributions with round-number parameters as Table 3, not a
        prediction from the data.
  figure1:
    title: Marginal posteriors, voltage data
    caption: Under the priors' box.
    remark: b and c fill the narrow range that they are allowed, and λ piles up at its lower bound.
  figure2:
    title: Marginal posteriors, test-stopped data
    caption: As Figure 1.
    remark: Here a is at its lower bound and λ at its upper one.
  figure3:
    title: Predictive density, voltage data
    caption: For the life of one more unit.
  figure4:
    title: Predictive density, test-stopped data
    caption: As Figure 3.
    remark: Most of it lies beyond the largest observation, because the prior allows no larger λ.
  recovered:
    title: The printed intervals on a plain density
    caption: >-
      Each black line joins the two printed limits of one interval in Table 4, on the density at the
      recovered parameters. The ends of a highest-density interval are level.
    remark: >-
      {{ "These are." if count(item="table4", basis="recovered") == count(item="table4") }}
  bivariate:
    title: The predictive for two future lives
    caption: >-
      The paper's equation 4.2, with the exponent b − 1 that it lacks. The two share unknown parameters, so they are dependent: the ratio on
      the right would otherwise be 1.
  wide_priors:
    title: How much the printed priors decide
    title_if_changed: How much the priors decide
    caption: >-
      The wide priors are log-normal with log SD {{ settings.wide_log_sd }}, centred on the exponential
      distribution with the data's mean, and use the corrected voltage data.
    remark: >-
      Counted as failures, the tied
      times of 300 draw that posterior into a spike with an enormous c. Censored, they do not.
  wide_priors_figure:
    title: Predicted reliability against the data
    caption: Under the priors' box, and under wide priors.
    remark: Under the printed priors the predictions miss both data sets. Wide priors follow the voltage data only once the running units are censored.
  samplers:
    title: Two samplers against quadrature
    title_if_changed: The samplers side by side
    caption: The paper's Gibbs sampler, {{ settings.draws | number }} draws after {{ settings.burn_in | number }}, and emcee.
  diagnostics:
    title: Convergence of every chain
    caption: For the one Gibbs chain, R-hat compares its parts.
