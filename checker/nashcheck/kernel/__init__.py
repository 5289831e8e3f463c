"""All that must be trusted: from the bytes of a certificate to a verdict. It imports nothing from outside itself."""
