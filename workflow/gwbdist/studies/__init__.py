"""Results for any scenario. Each module computes a table, and the one that ends in `_plot` draws it."""
