"""What the workflow adds to Snakemake: settings, receipts, running a job, and the terminal."""
