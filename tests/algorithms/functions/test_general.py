"""`funm`: any function, on a region or on the whole spectrum."""

import cmath
import math

import numpy as np
import pytest
import scipy.linalg

import qobliq as qb
from tests.support import dilation, distance, reference_projector, skewed, verify

A = skewed(-1 + 0.3j, 0.5 - 0.2j)
LEFT = reference_projector(A, qb.LeftHalfPlane())
NEAR = qb.Disk(-1, 0.8)


def holds(encoding, exact, eps=1e-3):
    return distance(qb.simulate(encoding, engine="emulator"), exact) <= encoding.error <= eps


@pytest.mark.parametrize("method", ["tuned", "dalzell-su", "standard"])
@pytest.mark.parametrize("region", [NEAR, qb.LeftHalfPlane(), ~qb.Rectangle(-1j, 1 + 1j)])
def test_on_a_region(region, method):
    assert holds(qb.funm(A, np.sin, region, method=method), scipy.linalg.sinm(A) @ LEFT)


def test_gate_by_gate_with_weights_that_are_zero():
    encoding = qb.funm(A, [cmath.exp, lambda z: 0], NEAR | qb.Disk(0.7, 0.6), eps=0.1)
    verify(encoding, scipy.linalg.expm(A) @ LEFT, stock=True)
    assert "OPENQASM 3" in qb.to_qasm3(encoding)
    assert holds(qb.funm(A, lambda z: 0), 0 * A)


def test_unbounded_members_close_with_their_own_function():
    encoding = qb.funm(A, [np.exp, np.cos], qb.LeftHalfPlane(-0.4) | qb.RightHalfPlane())
    assert holds(encoding, scipy.linalg.expm(A) @ LEFT + scipy.linalg.cosm(A) @ (np.eye(2) - LEFT))


def test_with_no_region_a_pole_between_the_eigenvalues_is_avoided():
    assert holds(qb.funm(A, lambda z: 1 / z, eps=1e-8), np.linalg.inv(A), 1e-8)


def test_a_nilpotent_matrix_at_a_removable_singularity():
    a = np.eye(3, k=1)
    encoding = qb.funm(a, lambda z: np.expm1(z) / z)
    assert holds(encoding, np.eye(3) + a / 2 + a @ a / 6)


@pytest.mark.parametrize("promise", [qb.Promise(0.5, 1.25), qb.Promise(resolvent_norm=3.2)])
@pytest.mark.parametrize("time", [1, 12])
def test_a_slow_and_a_quick_function_under_each_kind_of_promise(promise, time):
    def f(z):
        return np.exp(time * z)

    qb.check_promise(promise, A, qb.LeftHalfPlane())
    encoding = qb.funm(dilation(A, 2), f, qb.LeftHalfPlane(), eps=1e-5, promise=promise)
    exact = scipy.linalg.expm(time * A) @ LEFT
    assert holds(encoding, exact, 1e-5)


@pytest.mark.parametrize("f", [lambda z: np.exp(25 * z), lambda z: 1 / (z + 0.19)])
def test_the_promised_bound_on_the_quadrature_holds_for_the_worst_eigenvalue(f):
    """With few nodes, and an f that oscillates or has a pole just outside the region."""
    region, gap = qb.Disk(-1, 0.8), 0.3
    oracle = dilation(-np.eye(2), 2)
    plan = qb.funm(oracle, f, region, promise=qb.Promise(gap), n=256).plan
    system, count = plan.system, len(plan.system.nodes)
    first, second, amplitudes = (
        x[:count] for x in (system.first, system.second, system.amplitudes)
    )
    z = -1 + np.outer([0.8 - gap, 0.8 + gap], np.exp(1j * np.linspace(0, 7, 200))).ravel()
    summed = system.gain * (amplitudes**2 / (first + second * z[:, None] / 2)).sum(axis=1)
    worst = np.abs(summed - np.where(region.contains(z), f(z), 0)).max()
    assert 1e-14 < worst <= plan.budget.discretization


def test_an_offset_that_crosses_a_pole_is_refused():
    promise = qb.Promise(resolvent_norm=20, offset=0.3)
    with pytest.raises(qb.SpectrumError, match="not analytic"):
        qb.funm(A, lambda z: 1 / z, NEAR, promise=promise)


def test_an_inexact_oracle_is_charged_in_proportion_to_the_function():
    slipped = dilation(A + 1e-5 * np.eye(2), 2)
    oracle = qb.from_circuit(slipped.circuit(), 1, alpha=2, error=1e-5)
    encoding = qb.funm(oracle, lambda z: 1000 * np.exp(z), NEAR, eps=0.5)
    assert encoding.plan.budget.input > 1e-2
    assert holds(encoding, 1000 * scipy.linalg.expm(A) @ LEFT, 0.5)


@pytest.mark.parametrize("promise", [None, qb.Promise(0.1, 2)])
@pytest.mark.parametrize(
    "f", [np.conj, np.sqrt, lambda z: 1 + 1e-6 / (z + 1), lambda z: z * np.nan]
)
def test_a_function_that_is_not_analytic_on_the_region(f, promise):
    with pytest.raises(qb.SpectrumError, match="not analytic on the region"):
        qb.funm(A, f, NEAR, promise=promise)


@pytest.mark.parametrize("f", [abs, lambda z: np.log(z + 0.5 - 0.3j)])
def test_with_no_region_the_eigenvalue_to_blame_is_named(f):
    with pytest.raises(qb.SpectrumError, match=r"not analytic .* eigenvalue -1\+0.3j"):
        qb.funm(np.diag([-1 + 0.3j, 0.5]), f)


def test_an_unseen_matrix_with_no_region_needs_a_function_that_is_analytic_on_its_disk():
    with pytest.raises(qb.SpectrumError, match="anywhere in"):
        qb.funm(A, np.log, promise=qb.Promise(0.1))


@pytest.mark.parametrize(
    ("f", "region", "words"),
    [
        ("exp", None, "must be a function"),
        (math.exp, None, "gives no number"),
        ([np.exp, np.sin], NEAR, "2 functions"),
        (np.exp, "left", "expected a region"),
    ],
)
def test_bad_arguments(f, region, words):
    with pytest.raises(qb.InputError, match=words):
        qb.funm(A, f, region)
