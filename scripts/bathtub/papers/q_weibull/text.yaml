order: 4
title: q-Weibull
citation: >-
  N. Abbas (2020), "On Examining Complex Systems Using the q-Weibull Distribution in Classical and
  Bayesian Paradigms".
printed: [table1, table2, table3, table4, table5, table6]
about: A Weibull with an adjustable tail, fitted to 36 generator failures.
conclusion: >-
  Its Bayesian estimates fit the data better than two usual methods, on every measure of fit.
headline:
  when: >-
    wrong(item="table3", cause=["prior_only", "prior_only_swapped", "prior_only_label"])
    > count(item="table3") / 2
    and wrong(item="table4", cause=["prior_only", "prior_only_swapped", "prior_only_label"])
    > count(item="table4") / 2
    and usable(item="table2", column=["MLE", "LSE"])
  text: >-
    The maximum likelihood and least-squares estimates are right. But the “posteriors” in
    {{ link("table3", "Tables 3 and 4") }} match the priors: in the paper's WinBUGS code, the data
    never enter.
terms:
  WinBUGS: The program with which the paper draws from its posteriors.
  ML: In Table 6, minus twice the log-likelihood. Elsewhere, maximum likelihood.
formulas:
  - 'S(x) = [1 - (1-q)(x/\eta)^{\beta}]^{(2-q)/(1-q)}'
  - '\lambda = \eta^{-\beta}, \qquad q < 2'
model: >-
  S is the chance of surviving beyond x. At q = 1 this is the Weibull distribution. For q above 1 the tail is
  heavy; for q below 1 no life can exceed η(1 − q)<sup>−1/β</sup>. Where the paper's equation 1
  has exp, it means the q-exponential.
findings:
  - title: The Bayesian tables summarise the priors.
    figure: prior_for_posterior
    when: >-
      wrong(item="table3", cause=["prior_only", "prior_only_swapped", "prior_only_label"])
      > count(item="table3") / 2
      and wrong(item="table4", cause=["prior_only", "prior_only_swapped", "prior_only_label"])
      > count(item="table4") / 2
    text: >-
      The appendix's WinBUGS model computes a log-likelihood that no stochastic node uses. Sampling
      the priors alone gives {{ count(item=["table3", "table4"], verdict="explained") }} of the
      {{ count(item=["table3", "table4"]) }} cells in {{ link("table3") }} and {{ link("table4") }}.
      A few are near the {{ link("prior_and_posterior", "true posterior") }} too, but only where
      that is near the prior.
    otherwise: Tables 3 and 4 are not shown to summarise the priors alone.
  - title: The criteria rest on a formula that is not a density.
    when: wrong(item="table6", row="MLE", column="Log-likelihood", cause="unnormalised_density")
    text: >-
      It integrates to 2 − q, so it rewards a small q. {{ link("table6") }} prints a log-likelihood
      of {{ printed("table6", "MLE", "Log-likelihood") }} at the MLE, where the true one is
      {{ ours("table6", "MLE", "Log-likelihood", 5) }}. At
      {{ count(containing="true likelihood is zero") }} of the printed estimates the true likelihood
      is zero, because the largest failure lies beyond the end of the support.
      {{ "The table's β and η columns are also exchanged." if wrong(cause="swapped_columns") }}
    otherwise: We recomputed Table 6 under the model's density.
  - title: The classical estimates hold; the interval for q does not.
    when: >-
      usable(item="table2", column=["MLE", "LSE"])
      and wrong(item="table2", row="q", contradicts="interval")
    text: >-
      {{ link("table2") }} gives q = {{ printed("table2", "q", "MLE") }} with an interval from
      {{ printed("table2", "q", "95% interval / lower") }} to
      {{ printed("table2", "q", "95% interval / upper") }}. Our table has Wald intervals; the better
      {{ link("intervals", "profile interval") }} is {{ ours("intervals", "q", "Profile / lower") }}
      to {{ ours("intervals", "q", "Profile / upper") }}: these data cannot tell the q-Weibull from
      the Weibull.
    otherwise: We give three kinds of interval for the classical estimates.
  - title: The three predicted samples are not independent evidence.
    when: count(item="table5", contradicts="repeat")
    text: >-
      In {{ link("table5") }}, {{ count(item="table5", contradicts="repeat") }} medians, means and
      SDs repeat those of the MLE's sample in every digit.
      {{ "The column headed SD holds the variance." if wrong(cause="variance_for_sd") }}
    otherwise: Each predicted sample is held to the range that one sample can give.
