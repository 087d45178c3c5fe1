"""Numbers out of encodings: estimates with error bars, and their price."""
