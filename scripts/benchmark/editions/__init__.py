"""Honest editions: each paper's tables as correct code with other choices would give them.

A module here is named after its paper. Its `edition(context, k)` yields the cells of edition k,
with random numbers from `context`. Each choice that the paper leaves open cycles with k. A value
that does not exist is NaN, and is left unprinted.
"""
