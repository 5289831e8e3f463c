"""The engine on the paper's problem: a leaf is one price for each good, and the checker finds the best bundles."""
