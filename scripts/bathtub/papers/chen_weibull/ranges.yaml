# What the paper's words allow for each input that it omits. The searches read `values`.
the exponential priors:
  allows: Each of the four parameters has a rate of its own, which may be any positive number.
  reason: >-
    The paper gives each exponential prior its own rate, and asks only that it be above 0. The rates that
    we search put a prior mean anywhere from below the smallest estimate to far above the largest.
  values:
    rate: { from: 0.00001, to: 1000 }
the gamma priors:
  allows: Each parameter has its own shape and rate. We search the same rates as for the exponential.
  reason: The paper does not define this family.
  values:
    shape: { from: 0.001, to: 100 }
the half-Cauchy priors:
  allows: Each parameter has its own scale, and the prior may be cut off anywhere.
  reason: >-
    The paper does not define this family. It gives no posterior unless it is cut off, as a chain of
    finite length in effect does.
  values:
    scale: { from: 0.001, to: 1000 }
    cut-off: { from: 100, to: 100000 }
the rule for ties:
  allows: Any rule. We try three, which is not all, so they refute nothing.
  reason: The paper gives no rule.
  values:
    ties: [density, shared, dropped]
where its search for the spacings estimates stops:
  allows: Any point within 0.7 standard errors of the maximum.
  reason: The paper says that its optimiser needed good initial values.
the number of draws:
  allows: Any run that is worth 100 independent draws or more.
  reason: The paper gives no run length, and a shorter run would hardly give a 95% interval.
  values:
    draws: { from: 100, to: 3000 }
the values of its MLE:
  allows: Any point within 0.25 of the local maximum in log-likelihood, rounded or not.
  reason: The paper prints no MLE, and an optimiser may stop a little short.
