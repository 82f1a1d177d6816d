"""Turns the papers' plans and the configuration into Snakemake jobs, and runs them."""
