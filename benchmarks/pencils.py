"""Convection–diffusion, as a matrix and as a pencil in first-order form."""

import numpy as np

import qobliq as qb
from benchmarks.common import table

SPEED = 4.0
"""The operator is u″ − SPEED·u′ on (0, 1), with u = 0 at both ends."""


def forms(points):
    """A = F − G†G, and the pencil [[F, −wG†], [wG, −w²I]] − λ·diag(I, 0) with its eigenvalues."""
    step = 1 / (points + 1)
    gradient = (np.eye(points + 1, points) - np.eye(points + 1, points, k=-1)) / step
    drift = -SPEED * (np.eye(points, k=1) - np.eye(points, k=-1)) / (2 * step)
    w = np.pi
    a = np.block([[drift, -w * gradient.T], [w * gradient, -(w**2) * np.eye(points + 1)]])
    return drift - gradient.T @ gradient, a, np.diag([1.0] * points + [0.0] * (points + 1))


def main():
    slowest = qb.Disk(-14, 15)
    rows = []
    for points in (16, 32, 64, 128):
        matrix, a, e = forms(points)
        second, first = qb.eigenprojector(matrix, slowest), qb.eigenprojector(a, slowest, e=e)
        rows.append((str(points), second.queries, second.alpha, first.queries, first.alpha))
    table(("Points", "Queries, matrix", "alpha", "Queries, first order", "alpha"), rows)
