"""What the search hands over, and a writer for each format version."""
