"""Point estimates: likelihood, spacings and least squares, and the optimiser behind them."""
