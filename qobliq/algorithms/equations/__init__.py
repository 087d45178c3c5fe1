"""Matrix equations, each as the inside subspace [I; X] of a matrix or a pencil."""
