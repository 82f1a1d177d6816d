"""The papers' models, fitted to a user's own failure data."""
