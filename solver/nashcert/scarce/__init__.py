"""Where copies are too few to serve everyone: who competes for them, and who gets them."""
