# Bathtub's settings. Outside a checkout, a config.yaml in your folder needs only the keys that it
# changes. Any value may be written as {full: ..., quick: ...}; `size` then picks one.

seed: 1 # every random stream derives from this and from the name of what it feeds
size: full # full: the papers' sizes. quick: few replicates, for a trial; labelled so
papers: all # or a list, such as [q_weibull, discrete_chen]
shards: auto # jobs for each simulation study: a number, or by its length. Changes no result
benchmarks: false # true: each job that runs also writes Snakemake's benchmarks/<job>.tsv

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

# The authors' answers: inputs that then count as stated, and corrected tables. See docs/what-if.md.
#   replies:
#     chen_weibull:
#       source: The authors' letter of 3 May
#       inputs: { exponential: [[exponential, 0.02]] }
#       tables: { table5: corrected/table5.csv }
replies: {}

# Each paper's inputs. "Stated" marks one that the paper gives, "omitted" our choice for one that it
# leaves out, and "ours" one of an analysis that we add. Change any of these and the run is not
# the replication, and says so: see docs/what-if.md. The other keys only buy precision.
#
# Priors are written [family, numbers...]: [uniform, low, high], [gamma, shape, rate],
# [exponential, rate], [half_cauchy, scale, limit], [log_normal, median, log SD].

q_weibull:
  priors: # stated: for (q, beta, eta), as Tables 3 and 4 label them. Uniform, gamma or exponential
    table3:
      setting1: [[uniform, 0, 0.9], [uniform, 0, 1.5], [uniform, 0, 6]]
      setting2: [[uniform, 0, 0.6], [uniform, 0, 1.5], [uniform, 0, 6]]
      setting3: [[uniform, 0, 0.5], [uniform, 0, 1.5], [uniform, 0, 6]]
      setting4: [[uniform, 0, 0.25], [uniform, 0, 1.5], [uniform, 0, 6]]
      setting5: [[uniform, 0, 0.1], [uniform, 0, 1.5], [uniform, 0, 5]]
      setting6: [[uniform, 0, 0.1], [uniform, 0.1, 1.6], [uniform, 0, 5]]
    table4:
      setting7: [[uniform, 0, 0.1], [gamma, 0.24, 0.1], [gamma, 0.8, 1.0]]
      setting8: [[uniform, 0, 0.1], [gamma, 0.36, 0.15], [gamma, 0.8, 1.0]]
      setting9: [[uniform, 0, 2], [gamma, 0.36, 0.15], [gamma, 0.8, 0.1]]
      setting10: [[uniform, 0.15, 0.75], [gamma, 2.25, 0.35], [gamma, 1.25, 1.85]]
      setting11: [[uniform, 0.1, 0.25], [gamma, 0.36, 0.15], [gamma, 0.15, 2.0]]
      setting12: [[uniform, 0.01, 0.02], [gamma, 1.5, 0.65], [gamma, 1.25, 1.53]]
  paper_draws: 20000 # stated: the length of its chains
  sample_sizes: [50, 100, 200, 400, 800, 1000] # stated: of Figure 2. The last is printed as 100
  # The appendix's, which are setting 10's with the two gamma priors exchanged.
  prediction_priors: # omitted: behind Table 5 and Figures 6 to 9
    [[uniform, 0.15, 0.75], [gamma, 1.25, 1.85], [gamma, 2.25, 0.35]]
  interval: wald # omitted: of Table 2. Or log_wald, or profile
  truths: [[0.5, 1.5, 2.0], [1.3, 1.5, 2.0]] # omitted: the two (q, beta, eta) of Figure 2
  bayes_sizes: [50, 100, 200] # omitted: of its Bayes simulation
  bayes_priors: [[uniform, 0, 2], [uniform, 0, 6], [uniform, 0, 6]] # omitted: likewise

  burn_in: { full: 10000, quick: 300 } # our runs of the paper's componentwise sampler
  draws: { full: 20000, quick: 600 }
  predicted_samples: { full: 100000, quick: 4000 } # samples of 36 behind Table 5
  replicates: { full: 10000, quick: 200 }
  bayes_replicates: { full: 1000, quick: 50 }
  bayes_draws: { full: 1000, quick: 300 } # a replicate, after a burn-in of 400

