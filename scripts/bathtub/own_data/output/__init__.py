"""Step 3: shows a finished analysis as text, CSV files, plots and a page."""
