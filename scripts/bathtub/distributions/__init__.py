"""Lifetime laws, one a file. Nothing is imported here: a job depends on its own law alone."""
