"""Lifetime distributions, one a file. Nothing is imported here, so a job loads only its own."""
