"""The engine under any rules: a leaf has a multiplier for each shared row, and a tree of pieces for each agent.

schedule, prover   the steps for one claim (`goal`), and their order
relaxation         the LP in `compact` as a case's relaxation; `opening` turns its duals into a Lagrangian bound
shortcut           settles the tree's cases by that LP where it can
cases, splits      what the master and the tree see, from the rows in `system` and `linearisation`
subproblem         one agent's part of a case, which `pricing` solves and `inner` proves
"""
