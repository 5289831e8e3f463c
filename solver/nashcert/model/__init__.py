"""The problem and the conditions of a run: the instance, its limits, its arrays, the settings and the clock."""
