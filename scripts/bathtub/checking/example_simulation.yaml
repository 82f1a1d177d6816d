# A simulation table for `bathtub check`. Replace its contents with your paper's, and run
#     bathtub check table.yaml --out checked
# This one is from no paper. A scipy loop made it, and we then halved one MSE, for the check to find.

# Optional: the paper, for the page's heading.
citation: A made-up study of the Gompertz distribution

simulation:
  # The CDF, in x. Write every product with *. Or name a model of `bathtub fit`, as in
  # `distribution: weibull`. Every parameter is estimated, so write a fixed one as a number.
  cdf: 1 - exp(-a * (e^(rate * x) - 1))
  # Optional: named parts of the formula, and a range for any parameter that is not just positive.
  #   where: { G: 1 - exp(-x / s) }
  #   ranges: { mu: real, p: [0, 1] }

  # Optional: the paper's number of replicates. If it gives none, as few as 100 are allowed for.
  replicates: 1000

  # Optional: the method that the paper finds best. By default, that with the least printed MSEs.
  #   winner: mps

  # n; a - for a column to skip; or a parameter with its mean, bias, variance, SD, MSE, RMSE, or
  # the coverage or width of its 95% Wald interval. A bias may be signed, absolute or relative:
  # we find which. For a second such column, write `a absolute bias` or `a relative bias`.
  columns: [n, a bias, a MSE, rate bias, rate MSE]

  # A block for each set of true values and each method: mle, mps or lse. Paste the rows with just
  # the digits that the paper prints. Write - for a number that it leaves out.
  blocks:
    - truth: { a: 0.3, rate: 1 }
      method: mle
      rows: |
        50    0.0102   0.0266   0.0587   0.0512
        100   0.0019   0.0056   0.0318   0.0235
        200   0.0087   0.0059   0.0057   0.0109
        500   0.0026   0.0022   0.0035   0.0044

    - truth: { a: 0.3, rate: 1 }
      method: mps
      rows: |
        50    0.0880   0.0509  -0.0622   0.0470
        100   0.0512   0.0190  -0.0434   0.0246
        200   0.0319   0.0077  -0.0334   0.0120
        500   0.0135   0.0027  -0.0157   0.0049
