"""Markov chain samplers, one a file."""
