"""Cells to roles: which rows and columns are names, values, choices, copies, loads or weights, and which are nothing.

`outline` finds the table, and `columns` what each column holds. The reader of its layout (`wide`, `long` or `choices`)
fills a `Table`, and `margins` gives a role to each of its lines that is no participant and no good. A role comes from
the heading (`headings`, or a word in it: `hints`) and the content together (`pools`, `orientation`, `edges`).
`--role` overrides both, and `suspects` warns of what stays in doubt.
"""
