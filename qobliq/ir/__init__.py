"""The instruction set in which gadgets are written, and its translation."""
