"""Pricing: an agent's best bundles at given prices. `pricer` is the one interface, and picks the method."""
