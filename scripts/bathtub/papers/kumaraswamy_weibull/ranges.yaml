# What the paper's words allow for each input that it omits. The searches read `values`.
the prior behind its predictions:
  allows: >-
    The two priors that it writes down: the box of Tables 1 and 2, and 1 / (abcλ) on all positive values.
    Only the box gives a predictive.
  reason: >-
    Equation 4.1 uses the second, but that posterior is improper on any data. As b grows and λ falls with
    b λ<sup>ac</sup> held, the model tends to a Weibull. So the likelihood stays above some positive
    number along an endless ridge, on which that prior is flat.
  values:
    prior: [the box of Tables 1 and 2]
