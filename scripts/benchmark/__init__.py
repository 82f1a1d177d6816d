"""`make bench`: the batched fitter against scipy, for speed and accuracy, and how it scales."""
