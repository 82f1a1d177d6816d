"""How well a law fits: information criteria, and distances from estimates that assume no law."""
