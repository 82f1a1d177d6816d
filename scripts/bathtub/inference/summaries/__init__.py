"""What is read off posterior draws: diagnostics, estimates and predictions."""
