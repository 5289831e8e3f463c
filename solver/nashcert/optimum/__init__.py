"""Branch and price: one engine that finds the best allocation and bounds all others, for both certificate formats.

`tree` splits the allocations into cases, `relaxation` lowers a case's bound by column generation, and `master` is its
LP. They see a format only through `terms`. What an agent's best bundle is, and how a leaf is written down, comes from
`items` (the item prices of format 1) or `pieces` (the general proof of format 2).
"""