causes:
  prior_only:
    title: The data never enter
    gist: the printed posterior is just the prior
    text: >-
      Each parameter is drawn from its prior, as labelled, and the likelihood is ignored. We keep
      10,000 draws, where the paper says 20,000: most of its printed MC errors are a hundredth of
      the SD, as 10,000 would make them. In Table 6 the β and η columns are also exchanged.
  prior_only_swapped:
    title: Priors alone, β and η swapped
    gist: the printed posterior is just the prior
    text: >-
      The data never enter, 10,000 draws are kept, and β is drawn from the prior labelled for η, and
      the reverse. In Table 6 those two columns are exchanged again.
      The MC errors of settings 8 and 10 are those of 20,000 draws, so this does not give them.
  prior_only_label:
    title: Priors alone, one label off
    gist: the printed posterior is just the prior
    text: >-
      The data never enter, 10,000 draws are kept, and one digit of a label differs: U(0, 6) for
      U(0, 5) in setting 5, and Gamma(0.8, 1) for Gamma(0.8, 0.1) in setting 9, whose priors for β and η
      are also swapped. In Table 6 the β and η columns are exchanged.
  swapped_columns:
    title: β and η columns swapped
    gist: two columns are swapped
    text: The column headed β holds η, and the reverse.
  unnormalised_density:
    title: Unnormalised density
    gist: the likelihood is not that of a density
    text: >-
      The log-likelihood is the appendix's: log(2 − q) plus a plain Weibull log density, taken at the
      printed estimates, with the β and η columns exchanged.
  half_hqc_penalty:
    title: Half the HQC penalty
    gist: the likelihood is not that of a density
    text: On top of the unnormalised density, the penalty is k log log n in place of 2k log log n.
  variance_for_sd:
    title: Variance printed as SD
    gist: a variance is printed as an SD
    text: No square root is taken.
  variance_from_limits:
    title: Mean and variance from the limits
    text: The row's two limits are its mean ± 1.96 standard errors, if the column headed SD is the variance.
  shared_uniforms:
    title: Shared random numbers
    text: The sample is the MLE row's, carried over to another fit at the same quantile levels.
  repeated_row:
    title: Cells repeated from the MLE row
    text: The number is that of the MLE's predicted sample, whatever the row.
assumptions:
  - unsaid: The parameters behind Figure 2
    input: the parameters behind Figure 2
    assumed: >-
      One set on each side of q = 1: (q, β, η) =
      {% for t in settings.truths %}({{ t | join(", ") }}){{ " and " if not loop.last }}{% endfor %}.
      The last sample size, printed as 100, is read as 1,000.
    matters: >-
      A great deal. In the smallest samples the relative bias of q is
      {% for b in column("ml_study", "Relative bias", "/ q / n = 50") %}{{ b | number(2) }}{{ " and " if not loop.last }}{% endfor %}.
      No printed number depends on it.
  - unsaid: The design of the Bayes simulation, beyond its being similar to the ML one
    input: the design of its Bayes simulation
    assumed: >-
      The same parameters, n = {{ settings.bayes_sizes | join(", ") }}, the flat priors in config.yaml,
      and {{ settings.bayes_replicates | number }} replicates.
    matters: Another prior would change the size of {{ link("bayes_study", "the bias") }}. No printed number depends on it.
  - unsaid: Which priors give Figures 6 to 9 and Table 5
    input: the priors behind its Bayes prediction
    assumed: Those in the appendix's code, which are setting 10's with the two gamma priors exchanged.
    matters: >-
      The posterior mean of q runs from {{ column("table6", "q", "Bayes") | min | number(2) }} to
      {{ column("table6", "q", "Bayes") | max | number(2) }} over the twelve settings.
  - unsaid: How the intervals in Table 2 were made
    input: the kind of interval
    assumed: From the observed information at the MLE.
    matters: 'The {{ link("intervals", "three asymptotic kinds") }} differ most for q.'
