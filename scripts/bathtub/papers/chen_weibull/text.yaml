order: 1
title: Additive Chen-Weibull
citation: >-
  A paper on Bayesian and maximum-product-of-spacings estimation for the additive Chen-Weibull
  distribution. Our copy has no title page.
printed: [laplace, table1, table2, table3, table4, table5, table6, table8]
about: A bathtub-shaped failure rate, fitted to device lifetimes. It has two Tables 4, and no 5 or 7.
conclusion: >-
  Of two starting assumptions (priors), the exponential gives the better Bayesian fit.
headline:
  when: >-
    wrong(item="table5", row="β", column="SD", cause="reversed_ratio")
    and theirs("table5", "β", "SD") < value("table5", "β", "SD")
  text: >-
    The printed uncertainty is too small. For the Aarset data, the posterior SD of the Weibull shape
    β is printed as {{ theirs("table5", "β", "SD") | number(3) }}; under our assumed prior it is
    {{ ours("table5", "β", "SD", 3) }}. We match {{ link("table5") }} by running
    {{ link("too_narrow", "a sampler with a known fault") }}.
terms:
  Aarset: >-
    A well-known data set: the lifetimes of 50 devices.
  Meeker-Escobar: >-
    A well-known data set: 30 devices, of which 8 were still running when the test ended.
  Laplace: An approximation that treats the posterior as a normal distribution.
formulas:
  - 'S(x) = \exp\left(\lambda\left(1 - e^{x^{\gamma}}\right) - (\alpha x)^{\beta}\right)'
model: >-
  S is the chance of surviving beyond x. A unit fails by the first of two modes: a Chen mode (γ, λ)
  and a Weibull mode (α, β). The paper's equations 8 to 10 are garbled, so everything is derived from
  S. It has two Tables 4 and two Figures 4, and no Table 5 or 7, or Figure 5, 6 or 7.
  It does not print the Aarset data, which we take as Aarset (1987) published them.
