"""The search for an allocation and its witnesses. Nothing here is trusted, and nothing here is public."""