items:
  table1:
    title: The generator data
    caption: Summary of the times to failure, in thousands of hours.
  table2:
    title: Classical estimates
    caption: >-
      Maximum likelihood (MLE), least squares (LSE) on the linearised CDF at median ranks, and
      {{ {"wald": "Wald", "log_wald": "log-scale Wald", "profile": "profile"}[settings.interval] }}
      intervals for the MLE. A Wald interval can leave the parameter's range. The paper gives this table
      as following earlier work by Jia et al.
    reason:
      advice: use_in_part
      gist: Two estimates lie outside their own intervals.
      when: >-
        usable(item="table2", column=["MLE", "LSE"])
        and wrong(item="table2", row="q", contradicts="interval")
        and wrong(item="table2", row="λ", contradicts="interval")
      text: >-
        The point estimates are right. The 95% intervals for q and λ are not: neither contains its
        own estimate.
  table3:
    title: Posteriors under uniform priors
    title_if_changed: Posteriors under settings 1 to 6
    caption: >-
      The recomputed values are the true posterior under each row's priors, by emcee. The settings are numbered in the order
      printed. The paper heads the SD column "SEs", and calls its intervals highest-density; WinBUGS
      gives equal-tailed ones. We show those, and {{ link("prior_and_posterior", "the HPD intervals") }} would pass too.
      MC error is what a one-at-a-time sampler like WinBUGS would have in {{ settings.paper_draws | number }} draws.
    remark: >-
      In the tighter settings the posterior piles up at the priors' bounds, so a small SD is no sign of
      precise data; for what the data alone say, see {{ link("intervals", "the profile intervals") }}.
    reason:
      advice: use_ours
      gist: Its Bayesian results owe nothing to the data.
      when: >-
        wrong(item="table3", cause=["prior_only", "prior_only_swapped", "prior_only_label"])
        > count(item="table3") / 2
      text: >-
        The “posterior” means, SDs and intervals match those of the priors alone, as if there were
        no data.
  table4:
    title: Posteriors under uniform and gamma priors
    title_if_changed: Posteriors under settings 7 to 12
    caption: >-
      As Table 3. A gamma prior is written Gamma(shape, rate). Ours give β and η their priors as this
      table labels them.
    remark: >-
      The appendix's code has those two the other way round{{ ", and so do the printed numbers" if wrong(cause="prior_only_swapped") }}.
      It matters: in setting 10 the posterior mean of η is
      {{ column("prior_and_posterior", "Posterior / mean", "Setting 10 / η")[0] | number(3) }} as labelled, and
      {{ column("prior_and_posterior", "Posterior / mean", "Appendix / η")[0] | number(3) }}
      {{ link("prior_and_posterior", "as in the appendix") }}.
    reason:
      advice: use_ours
      gist: Its Bayesian results owe nothing to the data.
      when: >-
        wrong(item="table4", cause=["prior_only", "prior_only_swapped", "prior_only_label"])
        > count(item="table4") / 2
      text: >-
        The “posteriors” match the priors alone. Ours follow this table's labels; the appendix
        exchanges the priors of β and η, which changes the answer.
  table5:
    title: Observed and predicted samples
    caption: >-
      The paper draws one sample from each fit. Our value is the average over
      {{ settings.predicted_samples | number }} samples, and a printed number agrees if one sample
      could give it, which is a wide range. The interval is for the mean.
    reason:
      advice: use_in_part
      gist: Its “standard deviations” are really variances.
      when: >-
        wrong(item="table5", cause="variance_for_sd")
        and wrong(item="table5") == wrong(item="table5", column="SD")
        and count(item="table5", contradicts="repeat")
      text: >-
        The “SD” column contains variances, and all three predicted samples show the same mean and
        median. The observed row is otherwise right.
  table6:
    title: Model selection criteria
    caption: >-
      Each row's estimates, and the criteria there under the true density. The paper's "ML" is minus
      twice the log-likelihood. The rows are in its order.
    reason:
      advice: use_ours
      gist: The measures of fit use a wrong formula.
      when: >-
        wrong(item="table6", cause="unnormalised_density")
        and wrong(item="table6", cause=["prior_only", "prior_only_swapped", "prior_only_label"])
        and wrong(item="table6", cause="swapped_columns")
      text: >-
        The criteria use a density that does not integrate to 1, the Bayes estimates are prior
        means, and the β and η columns are swapped.
  figure1:
    title: The Bayesian procedure
    caption: >-
      The red arrow is the step at which the data
      enter.
    remark: >-
      {{ "The appendix's model leaves it out." if wrong(cause="prior_only") }}
  figure2:
    title: Bias, error and interval width of the MLE
    caption: >-
      From {{ settings.replicates | number }} replicates at each size, for two sets of true values
      (top and bottom). The vertical axis is linear within ±0.1 and logarithmic beyond. Bars are two
      standard errors; replicates with no estimate are left out, and {{ link("ml_study", "counted") }}.
  figure3:
    title: Histogram of the data
    caption: Many early failures, and a long tail.
  figure4:
    title: Densities
    caption: The two classical fits, and the effect of changing q alone.
  figure5:
    title: Distribution functions
    caption: The same five distributions against the empirical CDF.
  figure6:
    title: History of the chains
    caption: >-
      One walker from each independent ensemble, on the true posterior behind the predictions.
      Chains that ignored the data would fill the grey band.
    remark: >-
      The priors are the appendix's. The chains for β and η do not; those for q do,
      because the data say little about it.
  figure7:
    title: Traces and autocorrelation
    caption: The end of the same run, and the autocorrelation of a walker.
  figure8:
    title: Densities, running quantiles and box plots
    caption: The true posterior against the prior. Whiskers span the central 95%.
  figure9:
    title: Observed and predicted samples
    caption: One sample from each fit, each from random numbers of its own.
  prior_for_posterior:
    title: The printed posterior beside the prior and ours
    caption: >-
      Setting 1 of Table 3. Below each density are the median and the 95% interval: as printed, of the
      prior alone, and of the true posterior.
  intervals:
    title: Three kinds of interval for Table 2
    caption: All at 95%. The profile interval is the one to trust, since the likelihood is far from normal in q.
  prior_and_posterior:
    title: Each prior beside its true posterior
    caption: The prior's columns are what Tables 3 and 4 would show, with the priors as labelled, if the data did not enter.
    remark: >-
      The appendix's priors are setting 10's, with those of β and η exchanged.
  samplers:
    title: Two samplers on each posterior
    caption: emcee, and a sampler that moves one parameter at a time as WinBUGS does.
  ml_study:
    title: The numbers behind Figure 2
    caption: Errors are relative to the true value. Intervals are Wald intervals.
  bayes_study:
    title: The Bayes simulation
    caption: >-
      The paper says that a simulation shows its Bayes estimates to be unbiased, and gives no numbers.
      These are for the posterior mean and the equal-tailed interval.
  diagnostics:
    title: Convergence of every chain
    caption: emcee, and the one-at-a-time sampler behind the MC errors.
