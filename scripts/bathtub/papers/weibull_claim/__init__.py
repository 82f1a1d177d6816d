"""W. Emam and Y. Tashkandy (2022), on the Weibull claim model."""
