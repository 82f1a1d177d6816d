order: 2
title: Kumaraswamy-Weibull
citation: >-
  A paper on Bayesian estimation and prediction for the Kumaraswamy-Weibull distribution. Our copy has
  no title page.
headline: >-
  The printed predictions are not predictions from the data: {{ link("table3", "Tables 3 and 4") }} are
  {{ link("recovered", "a plain density") }} at parameters that the paper does not print. Under the
  paper's priors, the 95% interval for one data set is {{ value("table4", "95%", "Test stopped (n = 20) / lower") | round(1) | number(2) }} to
  {{ ours("table4", "95%", "Test stopped (n = 20) / upper", 2) }}, not
  {{ printed("table4", "95%", "Test stopped (n = 20) / lower") | float | number(2) }} to
  {{ printed("table4", "95%", "Test stopped (n = 20) / upper") | float | number(2) }}.
formulas:
  - 'S(x) = \left(1 - \left(1 - e^{-(\lambda x)^{c}}\right)^{a}\right)^{b}'
  - 'p(z_1, \ldots, z_m \mid x) = \int f(z_1 \mid \theta) \cdots f(z_m \mid \theta) \; p(\theta \mid x) \; d\theta'
model: >-
  S is the chance of surviving beyond x, and the second formula is the predictive density of m future
  lives. The paper's priors are uniform: log a on (0, 2), log b and log c on (0, 0.01), log λ on (−4, −3).
  That box is small enough for quadrature, so our posterior and predictive have no Monte Carlo error.
findings:
  - title: Tables 3 and 4 are a plain density, not the predictive.
    figure: recovered
    text: >-
      A Kumaraswamy-Weibull law at round parameters, which we recovered from the tables, gives
      {{ count(basis="recovered") }} of their {{ count(item="table3") + count(item="table4") }} numbers.
      Those parameters lie outside the paper's priors, which allow no predictive as narrow as the printed
      one. The true one is wider and more skewed: for the test-stopped data its SD is
      {{ ours("table3", "Summary / Standard deviation", "Test stopped (n = 20)") }}, against a printed
      {{ printed("table3", "Summary / Standard deviation", "Test stopped (n = 20)") }}.
  - title: The priors decide the answer.
    text: >-
      They hold b and c within 1% of 1, and press λ against a bound. Under them a new test-stopped
      unit outlives every observed one with probability
      {{ ours("wide_priors", "Test stopped / Printed priors", "Chance to outlive the data", 2) }}; under
      {{ link("wide_priors", "wide priors") }},
      {{ ours("wide_priors", "Test stopped / Wide priors", "Chance to outlive the data", 2) }}.
  - title: The posterior of λ is off.
    text: >-
      One extra factor λ for each observation gives {{ link("table2") }}. In {{ link("table1") }}
      λ is off too, and we found no cause; the other rows nearly hold.
  - title: Neither MLE, as quoted from earlier work, is a maximum.
    text: >-
      The likelihood is unbounded on both data sets. The voltage data have no local maximum either;
      the test-stopped data have {{ link("mle", "one that is higher") }} than the printed point.
      {{ select(item="mle", containing="outside the paper") | length }} of the {{ count(item="mle") }} quoted values lie
      outside the paper's own priors.
  - title: The voltage data have a slip.
    text: >-
      They are the Meeker-Escobar data with 247 printed as a second 147. We replicate them as printed.
      Mending it moves the predicted median only from
      {{ ours("wide_priors", "Voltage / Printed priors", "Predictive quantile / 50%") }} to
      {{ ours("wide_priors", "Voltage / Printed priors, 247 restored", "Predictive quantile / 50%") }}.
