"""Format versions 2 and 3, as certificates/SPECIFICATION-2.md defines them. Section numbers refer to that page."""
