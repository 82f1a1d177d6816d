"""A Bayesian analysis and predictive inference for the Kumaraswamy-Weibull distribution."""
