"""Simulation studies: replicates, shards and Monte Carlo errors."""
