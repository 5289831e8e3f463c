"""From the answers that were read to an instance with rules.

`record` holds all that a user can state, and `settle` reads as the list of the steps that obey it.
"""
