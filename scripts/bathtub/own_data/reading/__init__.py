"""Step 1: turns a file, a frame or a list of times into checked `Data`.

`table` takes a file from bytes to typed columns. `roles` then decides what each column means.
"""
