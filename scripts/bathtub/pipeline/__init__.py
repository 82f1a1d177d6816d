"""What the workflow adds to Snakemake: settings, manifests, running a job, and the terminal."""
