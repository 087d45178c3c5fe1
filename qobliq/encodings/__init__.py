"""The BlockEncoding tree: inputs, algebra and singular value transformations."""
