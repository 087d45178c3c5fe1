"""The plots of modes, polynomials, costs and counts."""

import numpy as np
import pytest
from matplotlib.container import BarContainer, ErrorbarContainer

import qobliq as qb
from tests.support import gap_family, random_matrix


def line(figure, gid):
    (found,) = figure.findobj(lambda each: each.get_gid() == gid)
    return found


def containers(figure, kind):
    return [each for each in figure.axes[0].containers if isinstance(each, kind)]


def projector(gap, method):
    return qb.eigenprojector(gap_family(gap), qb.Disk(), method=method)


def test_modes_are_the_resolvents_fourier_transform():
    encoding = projector(0.2, "dalzell-su")
    n = encoding.plan.n
    roots = np.exp(2j * np.pi * np.arange(n) / n)[:, None, None]
    transform = np.fft.ifft(np.linalg.inv(np.eye(2) - gap_family(0.2) / roots), axis=0)
    figure = qb.plot.modes(encoding)
    index, sizes = line(figure, "modes").get_data()
    assert list(index) == list(range(-n // 2, n // 2 + 1))
    assert np.allclose(sizes, np.linalg.norm(transform[index], 2, axis=(1, 2)), atol=1e-12)
    for name, rate in (("inside", 0.8), ("outside", 1 / 1.2)):
        index, sizes = line(figure, name).get_data()
        assert np.allclose(sizes, rate ** abs(index))


@pytest.mark.parametrize("region", [qb.RightHalfPlane(), qb.RationalMap([0, 1], [1, 0.01])])
def test_a_tuned_plans_middle_mode_is_the_projector(region):
    index, sizes = line(
        qb.plot.modes(qb.eigenprojector(gap_family(0.3), region)), "modes"
    ).get_data()
    assert sizes[index == 0] == pytest.approx(1.25, abs=1e-3)


def test_the_polynomial_drawn_is_the_one_that_the_circuit_applies():
    inverse = qb.inverse(np.diag([1, 0.1]), eps=0.01)
    figure = qb.plot.polynomial(inverse)
    x, y = line(figure, "polynomial").get_data()
    applied = np.diag(qb.simulate(inverse)).real
    assert np.interp([1, 0.1], x, y) == pytest.approx(applied, abs=1e-4)
    assert np.allclose(np.prod(line(figure, "reciprocal").get_data(), axis=0), 1)
    bound = line(figure, "bound").get_ydata()[0]
    assert line(figure, "error").get_ydata().max() == pytest.approx(bound, rel=1e-3)
    assert bound <= 0.01


def test_a_polynomial_too_long_to_build_is_drawn():
    encoding = projector(1e-5, "dalzell-su")
    assert encoding.plan.degree > qb.limits.MAX_DEGREE
    figure = qb.plot.polynomial(encoding)
    assert line(figure, "bound").get_xdata()[0] == pytest.approx(1 / encoding.plan.kappa)


def test_cost_draws_queries_times_alpha():
    figure = qb.plot.cost(gaps=[0.01, 0.1])
    for method in ("tuned", "dalzell-su", "standard"):
        encodings = [projector(gap, method) for gap in (0.1, 0.01)]
        x, y = line(figure, method).get_data()
        assert np.allclose(x, [10, 100])
        assert np.allclose(y, [e.queries * e.alpha for e in encodings], rtol=0.02)


def test_cost_says_what_it_left_out():
    def build(gap, method):
        if gap < 0.01:
            raise qb.PrecisionError("too narrow")
        return qb.encode([[gap**-2]])

    figure = qb.plot.cost(build, [0.5, 0.1, 0.001], methods=["tuned"])
    assert line(figure, "tuned").get_label() == "tuned: slope 2.00 (1 out of reach)"
    with pytest.raises(qb.PrecisionError, match="too narrow"):
        qb.plot.cost(build, [1e-3, 1e-4])


@pytest.fixture(scope="module")
def result():
    return qb.submit(qb.encode([[1, 0], [2, 0]]), "aer", shots=500, seed=1).result()


def test_counts_draws_shares_intervals_and_where_they_came_from(result):
    figure = qb.plot.counts(result, [1, 4], confidence=0.9)
    measured, ideal = containers(figure, BarContainer)
    assert np.allclose(measured.datavalues, result.probabilities)
    assert np.allclose(ideal.datavalues, [0.2, 0.8])
    (bars,) = containers(figure, ErrorbarContainer)[0].lines[2]
    assert np.allclose(np.array(bars.get_segments())[:, :, 1], result.intervals(0.9))
    assert "noiseless simulator" in figure.axes[0].get_title()


def test_counts_keeps_the_likeliest_of_many_states():
    result = qb.submit(qb.encode(random_matrix(0, 40, 1)), "aer", seed=1).result()
    figure = qb.plot.counts(result)
    rows = [int(label.get_text()) for label in figure.axes[0].get_xticklabels()]
    assert np.allclose(containers(figure, BarContainer)[0].datavalues, result.probabilities[rows])
    assert result.probabilities[rows].min() >= np.delete(result.probabilities, rows).max()
    assert "32 of 40" in figure.axes[0].get_xlabel()


def test_bad_input(result):
    contour = qb.eigenprojector(gap_family(0.5), qb.Rectangle(-0.3 - 1j, 1 + 1j))
    huge = qb.eigenprojector(qb.circulant({1: 0.5}, 2**20), qb.Disk(), promise=qb.Promise(0.5))
    for call, message in [
        (lambda: qb.plot.modes(contour), "no Fourier modes"),
        (lambda: qb.plot.modes(huge), "smaller instance"),
        (lambda: qb.plot.modes(np.eye(2)), "BlockEncoding"),
        (lambda: qb.plot.polynomial(qb.identity(2)), "inverts nothing"),
        (lambda: qb.plot.cost(np.eye(2)), "must be a function"),
        (lambda: qb.plot.cost(gaps=[0.1, 0.1]), "two different gaps"),
        (lambda: qb.plot.cost(gaps=[0.1, -1]), "positive"),
        (lambda: qb.plot.cost(gaps=[0.1, 2]), "below 1"),
        (lambda: qb.plot.cost(methods=["best"]), "one of"),
        (lambda: qb.plot.cost(methods="tuned"), "must be a list"),
        (lambda: qb.plot.counts({"0": 1}), "job's result"),
        (lambda: qb.plot.counts(result, [1, 0, 0]), "length 2"),
        (lambda: qb.plot.counts(result, [0.6, 0.8j]), "amplitudes"),
        (lambda: qb.plot.counts(result, confidence=95), "between 0 and 1"),
    ]:
        with pytest.raises(qb.QobliqError, match=message):
            call()
