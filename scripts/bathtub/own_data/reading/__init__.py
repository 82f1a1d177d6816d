"""Reads a file in two steps, with no way back: `table`, then `roles`."""
