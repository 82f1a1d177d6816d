"""The fourth step: each number goes to the papers' judge, and the models are ranked."""
