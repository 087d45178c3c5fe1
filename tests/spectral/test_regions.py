import numpy as np
import pytest

import qobliq as qb
from qobliq.planning.quadrature import Rule
from qobliq.spectral.curves import around_disks
from qobliq.spectral.regions import contour, nearest_on_boundary
from tests.support import random_matrix

ELL = [0, 2, 2 + 1j, 1 + 1j, 1 + 2j, 2j]
REGIONS = [
    qb.Disk(0.5j, 1),
    qb.HalfPlane(1, 1 + 1j),
    qb.Polygon(ELL),
    qb.Polygon(ELL[::-1]),
    qb.Rectangle(1 + 1j, -1 - 0.5j),
    qb.Ellipse(0.2, 2, 0.5, 0.4),
    qb.Annulus(0, 0.7, 1.5),
    qb.Strip(-0.5, 0.7, 1.0),
    qb.Sector(0.3, 1, 5.5),
    qb.Disk(-1, 0.5) | qb.RightHalfPlane(0.3),
    qb.Annulus(0, 1, 2) | qb.Disk(0, 0.5),
    ~qb.Polygon(ELL),
    ~qb.Sector(0, -0.5, 0.5),
    ~(qb.Disk(-1, 0.5) | qb.Strip(0, 1)),
]


def winding(curves, points):
    cuts = np.linspace(0, 1, 401)
    nodes, weights = Rule.joined([Rule.on(c, cuts[:-1], cuts[1:], 6) for c in curves])
    return (weights / (nodes - points[:, None])).sum(axis=1), nodes


@pytest.mark.parametrize("region", REGIONS, ids=repr)
def test_the_contour_winds_once_round_the_inside(region):
    points = random_matrix(0, 200, 1)[:, 0]
    distances = np.abs(points - nearest_on_boundary(region, points))
    clear = points[distances > 0.1]
    turns, nodes = winding(contour(region, np.abs(points).max()), clear)
    assert 0 < region.contains(clear).sum() < len(clear)
    assert np.allclose(turns, region.contains(clear), atol=1e-6)
    assert np.all(distances[distances > 0.1] <= np.abs(clear[:, None] - nodes).min(axis=1) + 1e-12)


def test_a_union_of_overlapping_disks_winds_once():
    centres = np.array([0, 1, 0.5 + 0.8j, 0, 5])
    turns, _ = winding(around_disks(centres, np.array([1, 0.8, 0.7, 1, 1])), np.append(centres, 3))
    assert np.allclose(turns, [1, 1, 1, 1, 1, 0], atol=1e-8)


def test_a_polygon_takes_pairs_and_a_repeated_first_vertex():
    assert qb.Polygon([(0, 0), (1, 0), (0, 1), (0, 0)]) == qb.Polygon([0, 1, 1j])


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: qb.Polygon([0, 1 + 1j, 1, 1j]), "crosses"),
        (lambda: qb.Polygon([0, 2, 1, 1j]), "crosses"),
        (lambda: qb.Polygon([0, 1, 2]), "no area"),
        (lambda: qb.Polygon([0, 1]), "three"),
        (lambda: qb.Polygon([0, 1, np.nan]), "NaN"),
        (lambda: qb.Disk(0, 1) | qb.Disk(1, 1), "overlap"),
        (lambda: qb.Disk(0, 1) | qb.Disk(0, 1), "overlap"),
        (lambda: qb.Disk(0, 3) | qb.Disk(1, 1), "overlap"),
        (lambda: qb.Rectangle(-2 - 0.1j, 2 + 0.1j) | qb.Rectangle(-0.1 - 2j, 0.1 + 2j), "overlap"),
        (lambda: qb.LeftHalfPlane() | qb.HalfPlane(5, 1 + 0.01j), "overlap"),
        (lambda: qb.Disk(0, -1), "positive"),
        (lambda: qb.Disk("0", 1), "number"),
        (lambda: qb.Annulus(0, 2, 1), "less than"),
        (lambda: qb.Sector(0, 0, 90), "radians"),
        (lambda: qb.HalfPlane(0, 0), "normal"),
    ],
)
def test_bad_regions(make, cause):
    with pytest.raises(qb.InputError, match=cause):
        make()
