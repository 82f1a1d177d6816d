"""A distribution from the text of its CDF."""
