"""The second step of reading: from typed columns to their roles, and so to lives."""
