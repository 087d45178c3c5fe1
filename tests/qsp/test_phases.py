"""Phases are checked against the product of 2×2 matrices that defines them."""

import subprocess
import sys

import numpy as np
import pytest
from numpy.polynomial import chebyshev
from scipy import fft, special

from qobliq import limits
from qobliq.errors import InputError, LimitError, PrecisionError
from qobliq.qsp import newton
from qobliq.qsp.peak import peak, peak_bound
from qobliq.qsp.response import response, rounding
from qobliq.qsp.solve import CROSSOVER, phases, solve, tolerance

SOLVERS = ["auto", "pyqsp", "nlft"]
# Extended precision, where there is any, keeps the reference's own rounding out of the way.
THETA = np.array([0, 0.3, 1.1, 1.55, 1.5705, np.pi / 2, 2.2, 3.0], dtype=np.longdouble)
NOISE = 4 * float(np.finfo(np.longdouble).eps)


def direct(angles):
    """Im⟨0|U|0⟩ at cos(THETA)."""
    cos, sin = np.cos(THETA), 1j * np.sin(THETA)
    signal = np.array([[cos, sin], [sin, cos]]).transpose(2, 0, 1)
    turns = np.exp(1j * np.outer(np.asarray(angles, dtype=np.longdouble), [1, -1]))
    product = np.broadcast_to(np.diag(turns[0]), signal.shape)
    for turn in turns[1:]:
        product = product @ signal * turn
    return product[:, 0, 0].imag


def distance(angles, coefficients):
    values = np.cos(np.outer(THETA, np.arange(len(coefficients)))) @ coefficients
    return np.abs(direct(angles) - values).max() - NOISE * len(angles)


def noise(degree, height):
    coefficients = np.random.default_rng(degree).normal(size=degree + 1)
    coefficients[1 - degree % 2 :: 2] = 0
    return coefficients * (height / peak(coefficients))


def single(degree, height):
    return height * np.eye(1, degree + 1, degree)[0]


def fitted(function, degree, height):
    values = function(np.cos(np.pi * (np.arange(2 * degree + 2) + 0.5) / (2 * degree + 2)))
    coefficients = fft.dct(values)[: degree + 1]
    coefficients[0::2] = 0
    return coefficients * (height / peak(coefficients))


def sign(degree, height):
    return fitted(lambda x: special.erf(degree * x / 14), degree, height)


def inverse(degree, height):
    return fitted(lambda x: -np.expm1(-((degree * x / 8) ** 2)) / x, degree, height)


def check(coefficients, **options):
    solution = solve(coefficients, **options)
    degree = len(coefficients) - 1
    assert solution.phases.shape == solution.realised.shape == (degree + 1,)
    assert np.array_equal(solution.phases, solution.phases[::-1])
    assert distance(solution.phases, coefficients) <= solution.deviation
    assert distance(solution.phases, solution.realised) <= rounding(degree)
    assert solution.deviation <= options.get("allowed", tolerance(degree))
    return solution


@pytest.mark.parametrize("count", [1, 2, 3, 16, 17, 33, 100, 1025])
@pytest.mark.parametrize("symmetric", [False, True])
def test_response_is_the_matrix_product(count, symmetric):
    angles = np.random.default_rng(count).uniform(-4, 4, count)
    if symmetric:
        angles = angles + angles[::-1]
    assert distance(angles, response(angles)) <= rounding(count - 1)


@pytest.mark.parametrize("angle", [1.05e-8, 7e-4, 1.0])
def test_rounding_allowance_covers_errors_that_add_up(angle):
    angles = np.concatenate([[0.7], np.full(2000, angle), [0.7]])
    assert distance(angles, response(angles)) <= rounding(2001)


@pytest.mark.parametrize("degree", [0, 1, 2, 7, 30, 201])
def test_peak_is_found_between_samples(degree):
    coefficients = noise(degree, 1)
    crests = chebyshev.chebroots(chebyshev.chebder(coefficients)).real
    points = np.concatenate([[1], np.clip(crests, -1, 1)])
    assert np.abs(chebyshev.chebval(points, coefficients)).max() == pytest.approx(1, abs=1e-12)
    assert 1 - 1e-14 <= peak_bound(coefficients) <= 1.09


@pytest.mark.parametrize("degree", [0, 1, 2, 3, 4, CROSSOVER - 1, CROSSOVER, 41, 60])
def test_the_solvers_agree(degree):
    found = [check(noise(degree, 0.9), solver=solver).phases for solver in SOLVERS]
    np.testing.assert_allclose(found, [found[0]] * 3, rtol=0, atol=1e-12)


