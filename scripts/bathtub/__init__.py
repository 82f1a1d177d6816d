"""Recompute five papers on lifetime distributions, and fit their models to your own data."""
