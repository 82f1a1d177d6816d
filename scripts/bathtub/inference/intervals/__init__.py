"""Confidence intervals: Wald, profile likelihood and bootstrap."""
