"""Printed numbers against recomputed ones: tolerances, causes, verdicts and claims."""
