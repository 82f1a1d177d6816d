"""The last step: the terminal's summary, the page, and the files beside it."""
