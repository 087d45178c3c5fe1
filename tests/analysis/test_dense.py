import numpy as np
import pytest

import qobliq as qb
from qobliq.analysis import peaks, resolvent
from qobliq.analysis.dense import Survey
from qobliq.spectral.curves import Segment
from qobliq.spectral.mobius import widened
from qobliq.spectral.pencils import Clipped
from tests.support import with_eigenvalues

EIGENVALUES = [0.5 + 0.1j, -0.2 + 0.6j, -1.7, 0.3 + 2j, 1.4 - 0.9j]
REGIONS = [
    qb.Disk(0.1j, 1),
    ~qb.Disk(0.1j, 1),
    qb.LeftHalfPlane(),
    qb.HalfPlane(0.3j, 1 + 2j),
    qb.Annulus(0, 1, 1.9),
    qb.Polygon([-1 - 1j, 1 - 1j, 1.3j]),
    qb.Ellipse(0, 1.2, 0.8),
    qb.Strip(-1, 1),
    qb.Sector(0, -0.3, 1.0),
]


def brute_force(a, e, region):
    """The four figures by the midpoint rule, on a grid that is fine near the origin."""
    points, lengths = [], []
    for curve in region.boundary(1e6):
        t = np.linspace(0, 1, 3001)
        if isinstance(curve, Segment) and curve.top_speed > 1e5:
            foot = (-curve.start / (curve.end - curve.start)).real
            ends = np.arcsinh((np.array([0, 1]) - foot) * curve.top_speed)
            t = foot + np.sinh(np.linspace(*ends, 6001)) / curve.top_speed
        points.append(curve.point((t[1:] + t[:-1]) / 2))
        lengths.append(np.abs(np.diff(curve.point(t))) / (2 * np.pi))
    z, weights = np.concatenate(points), np.concatenate(lengths)[:, None, None]
    r = np.linalg.inv(z[:, None, None] * (np.eye(len(a)) if e is None else e) - a)
    norms, dagger = np.linalg.norm(r, 2, axis=(1, 2)), r.conj().swapaxes(1, 2)
    squares = [np.linalg.norm((weights * m).sum(axis=0), 2) for m in (r @ dagger, dagger @ r)]
    return np.array([norms.max(), (np.abs(z) * norms).max(), *squares])


def assert_tight(promise, a, e, region):
    region = widened(region, promise.offset) if promise.offset else region
    region = Clipped(region, promise.spectral_radius) if promise.spectral_radius else region
    promised = [
        promise.resolvent_norm,
        promise.weighted_resolvent_norm,
        promise.row_mean_square,
        promise.column_mean_square,
    ]
    ratios = promised / brute_force(a, e, region)
    assert ratios.min() >= 1
    assert ratios.max() < 1.01


@pytest.mark.parametrize("region", REGIONS, ids=repr)
@pytest.mark.parametrize("kind", ["matrix", "pencil", "singular"])
def test_the_figures_are_tight_upper_bounds(region, kind):
    a, e = with_eigenvalues(EIGENVALUES, 1), None
    if kind != "matrix":
        e = with_eigenvalues([1, 2j, -0.5, 1 + 1j, 3], 2)
        a = e @ a
    if kind == "singular":
        a = np.block([[a, np.ones((5, 1))], [np.zeros((1, 5)), 2]])
        e = np.pad(e, (0, 1))
    assert_tight(Survey(a, e, region).promise(), a, e, region)


@pytest.mark.parametrize("region", REGIONS, ids=repr)
@pytest.mark.parametrize("small", [0, 96])
def test_the_level_sets_find_a_peak_that_no_sample_sees(region, small, monkeypatch):
    monkeypatch.setattr(peaks, "samples", lambda *_: np.array([0.0, 1e-3, 1.0]))
    monkeypatch.setattr(resolvent, "_SMALL", small)
    a = with_eigenvalues(EIGENVALUES, 3)
    assert_tight(Survey(a, None, region).promise(movable=False), a, None, region)


def test_a_flat_and_high_profile_takes_no_longer():
    jordan = np.eye(20, k=1)
    promise = Survey(jordan, None, qb.Annulus(0, 0.5, 2)).promise()
    exact = np.linalg.norm(np.linalg.inv(0.5 * np.eye(20) - jordan), 2)
    assert exact <= promise.resolvent_norm <= 1.002 * exact


def test_the_boundary_moves_to_the_middle_of_the_gap():
    analysis = qb.analyze(np.diag([-0.01, 1]), qb.LeftHalfPlane())
    assert analysis.resolvent_norm == pytest.approx(100)
    assert analysis.promise.offset == pytest.approx(0.495, abs=0.02)
    assert qb.analyze(np.diag([-1, 1]), qb.LeftHalfPlane()).promise.offset == 0


def test_only_an_unbounded_region_of_a_pencil_needs_a_radius():
    a, e = np.diag([-1.0, 3.0, 1.0]), np.diag([1.0, 1.0, 0.0])
    analysis = qb.analyze(a, qb.LeftHalfPlane(), e=e)
    assert analysis.promise.spectral_radius == pytest.approx(3, rel=0.02)
    assert list(analysis.outside.eigenvalues) == pytest.approx([3, np.inf])
    assert qb.analyze(a, qb.Disk(0, 2), e=e).promise.spectral_radius is None
    assert qb.analyze(a, qb.LeftHalfPlane(), e=2 * np.eye(3)).promise.spectral_radius is None
