"""Which methods run on which instance, and in what order. docs/method.md has both plans as tables.

The paper's problem with the paper's proof: `divide`, then `main_part`.
Any rules, or --general-proof: `general`, which turns to `conflict`, `served` and `market_start` where it needs them.
"""
