# What the paper's words allow for each input that it omits. The searches read `values`.
the priors:
  allows: >-
    Uniform priors from 0 to any bound, or any gamma priors, with each parameter's own. We do not search
    them: a gamma prior can give almost any Bayes estimate.
  reason: The paper defines both families, gives no number, and does not say which its tables use.
  values:
    uniform bound: { from: 1, to: 100 }
    gamma shape: { from: 0.1, to: 100 }
    gamma mean: { from: 0.1, to: 10 }
the true values:
  allows: Each of the six orders of its three numbers.
  reason: The caption, the prose and the cells of Table 1 give the same three numbers to different parameters.
  values:
    true values: [0.2542, 2.502, 1.7743]
the numbers of replicates and draws:
  allows: Any run of 100 replicates, resamples or independent draws, or more.
  reason: The paper calls them M, B and N, and gives no number. A shorter run would hardly give a 95% interval.
  values:
    replicates: { from: 100, to: 1000 }
    resamples: { from: 100, to: 300 }
    draws: { from: 100, to: 300 }
the ε of its entropy loss:
  allows: Any number but 0. We do not search it, since the priors leave that column open anyway.
  reason: The paper gives the LINEX constants, but not this one.
  values:
    sign of ε: [1, -1]
    size of ε: { from: 0.1, to: 3 }
what a bias means for real data:
  allows: Any measure. We do not search it.
  reason: The paper's formulas need a true value, and real data have none.
  values:
    bias: [simulated from the fit, measured from the MLE]
the rule for a missing MLE:
  allows: >-
    The highest maximum, or the one reached from the truth. A sample with none is left out, or kept where the
    optimiser stopped.
  reason: The paper takes its MLE to be a root of the likelihood equations, and says nothing of a sample with several or none.
  values:
    maximum: [highest, from_truth]
    missing: [left_out, kept]
where a fit with no maximum stops:
  allows: >-
    Anywhere towards an edge. We do not search the bootstrap columns, where so many refits stop there that the
    optimiser decides the limits.
  reason: The paper names no optimiser, and no bounds for one.
the unrounded MLE:
  allows: Any point near the maximum. We do not search it, since the curvature there can be almost anything.
  reason: The likelihood is nearly flat along a ridge, and the paper does not say where its optimiser stops.
