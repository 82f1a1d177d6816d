"""The first step of reading: from bytes to typed columns."""
