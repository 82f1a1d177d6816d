"""Step 2: fits the models to checked data. `groups.study` is the way in."""
