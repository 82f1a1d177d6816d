"""The third step: what the data say about each row, and whether they are the paper's data."""
