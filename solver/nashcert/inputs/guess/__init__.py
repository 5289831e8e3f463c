"""From cells to a recipe, with a question wherever the cells cannot tell.

`outline` finds the table, and `survey` makes a `line` of each column. Unless one of the `profiles` knows the exporter,
`wide`, `long` and `choices` each propose a `candidate`, and `choose` takes the one that explains the most. `cues` and
`content` tell the lines that hold rules. `repeats`, `meanings` and `goods` settle what is left. What the user has
`said` beats all of this.
"""
