"""Better than the paper guarantees: the scalings with the tightest bound, and local search that keeps prices."""
