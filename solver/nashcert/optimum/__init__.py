"""Branch and price: one engine that finds the best allocation and bounds all others, for every certificate format.

The limits that agents share are priced, and so each agent is left with a pricing subproblem: its best bundle at those
prices. Their surpluses add up to a Lagrangian bound (`lagrangian`), which is what a leaf of a certificate states.

    tree               best bound first, over cases that `branching` splits
    column_generation  lowers one case's bound, with `stabilisation` by a box around the best prices
    master             the restricted master problem: an LP over the bundles found so far
    linear, refinement an LP that grows, and its duals with all their digits
    problem            what these need to know of a format
    parameters         every budget, and what each kind of work costs

`items` poses the paper's problem, with the item prices of format 1, and `pieces` any rules, with the general proof.
Both price with `knapsack` where an agent has no limits of its own.
"""
