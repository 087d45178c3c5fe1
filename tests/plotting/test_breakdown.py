from dataclasses import replace

import pytest

import qobliq as qb
from tests.support import gap_family


def shares(figure):
    return [[bar.get_width() for bar in bars] for bars in figure.axes[0].containers]


def test_bars_are_each_gadgets_share():
    counts = qb.resources(qb.eigenprojector(gap_family(0.3), qb.Disk(), method="standard"))
    t_gates, cx = shares(qb.plot.breakdown(counts))
    rows = counts.breakdown.values()
    assert t_gates == pytest.approx([100 * row.t_count / counts.t_count for row in rows])
    assert cx == pytest.approx([100 * row.cx / counts.cx for row in rows])

    many = replace(counts, breakdown=dict.fromkeys("abcdefghijklmnopqrst", next(iter(rows))))
    assert shares(qb.plot.breakdown(many))[0] == pytest.approx([5] * 11 + [45])


def test_a_price_and_an_empty_circuit_are_drawn_and_an_encoding_is_refused():
    price = qb.resources(qb.encode([[0.3, 1]])[0, 0], precision=0.1)
    assert sum(shares(qb.plot.breakdown(price))[0]) == pytest.approx(100)
    assert shares(qb.plot.breakdown(qb.resources(qb.identity(2)))) == [[], []]
    with pytest.raises(qb.InputError, match="resources"):
        qb.plot.breakdown(qb.identity(2))
