order: 1
title: Additive Chen-Weibull
citation: >-
  A paper on Bayesian and maximum-product-of-spacings estimation for the additive Chen-Weibull
  distribution. Our copy has no title page.
headline: >-
  The printed uncertainty is too small: β has a posterior SD of {{ ours("table5", "β", "SD") }}, not
  {{ printed("table5", "β", "SD") | float | number(3) }}. A sampler with one ratio upside down gives
  {{ link("table5") }} as printed.
formulas:
  - 'S(x) = \exp\left(\lambda\left(1 - e^{x^{\gamma}}\right) - (\alpha x)^{\beta}\right)'
model: >-
  S is the chance of surviving beyond x. A unit fails by the first of two modes: a Chen mode (γ, λ)
  and a Weibull mode (α, β). The paper's equations 8 to 10 are garbled, so everything is derived from
  S. Its second "Table 4" and second "Figure 4" are numbered 5 here; it has no Table 7 and no
  Figures 6 and 7.
findings:
  - title: The posterior SDs are too small.
    text: >-
      An independence sampler with its proposal ratio reversed accounts for
      {{ count(item="table5", cause="reversed_ratio") }} cells of {{ link("table5") }}, and
      {{ count(item="table5", verdict="reproduced") }} more are right as printed, out of {{ count(item="table5") }}. The same reversal would make MCMC look more precise than the Laplace
      approximation; {{ link("samplers", "done correctly") }}, they agree.
  - title: The likelihood has no maximum.
    text: >-
      With α at one over the largest time, it {{ link("profile", "grows without limit") }} in β on both
      data sets. The Aarset data have a good local maximum, at β =
      {{ ours("maxima", "Aarset / MLE", "β") }}. The Meeker-Escobar data have none.
  - title: In Table 2, the prior sets β.
    text: >-
      The paper prints {{ printed("table2", "β", "Mean") }} with an SD of
      {{ printed("table2", "β", "SD") }}. Over {{ link("sensitivity", "the priors that we tried") }} the
      mean runs from {{ column("sensitivity", "Mean / β", "Meeker") | min | number(2) }} to
      {{ column("sensitivity", "Mean / β", "Meeker") | max | number(2) }}. Under a half-Cauchy prior
      the posterior is improper on both data sets, so we cut that prior off and say so.
  - title: The spacings estimates maximise nothing that we can find.
    text: >-
      The data have ties, and the paper gives no rule for them. None of
      {{ link("maxima", "three rules") }} has its maximum at the printed point, though dropping ties
      gives β = {{ ours("maxima", "Aarset / MPS, ties: dropped", "β", 4) }} against a printed
      {{ printed("table6", "β", "MPS estimate") }}.
  - title: Eight running units are counted as failures.
    text: >-
      They make the sudden wear-out at the end of the Meeker-Escobar data. With them
      {{ link("censored", "treated as censored") }}, the AICc is
      {{ ours("censored", "Additive Chen-Weibull", "AICc", 4) }}, against
      {{ ours("censored", "Weibull", "AICc", 4) }} for a plain Weibull.
causes:
  reversed_ratio:
    title: Proposal ratio reversed
    text: >-
      We run an independence sampler with the proposal ratio upside down, as version 16.1.8 of the R
      package LaplacesDemon has it; the paper names the package but no version. That samples the
      posterior times the proposal squared. We take equation 12 as the target on the log scale, adding
      no Jacobian, under the vaguest exponential prior that we list. The proposal is normal at its mode, with 1.1 times the Laplace covariance.
  repeated_mcmc:
    title: Laplace numbers repeat the MCMC table
    text: The number given for the Laplace approximation is, digit for digit, that of Table 2 or 5.
  at_printed_estimates:
    title: K-S at the printed estimates
    text: The test is made at the paper's own rounded estimates, not at the correct ones.
  one_digit:
    title: One digit of γ
    text: >-
      The test is made at Table 3's estimates, with γ = 0.2{{ printed("table3", "γ", "MPS estimate")[3:] }} in place of the
      printed {{ printed("table3", "γ", "MPS estimate") }}.
