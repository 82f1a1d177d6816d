# What the paper's words allow for each input that it omits.
the true q and β:
  allows: >-
    Any fixed pair, or a pair drawn from the prior in each replicate. We do not search them: with the rule
    for a missing MLE, they can give almost any risk.
  reason: The paper names no true value. It heads each table by its prior alone.
  values:
    truth: [drawn from the prior, fixed]
    q: { from: 0.05, to: 0.99 }
    β: { from: 0.1, to: 3 }
the rule for a missing MLE:
  allows: Such a sample is left out, or q takes its limit and β any value at which an optimiser may stop.
  reason: The paper says only that it uses Newton-Raphson.
  values:
    missing: [left out, kept]
    stand-in for β: { from: 2, to: 100 }
