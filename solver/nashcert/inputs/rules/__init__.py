"""From the answers that were read to an instance with rules.

`record` holds all that a user can state, and `steps` reads as the list of what is done about it.
"""
