"""The `draft` that every reader gives, and its way to the canonical instance."""
