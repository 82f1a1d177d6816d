"""How well a model fits: information criteria, and distances from nonparametric estimates."""
