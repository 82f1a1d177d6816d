"""Honest editions: each paper's tables as correct code with other choices would give them.

A module here is named after its paper. Its `edition(context, k)` yields the cells of edition k,
with random numbers from `context`. Every omitted input is drawn at random from the range that the
paper's ranges.yaml declares. The optimiser, and each reading that the paper bears, cycle with k. A
value that does not exist is NaN, and is left unprinted.
"""
