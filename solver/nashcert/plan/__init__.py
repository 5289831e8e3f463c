"""Which methods run on which instance, and in what order."""
