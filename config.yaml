# Bathtub's settings. Outside a checkout, a config.yaml in your folder needs only the keys that it
# changes. Any value may be written as {full: ..., quick: ...}; `size` then picks one.

seed: 1 # every random stream derives from this and from the name of what it feeds
size: full # full: the papers' sizes. quick: few replicates, for a trial; labelled so
papers: all # or a list, such as [q_weibull, discrete_chen]
shards: auto # jobs for each simulation study: a number, or by its length. Changes no result

# emcee, the reference posterior. Each ensemble runs `burn_in` steps, then `steps` at a time until
# R-hat is below 1.01 and the bulk ESS reaches `ess`, for at most `rounds` rounds.
sampler:
  ensembles: 4
  walkers: { full: 64, quick: 32 }
  burn_in: { full: 200, quick: 80 }
  steps: { full: 400, quick: 160 }
  rounds: { full: 24, quick: 1 }
  ess: { full: 4000, quick: 200 }

# Your own failure data. Each entry becomes the target fit_<name>; see docs/own-data.md.
#   datasets:
#     pumps: { file: pumps.csv, methods: [mle, bayes], at: [1000, 5000] }
datasets: {}

# Tables from other papers. Each entry becomes the target check_<name>; see docs/check.md.
#   checks:
#     wages: tables/wages.yaml
checks: {}

# Below, "assumed" marks an input that the paper omits. Priors are written [family, numbers...]:
# [uniform, low, high], [gamma, shape, rate], [exponential, rate], [half_cauchy, scale, limit],
# [log_normal, median, log SD].

q_weibull:
  burn_in: { full: 10000, quick: 300 } # the paper's componentwise sampler
  draws: { full: 20000, quick: 600 }
  predicted_samples: { full: 100000, quick: 4000 } # samples of 36 behind Table 5
  replicates: { full: 10000, quick: 200 }
  truths: [[0.5, 1.5, 2.0], [1.3, 1.5, 2.0]] # assumed (q, beta, eta) of Figure 2
  bayes_replicates: { full: 1000, quick: 50 }
  bayes_sizes: [50, 100, 200] # assumed
  bayes_priors: [[uniform, 0, 2], [uniform, 0, 6], [uniform, 0, 6]] # assumed
  bayes_draws: { full: 1000, quick: 300 } # a replicate, after a burn-in of 400

chen_weibull:
  # Assumed. The first of each family is used in the tables, and the others in the sensitivity
  # table. An entry is one prior for all four parameters, or one for each:
  #   exponential:
  #     - { gamma: [exponential, 3], alpha: [exponential, 40], lambda: [exponential, 20],
  #         beta: [exponential, 0.004] }
  # A half-Cauchy must be cut off to give a posterior.
  # A gamma shape near 0 lets in a second mode, with λ below 1e-9 and the two failure modes'
  # roles swapped; a posterior mean over both describes neither.
  exponential: [[exponential, 0.01], [exponential, 0.1], [exponential, 0.001]]
  gamma: [[gamma, 0.5, 0.01], [gamma, 0.5, 0.001], [gamma, 2, 0.1]]
  half_cauchy: [[half_cauchy, 25, 1000], [half_cauchy, 5, 1000], [half_cauchy, 25, 10000]]
  paper_draws: 1000 # assumed effective run length: what LaplacesDemon keeps by default
  draws: { full: 10000, quick: 800 } # a chain, for the paper's own samplers

kumaraswamy_weibull:
  burn_in: { full: 1000, quick: 50 }
  draws: { full: 9000, quick: 400 }
  wide_log_sd: 2.0 # of the log-normal priors in the analysis that we add

discrete_chen:
  replicates: { full: 5000, quick: 200 }
  beta_caps: [2, 5] # assumed stand-ins for a β with no finite MLE; the tables leave those out

weibull_claim:
  # (sigma, lambda, gamma): what Table 1 implies as estimate minus bias. Its caption gives these
  # three numbers to (lambda, gamma, sigma).
  truth: [0.2542, 2.502, 1.7743]
  replicates: { full: 1000, quick: 50 } # assumed
  sweep_replicates: { full: 500, quick: 30 } # at each of n = 25, 30, ..., 100, for our figure
  resamples: { full: 200, quick: 40 } # assumed bootstrap size in each replicate
  kevlar_resamples: { full: 4000, quick: 200 } # assumed
  burn_in: { full: 400, quick: 200 } # assumed
  draws: { full: 1200, quick: 300 } # assumed
  epsilon: [0.5, -0.5, 1.0] # assumed entropy loss; the first is used in the tables
  priors: # assumed, for (sigma, lambda, gamma); the first is used in the tables
    - [[uniform, 0, 10], [uniform, 0, 10], [uniform, 0, 10]]
    - [[uniform, 0, 2], [uniform, 0, 10], [uniform, 0, 10]]
    - [[gamma, 1, 0.1], [gamma, 1, 0.1], [gamma, 1, 0.1]]
    - [[gamma, 2, 8], [gamma, 2, 0.8], [gamma, 2, 1.1]] # means near the truth
