"""The formats whose structure already says what each part is, and the table that `convert` writes."""