findings:
  - title: For the Aarset data, the posterior SD of β is too small.
    figure: too_narrow
    when: >-
      wrong(item="table5", row="β", column="SD", cause="reversed_ratio")
      and theirs("table5", "β", "SD") < value("table5", "β", "SD")
    text: >-
      {% if not wrong(item="table5", column=["Mean", "Median"]) %}Priors that the paper allows give
      the means and medians in {{ link("table5") }}, but none that does so gives its SD for β.{% endif %}
      An independence sampler with its proposal ratio reversed, no Jacobian for the log scale, and
      our vaguest prior gives {{ count(item="table5", cause="reversed_ratio") }} of the table's
      {{ count(item="table5") }} cells. The reversal also makes MCMC look more precise than the
      Laplace approximation; {{ link("samplers", "done correctly") }}, they agree.
    otherwise: The second Table 4 is not shown to come from a faulty sampler.
  - title: The likelihood has no global maximum.
    when: >-
      words("maxima", "Aarset / MLE", "Result") == "unbounded; local maximum shown"
      and words("maxima", "Meeker-Escobar / MLE", "Result") == "unbounded; no local maximum"
    text: >-
      With α at one over the largest time, it {{ link("profile", "grows without limit") }} in β on
      both data sets. The Aarset data have a good local maximum, at β =
      {{ ours("maxima", "Aarset / MLE", "β") }}. The Meeker-Escobar data have none.
    otherwise: We searched both data sets for a maximum of the likelihood.
  - title: Table 2's SD for β is far too small for its mean.
    when: >-
      wrong(item="table2", row="β", column="SD") and not wrong(item="table2", column="Mean")
      and theirs("table2", "β", "SD") < value("table2", "β", "SD")
    text: >-
      The paper prints {{ printed("table2", "β", "Mean") }} with an SD of
      {{ printed("table2", "β", "SD") }}. On these data the prior decides β, and a rate that the paper
      allows gives that mean. But the printed means determine the rates, and no such rates
      {{ link("table2", "come near that SD") }}. It is
      {{ (theirs("table2", "β", "SD") / theirs("table2", "β", "Mean")) | percent }} of the mean; under
      our assumed prior it is {{ (value("table2", "β", "SD") / value("table2", "β", "Mean")) | percent }}.
    otherwise: In Table 2, β depends on the prior.
  - title: The spacings estimates turn on the rule for ties.
    when: >-
      column("maxima", "β", "Aarset / MPS") | max > 1.5 * column("maxima", "β", "Aarset
      / MPS") | min
    text: >-
      The paper states none. For the Aarset data, {{ link("maxima", "three rules") }} give β =
      {{ column("maxima", "β", "Aarset / MPS") | map("number", 4) | listed }}. The last drops the
      ties. The paper prints
      {{ printed("table6", "β", "MPS estimate") }}{% if not usable(item="table6") and not count(item="table6", verdict="underspecified") %},
      but no one rule gives all four of its estimates{% endif %}.
    otherwise: We computed the spacings estimates under three rules for ties.
  - title: Eight running units are counted as failures.
    when: >-
      value("censored", "Additive Chen-Weibull", "AICc") > value("censored", "Weibull", "AICc") - 2
    text: >-
      They make the sudden wear-out at the end of the Meeker-Escobar data. With them
      {{ link("censored", "treated as censored") }}, the AICc is
      {{ ours("censored", "Additive Chen-Weibull", "AICc", 4) }}, against
      {{ ours("censored", "Weibull", "AICc", 4) }} for a plain Weibull.
    otherwise: We also fitted the Meeker-Escobar data with their running units censored.
demonstrations:
  - title: Table 2 resembles a chain that stayed where it began
    item: stalled_chain
    when: >-
      theirs("table2", "β", "SD") < column("sensitivity", "SD of β", "Meeker") | min / 2
      and (value("stalled_chain", "γ
      / β held, no Jacobian", "SD") - theirs("table2", "γ", "SD")) | abs
      < (value("table2", "γ", "SD") - theirs("table2", "γ", "SD")) | abs / 2
    text: >-
      The posterior is a long ridge in β. If the optimiser behind the Laplace approximation stalls
      on it, the reversed-ratio sampler cannot leave that spot. We hold β at the printed median and
      run that sampler, with and without a Jacobian. The SD of γ falls from
      {{ ours("table2", "γ", "SD") }} to
      {{ ours("stalled_chain", "γ / β held, no Jacobian", "SD") }}, against a printed
      {{ printed("table2", "γ", "SD") }}. The two runs give
      {{ column("stalled_chain", "Cells that agree", "no Jacobian") | sum | int }} and
      {{ column("stalled_chain", "Cells that agree", "with it") | sum | int }} of the other
      parameters' {{ count(item="table2") - count(item="table2", row="β") }} cells. The held value
      is read off the table, so this proves nothing.
    otherwise: We see no sign of a stalled chain in Table 2.
  - title: The spacings estimates lie just short of an underflow
    item: underflow
    when: >-
      0.9 < value("underflow", "Aarset", "Ratio") < 1
      and 0.9 < value("underflow", "Meeker-Escobar", "Ratio") < 1
    text: >-
      In plain double precision the density at the largest time becomes 0 once (αx)<sup>β</sup>
      passes about 745. R's optim looks 0.002 beyond α for its Hessian, so it fails for any β above
      {{ ours("underflow", "Aarset", "β at the wall", 4) }} (Aarset) or
      {{ ours("underflow", "Meeker-Escobar", "β at the wall", 4) }} (Meeker-Escobar). The printed
      values lie just below those limits, as they would if starts were tried until one ran. But that
      may be chance: with ties dropped, the maxima are at
      {{ ours("table6", "β", "With ties dropped", 4) }} and
      {{ ours("table3", "β", "With ties dropped", 4) }}.
    otherwise: We see no sign that underflow shaped the spacings estimates.
causes:
  reversed_ratio:
    title: Reversed proposal ratio, no Jacobian, vaguest prior
    gist: a sampler with a reversed proposal ratio and no Jacobian gives it
    text: >-
      The recipe has three parts. First, the independence sampler has its proposal ratio upside
      down, as versions 16.1.4 and 16.1.8 of the R package LaplacesDemon have it; the paper names
      the package but no version. That samples the posterior times the proposal squared. Second,
      equation 12 is the target on the log scale, with no Jacobian. Third, the prior is the vaguest
      that we list for the family, not cut off. The proposal is normal at the mode, with 1.1 times
      the Laplace covariance. Table 8's Bayes rows are the test at that run's means. The notes in
      the second Table 4 show what the reversed ratio gives alone.
  repeated_mcmc:
    title: Laplace numbers repeat the MCMC table
    gist: the MCMC tables are given again
    text: The number given for the Laplace approximation is, digit for digit, that of Table 2 or the second Table 4.
  at_printed_estimates:
    title: K-S at the printed estimates
    gist: the test is made at estimates that do not hold
    text: The test is made at the paper's own rounded estimates, not at the correct ones.
  one_digit:
    title: One digit of γ
    text: The test is made at Table 3's estimates, with the first decimal of γ one higher than printed.
assumptions:
  - unsaid: The rates of the exponential priors
    input: the exponential priors
    assumed: In the tables, the first of that family in {{ link("sensitivity", "our list") }}.
    matters: >-
      On the Meeker-Escobar data they decide β. On the Aarset data its mean runs from
      {{ column("sensitivity", "Mean / β", "Aarset") | min | number(2) }} to
      {{ column("sensitivity", "Mean / β", "Aarset") | max | number(2) }} over the whole list. Hyperparameters
      move the K-S distance as much as the choice of family does.
  - unsaid: The shapes and rates of the gamma priors
    input: the gamma priors
    assumed: The first of that family in our list.
    matters: One row of Table 4, and one of Table 8.
  - unsaid: The scales of the half-Cauchy priors
    input: the half-Cauchy priors
    assumed: >-
      The first of that family in our list. We cut it off, since its posterior is otherwise improper on
      both data sets.
    matters: One row of Table 4, and one of Table 8.
  - unsaid: The rule for ties in the product of spacings
    input: the rule for ties
    assumed: >-
      The density stands in for a zero spacing, as in the R package BMT's mpsedist, which we take to
      be the function that the paper names. On the Meeker-Escobar data that rule has no maximum, so
      tied times share one spacing there.
    matters: >-
      On the Aarset data β is
      {{ column("maxima", "β", "Aarset / MPS") | map("number", 3) | listed }} under the three rules.
  - unsaid: Where its search for the spacings estimates stops
    input: where its search for the spacings estimates stops
    assumed: At the maximum.
    matters: The criterion is flat in β, so a point near the maximum can have quite another β.
  - unsaid: How many draws were kept
    input: the number of draws
    assumed: >-
      {{ settings.paper_draws | number }} independent ones.
    matters: >-
      It sets the paper's share of each tolerance, and changes no recomputed value.
  - unsaid: The MLE at which Table 8 is computed
    input: the values of its MLE
    assumed: >-
      The one local maximum that we find for the Aarset data.
    matters: >-
      Rounding that point to four decimals moves the K-S distance by more than the methods differ.
      Either value passes.
items:
  table1:
    title: The Meeker-Escobar data
    caption: In thousands of cycles. The times of 300 are units that were still running.
  table2:
    title: Posterior for the Meeker-Escobar data
    caption: By emcee, under the exponential prior.
    remark: >-
      The values for β follow the assumed prior, not the data. α is one over the largest time under any prior.
    reason:
      advice: do_not_use
      gist: An uncertainty is impossibly small.
      when: >-
        wrong(item="table2", row="β", column="SD") and not wrong(item="table2", column="Mean")
        and theirs("table2", "β", "SD") < value("table2", "β", "SD")
      text: >-
        Priors that the paper allows give its means. But β's SD,
        {{ theirs("table2", "β", "SD") | number(2) }}, is far smaller than any of those priors gives.
  table3:
    title: Maximum spacing estimates, Meeker-Escobar data
    caption: >-
      Two of three rules for ties have a maximum. With ties dropped, this is the local maximum at which the Weibull mode is the
      wear-out; {{ link("maxima", "a higher one") }} has the modes' roles swapped.
    remark: >-
      Our first column repeats the one with ties shared.
    reason:
      advice: do_not_use
      gist: One estimate appears to be misprinted.
      when: wrong(item="table3", contradicts="test") and count(cause="one_digit")
      text: >-
        The printed γ, {{ theirs("table3", "γ", "MPS estimate") | number(2) }}, does not give Table
        4's K-S distance. With {{ (theirs("table3", "γ", "MPS estimate") + 0.1) | number(2) }} these
        estimates do, which suggests a misprint.
  table4:
    title: Goodness of fit, Meeker-Escobar data
    caption: >-
      Kolmogorov-Smirnov (K-S) distances and asymptotic p-values, which are too large when
      parameters are fitted. The half-Cauchy posterior is improper, so our row comes from cutting that prior off. No MLE exists. The eight
      ties at 300 decide these distances: no continuous distribution can get below 4/30, and
      rounding α moves them more than the method does.
    reason:
      advice: do_not_use
      gist: One row needs a best fit, and these data have none.
      when: >-
        wrong(item="table4", row="MLE") == wrong(item="table4")
        and count(item="table4", assessment="cannot_tell")
      text: >-
        One row tests the maximum likelihood estimate, but this likelihood rises without limit and
        has none. The other rows need inputs that are not stated.
  table5:
    label: the second Table 4
    title: Posterior for the Aarset data
    caption: By emcee, under the exponential prior. The paper has two Tables 4; our files call this one table5.
    reason:
      advice: do_not_use
      gist: An uncertainty is impossibly small.
      when: >-
        wrong(item="table5", row="β", column="SD", cause="reversed_ratio")
        and theirs("table5", "β", "SD") < value("table5", "β", "SD")
      text: >-
        β's SD, {{ theirs("table5", "β", "SD") | number(2) }}, is too small for any prior that gives
        the means. The table matches a faulty sampler.
  table6:
    title: Maximum spacing estimates, Aarset data
    caption: The recomputed point is a local maximum; elsewhere the criterion is unbounded. The last two columns are for two of the rules for ties.
    reason:
      advice: cannot_check
      gist: Key settings are not stated.
      when: count(item="table6", verdict="underspecified") == count(item="table6")
      text: >-
        One rule for ties gives nearly these estimates, but the paper states none. β is
        {{ column("maxima", "β", "Aarset / MPS") | min | number(2) }} to
        {{ column("maxima", "β", "Aarset / MPS") | max | number(2) }}, depending on the rule.
  table8:
    title: Goodness of fit, Aarset data
    caption: >-
      Distances and asymptotic p-values. The two classical rows are at local maxima. The half-Cauchy
      posterior is improper, so our row comes from cutting that prior off.
    reason:
      advice: cannot_check
      gist: Key settings are not stated.
      when: count(item="table8", containing="Witness:") == count(item="table8")
      text: >-
        Choices that the paper allows give every row. They move the distances as much as the methods
        differ, so the ranking cannot be checked.
  laplace:
    label: the Laplace results in the text
    title: The Laplace approximation, from the paper's prose
    caption: >-
      A normal approximation on the log scale, corrected by importance resampling. The prose lists the
      parameters as γ, α, β, λ, but its numbers are in the order of the tables, and we read them so.
    reason:
      advice: do_not_use
      gist: Offered as a second method, they only repeat two tables.
      when: wrong(item="laplace", contradicts="repeat")
      text: >-
        These SDs and intervals repeat Table 2 and the second Table 4 digit for digit, so they do
        not come from a second method.
  figure1:
    title: Total time on test, Meeker-Escobar data
    caption: A curve below the diagonal and then above it points to a bathtub-shaped failure rate.
  figure2:
    title: Traces and marginal posteriors, Meeker-Escobar data
    caption: The independence sampler that the paper describes, against emcee.
  figure3:
    title: Reliability and failure rate, Meeker-Escobar data
    caption: >-
      At the posterior means, and at the spacings estimate; no MLE exists. The half-Cauchy prior is cut off.
    remark: >-
      The three Bayes curves nearly coincide. The failure rate leaves the top of its axis at the last time.
  figure4:
    title: CDF and density, Meeker-Escobar data
    caption: The same fits as in Figure 3.
    remark: >-
      The spike at the end is the running units, counted as failures.
  figure5:
    label: the second Figure 4
    title: Total time on test, Aarset data
    caption: A bathtub again. The paper has two Figures 4; our files call this one figure5.
  figure8:
    title: Reliability and failure rate, Aarset data
    caption: At the posterior means, and at the local maxima of the two classical criteria. The half-Cauchy prior is cut off.
  figure9:
    title: Density and CDF, Aarset data
    caption: The same fits as in Figure 8.
  too_narrow:
    title: The printed intervals against the recomputed posterior
    caption: >-
      For the Aarset data. The red curves are from the sampler with its ratio reversed, no Jacobian
      and the vaguest prior.
  stalled_chain:
    title: Table 2 beside a chain with β held fixed
    caption: The reversed-ratio sampler on the Meeker-Escobar data, with β held at the printed median.
  underflow:
    title: Where the spacings criterion underflows
    caption: >-
      The β at which it does is found by bisection, with the other three parameters as printed.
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
    remark: >-
      On the Meeker-Escobar data, our cut-off decides β under a half-Cauchy prior.
  samplers:
    title: The paper's methods beside emcee
    caption: >-
      The first four aim at one posterior; Algorithm 1 is the paper's one-parameter-at-a-time sampler.
      The last two have the independence sampler's ratio reversed; the very last also has no Jacobian,
      and the vaguest prior.
    remark: >-
      That sampler's normal proposal is a little short in the tails. Reversed, it is far too narrow.
  censored:
    title: Meeker-Escobar with the running units censored
    caption: Maximum likelihood for this paper's model, the Kumaraswamy-Weibull, and the Weibull.
  censored_figure:
    title: The censored fits against Kaplan-Meier
    caption: With censoring respected, the failure rate no longer explodes at the last time.
  diagnostics:
    title: Convergence of every chain
    caption: emcee, and each of the paper's own methods.