assumptions:
  - unsaid: Every hyperparameter
    assumed: >-
      One prior for all four parameters. In the tables: exponential with rate
      {{ settings.exponential[0][1] }}; gamma with shape {{ settings.gamma[0][1] }} and rate
      {{ settings.gamma[0][2] }}; half-Cauchy with scale {{ settings.half_cauchy[0][1] }}, cut off at
      {{ settings.half_cauchy[0][2] | number }}.
    matters: >-
      On the Meeker-Escobar data they decide β. On the Aarset data its mean runs from
      {{ column("sensitivity", "Mean / β", "Aarset") | min | number(2) }} to
      {{ column("sensitivity", "Mean / β", "Aarset") | max | number(2) }}. They move the K-S distance as
      much as the choice of family does.
  - unsaid: The rule for ties in the product of spacings
    assumed: The density stands in for a zero spacing, as in the R package BMT's mpsedist, which we take to be the function that the paper names.
    matters: >-
      On the Aarset data β is {{ column("maxima", "β", "Aarset / MPS") | map("number", 3) | join(", ") }}
      under the three rules. On the Meeker-Escobar data this rule has no maximum.
  - unsaid: How many draws were kept
    assumed: '{{ settings.paper_draws | number }} independent ones.'
    matters: It sets the paper's share of each tolerance, and changes no recomputed value.
  - unsaid: The Aarset data
    assumed: The lifetimes as Aarset (1987) published them.
    matters: They give the printed K-S distance at Table 6's estimates to every digit.
items:
  table1:
    title: The Meeker-Escobar data
    caption: In thousands of cycles. The times of 300 are units that were still running.
  table2:
    title: Posterior for the Meeker-Escobar data
    caption: By emcee, under the exponential prior. The values for β follow the assumed prior, not the data, so a match in that row is chance.
  table3:
    title: Product of spacings, Meeker-Escobar data
    caption: Under the rule for ties that we assume, the criterion has no maximum, so there is no value to give. {{ link("maxima", "Other rules") }} do have one.
  table4:
    title: Goodness of fit, Meeker-Escobar data
    caption: >-
      Kolmogorov-Smirnov distances and asymptotic p-values, which are too large when parameters are
      fitted. The half-Cauchy row is for a truncated prior. Neither classical estimate exists. The
      eight ties at 300 decide these distances: no continuous law can get below 4/30, and rounding the
      estimates moves a distance by more than the priors differ.
  table5:
    title: Posterior for the Aarset data
    caption: By emcee, under the exponential prior. The paper numbers this as a second Table 4.
  table6:
    title: Product of spacings, Aarset data
    caption: The recomputed point is a local maximum; elsewhere the criterion is unbounded.
  table8:
    title: Goodness of fit, Aarset data
    caption: As Table 4. The two classical rows are at local maxima.
  laplace:
    title: The Laplace approximation, from the paper's prose
    caption: >-
      A normal approximation on the log scale, corrected by importance resampling. The prose lists the
      parameters as γ, α, β, λ, but its numbers are in the order of the tables, and we read them so.
  figure1:
    title: Total time on test, Meeker-Escobar data
    caption: A curve below the diagonal and then above it points to a bathtub-shaped failure rate.
  figure2:
    title: Traces and marginal posteriors, Meeker-Escobar data
    caption: The independence sampler that the paper describes, against emcee.
  figure3:
    title: Reliability and failure rate, Meeker-Escobar data
    caption: >-
      At the posterior means, and at the spacings estimate with ties shared; no MLE exists. The three Bayes curves nearly
      coincide. The failure rate leaves the top of its axis at the last time.
  figure4:
    title: CDF and density, Meeker-Escobar data
    caption: The same fits. The spike at the end is the running units, counted as failures.
  figure5:
    title: Total time on test, Aarset data
    caption: A bathtub again. The paper numbers this as a second Figure 4.
  figure8:
    title: Reliability and failure rate, Aarset data
    caption: At the posterior means, and at the local maxima of the two classical criteria.
  figure9:
    title: Density and CDF, Aarset data
    caption: The same fits as in Figure 8.
  profile:
    title: The likelihood is unbounded
    caption: >-
      The best log-likelihood at each β. It ends by rising like k log β, where k is the number of
      ties at the largest time.
  maxima:
    title: What each classical method finds
    caption: >-
      MPS is the maximum product of spacings. At a tie, the zero spacing is replaced by the density, or
      one spacing is shared, or the repeats are dropped. Log criteria of different methods cannot be compared.
  sensitivity:
    title: How much the omitted hyperparameters matter
    caption: Posterior means, and the K-S distance there. A gamma prior is written Gamma(shape, rate).
  samplers:
    title: The paper's methods beside emcee
    caption: >-
      The first four aim at one posterior; Algorithm 1 is the paper's one-parameter-at-a-time sampler.
      The independence sampler's normal proposal is a little short in the tails. With its ratio
      reversed it is far too narrow. The last row, with no Jacobian and the vaguest prior, is the run
      that gives Table 5.
  censored:
    title: Meeker-Escobar with the running units censored
    caption: Maximum likelihood for this paper's model, the Kumaraswamy-Weibull, and the Weibull.
  censored_figure:
    title: The censored fits against Kaplan-Meier
    caption: With censoring respected, the failure rate no longer explodes at the last time.
  diagnostics:
    title: Convergence of every chain
    caption: emcee, and each of the paper's own methods.
