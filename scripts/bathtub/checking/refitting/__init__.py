"""The second step: each model, and each standard rival, is fitted afresh."""
