"""The pages, in the order in which an organiser meets them."""
