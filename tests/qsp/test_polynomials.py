import numpy as np
import pytest
from numpy.polynomial.chebyshev import chebval

import qobliq as qb
from qobliq.qsp import InversionPolynomial
from qobliq.qsp.amplification import fixed_point, uniform
from qobliq.qsp.chebyshev import PureChebyshev, evaluate
from qobliq.qsp.response import response

GRID = np.linspace(-1, 1, 20001)


@pytest.mark.parametrize("kappa", [1, 1.3, 10, 200])
@pytest.mark.parametrize("error", [0.5, 1e-3, 1e-8])
def test_inversion_polynomial_meets_its_error_and_stays_bounded(kappa, error):
    p = InversionPolynomial.within(kappa, error)
    x = np.linspace(1 / p.kappa, 1, 5001)
    worst = np.abs(p.scale * chebval(x, p.coefficients()) - 1 / x).max()
    assert worst <= p.error * (1 + 1e-6) + 1e-10 and p.error <= error
    assert worst == pytest.approx(p.error, rel=1e-2, abs=1e-10)
    assert 0.99 < np.abs(chebval(np.append(GRID, GRID / kappa), p.coefficients())).max() < 0.999
    if p.degree > 1:
        assert InversionPolynomial(kappa, p.degree - 2).error > error


def test_a_huge_degree_is_known_without_coefficients():
    p = InversionPolynomial.within(1e9, 1e3)
    assert p.degree == pytest.approx(1e9 * np.log(1e6), rel=1e-6)
    assert 1 < p.scale / p.kappa < 2
    with pytest.raises(qb.LimitError, match="resources"):
        _ = p.solution


@pytest.mark.parametrize(("floor", "tolerance"), [(0.4, 1e-3), (0.02, 1e-6), (0.95, 0.2)])
def test_fixed_point_is_flat_above_its_floor(floor, tolerance):
    p, level, error = fixed_point(floor, tolerance)
    values = chebval(np.linspace(floor, 1, 20001), p.solution.realised)
    assert np.abs(values / level - 1).max() <= error <= tolerance


def test_uniform_amplification_is_linear():
    p, error = uniform(0.1, 6.0, 1e-6)
    assert np.abs(chebval(GRID / 10, p.solution.realised) - 0.6 * GRID).max() <= error <= 1e-6


def test_pure_chebyshev_phases():
    p = PureChebyshev(7)
    assert np.allclose(response(p.solution.phases), p.coefficients(), atol=1e-14)


def test_evaluate_agrees_with_numpy():
    coefficients = np.random.default_rng(0).normal(size=50)
    assert np.allclose(evaluate(coefficients, GRID[::100]), chebval(GRID[::100], coefficients))
