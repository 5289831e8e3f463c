"""The pricing subproblem of an agent with no limits of its own: a knapsack with the logarithm as its objective."""
