"""Format version 2, as certificates/SPECIFICATION-2.md defines it. Section numbers refer to that page."""
