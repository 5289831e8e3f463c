"""What words mean, in several languages: those of headings, and those of answers."""
