"""What every layer shares: errors, files, random streams, and how a job is declared."""
