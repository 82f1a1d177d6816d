"""The papers' models, fitted to a user's own failure data, in three steps.

reading/    A file, frame or list becomes checked `Data`. Nothing is fitted here.
analysis/   `Data` and a `Request` become a `Study`: estimates, intervals, tests and the ranking.
output/     A `Study` becomes text, CSV files, plots and a page.

api.py runs the first two steps, and result.py offers the third. command.py is `bathtub fit`.
"""
