"""qobliq."""
