# What the paper's words allow for each input that it omits. The searches read `values`.
the parameters behind Figure 2:
  allows: Any q between 0 and 2, and any positive β and η. No printed number could narrow that.
  reason: The paper speaks only of different values of the parameters.
the design of its Bayes simulation:
  allows: Any true values, sample sizes and priors. No printed number could narrow that.
  reason: The paper says only that it is similar to the one for the MLE.
the priors behind its Bayes prediction:
  allows: Each of the twelve settings of Tables 3 and 4, or the priors in the appendix.
  reason: It predicts from its Bayes estimates, and these are all the priors that it gives.
  values:
    setting: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, appendix]
the kind of interval:
  allows: Each usual kind of 95% interval for either estimator; a bootstrap with 100 resamples or more.
  reason: The paper takes the table from earlier work, and names no method.
  values:
    interval:
      - Wald
      - Wald, log scale
      - Profile
      - Parametric bootstrap of the MLE
      - Nonparametric bootstrap of the MLE
      - Parametric bootstrap of the LSE
      - Nonparametric bootstrap of the LSE
    resamples: { from: 100, to: 1000 }
