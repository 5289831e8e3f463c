"""Roles to instance.

`values` reads a table's cells, by `scales` where they are ranks or words, and `margins` its copies, loads and weights.
That gives a `draft`, which is also what each of the formats gives. `settle` adds the flags and makes the instance.
"""
