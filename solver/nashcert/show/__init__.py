"""A checked division as text, JSON, CSV and a page. Each form is imported only by the command that needs it."""
