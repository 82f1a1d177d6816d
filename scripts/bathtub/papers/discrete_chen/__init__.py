"""Bayesian Estimation for Discrete Chen Distribution."""
