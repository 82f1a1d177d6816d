"""Priors, posterior densities, and ways to integrate them without a chain."""
