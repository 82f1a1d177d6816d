"""N. Abbas (2020), on the q-Weibull distribution."""
