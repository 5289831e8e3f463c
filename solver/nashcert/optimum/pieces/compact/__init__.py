"""The compact LP, with a variable for each agent and good. Where it is tight, it ends the search."""
