"""The normalisation of a table of block encodings."""

import numpy as np


def perron_weights(alphas: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
    """(alpha, q, p) with alphas/alpha = √(q·p); columns of q and rows of p sum to at most 1."""
    left, _, right = np.linalg.svd(alphas + 1e-9 * alphas.max())  # positive, so irreducible
    ratio = np.outer(np.abs(left[:, 0]), 1 / np.abs(right[0]))
    down, across = alphas * ratio, alphas / ratio
    down_sum, across_sum = down.sum(axis=0).max(), across.sum(axis=1).max()
    return float(np.sqrt(down_sum * across_sum)), down / down_sum, across / across_sum
