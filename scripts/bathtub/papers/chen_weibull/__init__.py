"""A Bayesian and maximum-product-of-spacings analysis of the additive Chen-Weibull distribution."""
