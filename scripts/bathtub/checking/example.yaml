# A table for `bathtub check`: Tables 5 and 6 of "The Weibull Claim Model" (Emam and Tashkandy,
# 2022), transcribed by an AI model. Replace its contents with your paper's, and run
#     bathtub check table.yaml --out checked
# Type every number with just the digits that the paper prints: they say how it was rounded.

# Optional: the paper, for the page's heading.
citation: Emam and Tashkandy (2022), The Weibull Claim Model, Tables 5 and 6

# The observations: a list, or a file that `bathtub fit` reads, as in `data: strands.csv`.
# These are the lifetimes of 76 Kevlar strands (Barlow, Toland and Freeman, 1984).
data: [
  0.0251, 0.0886, 0.0891, 0.2501, 0.3113, 0.3451, 0.4763, 0.5650, 0.5671, 0.6566, 0.6748,
  0.6751, 0.6753, 0.7696, 0.8375, 0.8391, 0.8425, 0.8645, 0.8851, 0.9113, 0.9120, 0.9836,
  1.0483, 1.0596, 1.0773, 1.1733, 1.2570, 1.2766, 1.2985, 1.3211, 1.3503, 1.3551, 1.4595,
  1.4880, 1.5728, 1.5733, 1.7083, 1.7263, 1.7460, 1.7630, 1.7746, 1.8275, 1.8375, 1.8503,
  1.8808, 1.8878, 1.8881, 1.9316, 1.9558, 2.0048, 2.0408, 2.0903, 2.1093, 2.1330, 2.2100,
  2.2460, 2.2878, 2.3203, 2.3470, 2.3513, 2.4951, 2.5260, 2.9911, 3.0256, 3.2678, 3.4045,
  3.4846, 3.7433, 3.7455, 3.9143, 4.8073, 5.4005, 5.4435, 5.5295, 6.5541, 9.0960]

# Optional, and not in this paper: its own summary of the data, which confirms them.
#   summary: { n: 76, mean: 1.959, sd: 1.574 }

# Optional: the model that the paper prefers.
winner: W-claim

# Optional: parts of a formula, each named once. A model may have a `where` of its own too.
where:
  G: 1 - exp(-(x/lambda)^gamma)

models:
  W-claim:
    # The CDF, in x. Write every product with *. You may use + - * / ^, e, pi, exp, log, sqrt, sin,
    # cos, tan and their relatives, gamma(a), gammainc(a, z), betainc(a, b, u) and Phi(z).
    cdf: sigma * G^2 / (1 - (1 - sigma) * G)
    estimates: { sigma: 0.0087, gamma: 0.4494, lambda: 0.0497 }
    # Any of logL, -logL, -2logL, AIC, AICc, CAIC, BIC, HQIC, KS, p, W*, A*, CvM and AD. A p-value
    # may be <0.001. A row may have these and no estimates, or estimates alone.
    printed: { AIC: 246.5292, CAIC: 246.8625, BIC: 253.5214, HQIC: 249.3236, KS: 0.078999, p: 0.700 }
    # Optional, and not in this paper:
    #   standard_errors: { sigma: 0.012 }, or in brackets, as in sigma: 0.0087 (0.012)
    # A parameter is positive, unless it has a range. A limit may be min or max of the data:
    #   ranges: { mu: real, p: [0, 1], shift: [0, min] }

  Exp-claim:
    cdf: sigma * E^2 / (1 - (1 - sigma) * E)
    where:
      E: 1 - exp(-x/lambda)
    estimates: { sigma: 1.1915, lambda: 1.3556 }
    printed: { AIC: 249.3394, CAIC: 249.5038, BIC: 254.0009, HQIC: 251.2024, KS: 0.091496, p: 0.518 }

  W-D:
    distribution: weibull # one of the models of `bathtub fit`, in place of a formula
    estimates: { shape: 1.3348, scale: 2.1229 }
    printed: { AIC: 249.0626, CAIC: 249.227, BIC: 253.7241, HQIC: 250.9255, KS: 0.10734, p: 0.322 }

  EXP-D:
    cdf: 1 - exp(-x/lambda)
    estimates: { lambda: 1.9587 }
    printed: { AIC: 256.2287, CAIC: 256.2827, BIC: 258.5594, HQIC: 257.1601, KS: 0.1664, p: 0.026 }
