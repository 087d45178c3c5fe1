"""The node type, `BlockEncoding`, and the nodes of its exact operations."""