chen_weibull:
  # The first of each family is used in the tables, and the others in the sensitivity table. An
  # entry is one prior for all four parameters, or one for each:
  #   exponential:
  #     - { gamma: [exponential, 3], alpha: [exponential, 40], lambda: [exponential, 20],
  #         beta: [exponential, 0.004] }
  # A half-Cauchy must be cut off to give a posterior.
  # A gamma shape near 0 lets in a second mode, with λ below 1e-9 and the two failure modes'
  # roles swapped; a posterior mean over both describes neither.
  exponential: [[exponential, 0.01], [exponential, 0.1], [exponential, 0.001]] # omitted
  gamma: [[gamma, 0.5, 0.01], [gamma, 0.5, 0.001], [gamma, 2, 0.1]] # omitted
  half_cauchy: # omitted
    [[half_cauchy, 25, 1000], [half_cauchy, 5, 1000], [half_cauchy, 25, 10000]]
  # Where a rule has no maximum, the first of density, shared and dropped that has one stands in.
  ties: density # omitted: the rule for ties in the product of spacings
  paper_draws: 1000 # omitted: its effective run length. LaplacesDemon keeps this many by default

  draws: { full: 10000, quick: 800 } # a chain, in our runs of the paper's own samplers

kumaraswamy_weibull:
  log_box: # stated: each parameter's logarithm is uniform on its range. We predict under it too
    { a: [0, 2], b: [0, 0.01], c: [0, 0.01], lambda: [-4, -3] }
  levels: [0.9, 0.95, 0.98, 0.99] # stated: of Table 4's intervals
  paper_draws: 9000 # stated: the length of its chain
  wide_log_sd: 2.0 # ours: of the log-normal priors in the analysis that we add

  burn_in: { full: 1000, quick: 50 } # our run of the paper's Gibbs sampler
  draws: { full: 9000, quick: 400 }

discrete_chen:
  sample_sizes: [5, 10, 20, 50, 100] # stated
  q_priors: { table1: [beta, 2, 3], table2: [beta, 5, 3] } # stated
  beta_prior: [gamma, 2, 3] # stated
  paper_replicates: 5000 # stated
  # `prior` draws q and beta from the priors in each replicate. Or fix them, as in [0.5, 0.8].
  truth: { table1: prior, table2: prior } # omitted
  # With no finite MLE, q takes its `limit` or is `left_out`; beta is `left_out` or takes a number.
  missing_mle: [limit, left_out] # omitted
  beta_caps: [2, 5] # ours: further numbers for such a beta, to show how much the rule matters

  replicates: { full: 5000, quick: 200 }

weibull_claim:
  sample_sizes: [25, 50, 200] # stated: of Tables 1 and 2
  sweep_sizes: # stated: in its prose, and used for our figure
    [25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100]
  levels: [0.95, 0.9] # stated: of the intervals
  linex: [-0.1, 0.5] # stated: the constants of the losses LE1 and LE2
  margins: [[3, 1, 1], [5, 4, 2]] # stated: the two (sigma, lambda, gamma) of Figures 1 to 3
  # What Table 1 implies as estimate minus bias. Its caption gives these three numbers to (lambda,
  # gamma, sigma).
  truth: [0.2542, 2.502, 1.7743] # omitted: (sigma, lambda, gamma)
  priors: # omitted: for (sigma, lambda, gamma). The first is used in the tables
    - [[uniform, 0, 10], [uniform, 0, 10], [uniform, 0, 10]]
    - [[uniform, 0, 2], [uniform, 0, 10], [uniform, 0, 10]]
    - [[gamma, 1, 0.1], [gamma, 1, 0.1], [gamma, 1, 0.1]]
    - [[gamma, 2, 8], [gamma, 2, 0.8], [gamma, 2, 1.1]] # means near the truth
  epsilon: [0.5, -0.5, 1.0] # omitted: of the entropy loss. The first is used in the tables
  # The `highest` maximum or the one reached `from_truth`; a sample with none is `left_out` or `kept`.
  mle_rule: [highest, left_out] # omitted: of the simulated MLEs
  paper_replicates: 1000 # omitted: the least of its replicates, resamples and effective draws

  replicates: { full: 1000, quick: 50 }
  sweep_replicates: { full: 500, quick: 30 } # at each of the sweep's sizes
  resamples: { full: 200, quick: 40 } # the bootstrap in each replicate
  kevlar_resamples: { full: 4000, quick: 200 }
  burn_in: { full: 400, quick: 200 }
  draws: { full: 1200, quick: 300 }