@pytest.mark.parametrize("degree", [1022, 1023, 1024, 1025, 4100, 5003])
def test_degrees_where_the_recursion_splits(degree):
    check(noise(degree, 0.99))


@pytest.mark.parametrize(
    ("family", "degree", "height"),
    [
        (inverse, 801, 0.99),
        (inverse, 30_001, 0.99),
        (inverse, 301, 1),
        (single, 1, 1),
        (single, 2, -1),
        (single, 0, 1),
        (single, 300, 1),
        (single, newton.MAX_DEGREE + 2, 1 - 1e-4),
        (sign, 101, 1),
        (sign, 501, 1),
        (sign, 3001, 1 - 1e-10),
        (sign, newton.MAX_DEGREE + 1, 1 - 1e-10),
        (noise, 200, 1),
    ],
)
def test_peaks_near_one(family, degree, height):
    check(family(degree, height))


def test_pyqsp_reaches_one():
    check(single(5, 1), solver="pyqsp")


@pytest.mark.parametrize("solver", SOLVERS)
def test_zeros(solver):
    for length in (1, 2, 3, 20):
        assert not check(np.zeros(length), solver=solver).phases.any()
    check(np.array([0, 0.5, 0, 0, 0, 0]), solver=solver)
    check(np.array([0.5, 0, 0]), solver=solver)
    assert len(phases([0, 0.5, 0, 0, 0], solver)) == 4
    assert len(phases([0.5, 0], solver)) == 1


@pytest.mark.parametrize("coefficients", [[1e-14, 0.5], [0, 0.5, 1e-14]])
def test_rounding_of_the_other_parity_is_counted(coefficients):
    assert solve(coefficients).deviation >= solve([0, 0.5]).deviation + 0.9e-14


def test_a_loose_allowance_shrinks_the_polynomial():
    solution = check(single(newton.MAX_DEGREE + 1, 1), allowed=1e-3)
    assert 1 - 1e-3 <= peak(solution.realised) < 1 - 1e-4


def test_phases_forgives_a_peak_rounded_above_one():
    coefficients = single(7, 1 + 1e-11)
    assert distance(phases(coefficients), coefficients) <= 1e-9
    with pytest.raises(InputError, match="divide it"):
        solve(coefficients)


def test_the_input_is_left_alone():
    coefficients = np.array([1e-15, 1.0])
    phases(coefficients)
    assert coefficients.tolist() == [1e-15, 1.0]


@pytest.mark.parametrize(
    ("coefficients", "message"),
    [
        ([], "empty"),
        (0.5, "flat sequence"),
        ([[0, 0.5]], "flat sequence"),
        ("T3", "array of numbers"),
        ([0, 0.5j], "must be real"),
        ([0, np.nan], "NaN"),
        ([0.1, 0.5], "one parity"),
        ([0, 1.01], "reaches 1.01"),
        (noise(501, 1 + 1e-8), "at most 1"),
    ],
)
def test_bad_polynomials_are_refused(coefficients, message):
    with pytest.raises(InputError, match=message):
        phases(coefficients)


def test_bad_options_are_refused():
    with pytest.raises(InputError, match="solver must be one of"):
        phases([0, 0.5], "newton")
    with pytest.raises(InputError, match="allowed must be positive"):
        solve([0, 0.5], allowed=0)
    with pytest.raises(PrecisionError, match="below the rounding"):
        solve([0, 0.5], allowed=1e-17)
    with pytest.raises(InputError, match="degree"):
        tolerance(-1)


def test_phases_that_miss_are_never_returned(monkeypatch):
    monkeypatch.setattr(newton, "refine", lambda coefficients, half, accuracy: half)
    with pytest.raises(PrecisionError, match="scale the polynomial down"):
        solve(single(20, 1))


def test_limits(monkeypatch):
    with pytest.raises(LimitError, match="solver='auto'"):
        phases(single(5001, 0.5), "pyqsp")
    monkeypatch.setattr(limits, "free_memory", lambda: 2**20)
    with pytest.raises(LimitError, match="memory"):
        phases(np.zeros(10**6))
    monkeypatch.setattr(limits, "MAX_DEGREE", 10)
    with pytest.raises(LimitError, match="MAX_DEGREE"):
        phases([0.0] * 12)


def test_pyqsp_is_silent_and_does_not_load_matplotlib():
    script = (
        "import sys; from qobliq.qsp import phases; before = 'matplotlib' in sys.modules;"
        "phases([0, 0.5], 'pyqsp'); assert before == ('matplotlib' in sys.modules)"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert run.stdout == run.stderr == b""
