import numpy as np
import pytest
import scipy.linalg

import qobliq as qb
from qobliq.analysis.growth import fit_growth
from tests.support import distance, reference_projector


def jordan(size):
    """A Jordan block inside the circle, coupled to an eigenvalue outside."""
    return np.eye(size, k=1) + np.diag([0] * (size - 1) + [3j]), qb.Disk()


def skin_effect(size):
    return 1.35 * np.eye(size, k=1) + 0.74 * np.eye(size, k=-1), qb.LeftHalfPlane()


@pytest.mark.parametrize(
    ("law", "value"),
    [
        ("constant", lambda n: 3 + 0 * n),
        ("constant", lambda n: 3 - 4 / n**2),
        ("power", lambda n: (n + 1) ** 2),
        ("power", lambda n: 5 / n),
        ("exponential", lambda n: 1.3**n),
        ("exponential", lambda n: 1.3**n / n),
    ],
)
def test_each_law_is_recognised_and_followed(law, value):
    sizes = np.array([8.0, 12, 16])
    fit = fit_growth(sizes, value(sizes))
    assert fit.law == law
    assert fit(100) == pytest.approx(value(100), rel=0.05)


def test_a_promise_from_three_sizes_holds_at_a_fourth():
    found = qb.extrapolate(jordan, [6, 3, 4], 16)
    qb.check_promise(found.promise, *jordan(16))
    with pytest.raises(qb.InputError, match="false"):
        qb.check_promise(found.promise, *jordan(24))
    assert found.fits["row_mean_square"].exponent == pytest.approx(1, abs=0.15)
    assert "16 (extrapolated)" in str(found)
    encoding = qb.eigenprojector(*jordan(16), eps=1e-2, promise=found.promise)
    exact = reference_projector(*jordan(16))
    assert distance(qb.simulate(encoding, engine="emulator"), exact) <= encoding.error
    assert "extrapolated" in str(found.promise)
    assert "extrapolated" in str(encoding.plan)


def test_an_analysis_is_taken_on_its_own_boundary():
    def model(size):
        analysis = qb.analyze(np.diag([-1 / size, 1]), qb.LeftHalfPlane())
        assert analysis.promise.offset
        return analysis

    promise = qb.extrapolate(model, [4, 8, 16], 100, margin=2).promise
    assert (promise.offset, promise.resolvent_norm) == pytest.approx((0, 200), rel=1e-2)


def test_units_follow_a_trend_with_no_margin():
    def model(size):
        return qb.analyze_equation(qb.solve_continuous_lyapunov, [[-1]], [[size**2]])

    found = qb.extrapolate(model, [4, 16, 64], 1000)
    assert found.promise.solution_norm == pytest.approx(1.25 * 1000**2 / 2, rel=1e-2)
    assert np.hstack(found.promise.units) == pytest.approx(
        np.hstack(model(1000).promise.units), rel=0.2
    )


def test_exponential_growth_and_poor_fits_warn():
    with pytest.warns(qb.QobliqWarning, match="resolvent_norm.* is exponential"):
        qb.extrapolate(skin_effect, [4, 6, 8], 16)
    with pytest.warns(qb.QobliqWarning, match="poor"):
        qb.extrapolate(lambda n: ([[-1 - n % 2]], qb.LeftHalfPlane(), [[1]]), [2, 3, 4], 9)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((jordan, [2, 3, 3], 9), "three or more"),
        ((jordan, 5, 9), "three or more"),
        ((jordan, [2, 3, 4], 4), "target"),
        ((np.eye, [2, 3, 4], 9), "returned a ndarray"),
        ((None, [2, 3, 4], 9), "function"),
        ((skin_effect, [4, 6, 8], 10**6), "range of numbers"),
    ],
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(qb.QobliqError, match=cause):
        qb.extrapolate(*arguments)


def test_the_plot_shows_what_was_analysed():
    found = qb.extrapolate(jordan, [3, 4, 6], 100)
    lines = {line.get_gid(): line for line in qb.plot.growth(found).axes[0].lines}
    assert lines["row_mean_square"].get_ydata() == pytest.approx(
        found.fits["row_mean_square"].values
    )


def test_an_equation_is_extrapolated():
    def data(size):
        return -2 * np.eye(size) + np.eye(size, k=1) + 0.3j * np.eye(size, k=-1), np.eye(size)

    solver = qb.solve_continuous_lyapunov
    found = qb.extrapolate(lambda n: qb.analyze_equation(solver, *data(n)), [4, 6, 8], 16)
    assert not any(fit.is_poor or fit.exponent > 0.2 for fit in found.fits.values())
    qb.analyze_equation(solver, *data(16), check=found.promise)
    x = solver(*data(16), eps=1e-2, promise=found.promise)
    exact = scipy.linalg.solve_continuous_lyapunov(*data(16))
    assert distance(qb.simulate(x, engine="emulator"), exact) <= x.error


def test_slow_exponential_growth_is_not_taken_for_a_power():
    fit = fit_growth(np.array([2.0, 3, 4]), np.array([1.220, 1.357, 1.510]))
    assert fit.law == "exponential" and fit(20) >= 8