causes:
  extra_lambda:
    title: An extra factor λ
    gist: the likelihood has one factor λ too many
    text: Each observation's density is multiplied by λ once more, which pushes λ towards its upper bound.
  plain_density_test_stopped:
    title: A plain density, test-stopped data
    gist: a plain density stands in for the predictive
    text: >-
      The number is a moment or HPD limit of one Kumaraswamy-Weibull law, with (a, b, c, λ) =
      (0.8, 0.55, 3.1, 0.05). The paper does not print these: we fitted them to its tables, where
      they came out round and give twelve independent numbers. Neither the data nor the priors enter.
  plain_density_voltage:
    title: A plain density, voltage data
    gist: a plain density stands in for the predictive
    text: >-
      The number is a moment or HPD limit of one Kumaraswamy-Weibull law, with (a, b, c, λ) =
      (0.8, 0.6, 3.2, 0.009). The paper does not print these: we fitted them to its tables, where
      they came out round and give twelve independent numbers. Neither the data nor the priors enter.
assumptions:
  - unsaid: Which data set is which in Tables 3 and 4
    assumed: We go by the sample size, since the tables number them the other way round from the text.
    matters: Every cell of the two tables.
  - unsaid: Which MLE is which (the symbols are lost from our copy)
    assumed: c, λ, a, b.
    matters: Only the notes on those cells, which give the log-likelihood at the printed point.
  - unsaid: Whether equation 2.5's λ to the power a is meant
    assumed: It is a slip for λ to the power c, as S requires.
    matters: Taken as printed, it gives neither Table 1 nor Table 2. Its value is in the notes of their cells.
items:
  mle:
    title: The MLEs, from the paper's prose
    caption: The paper quotes these from Cordeiro et al. (2010). A recomputed value is a local maximum; "none" means that not even that exists.
  table1:
    title: Posterior for the voltage data
    caption: By quadrature. Gaps in the last digit of b and c are of no consequence. MC error is what our Gibbs sampler would have at the paper's run length.
  table2:
    title: Posterior for the test-stopped data
    caption: As Table 1.
  table3:
    title: Moments of the predictive
    caption: β1 is the squared skewness and β2 the kurtosis; γ1 is the size of the skewness, and γ2 = |β2 − 3|, as in the paper. Ours follow from the paper's priors, which {{ link("wide_priors_figure", "suit neither data set") }}.
  table4:
    title: Predictive HPD intervals
    caption: >-
      Solved on the density, which is equal at the two ends. For the test-stopped data the lower end
      is 0 for any practical purpose. One limit is printed as "3.25.778", which we read as 3.25778.
  figure1:
    title: Marginal posteriors, voltage data
    caption: b and c fill the narrow range that they are allowed, and λ piles up at its lower bound.
  figure2:
    title: Marginal posteriors, test-stopped data
    caption: Here a is at its lower bound and λ at its upper one.
  figure3:
    title: Predictive density, voltage data
    caption: For the life of one more unit.
  figure4:
    title: Predictive density, test-stopped data
    caption: Most of it lies beyond the largest observation, because the prior allows no larger λ.
  recovered:
    title: The printed intervals on the recovered density
    caption: >-
      Each black line joins the two printed limits of one interval in Table 4, on the recovered density.
      All are level, as the ends of an HPD interval must be. The true predictive is another shape.
  bivariate:
    title: The predictive for two future lives
    caption: >-
      The paper's equation 4.2, with the exponent b − 1 that it lacks. The two share unknown parameters, so they are dependent: the ratio on
      the right would otherwise be 1.
  wide_priors:
    title: How much the printed priors decide
    caption: >-
      The wide priors are log-normal with log SD {{ settings.wide_log_sd }}, centred on the exponential
      law with the data's mean, and use the corrected voltage data. Counted as failures, the tied
      times of 300 draw that posterior into a spike with an enormous c. Censored, they do not.
  wide_priors_figure:
    title: Predicted reliability against the data
    caption: Under the printed priors the predictions miss both data sets. Wide priors follow the voltage data only once the running units are censored.
  samplers:
    title: Two samplers against quadrature
    caption: The paper's Gibbs sampler, {{ settings.draws | number }} draws after {{ settings.burn_in | number }}, and emcee.
  diagnostics:
    title: Convergence of every chain
    caption: For the one Gibbs chain, R-hat compares its parts.
