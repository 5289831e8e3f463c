"""Cells and a recipe give a draft. Nothing here guesses: what the recipe does not say is an error.

`frame` finds the recipe's rows and columns in the cells. `wide`, `long` or `choices` arranges them as a `matrix` of
participants by goods, with one row for each of the `respondents`. `values` reads its cells, and `drafting` the rest.
"""
