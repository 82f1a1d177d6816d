"""Estimation methods, one a file. They know no paper and no particular distribution."""
