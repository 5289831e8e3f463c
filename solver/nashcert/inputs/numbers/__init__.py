"""Numbers, read exactly: one from Python, one as people type it, and those of a whole table."""
