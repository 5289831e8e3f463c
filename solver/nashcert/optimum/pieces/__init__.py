"""The engine under any rules: a leaf has a multiplier for each shared row, and a tree of pieces for each agent."""
