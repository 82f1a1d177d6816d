order: 1
title: Additive Chen-Weibull
citation: >-
  A paper on Bayesian and maximum-product-of-spacings estimation for the additive Chen-Weibull
  distribution. Our copy has no title page.
headline: >-
  The printed uncertainty is too small: under our assumed prior, β has a posterior SD of
  {{ ours("table5", "β", "SD") }}, not {{ printed("table5", "β", "SD") | float | number(3) }}. A sampler with one ratio upside down gives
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
    figure: too_narrow
    text: >-
      An independence sampler with its proposal ratio reversed gives
      {{ count(item="table5", cause="reversed_ratio") }} of the {{ count(item="table5") }} cells of
      {{ link("table5") }}, and {{ count(item="table8", cause="reversed_ratio") }} in
      {{ link("table8") }}. The same reversal makes MCMC look more precise than the Laplace
      approximation; {{ link("samplers", "done correctly") }}, they agree.
  - title: The likelihood has no global maximum.
    text: >-
      With α at one over the largest time, it {{ link("profile", "grows without limit") }} in β on both
      data sets. The Aarset data have a good local maximum, at β =
      {{ ours("maxima", "Aarset / MLE", "β") }}. The Meeker-Escobar data have none.
  - title: In Table 2, the data do not determine β.
    text: >-
      The paper prints {{ printed("table2", "β", "Mean") }} with an SD of
      {{ printed("table2", "β", "SD") }}. Over {{ link("sensitivity", "the priors that we tried") }} the
      mean runs from {{ column("sensitivity", "Mean / β", "Meeker") | min | number(2) }} to
      {{ column("sensitivity", "Mean / β", "Meeker") | max | number(2) }}, and the SD is never below
      {{ column("sensitivity", "SD of β", "Meeker") | min | number(2) }}. The table looks like
      {{ link("stalled_chain", "a chain that stayed where it began") }}. Under a half-Cauchy prior the
      posterior is improper, so we cut that prior off.
  - title: The spacings estimates are not maxima.
    text: >-
      None of {{ link("maxima", "three rules for ties") }} has its maximum at either printed point. Each
      printed β lies just below {{ link("underflow", "a value at which the criterion underflows") }}.
      For the Aarset data the maximum is at β = {{ ours("table6", "β", "MPS estimate") }}, not
      {{ printed("table6", "β", "MPS estimate") }}.
  - title: Eight running units are counted as failures.
    text: >-
      They make the sudden wear-out at the end of the Meeker-Escobar data. With them
      {{ link("censored", "treated as censored") }}, the AICc is
      {{ ours("censored", "Additive Chen-Weibull", "AICc", 4) }}, against
      {{ ours("censored", "Weibull", "AICc", 4) }} for a plain Weibull.
demonstrations:
  - title: Table 2 looks like a chain that stayed where it began
    item: stalled_chain
    text: >-
      The posterior is a long ridge in β. If the optimiser behind the Laplace approximation stalls on it,
      the reversed-ratio sampler cannot leave that spot. We hold β at the printed median and run that
      sampler, with and without a Jacobian. The SD of γ falls from the true {{ ours("table2", "γ", "SD") }}
      to {{ ours("stalled_chain", "γ / β held, no Jacobian", "SD") }}, against a printed
      {{ printed("table2", "γ", "SD") }}, and the printed means of γ and λ lie between the two runs. But
      only {{ column("stalled_chain", "Cells that agree", "no Jacobian") | sum | int }} and
      {{ column("stalled_chain", "Cells that agree", "with it") | sum | int }} of the other parameters'
      {{ count(item="table2") - count(item="table2", row="β") }} cells agree, and the held value is not
      round, so this earns no verdict.
  - title: The spacings estimates stop at a wall of underflow
    item: underflow
    text: >-
      In plain double precision the density at the largest time becomes 0 once (αx)<sup>β</sup> passes
      about 745. R's optim looks 0.002 beyond α for its Hessian, so it fails for any β above
      {{ ours("underflow", "Aarset", "β at the wall", 4) }} (Aarset) or
      {{ ours("underflow", "Meeker-Escobar", "β at the wall", 4) }} (Meeker-Escobar). The printed values lie
      just below those walls, as they would if starts were tried until one ran. With ties dropped, the
      maxima are near them too, at {{ ours("table6", "β", "With ties dropped", 4) }} and
      {{ ours("table3", "β", "With ties dropped", 4) }}, but the other estimates then differ.
causes:
  reversed_ratio:
    title: Proposal ratio reversed
    gist: the sampler's proposal ratio is upside down
    text: >-
      We run an independence sampler with the proposal ratio upside down, as versions 16.1.4 and 16.1.8 of
      the R package LaplacesDemon have it; the paper names the package but no version. That samples the
      posterior times the proposal squared. We take equation 12 as the target on the log scale, adding
      no Jacobian, under the vaguest prior that we list for the family. The proposal is normal at its
      mode, with 1.1 times the Laplace covariance. Table 8's Bayes rows are the test at that run's means.
  repeated_mcmc:
    title: Laplace numbers repeat the MCMC table
    gist: the MCMC tables are given again
    text: The number given for the Laplace approximation is, digit for digit, that of Table 2 or 5.
  at_printed_estimates:
    title: K-S at the printed estimates
    gist: the test is made at estimates that do not hold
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
    caption: By emcee, under the exponential prior. The values for β follow the assumed prior, not the data. α is one over the largest time under any prior.
  table3:
    title: Product of spacings, Meeker-Escobar data
    caption: >-
      Under the rule for ties of the function that the paper names, the criterion has no maximum. The
      other two columns are for other rules. With ties dropped, this is the local maximum at which the
      Weibull mode is the wear-out; {{ link("maxima", "a higher one") }} has the modes' roles swapped.
  table4:
    title: Goodness of fit, Meeker-Escobar data
    caption: >-
      Kolmogorov-Smirnov distances and asymptotic p-values, which are too large when parameters are
      fitted. The half-Cauchy row is for a truncated prior. Neither classical estimate exists. The
      eight ties at 300 decide these distances: no continuous law can get below 4/30, and the
      printed Bayes distances are of the size that Table 2's rounded α gives.
  table5:
    title: Posterior for the Aarset data
    caption: By emcee, under the exponential prior. The paper numbers this as a second Table 4.
  table6:
    title: Product of spacings, Aarset data
    caption: The recomputed point is a local maximum; elsewhere the criterion is unbounded. The other two columns are for other rules for ties.
  table8:
    title: Goodness of fit, Aarset data
    caption: Distances and asymptotic p-values. The two classical rows are at local maxima.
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
  too_narrow:
    title: The printed intervals against the true posterior
    caption: For the Aarset data. The printed intervals are those of the sampler with its ratio reversed.
  stalled_chain:
    title: Table 2 beside a stalled chain
    caption: The reversed-ratio sampler on the Meeker-Escobar data, with β held at the printed median.
  underflow:
    title: Where the spacings criterion underflows
    caption: The wall is found by bisection, with the other three parameters as printed.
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
