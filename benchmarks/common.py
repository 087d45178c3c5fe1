"""Matrices, clocks and tables that the benchmarks share."""

import multiprocessing
import resource
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np


def skewed(first, second):
    """Eigenvalues `first` and `second`, with ‖Π‖ = 1.25."""
    basis = np.array([[1, 0.6], [0, 0.8]])
    return basis @ np.diag([first, second]) @ np.linalg.inv(basis)


def gap_family(delta):
    return skewed((1 - delta) * np.exp(0.7j), (1 + delta) * np.exp(2.1j))


def random_complex(seed, *shape):
    return np.random.default_rng(seed).normal(size=(*shape, 2)) @ [1, 1j] / np.sqrt(2)


def large_with_gap(size, delta):
    """Non-normal, with half its eigenvalues on each side of the unit circle."""
    rng = np.random.default_rng(0)
    depth = delta + np.append([0, 0], 0.3 * rng.random(size - 2))
    values = (1 + depth * (-1) ** np.arange(size)) * np.exp(2j * np.pi * rng.random(size))
    basis = np.eye(size) + 0.2 * random_complex(1, size, size) / np.sqrt(size)
    return basis @ np.diag(values) @ np.linalg.inv(basis)


def timed(call, repeats=1):
    """The least time of `call()` in seconds, and its value."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        value = call()
        times.append(time.perf_counter() - start)
    return min(times), value


def _with_peak(function, arguments):
    value = function(*arguments)
    return value, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def in_fresh_process(function, *arguments):
    """The function's value, and the whole process's peak memory in MB."""
    # A forked server stays small, so its children do not inherit this process's peak.
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
        return pool.submit(_with_peak, function, arguments).result()


def table(header, rows):
    print("| " + " | ".join(header) + " |\n|" + " --- |" * len(header), flush=True)
    for row in rows:
        print("| " + " | ".join(map(_cell, row)) + " |", flush=True)
    print()


def _cell(value):
    if isinstance(value, str):
        return value
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e12 else f"{value:.3g}"
