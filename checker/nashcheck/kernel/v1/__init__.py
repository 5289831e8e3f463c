"""Format version 1, as certificates/SPECIFICATION.md defines it. Section numbers refer to that page."""
