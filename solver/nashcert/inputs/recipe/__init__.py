"""The recipe: one record that says how a file is read. `roles` and `record` define it, and `stored` keeps it."""
