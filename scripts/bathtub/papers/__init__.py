"""One folder a paper; see docs/extending.md."""
